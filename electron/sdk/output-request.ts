import type { FileSnapshot } from './file-snapshot';
import type { LabelsRequest } from './label-request';
import type {
  Bytes,
  ChangeStep,
  ChartOptions,
  DiffOptions,
  FileData,
  ImageOptions,
  Named,
  TableOptions,
  TableRows,
  TextOptions,
  Titled,
} from './output-options';

/** What `output.*` returns, and the worker stores once the run has ended. */
export type OutputRequest =
  | ({ kind: 'text'; text: string } & TextOptions)
  | ({ kind: 'json'; value: unknown } & Named)
  | ({ kind: 'markdown'; text: string } & Named)
  | ({ kind: 'html'; text: string } & Named)
  /** `content` stands in for a file that has been overwritten since. */
  | ({ kind: 'textFile'; path: string; content?: Buffer } & Named)
  | ({ kind: 'jsonFile'; path: string; content?: Buffer } & Named)
  | ({ kind: 'table'; rows: TableRows } & TableOptions)
  | ({ kind: 'image'; data: string | Bytes | { path: string } } & ImageOptions)
  | ({ kind: 'chart' } & ChartOptions)
  | LabelsRequest
  | ({ kind: 'diff'; before: string; after: string } & DiffOptions)
  | ({ kind: 'changes'; steps: ChangeStep[] } & Named)
  | ({ kind: 'file'; name: string; data: FileData } & Titled);

// The worker and the SDK are separate bundles, so they cannot share a class.
const mark = Symbol.for('toolcrib.output');

export function marked(request: OutputRequest, snapshot?: FileSnapshot): OutputRequest {
  return Object.defineProperty(request, mark, { value: snapshot });
}

export function snapshotOf(request: OutputRequest): FileSnapshot | undefined {
  return (request as { [mark]?: FileSnapshot })[mark];
}

export function isOutputRequest(value: unknown): value is OutputRequest {
  return typeof value === 'object' && value !== null && mark in value;
}

/** At the call where the columns are known by then, and else when the rows are read. */
export function checkFormatColumns(call: string, formats: TableOptions['formats'], columns: readonly string[]): void {
  const unknown = Object.keys(formats ?? {}).find((name) => !columns.includes(name));
  if (unknown === undefined) return;
  throw new TypeError(
    `output.${call} has a format for "${unknown}", which is not among its columns: ${columns.join(', ')}.`,
  );
}

/** What a table field gives has a path too. Its rows count, because the script may have changed them. */
export function holdsTable(data: object): boolean {
  return 'columns' in data && 'rows' in data && Array.isArray(data.rows);
}
