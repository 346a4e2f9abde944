import type { Field, GroupField, ListField, Typed } from '../fields';
import { t } from '../messages';
import {
  splitLines,
  splitList,
  splitNumbers,
  splitQuoted,
  splitRows,
  unquoted,
  type Parsed,
  type Split,
} from '../text-parsers';
import { parsed, quoted, refused } from '../text-parsers/parsed';
import { itemsFromJson } from './json-items';
import { own } from './members';

const pendingKey = '+';

/**
 * A list's items, and the text that is still in its box. That text is part of what was typed, so Run never loses it:
 * alone it is the whole list's typed value, and after items it is a last entry `{ '+': text }`.
 */
export function listParts(typed: Typed | undefined): { items: Typed[]; pending: string } {
  if (!Array.isArray(typed)) return { items: [], pending: typeof typed === 'string' ? typed : '' };
  const pending = own(typed.at(-1), pendingKey);
  return typeof pending === 'string' ? { items: typed.slice(0, -1), pending } : { items: typed, pending: '' };
}

export function withPending(items: Typed[], pending: string): Typed {
  if (pending === '') return items;
  return items.length === 0 ? pending : [...items, { [pendingKey]: pending }];
}

// Each issue of a long pasted list looks its item up again.
const lastSplits = new WeakMap<ListField, { text: string; split: Parsed<Split<Typed>> }>();

/** Every item, those of the text that is still to be split included. */
export function itemsOf(list: ListField, typed: Typed | undefined): Parsed<Typed[]> {
  const { items, pending } = listParts(typed);
  if (pending === '') return parsed(items);
  const last = lastSplits.get(list);
  const split = last?.text === pending ? last.split : splitItems(list.item, pending);
  lastSplits.set(list, { text: pending, split });
  if (!split.ok) return split;
  return parsed(items.length === 0 ? split.value.items : [...items, ...split.value.items]);
}

/** Text that holds many values of `item`. Rows, such as inner lists and groups, take a line each. */
export function splitItems(item: Field, text: string): Parsed<Split<Typed>> {
  const json = itemsFromJson(item, text);
  if (json) return json.ok ? parsed({ items: json.value }) : json;
  switch (item.kind) {
    case 'number':
    case 'complex': {
      if (item.kind === 'complex' && !/[,;\t\r\n]/.test(text)) return parsed(splitLines(text));
      return splitNumbers(text, item.kind === 'number' && item.integer);
    }
    case 'date':
      // Spaces are part of "4 March 2026" and of "2026-03-04 14:30".
      return parsed(/\p{L}|\d{4} +\d+:|-\d+ +\d+:/u.test(text) ? splitDates(text) : splitList(text));
    case 'choice': {
      const whole = text.trim();
      const isOne = item.options.some((option) => option.text === whole || option.label === whole);
      return parsed(isOne ? { items: [whole] } : splitList(text));
    }
    case 'color':
      return parsed(text.includes('(') ? splitList(text, ['line', 'tab', 'semicolon']) : splitList(text));
    case 'list':
    case 'group':
      return readRows(item, text);
    case 'path':
    case 'json':
    case 'secret':
    case 'union':
      return parsed(splitLines(text));
    default:
      return parsed(splitQuoted(text));
  }
}

function splitDates(text: string): Split {
  const commaInDate = /\p{L}\.? \d{1,2}(st|nd|rd|th)?,/u.test(text);
  return splitList(text, commaInDate ? ['line', 'tab', 'semicolon'] : ['line', 'tab', 'semicolon', 'comma']);
}

function readRows(row: ListField | GroupField, text: string): Parsed<Split<Typed>> {
  const lines = splitRows(text);
  const items: Typed[] = [];
  for (const line of lines) {
    const json = row.kind === 'group' ? itemsFromJson(row, line) : undefined;
    const item = json ?? (row.kind === 'list' ? itemsOf(row, line) : splitCells(row, line));
    if (!item.ok) return item;
    if (json?.ok) json.value.forEach((each) => items.push(each));
    else items.push(item.value);
  }
  return parsed({ items, by: lines.length > 1 ? 'line' : undefined });
}

/** One line as the fields of a group, in their order. */
export function splitCells(group: GroupField, line: string): Parsed<Typed> {
  const pair = group.role === 'pair' && !line.includes('\t') ? /^([^=:]*)[=:](.*)$/s.exec(line) : null;
  if (pair) return parsed({ key: pair[1]?.trim(), value: unquoted(pair[2]?.trim() ?? '', 'line') });
  const cells =
    group.fields.length === 1 && group.role !== 'tuple' ? [unquoted(line.trim(), 'line')] : splitQuoted(line).items;
  const open = group.role === 'tuple' && group.fields.at(-1)?.key === 'rest';
  if (cells.length > group.fields.length && !open) {
    const titles = group.fields.map(({ field }) => field.title).join(', ');
    return refused(
      t('{text} has {count, plural, one {# part} other {# parts}}, but there is room for {room}: {titles}', {
        text: quoted(line),
        count: cells.length,
        room: group.fields.length,
        titles,
      }),
    );
  }
  const entries = group.fields.map(({ key }, index) => [
    key,
    open && key === 'rest' ? cells.slice(index) : (cells[index] ?? ''),
  ]);
  return parsed(Object.fromEntries(entries) as Typed);
}
