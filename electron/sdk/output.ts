import { types } from 'node:util';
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
import { marked, type OutputRequest } from './output-request';

/** One result of a tool. Return it, or an array of them. */
export interface ToolOutput {
  readonly kind: string;
}

/** Explicit results. */
export const output = {
  /** Text that holds JSON is shown as JSON, and still copied and saved exactly as it is. */
  text(text: string | number | bigint, options: TextOptions = {}): ToolOutput {
    need(['string', 'number', 'bigint'].includes(typeof text), 'text needs text. For other values, use output.json');
    const tones = [undefined, 'info', 'success', 'warning', 'error'];
    need(tones.includes(options.tone), 'text has the tones info, success, warning and error');
    return request({ ...options, kind: 'text', text: String(text) });
  },

  /** Any value, also one that JSON cannot hold, such as a Map, a bigint or a cycle. */
  json(value: unknown, options?: Named): ToolOutput {
    return request({ ...options, kind: 'json', value });
  },

  /** Shows a UTF-8 file as text without loading it. */
  textFile(path: string, options?: Named): ToolOutput {
    need(typeof path === 'string', 'textFile needs a path');
    return request({ ...options, kind: 'textFile', path });
  },

  /** Shows a UTF-8 file as JSON without loading it. */
  jsonFile(path: string, options?: Named): ToolOutput {
    need(typeof path === 'string', 'jsonFile needs a path');
    return request({ ...options, kind: 'jsonFile', path });
  },

  /** Rows are objects, or arrays with `columns` as their headers. */
  table(rows: Iterable<unknown>, options: TableOptions = {}): ToolOutput {
    const { action, columns } = options;
    need(isList(rows), 'table needs a list of rows');
    need(columns === undefined || isNames(columns), 'table needs its columns as a list of names');
    need(!action || isNames([action.label, action.tool]), 'table needs its action as { label, tool }, both text');
    return request({ ...options, kind: 'table', rows });
  },

  /** PNG, JPEG, GIF, WebP, AVIF, BMP or SVG; the last also as its text. Images next to each other form a gallery. */
  image(data: string | Bytes | { path: string }, options: ImageOptions = {}): ToolOutput {
    const isSvg = typeof data === 'string' && data.includes('<svg');
    need(isSvg || isBytes(data) || hasPath(data), 'image needs bytes, the text of an SVG, or { path }');
    need(options.dpi === undefined || (Number.isFinite(options.dpi) && options.dpi > 0), 'image needs a dpi above 0');
    return request({ ...options, kind: 'image', data });
  },

  chart<Row extends object>(options: ChartOptions<Row>): ToolOutput {
    const known = ['line', 'bar', 'scatter', 'histogram'].includes(options?.type);
    need(known, 'chart needs a type: line, bar, scatter or histogram');
    if (options.type === 'histogram') {
      const { values, bins = 1 } = options;
      need(isList(values), 'chart needs the values of a histogram as a list of numbers');
      need(Number.isInteger(bins) && bins >= 1 && bins <= 1000, 'chart needs from 1 to 1,000 bins');
    } else {
      const keys = [options.x, options.y].flat();
      need(Array.isArray(options.rows) && keys.length > 1 && isNames(keys), 'chart needs rows, and the keys x and y');
    }
    return request({ ...(options as ChartOptions), kind: 'chart' });
  },

  /** Two texts side by side, compared line by line. */
  diff(before: string, after: string, options?: DiffOptions): ToolOutput {
    need(typeof before === 'string' && typeof after === 'string', 'diff needs two texts');
    return request({ ...options, kind: 'diff', before, after });
  },

  /** GitHub Flavored Markdown. It runs nothing and loads nothing. */
  markdown(text: string, options?: Named): ToolOutput {
    need(typeof text === 'string', 'markdown needs text');
    return request({ ...options, kind: 'markdown', text });
  },

  /** A page or a fragment, shown in a frame without scripts or network. Images need `data:` addresses. */
  html(text: string, options?: Named): ToolOutput {
    need(typeof text === 'string', 'html needs text');
    return request({ ...options, kind: 'html', text });
  },

  /** A file to save or open. `{ rows }` writes a table as .csv, .tsv or .xlsx, by the name's extension. */
  file(name: string, data: FileData, options?: Titled): ToolOutput {
    need(typeof name === 'string', 'file needs a file name first');
    const { rows, columns } = Object(data) as { rows?: unknown; columns?: unknown };
    const isData = typeof data === 'string' || isBytes(data) || hasPath(data);
    need(isData || isList(rows), 'file needs text, bytes, { path } or { rows }');
    need(isData || /\.(csv|tsv|xlsx)$/i.test(name), 'file writes rows only to a .csv, .tsv or .xlsx file');
    need(isData || columns === undefined || isNames(columns), 'file needs its columns as a list of names');
    return request({ ...options, kind: 'file', name, data });
  },
};

function request(value: OutputRequest): ToolOutput {
  const texts = [value.title ?? '', value.name ?? ''];
  need(isNames(texts), `${value.kind} needs its title and name as text`);
  return marked(value);
}

/** Checked here, not when the result is stored, so that the stack points at the script's line. */
function need(holds: boolean, message: string): void {
  if (!holds) throw new TypeError(`output.${message}.`);
}

const isList = (value: unknown): boolean => typeof value === 'object' && value !== null && Symbol.iterator in value;
const isNames = (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === 'string');
const hasPath = (value: unknown): boolean => typeof (Object(value) as { path?: unknown }).path === 'string';
const isBytes = (value: unknown): boolean =>
  ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value) || value instanceof Blob;
