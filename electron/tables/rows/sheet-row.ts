import type { RowDetails } from '../source';
import type { Cell } from '../types';

/** A row with content below the header. */
export interface SheetRow {
  number: number;
  cells: Cell[];
  details?: RowDetails;
}

/** What the rules for rows know about the table's columns. */
export interface RowShape {
  /** The columns of numbers that will be used. */
  numbers: NumberColumn[];
  /** The other columns of numbers. A total may be in these alone. */
  otherNumbers: NumberColumn[];
  columnCount: number;
  /** How many cells a usual row fills. */
  usualCells: number;
  /** Whether the row has a number or a date where one is wanted. */
  hasValues(row: SheetRow): boolean;
  /** Whether each of its cells can be read, and none that is required is empty. */
  fits(row: SheetRow): boolean;
}

export interface NumberColumn {
  position: number;
  read(row: SheetRow): number | undefined;
}

/** What a row is, if it is not plainly data. */
export type Verdict =
  | 'total'
  /** Adds up the rows above, with no word that says so. It is a doubt where data follows it. */
  | 'bareTotal'
  | 'probableTotal'
  | 'possibleTotal'
  | 'wrongTotal'
  | 'repeatedHeader'
  | 'pageTitle'
  | 'line'
  /** Of a template, and not filled in. */
  | 'spare'
  | 'heading'
  | 'probableHeading'
  | 'possibleHeading'
  | 'remark'
  | 'probableRemark'
  | 'possibleRemark'
  | 'secondTable';
