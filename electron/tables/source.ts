import type { Cell } from './types';

/** What a workbook knows about a row beside its values. The arrays go by the position of the cell. */
export interface RowDetails {
  /** By hand or by a filter. */
  hidden?: boolean;
  /** The positions of the cells whose text is struck through. */
  struck?: number[];
  /** Excel's number format of each cell that has one other than General. */
  formats?: (string | undefined)[];
  /** The number of days behind each date, time or duration, whose cell is text. Dates count from 1900. */
  serials?: (number | undefined)[];
  /** Without the equals sign, in A1 notation. */
  formulas?: (string | undefined)[];
}

/** Merged cells, of which only the first holds the value. Rows count from 1, and columns are positions from 0. */
export interface Merge {
  firstRow: number;
  lastRow: number;
  firstColumn: number;
  lastColumn: number;
}

/** Consecutive rows as they stand in the file, empty ones included. */
export interface Batch {
  rows: Cell[][];
  /** One for each of `rows` that has any. Text files have none. */
  details?: (RowDetails | undefined)[];
  /** The number that a spreadsheet shows beside the first of them. */
  firstRow: number;
  fraction: number;
}

export interface Source {
  /** `csv` is delimited text, whose rows should all be as long as the header. `xlsx` is every other format. */
  kind: 'csv' | 'xlsx';
  delimiter?: string;
  /** A workbook's sheets, and the one that is read. */
  sheets?: string[];
  sheet?: string;
  merges?: Merge[];
  /** Their positions. */
  hiddenColumns?: number[];
  /** A cell's text as the sheet shows it, such as `1.10` for 1.1. Absent where cells have no formats. */
  shownText?(cell: Cell, details: RowDetails | undefined, position: number): string;
  batches(): AsyncGenerator<Batch>;
}

/** A table's rows as the script gets them. */
export interface Rows {
  columns: string[];
  batches(): AsyncGenerator<{ rows: unknown[]; fraction: number }>;
}

/** Recognises the header among a table's first rows, and gives its index or -1. */
export type PickHeader = (rows: Cell[][]) => number;
