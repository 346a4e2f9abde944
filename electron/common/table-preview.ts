/** A row as it stands in the file. `number` is the one that a spreadsheet shows beside it. */
export interface PreviewRow {
  number: number;
  cells: string[];
}

/** How a table file would be read, for the operator to check and change before the run. */
export interface TablePreview {
  /** A workbook's sheets and the one that is read. Text files have none. */
  sheets: string[];
  sheet?: string;
  /** The number of the header's row, or false where there is none. */
  header: number | false;
  /** The number of the first row below the header, which may be two rows high. */
  firstRow: number;
  /** The start of the file: titles, header and the first rows of data. */
  rows: PreviewRow[];
  /** The file's columns, and where in a row's cells each is. */
  headers: { name: string; position: number }[];
  /** One for each key of the row schema. `header` is absent where no column feeds it. */
  columns: { key: string; title: string; required: boolean; header?: string }[];
  /** The first of the rows that are not data. `canKeep` says whether the option `keepRows` would bring one back. */
  leftOut: (PreviewRow & { reason: string; canKeep: boolean })[];
  leftOutCount: number;
  hasHiddenRows: boolean;
  /** The rows of data; absent where the file is too long to be read whole for a preview. */
  rowCount?: number;
  notes: string[];
  warnings: string[];
  /** Why a run would refuse the file, other than a required column without a `header`. */
  error?: string;
}

/** Carried by the error that refuses a file for lack of a column, so that each host can say how to choose one. */
export interface MissingColumns {
  code: 'MISSING_COLUMNS';
  missing: { key: string; title: string }[];
  /** The columns that the file has. */
  headers: string[];
}
