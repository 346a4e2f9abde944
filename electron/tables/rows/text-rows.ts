// Rows that have too little to be data: section headings, and notes below the table. Any of them could also be a part
// whose numbers were forgotten, so only one that is plainly something else is skipped without a warning.
import { isCaptionRow, isKeyAndValue, isRemark, isSignOff } from '../layout/captions';
import { filledCells, isBlank, isLabel, kindOf } from '../layout/cells';
import type { Cell } from '../types';
import type { RowShape, SheetRow, Verdict } from './sheet-row';

export interface TextRow extends SheetRow {
  /** An empty row, a total or the header stands between it and the data above. */
  isSetOff: boolean;
  /** Its only cell is merged across the table, or its line has no delimiter. */
  spansTable: boolean;
}

const isAlone = ({ cells }: SheetRow, shape: RowShape): boolean => {
  const [only, second] = filledCells(cells);
  return shape.columnCount >= 2 && second === undefined && kindOf(only) !== 'number';
};
const isSparse = ({ cells }: SheetRow, shape: RowShape): boolean => filledCells(cells).length < shape.usualCells;

/** "-----" under a header or over a total. Single dashes alone are zeros, unless they fill the row. */
export function isRuledLine({ cells }: SheetRow, shape: RowShape): boolean {
  if (shape.columnCount < 2 || !cells.every((cell) => typeof cell === 'string' && /^[-=_─═+\s]*$/.test(cell)))
    return false;
  return cells.some((cell) => String(cell).trim().length >= 3) || filledCells(cells).length >= shape.columnCount;
}

/** A template's formula gives 0 in each row that nobody filled in. `positions` are the columns that will be used. */
export function isSpareRow({ cells, details }: SheetRow, positions: number[]): boolean {
  const isIdleZero = (cell: Cell, at: number): boolean =>
    /^\s*0([.,]0+)?\s*$/.test(String(cell)) && (!positions.includes(at) || details?.formulas?.[at] !== undefined);
  return isBlank(cells[positions[0] ?? 0]) && cells.every((cell, at) => isBlank(cell) || isIdleZero(cell, at));
}

/** Whether the row cannot be judged before it is known what follows it. */
export function mayBeText(row: SheetRow, isSetOff: boolean, hasValues: boolean, shape: RowShape): boolean {
  if (!hasValues || isAlone(row, shape)) return true;
  const { cells } = row;
  return isSetOff && (isSparse(row, shape) || isCaptionRow(cells) || isSignOff(cells) || isKeyAndValue(cells));
}

/** For a row that data follows. `hasHeadings` says whether the table had a heading before. */
export function judgeBetweenData(row: TextRow, shape: RowShape, hasHeadings: boolean): Verdict | undefined {
  const fits = shape.fits(row);
  if (!isAlone(row, shape))
    return !fits && !shape.hasValues(row) && (isCaptionRow(row.cells) || isSignOff(row.cells))
      ? 'probableHeading'
      : undefined;
  const isMarked = /:\s*$|^\s*([-=*#]{2,}|\[.*\]\s*$)/.test(String(filledCells(row.cells)[0]));
  if (fits) {
    if (shape.usualCells < 2) return undefined;
    if (isMarked || (row.spansTable && row.isSetOff)) return 'probableHeading';
    return row.isSetOff || row.spansTable || shape.usualCells >= 3 ? 'possibleHeading' : undefined;
  }
  if (isMarked) return 'heading';
  // In a table of two columns, a name without its number is more likely a mistake.
  return shape.columnCount >= 3 || row.isSetOff || row.spansTable || hasHeadings || isRemark(row.cells)
    ? 'probableHeading'
    : undefined;
}

/** For a row that no data follows. Nobody adds a part below a sign-off. */
export function judgeBelowData(row: TextRow, shape: RowShape, isSignedOff = false): Verdict | undefined {
  const { cells, isSetOff } = row;
  const isCaption = isSignOff(cells) || isCaptionRow(cells);
  const alone = isAlone(row, shape);
  if (shape.fits(row)) {
    if (isSignOff(cells) || (isSetOff && shape.usualCells >= 2 && (isCaption || (alone && isRemark(cells)))))
      return 'probableRemark';
    return (isSetOff && (isSparse(row, shape) || isKeyAndValue(cells))) ||
      (alone && shape.usualCells >= 2 && isRemark(cells))
      ? 'possibleRemark'
      : undefined;
  }
  const hasValues = shape.hasValues(row);
  if (!hasValues && (isSignedOff || isSignOff(cells) || (isSetOff && (isCaption || isRemark(cells))))) return 'remark';
  if (isCaption || (isSetOff && (!hasValues || isSparse(row, shape)))) return 'probableRemark';
  return alone && (shape.columnCount >= 3 || row.spansTable || isRemark(cells)) ? 'probableRemark' : undefined;
}

const placeholder = /^\s*(n\/?a|tb[acd]|none|unknown|[-–?x]+|#.*)\s*$/i;

/** Whether a row that data follows is the header of another table: it is set off, and has words where numbers belong. */
export function startsSecondTable(row: TextRow, shape: RowShape): boolean {
  const filled = filledCells(row.cells);
  if (!row.isSetOff || filled.length < 2 || isCaptionRow(row.cells) || isSignOff(row.cells)) return false;
  if (!filled.every((cell) => isLabel(cell) && kindOf(cell) === 'text' && !placeholder.test(cell))) return false;
  return !shape.fits(row) || shape.numbers.some(({ position }) => isLabel(row.cells[position]));
}
