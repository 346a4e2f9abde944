import type { Cell } from '../types';

/** How many rows with content may stand above the header. */
export const maxTitleRows = 30;

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || cell === '' || (typeof cell === 'string' && cell.trim() === '');
}

export function isBlankRow(row: Cell[]): boolean {
  return row.every(isBlank);
}

/** Text that could name a column: not a number, a date or a time. */
export function isLabel(cell: Cell): boolean {
  return typeof cell === 'string' && !isBlank(cell) && !/^\s*[-+]?[.,]?\d[\d\s.,:/T-]*(e[-+]?\d+)?$/.test(cell);
}

const isYear = (cell: Cell): boolean => /^(19|20)\d\d(-\d\d){0,2}$/.test(String(cell));
const filledCells = (row: Cell[]): Cell[] => row.filter((cell) => !isBlank(cell));

export interface HeaderGuess {
  /** The first row of the table itself, below any titles; -1 if every row is empty. */
  index: number;
  /** False if that row is already data. */
  named: boolean;
  /** Whether an empty row sets it off from the titles. */
  afterGap: boolean;
}

/** Finds where the table starts. The first row is the header unless it is clearly a title or clearly data. */
export function findHeader(sample: Cell[][]): HeaderGuess {
  const rows = sample
    .slice(0, 1000)
    .map((cells, index) => ({ cells, index, filled: filledCells(cells) }))
    .filter(({ filled }) => filled.length > 0);
  const widths = rows.map(({ filled }) => filled.length).sort((a, b) => a - b);
  const usualWidth = widths[Math.floor(widths.length * 0.75)] ?? 0;
  const gapAbove = (position: number): boolean =>
    position > 0 && (rows[position]?.index ?? 0) - (rows[position - 1]?.index ?? 0) > 1;

  const found = rows.slice(0, maxTitleRows + 1).findIndex(({ cells, filled }, position) => {
    if (position === 0 || filled.length < 2 || filled.length < usualWidth * 0.6 || isComment(cells)) return false;
    const labels = filled.some(isLabel) && filled.every((cell) => isLabel(cell) || isYear(cell));
    const end = cells.findLastIndex((cell) => !isBlank(cell));
    return rows.slice(0, position).every((above) => {
      if (isComment(above.cells)) return true;
      // A row that reaches the table's last column is a header with gaps, as in ",price".
      if (!isBlank(above.cells[end]) && !gapAbove(position)) return false;
      if (above.filled.length === 1) return labels || gapAbove(position) || above.cells.length === 1;
      const isCaption = String(above.filled[0]).trim().endsWith(':') || !above.filled.every(isLabel);
      if (isCaption && above.filled.length === 2 && labels) return filled.length > 2 || gapAbove(position);
      if (gapAbove(position)) return labels && above.filled.length < filled.length;
      return labels && above.filled.length * 3 <= filled.length && above.cells.length < cells.length;
    });
  });
  const position = Math.max(0, found);
  const [first, second] = [rows[position], rows[position + 1]];
  if (!first) return { index: sample.findIndex((row) => !isBlankRow(row)), named: true, afterGap: false };
  const isData = (filled: Cell[]): boolean => !filled.some(isLabel);
  const years = (filled: Cell[]): boolean => filled.every(isYear);
  const unnamed =
    isData(first.filled) && (!second || (isData(second.filled) && years(first.filled) === years(second.filled)));
  return { index: first.index, named: !unnamed, afterGap: gapAbove(position) };
}

/** "# exported on Monday", but not a column named "#" or "# of parts". */
function isComment(cells: Cell[]): boolean {
  return /^(#|\/\/)./.test(String(cells[0])) && filledCells(cells).length === 1;
}
