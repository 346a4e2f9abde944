import { inspect, types } from 'node:util';
import { isNumberFormat } from '../tables/write/number-formats';
import { checkedSteps } from './change-steps';
import { takeSnapshot } from './file-snapshot';
import type { Label, LabelOptions } from './label-options';
import { labelsRequest } from './label-request';
import type {
  Bytes,
  ChangeStep,
  ChartOptions,
  DiffOptions,
  FileData,
  FileRows,
  ImageOptions,
  Named,
  TableOptions,
  TableRows,
  TextOptions,
  Titled,
} from './output-options';
import { checkFormatColumns, holdsTable, marked, type OutputRequest } from './output-request';

export type { ChangeStep } from './output-options';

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
    return request({ ...options, kind: 'textFile', path }, path);
  },

  /** Shows a UTF-8 file as JSON without loading it. */
  jsonFile(path: string, options?: Named): ToolOutput {
    need(typeof path === 'string', 'jsonFile needs a path');
    return request({ ...options, kind: 'jsonFile', path }, path);
  },

  /** Rows are objects, or arrays with `columns` as their headers. */
  table(rows: TableRows, options: TableOptions = {}): ToolOutput {
    const { action } = options;
    need(isList(rows) || isStream(rows), 'table needs a list of rows');
    checkColumns('table', { ...options, rows });
    need(!action || isNames([action.label, action.tool]), 'table needs its action as { label, tool }, both text');
    return request({ ...options, kind: 'table', rows });
  },

  /** PNG, JPEG, GIF, WebP, AVIF, BMP or SVG; the last also as its text. Images next to each other form a gallery. */
  image(data: string | Bytes | { path: string }, options: ImageOptions = {}): ToolOutput {
    const isSvg = typeof data === 'string' && data.includes('<svg');
    need(isSvg || isBytes(data) || pathIn(data) !== undefined, 'image needs bytes, the text of an SVG, or { path }');
    need(options.dpi === undefined || (Number.isFinite(options.dpi) && options.dpi > 0), 'image needs a dpi above 0');
    return request({ ...options, kind: 'image', data }, pathIn(data));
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

  /** A plan of changes to files. Nothing is touched until it is applied, and that can be undone. */
  changes(steps: Iterable<ChangeStep>, options?: Named): ToolOutput {
    need(isList(steps), 'changes needs a list of steps');
    return request({ ...options, kind: 'changes', steps: checkedSteps(steps) });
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

  /** Labels for a roll or a sheet: a preview, a PDF at their exact size, and a button that prints them. */
  labels(labels: Iterable<Label>, options: LabelOptions): ToolOutput {
    return request(labelsRequest(labels, options));
  },

  /** A file to save or open. `{ rows }` writes a table as .csv, .tsv, .txt or .xlsx, by the name's extension. */
  file(name: string, data: FileData, options?: Titled): ToolOutput {
    need(typeof name === 'string', 'file needs a file name first');
    const table = Object(data) as FileRows;
    const path = holdsTable(table) ? undefined : pathIn(data);
    if (typeof data !== 'string' && !isBytes(data) && path === undefined && !isStream(data)) {
      const { rows, delimiter = ',' } = table;
      need(isList(rows) || isStream(rows), 'file needs text, bytes, { path } or { rows }');
      need(/\.(csv|tsv|txt|xlsx)$/i.test(name), 'file writes rows only to a .csv, .tsv or .xlsx file');
      need(typeof delimiter === 'string' && /^[^"\r\n]+$/.test(delimiter), 'file needs a delimiter such as ";"');
      checkColumns('file', table);
    }
    return request({ ...options, kind: 'file', name, data }, path);
  },
};

function checkColumns(call: string, { rows, columns, formats }: FileRows): void {
  need(columns === undefined || isNames(columns), `${call} needs its columns as a list of names`);
  if (formats === undefined) return;
  need(isRecord(formats), `${call} needs its formats by column, such as { Price: '0.00' }`);
  for (const [name, code] of Object.entries(formats)) {
    const advice = `Write one such as '0.00', '#,##0.0 "mm"' or 'yyyy-mm-dd', with text in double quotes`;
    need(
      isNumberFormat(code),
      `${call} has ${inspect(code)} for "${name}", which is not an Excel number format. ${advice}`,
    );
  }
  const records = Array.isArray(rows) && isRecord(rows[0]) ? (rows as object[]) : undefined;
  const isInSomeRow = (name: string): boolean => records?.some((row) => name in Object(row)) ?? true;
  if (columns) checkFormatColumns(call, formats, columns);
  else if (!Object.keys(formats).every(isInSomeRow))
    checkFormatColumns(call, formats, [...new Set(records?.flatMap((row) => Object.keys(Object(row))))]);
}

/** `path` is the file that the output is made from, if any. */
function request(value: OutputRequest, path?: string): ToolOutput {
  const texts = [value.title ?? '', value.name ?? ''];
  need(isNames(texts), `${value.kind} needs its title and name as text`);
  return marked(value, path === undefined ? undefined : takeSnapshot(path));
}

/** Checked here, not when the result is stored, so that the stack points at the script's line. */
function need(holds: boolean, message: string): void {
  if (!holds) throw new TypeError(`output.${message}.`);
}

const isList = (value: unknown): boolean => typeof value === 'object' && value !== null && Symbol.iterator in value;
const isNames = (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === 'string');
const isStream = (value: unknown): boolean => Symbol.asyncIterator in Object(value);
const isRecord = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Object]';
const pathIn = (value: unknown): string | undefined => {
  const { path } = Object(value) as { path?: unknown };
  return typeof path === 'string' ? path : undefined;
};
const isBytes = (value: unknown): boolean =>
  ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value) || value instanceof Blob;
