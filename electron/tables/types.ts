/** CSV cells are text. A workbook also has numbers and booleans; its dates are ISO text. An empty cell is `''`. */
export type Cell = string | number | boolean;

/** Each option replaces a guess. */
export interface TableOptions {
  /** Such as `utf-8`, `utf-16`, `windows-1250` or `shift_jis`. */
  encoding?: string;
  /** What separates cells; `''` for a file with one column. */
  delimiter?: string;
  /** The character around cells, `"` unless given; `false` where quotes are ordinary characters. */
  quote?: string | false;
  /** Whether a backslash protects the delimiter or quote after it. */
  backslash?: boolean;
  /** A workbook's sheet, by name or by position from 1. */
  sheet?: string | number;
  /** The number of the header's row, from 1; `false` where there is none. */
  header?: number | false;
  /** With a row schema: the header of the column that feeds a key; `false` where none does. */
  columns?: Record<string, string | false>;
  /** What to do with a workbook's hidden rows. Unless this is given they are read, with a warning. */
  hiddenRows?: 'read' | 'skip';
  /** The numbers of rows to read as data, though they look like totals or notes. */
  keepRows?: readonly number[];
  /** The numbers of rows to leave out. */
  skipRows?: readonly number[];
  /** Gives a workbook's numbers and booleans as text too. */
  allText?: boolean;
  /** With a row schema: the decimal mark of every column. */
  decimalMark?: '.' | ',';
  /** With a row schema: how to read a date such as 03/04/2026. */
  dateOrder?: 'day-first' | 'month-first';
  /** With a row schema: leaves out rows that do not fit it and lists them in `notes`, in place of an error. */
  skipInvalid?: boolean;
}

export interface Table<Row = Record<string, Cell>> {
  /** The keys of the rows, in order. */
  columns: string[];
  rows: Row[];
  /** What was guessed or skipped, as sentences for the operator. */
  notes: string[];
  /** The notes that could change the answer. Each is also a warning of the run. */
  warnings: string[];
}

/** Each loop over it reads the file from the start, and holds only a few rows at a time. */
export interface TableStream<Row = Record<string, Cell>> extends AsyncIterable<Row> {
  /** Grows if a row far down the file has more cells than any before it. */
  readonly columns: string[];
  /** Complete once every row has been read. */
  readonly notes: string[];
  /** The notes that could change the answer. Each is also a warning of the run. */
  readonly warnings: string[];
  /** How much of the file the loop has read, from 0 to 1. */
  readonly fraction: number;
  /** The same rows, some hundreds at a time, which is faster. No batch is empty. */
  batches(): AsyncIterable<Row[]>;
}
