export interface Titled {
  /** A heading above the output. */
  title?: string;
  /** `false` keeps the output off the printed page and the PDF. */
  print?: boolean;
}

/** `move`, `copy` and `remove` name files or folders as they are now. `to` and `write` name them as they will be. */
export type ChangeStep =
  | { move: string; to: string }
  | { copy: string; to: string }
  | { write: string; data: string | Uint8Array | ArrayBuffer }
  | { remove: string };

export interface Named extends Titled {
  /** The file name that Save offers. */
  name?: string;
}

export interface TextOptions extends Named {
  /** Shows the text as a notice. */
  tone?: 'info' | 'success' | 'warning' | 'error';
}

export interface TableOptions extends Named {
  /** The keys to show, in order; by default every key of every row. For rows that are arrays, their headers. */
  columns?: readonly string[];
  /** An Excel number format for each column, such as `{ Price: '0.00' }`: shown, printed, copied and saved so. */
  formats?: Readonly<Record<string, string>>;
  /** A button on each row that opens `tool` (an id or export name) with the row's cells filled in. */
  action?: { label: string; tool: string };
}

export interface ImageOptions extends Named {
  /** Sets the printed size, in place of the resolution that the file states. */
  dpi?: number;
}

export interface DiffOptions extends Named {
  beforeTitle?: string;
  afterTitle?: string;
}

export type ChartOptions<Row extends object = Record<string, unknown>> = Named & {
  xTitle?: string;
  yTitle?: string;
} & (
    | {
        type: 'line' | 'bar' | 'scatter';
        rows: readonly Row[];
        x: keyof Row & string;
        /** One series per key. */
        y: (keyof Row & string) | readonly (keyof Row & string)[];
        stacked?: boolean;
      }
    | { type: 'histogram'; values: Iterable<number>; bins?: number }
  );

export type Bytes = Uint8Array | ArrayBuffer | Blob;
export type TableRows = Iterable<unknown> | AsyncIterable<unknown>;

export interface FileRows extends Pick<TableOptions, 'columns' | 'formats'> {
  rows: TableRows;
  /** By default that of the file that the rows were read from, else a comma for .csv and a tab for .tsv and .txt. */
  delimiter?: string;
  /** `false` leaves text such as `=A1` as it is in delimited text, though a spreadsheet would run it. */
  escapeFormulas?: boolean;
}

export type FileData = string | Bytes | { path: string } | FileRows | AsyncIterable<string | Uint8Array>;
