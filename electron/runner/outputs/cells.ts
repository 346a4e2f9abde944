import { types } from 'node:util';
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
  if (types.isDate(value)) return Number.isNaN(+value) ? 'Invalid Date' : { type: 'date', text: dateText(value) };
  let text = '';
  const write = (part: string): void => {
    if ((text += part).length > longestNested) throw new Error(t('A cell holds a nested value of more than 16 MB.'));
  };
  writeValue(value, { write, hide });
  return text.startsWith('"') ? (JSON.parse(text) as string) : { type: 'json', text };
}

/** ISO 8601. Midnight, in UTC or here, is how a day without a time is held; any other moment is in local time. */
export function dateText(date: Date, { withTime = false } = {}): string {
  const day = 86_400_000;
  const offset = -date.getTimezoneOffset();
  const local = new Date(+date + offset * 60_000);
  const midnight = [date, local].find((moment) => +moment % day === 0);
  if (midnight && !withTime) return midnight.toISOString().replace(/T.*/, '');
  if (Number.isNaN(+local) || !Number.isInteger(offset)) return date.toISOString();
  const zone = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  return local.toISOString().replace(/(\.000)?Z$/, offset === 0 ? 'Z' : `${offset < 0 ? '-' : '+'}${zone}`);
}
