export interface Titled {
  /** A heading above the output. */
  title?: string;
}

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
export type FileData = string | Bytes | { path: string } | { rows: Iterable<unknown>; columns?: readonly string[] };

/** What `output.*` returns, and the worker stores once the run has ended. */
export type OutputRequest =
  | ({ kind: 'text'; text: string } & TextOptions)
  | ({ kind: 'json'; value: unknown } & Named)
  | ({ kind: 'markdown'; text: string } & Named)
  | ({ kind: 'html'; text: string } & Named)
  | ({ kind: 'textFile'; path: string } & Named)
  | ({ kind: 'jsonFile'; path: string } & Named)
  | ({ kind: 'table'; rows: Iterable<unknown> } & TableOptions)
  | ({ kind: 'image'; data: string | Bytes | { path: string } } & ImageOptions)
  | ({ kind: 'chart' } & ChartOptions)
  | ({ kind: 'diff'; before: string; after: string } & DiffOptions)
  | ({ kind: 'file'; name: string; data: FileData } & Titled);

// The worker and the SDK are separate bundles, so they cannot share a class.
const mark = Symbol.for('toolcrib.output');

export function marked(request: OutputRequest): OutputRequest {
  return Object.defineProperty(request, mark, { value: true });
}

export function isOutputRequest(value: unknown): value is OutputRequest {
  return typeof value === 'object' && value !== null && mark in value;
}
