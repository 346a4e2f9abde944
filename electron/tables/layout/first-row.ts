// Tells whether a table's first row is its header or already data.
import type { Cell } from '../types';
import { isBlank, isLabel, isValue, isYear, kindOf } from './cells';
import { isUsualHeader, soundsLikeHeader } from './usual-headers';

export interface FilledRow {
  cells: Cell[];
  /** Those of `cells` that are not empty. */
  filled: Cell[];
}

/** A first row is data if its numbers and dates stand over others of their kind. */
export function headerOrData(first: FilledRow, below: FilledRow[]): { named: boolean; doubtful?: boolean } {
  const [second] = below;
  const isYears = ({ filled }: FilledRow): boolean => filled.every(isYear);
  if (!first.filled.some(isLabel))
    return { named: !!second && (second.filled.some(isLabel) || isYears(first) !== isYears(second)) };

  const values = first.filled.filter(isValue);
  // Beside other words it may still be a name, such as that of a size.
  if (values.length === 0 && startsCodes(first, below)) return { named: first.filled.length > 1, doubtful: true };
  if (values.length === 0 && (startsMixedCodes(first, below) || startsWords(first, below)))
    return { named: true, doubtful: true };
  const sameKind = (cell: Cell, position: number): boolean => {
    const kinds = below.map(({ cells }) => kindOf(cells[position])).filter((kind) => kind !== 'blank');
    return (
      isBlank(cell) || kinds.length === 0 || kinds.filter((kind) => kind === kindOf(cell)).length * 2 >= kinds.length
    );
  };
  // "10 mm" over plain numbers is a name.
  const hasOwnUnit = (cell: Cell, position: number): boolean =>
    kindOf(cell) === 'number' && isLabel(cell) && !below.some(({ cells }) => isLabel(cells[position]));
  if (values.length === 0 || !first.cells.every(sameKind) || first.cells.some(hasOwnUnit)) return { named: true };
  if (second && values.some((cell) => kindOf(cell) === 'date')) return { named: false };
  // Years, sizes and price breaks name columns too.
  if (values.every(isYear) || first.filled.some((cell) => isUsualHeader(String(cell)))) return { named: true };
  const isSeries =
    values.length >= 3 &&
    values.every((cell, at) => at === 0 || parseFloat(String(cell)) > parseFloat(String(values[at - 1])));
  return { named: isSeries, doubtful: true };
}

/** Whether a cell of the row is a code like all those below it, as "BIN-01" is above "BIN-02" and "BIN-17". */
function startsCodes({ cells, filled }: FilledRow, below: FilledRow[]): boolean {
  const patternOf = (cell: Cell | undefined): string =>
    String(cell ?? '')
      .trim()
      .replace(/\d+/g, '0')
      .replace(/\p{Lu}/gu, 'A');
  const isLikeAll = (cell: Cell, position: number): boolean =>
    /\d/.test(String(cell)) && below.every((line) => patternOf(line.cells[position]) === patternOf(cell));
  return below.length > 1 && cells.some(isLikeAll) && !filled.some((cell) => isUsualHeader(String(cell)));
}

/** Whether a list of one column starts with something like "A-100", above more such codes of any pattern. */
function startsMixedCodes({ filled }: FilledRow, below: FilledRow[]): boolean {
  const isCode = (cells: Cell[]): boolean =>
    cells.length === 1 && /^\P{Ll}*\d\P{Ll}*$/u.test(String(cells[0]).slice(0, 60));
  return isCode(filled) && below.length > 0 && below.filter((line) => isCode(line.filled)).length * 2 >= below.length;
}

/** Whether nothing sets a row of words apart from those below it, as with "Oak" above "Pine" and "Ash". */
function startsWords({ cells, filled }: FilledRow, below: FilledRow[]): boolean {
  if (below.length === 0 || filled.some((cell) => soundsLikeHeader(String(cell)))) return false;
  // Of several columns, a header is by far the likelier, unless a cell comes again below or is like "1 High St".
  if (filled.length > 1 || below.some((row) => row.filled.length > 1)) {
    const startsWithNumber = (row: Cell[], at: number): boolean => /^\d+\w? \p{L}/u.test(String(row[at]));
    if (cells.some((_, at) => [cells, ...below.map((row) => row.cells)].every((row) => startsWithNumber(row, at))))
      return true;
    const repeats = (row: FilledRow): number =>
      cells.filter((cell, at) => isLabel(cell) && row.cells[at] === cell).length;
    return below.some((row) => repeats(row) > 0 && repeats(row) < Math.min(filled.length, row.filled.length));
  }
  const lookOf = (cell: Cell | undefined): string =>
    [/\d/, /[@/\\]/, /^\s*\p{Lu}/u, /\p{Ll}/u].map((sign) => sign.test(String(cell))).join();
  const alike = below.filter((row) => typeof row.filled[0] === 'string' && lookOf(row.filled[0]) === lookOf(filled[0]));
  return alike.length * 2 >= below.length;
}
