import type {
  Bytes,
  ChartOptions,
  DiffOptions,
  FileData,
  ImageOptions,
  Named,
  TableOptions,
  TextOptions,
  Titled,
} from './output-options';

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
