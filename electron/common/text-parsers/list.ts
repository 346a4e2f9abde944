import { t } from '../messages';
import { parseNumber } from './number';
import { ambiguous, parsed, quoted, type Parsed } from './parsed';

const separators = { line: /\r\n|\n|\r/, tab: /\t/, semicolon: /;/, comma: /,/, space: /\s+/ };
export type Separator = keyof typeof separators;

export interface Split<Item = string> {
  items: Item[];
  /** Absent where the text held no separator. */
  by?: Separator;
}

/** Splits by the first of `allowed` that the text holds. Items are trimmed; empty ones at the end are left out. */
export function splitList(text: string, allowed = Object.keys(separators) as Separator[]): Split {
  // A line end counts even at the very end: it is how one item with spaces or commas is written.
  const by = allowed.find((name) => separators[name].test(name === 'space' ? text.trim() : text));
  const items = (by ? (by === 'space' ? text.trim() : text).split(separators[by]) : [text]).map((item) => item.trim());
  while (items.at(-1) === '') items.pop();
  return { items: by === 'line' ? items.filter(Boolean) : items, by };
}

export function splitLines(text: string): Split {
  return splitList(text, ['line']);
}

/** As `splitList`, but refuses where the commas could as well be part of the numbers. */
export function splitNumbers(text: string, integers = false): Parsed<Split> {
  const split = splitList(text);
  // Nobody writes the list 1, 0 as "1 000" or "1,000".
  const padded = (split.by === 'comma' || split.by === 'space') && split.items.some((item) => /^0\d\d/.test(item));
  const whole = padded
    ? parseNumber(text, { decimalMark: split.by === 'comma' && integers ? '.' : undefined })
    : undefined;
  if (whole?.ok) return twoReadings(text, [String(whole.value)], split.items);
  if (split.by !== 'comma') return parsed(split);
  const words = text.trim().split(/\s+/);
  const kept = words.map((word) => asOneNumber(word, integers));
  if (!kept.every((number) => number !== undefined)) return parsed(split);
  return twoReadings(text, kept, split.items);
}

function asOneNumber(word: string, integer: boolean): string | undefined {
  // Several commas, as in 100,200,300, are how people write lists far more often than millions.
  if (word.includes(',') && !/^[^,]*\d,\d[^,]*$/.test(word)) return undefined;
  const readings = ([',', '.'] as const).map((decimalMark) => parseNumber(word, { decimalMark }));
  const values = readings.flatMap((reading) => (reading.ok ? [reading.value] : []));
  return values.find((value) => !integer || Number.isInteger(value))?.toString();
}

function twoReadings(text: string, first: string[], second: string[]): Parsed<never> {
  return ambiguous(
    t(
      '{text} could be {count, plural, one {the one number} other {the numbers}} {first} or the numbers {second}. Put a semicolon after each number',
      { text: quoted(text), count: first.length, first: listNumbers(first), second: listNumbers(second) },
    ),
  );
}

/** Without commas, which are what is in doubt. */
function listNumbers(numbers: string[]): string {
  const list = numbers.slice(0, 4).reduce((first, second) => t('{first} and {second}', { first, second }));
  return numbers.length > 4 ? t('{list} and more', { list }) : list;
}
