import { columnValues } from '../../common/column-values';
import { cellText, unformattedText, type Cell } from '../../common/outputs';

export interface RowSource {
  count: number;
  row(at: number): Cell[];
}

/** Numbers and dates by value, then text with "part 2" before "part 10". Empty cells go last either way. */
export function sortRows(
  source: RowSource,
  { column, descending }: { column: number; descending: boolean },
  locale: string,
): Uint32Array {
  const cells = Array.from({ length: source.count }, (_, at) => source.row(at)[column] ?? null);
  // The cells of a CSV file are text, and should still sort as the amounts or dates that they are.
  const numbers = columnValues(
    cells.map((cell) => (typeof cell === 'string' ? cell : '')),
    locale,
  );
  const keys: string[] = [];
  const [numeric, textual, empty]: [number[], number[], number[]] = [[], [], []];
  for (let at = 0; at < source.count; at++) {
    const cell = cells[at] ?? null;
    const number = typeof cell === 'string' ? (numbers[at] as number) : (numbers[at] = numberIn(cell));
    // A long integer needs its digits, to tell it from neighbours that round to the same number.
    keys.push(Number.isNaN(number) || Math.abs(number) > Number.MAX_SAFE_INTEGER ? sortKey(cellText(cell)) : '');
    (cell === null || cell === '' ? empty : Number.isNaN(number) ? textual : numeric).push(at);
  }

  const direction = descending ? -1 : 1;
  const byKey = (a: number, b: number): number => {
    const left = keys[a] as string;
    const right = keys[b] as string;
    return left < right ? -direction : left > right ? direction : 0;
  };
  numeric.sort((a, b) => {
    const left = numbers[a] as number;
    return direction * (left - (numbers[b] as number)) || Math.sign(left) * byKey(a, b);
  });
  textual.sort(byKey);
  return Uint32Array.from(descending ? textual.concat(numeric, empty) : numeric.concat(textual, empty));
}

/** The rows of `order` that hold every word, whatever its case and accents. */
export function searchRows(source: RowSource, order: Uint32Array, search: string): Uint32Array {
  const words = plain(search).split(/\s+/);
  return order.filter((at) => {
    const text = plain(source.row(at).map(searchedText).join('\n'));
    return words.every((word) => text.includes(word));
  });
}

function searchedText(cell: Cell): string {
  // The window shows a number with the locale's decimal mark.
  if (typeof cell === 'number' && !Number.isInteger(cell)) return `${cell}\n${String(cell).replace('.', ',')}`;
  const isFormatted = typeof cell === 'object' && cell?.type === 'formatted';
  return isFormatted ? `${cell.text}\n${unformattedText(cell)}` : cellText(cell);
}

function numberIn(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  if (typeof cell !== 'object' || cell === null) return NaN;
  if (cell.type === 'formatted')
    return /^\d{4}-/.test(cell.value ?? '') ? Date.parse(unformattedText(cell)) : cell.number;
  return cell.type === 'date' ? Date.parse(cell.text) : Number(cell.text);
}

/** Comparing such keys is many times faster than `Intl.Collator`, which counts at a million rows. */
function sortKey(text: string): string {
  return plain(text).replace(/\d+/g, (digits) => {
    const significant = digits.replace(/^0+/, '');
    return `0${String.fromCharCode(significant.length)}${significant}`;
  });
}

function plain(text: string): string {
  const lower = text.toLowerCase();
  return /[\u00c0-\uffff]/.test(lower) ? lower.normalize('NFD').replace(/[\u0300-\u036f]/g, '') : lower;
}
