import { types } from 'node:util';
import { dateText } from '../../common/date-text';
import { t } from '../../common/messages';
import type { Cell } from '../../common/outputs';
import { writeValue } from './value-writer';

const longestNested = 16 * 1024 * 1024;

export function toCell(value: unknown, hide: (text: string) => string): Cell {
  if (typeof value === 'string') return hide(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : { type: 'number', text: String(value) };
  if (value === null || value === undefined) return null;
  if (typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return { type: 'number', text: String(value) };
  if (types.isDate(value)) return Number.isNaN(+value) ? t('Invalid Date') : { type: 'date', text: dateText(value) };
  let text = '';
  const write = (part: string): void => {
    if ((text += part).length > longestNested) throw new Error(t('A cell holds a nested value of more than 16 MB.'));
  };
  writeValue(value, { write, hide });
  return text.startsWith('"') ? (JSON.parse(text) as string) : { type: 'json', text };
}
