import type { Stock } from './label-stock';
import type { PublicPlan } from './changes';

/** UTF-8 text: in place when it is small, else a file relative to the run's folder, with forward slashes. */
export type Content = { text: string } | { file: string; size: number };

/** A number, or a date as its number of days, with an Excel number format. `text` is what that shows. */
export interface FormattedCell {
  type: 'formatted';
  text: string;
  format: string;
  number: number;
  /** What the script gave, where that was text or a date. */
  value?: string;
}

/** What JSON cannot hold is kept as its text: a bigint or NaN, a date, a nested value. */
export type Cell =
  string | number | boolean | null | { type: 'number' | 'date' | 'json'; text: string } | FormattedCell;

/** `first` lets the page draw at once. Unless that is all of them, `file` holds every row, one JSON array a line. */
export interface Rows {
  count: number;
  first: Cell[][];
  file?: string;
}

export type Tone = 'info' | 'success' | 'warning' | 'error';

export interface RowAction {
  label: string;
  tool: string;
}

/** Present where a table's rows were read from a file. */
export interface TableSource {
  delimiter?: string;
  decimalMark?: '.' | ',';
}

export interface ChartData {
  type: 'line' | 'bar' | 'scatter' | 'histogram';
  /** A histogram has one more `x` than values: the edges of its bins. */
  x: (string | number)[];
  series: { name: string; values: (number | null)[] }[];
  xTitle: string;
  yTitle: string;
  stacked: boolean;
}

/** One line of a side-by-side diff. A side without a line has null; a `gap` stands for lines that are the same. */
export type DiffRow = [
  change: 'same' | 'changed' | 'gap',
  beforeLine: number | null,
  before: string | null,
  afterLine: number | null,
  after: string | null,
];

/** In pixels; the size is absent for an SVG that states none. */
export interface ImageSize {
  width?: number;
  height?: number;
  dpi?: number;
}

/**
 * A result as it is stored and as the page receives it: plain JSON, and small whatever the size of the data.
 * `name` is the file name that Save offers. The engine and the page each have an entry for every kind listed here.
 */
export type Output = { title?: string; name: string; print?: false } & (
  | { kind: 'text'; content: Content; tone?: Tone; holdsJson?: true; replacesLost?: true }
  /** `shown` spells out what JSON cannot, such as a Map; it is absent when that is the same as `content`. */
  | { kind: 'json'; content: Content; shown?: Content; verbatim?: true }
  | { kind: 'markdown'; content: Content }
  | { kind: 'html'; content: Content }
  | { kind: 'table'; columns: string[]; rows: Rows; action?: RowAction; source?: TableSource }
  | { kind: 'chart'; content: Content }
  | {
      kind: 'diff';
      before: Content;
      after: Content;
      patch: Content;
      rows: Rows;
      sides: [string, string];
      added: number;
      removed: number;
    }
  /** `rows` are the steps that change something, and `plan` the JSON of a `PublicPlan`. */
  | { kind: 'changes'; folder: string; rows: Rows; unchanged: number; plan: Content }
  | { kind: 'file'; file: string; size: number; isText: boolean }
  | ({ kind: 'image'; file: string; size: number } & ImageSize)
  /** `file` is the PDF. `contents` is the file that says what is on each label, as a list of `LabelContent`. */
  | {
      kind: 'labels';
      file: string;
      size: number;
      count: number;
      contents: string;
      stock: Stock;
      start: number;
      dpi: number;
      printer?: string;
    }
);

export type OutputOf<Kind extends Output['kind']> = Output & { kind: Kind };

/** A result as the command line and the JSON API give it: whole. This shape is public. */
export type PublicOutput = { title?: string } & (
  | { kind: 'text'; text: string; tone?: Tone }
  | { kind: 'json'; value: unknown }
  | { kind: 'markdown'; text: string }
  | { kind: 'html'; text: string }
  | { kind: 'table'; columns: string[]; rows: unknown[][] }
  | ({ kind: 'chart' } & ChartData)
  | { kind: 'diff'; before: string; after: string; patch: string }
  | ({ kind: 'changes'; applied: boolean } & PublicPlan)
  | { kind: 'file' | 'image'; name: string; path: string }
  | { kind: 'labels'; count: number; name: string; path: string }
);

/** A file inside a run's folder, and the name to offer when it is saved. */
export interface RunFile {
  runId: string;
  file: string;
  name: string;
}

export function cellText(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return '';
  return typeof cell === 'object' ? cell.text : String(cell);
}

/** As the script gave it, without its number format. */
export function unformattedText(cell: Cell | undefined): string {
  return typeof cell === 'object' && cell?.type === 'formatted' ? String(cellValue(cell)) : cellText(cell);
}

/** A cell as plain JSON. */
export function cellValue(cell: Cell): unknown {
  if (cell === null || typeof cell !== 'object') return cell;
  if (cell.type === 'formatted') return cell.value ?? cell.number;
  return cell.type === 'json' ? JSON.parse(cell.text) : cell.text;
}

/** Why part of a result is missing, such as a full disk. The message also stands in its place among the outputs. */
export function storageProblem(outputs: Output[]): string | undefined {
  const [lost] = outputs.flatMap((output) => (output.kind === 'text' && output.replacesLost ? [output.content] : []));
  return lost && 'text' in lost ? lost.text : undefined;
}
