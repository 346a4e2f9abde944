// Between what is typed into a table field and the input that its schema takes.
import type { Typed } from '../../common/fields';
import { isGroup, own } from '../../common/form-values';
import { parseRowNumbers, tableParts, tableTyped } from '../../common/form-values/tables';
import { t } from '../../common/messages';
import { parsed, quoted, refused, type Parsed } from '../../common/text-parsers/parsed';

/** `given` is the same field as JSON, which fills in what was not typed. The schema checks the rest. */
export function readTableText(typed: Typed, given: unknown): Parsed<Record<string, unknown>> {
  const input: Record<string, unknown> = typeof given === 'string' ? { path: given } : { ...(isGroup(given) && given) };
  for (const [name, text] of Object.entries(tableParts(typed))) {
    if (!text || (typeof text === 'string' && name !== 'delimiter' && text.trim() === '')) continue;
    if (name === 'columns' && isGroup(text)) {
      const chosen = Object.entries(text).map(([key, header]) => [key, header || false]);
      input.columns = { ...Object(input.columns), ...Object.fromEntries(chosen) } as object;
      continue;
    }
    const reading = typeof text === 'string' ? readChoice(name, text) : parsed(text);
    if (!reading.ok) return reading;
    input[name] = reading.value;
  }
  return parsed(input);
}

function readChoice(name: string, text: string): Parsed<unknown> {
  if (name === 'header') {
    if (/^(none|no|false)$/i.test(text.trim())) return parsed(false);
    const [row, ...more] = parseRowNumbers(text) ?? [];
    if (row !== undefined && more.length === 0) return parsed(row);
    return refused(
      t('{text} is not the number of the header row. Type a number from 1, or none', { text: quoted(text) }),
    );
  }
  if (name === 'keepRows' || name === 'skipRows') {
    const rows = parseRowNumbers(text);
    return rows ? parsed(rows) : refused(t('{text} is not a list of rows such as 3, 7, 10-12', { text: quoted(text) }));
  }
  // A tab is hard to type on a command line.
  return parsed(name === 'delimiter' && /^(tab|\\t)$/i.test(text) ? '\t' : text);
}

export function tableAsTyped(input: unknown): Typed | undefined {
  if (!isGroup(input)) return typeof input === 'string' ? input : undefined;
  const asText = (name: string, choice: unknown): Typed | undefined => {
    if (name === 'columns' && isGroup(choice))
      return Object.fromEntries(Object.entries(choice).map(([key, header]) => [key, header ? String(header) : null]));
    return choice === undefined ? undefined : choice === false ? 'none' : [choice].flat().join(', ');
  };
  return tableTyped(Object.fromEntries(Object.keys(input).map((name) => [name, asText(name, own(input, name))])));
}
