import type { Cell } from '../types';

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || cell === '' || (typeof cell === 'string' && cell.trim() === '');
}

export function isBlankRow(row: Cell[]): boolean {
  return row.every(isBlank);
}

export function filledCells(row: Cell[]): Cell[] {
  return row.filter((cell) => !isBlank(cell));
}

/** Text that could name a column: not a number, a date or a time. */
export function isLabel(cell: Cell | undefined): cell is string {
  return typeof cell === 'string' && !isBlank(cell) && !/^\s*[-+]?[.,]?\d[\d\s.,:/T-]*(e[-+]?\d+)?$/.test(cell);
}

export function isYear(cell: Cell): boolean {
  return /^(19|20)\d\d(-\d\d){0,2}$/.test(String(cell));
}

const date = /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3\d\d(\d\d)?)([T ].*)?$/;
const amount = /^[-+(]?(\p{Sc} ?)?-?[.,]?\d[\d\s.,:/'’]{0,40}( ?[\p{Sc}%]| \p{L}{1,4})?[)-]?$/u;

/** What a cell holds, going only by its looks. A number may have a sign or a short unit. */
export function kindOf(cell: Cell | undefined): 'blank' | 'number' | 'date' | 'text' {
  if (typeof cell === 'number') return 'number';
  const text = String(cell ?? '').trim();
  if (text === '') return 'blank';
  return date.test(text) ? 'date' : amount.test(text) ? 'number' : 'text';
}

export function isValue(cell: Cell | undefined): boolean {
  const kind = kindOf(cell);
  return kind === 'number' || kind === 'date';
}

/** Whether these rows start with a number or a date at a position, or mostly hold one. */
export function holdsValues(rows: Cell[][], position: number): boolean {
  const cells = filledCells(rows.map((row) => row[position] ?? ''));
  return isValue(cells[0]) || cells.filter(isValue).length * 2 > cells.length;
}

/** A row on one line, cut short, for a note. */
export function rowText(row: Cell[]): string {
  return filledCells(row).join(' ').replace(/\s+/g, ' ').trim().slice(0, 80);
}

/** In lower case and without accents, so that "STÜCK" and "stuck" are one word. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower)
    ? lower
    : lower
        .normalize('NFKD')
        .replace(/\p{M}|\p{Cf}/gu, '')
        .replaceAll('ß', 'ss')
        .replaceAll('ı', 'i');
}

export function wordsOf(text: string): string[] {
  return folded(text).match(/[\p{L}\d]+/gu) ?? [];
}

/** Words and phrases, written with commas between them, in the form of `wordsOf(text).join(' ')`. */
export function phrases(list: string): Set<string> {
  return new Set(list.split(',').map((phrase) => wordsOf(phrase).join(' ')));
}
