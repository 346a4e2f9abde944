// Rows are plain objects, which a script filters, sorts and copies. What they cannot carry (the order of columns named
// like numbers, the delimiter, number formats) is noted here as a table is read, and looked up when one is written.
import type { DecimalMark } from '../common/text-parsers';
import { runtime } from '../system/script-runtime';
import type { RowDetails } from './source';
import type { Cell } from './types';

/** The file that a table was read from. */
export interface Origin {
  path: string;
  /** The keys of its rows, in order. */
  columns: string[];
  delimiter?: string;
  /** Of delimited text, where its first rows show one. */
  decimalMark?: DecimalMark;
  /** By key, for a workbook. */
  formats: Map<string, ColumnFormat>;
}

export interface ColumnFormat {
  /** That of every number and date in the column. Absent if they have none, or differ. */
  code?: string;
  hasDates: boolean;
  largest: number;
  mostDecimals: number;
}

export interface RowOrigin {
  origin: Origin;
  /** By key. Consecutive rows with the same formats share one map. */
  formats: Map<string, string>;
}

/** Takes a row as the script gets it, and what it was made from. `positions` says which cell fed each column. */
export type NoteRow = (
  row: unknown,
  cells: Cell[],
  details: RowDetails | undefined,
  positions: readonly (number | undefined)[],
) => void;

const keptOrigins = 16;
const sampledRows = 1000;

// The worker and the SDK are separate bundles, so they meet on the global object.
const key = Symbol.for('toolcrib.tableOrigins');
const holder = globalThis as { [key]?: { recent: WeakMap<object, Origin[]>; rows: WeakMap<object, RowOrigin> } };

/** Copied rows are traced only to the files of their own run: a process also serves later runs, and the form's previews. */
const currentRun = (): object => runtime()?.run ?? holder;

/** `columns` may still grow. */
export function noteOrigin(path: string, columns: string[], delimiter: string | undefined): NoteRow {
  const known = (holder[key] ??= { recent: new WeakMap(), rows: new WeakMap() });
  const origin: Origin = { path, columns, delimiter, formats: new Map() };
  // Last in line until it gives a row: a script may open a file only to list its columns.
  const run = currentRun();
  const others = (): Origin[] => known.recent.get(run)?.filter((other) => other !== origin) ?? [];
  known.recent.set(run, [...others().slice(0, keptOrigins - 1), origin]);
  let previous: RowOrigin = { origin, formats: new Map() };
  let count = 0;
  let commaLead = 0;

  return (row, cells, details, positions) => {
    if (count === 0) known.recent.set(run, [origin, ...others()]);
    // Past its first rows, a text file has nothing new to tell.
    if (count++ >= sampledRows && delimiter !== undefined) return;
    if (typeof row !== 'object' || row === null) return;
    if (delimiter === undefined) {
      const formats = noteFormats(origin, row, cells, details, positions);
      if (columns.some((name) => previous.formats.get(name) !== formats.get(name))) previous = { origin, formats };
    } else {
      for (const cell of cells) commaLead += commaVote(String(cell), delimiter);
      origin.decimalMark = commaLead === 0 ? undefined : commaLead > 0 ? ',' : '.';
    }
    known.rows.set(row, previous);
  };
}

/** 1 for a number with a decimal comma, -1 for one with a decimal point. "1,200" tells only beside semicolons. */
function commaVote(text: string, delimiter: string): number {
  const [, mark, decimals] = /^-?(?:\d{1,3}(?:[.,]\d{3})*?|\d+)([.,])(\d+)$/.exec(text) ?? [];
  if (decimals?.length === 3) return mark === ',' && delimiter === ';' ? 1 : 0;
  return mark === undefined ? 0 : mark === ',' ? 1 : -1;
}

function noteFormats(origin: Origin, ...[row, cells, details, positions]: Parameters<NoteRow>): Map<string, string> {
  const formats = new Map<string, string>();
  origin.columns.forEach((name, at) => {
    const position = positions[at] ?? -1;
    const cell = cells[position];
    const value = (row as Record<string, unknown>)[name];
    const isDate = details?.serials?.[position] !== undefined;
    let code = details?.formats?.[position];
    const hasLeadingZeros = typeof cell === 'string' && /^0+$/.test(code ?? '') && /^0\d+$/.test(cell);
    if (typeof cell !== 'number' && !isDate && !hasLeadingZeros) return;
    // A schema may have changed the unit, as from 0.15 to 15 percent, or from 1:30 to 90 minutes.
    if (typeof value === 'number' && value !== Number(cell)) code = undefined;

    const column = origin.formats.get(name) ?? { code, hasDates: false, largest: 0, mostDecimals: 0 };
    origin.formats.set(name, column);
    if (column.code !== code) column.code = undefined;
    if (code === undefined) return;
    formats.set(name, code);
    column.hasDates ||= isDate;
    if (typeof cell !== 'number') return;
    column.largest = Math.max(column.largest, Math.abs(cell));
    // Counting decimals is slow, and few numbers have more than those before them.
    const scale = 10 ** column.mostDecimals;
    if (Math.round(cell * scale) / scale !== cell)
      column.mostDecimals = Math.max(column.mostDecimals, decimalsOf(cell));
  });
  return formats;
}

/** Of the 15 digits that a spreadsheet keeps. */
export function decimalsOf(value: number): number {
  if (Number.isInteger(value)) return 0;
  const [digits = '', exponent] = value.toExponential(14).split('e');
  return Math.max(0, digits.replace(/^-?\d\.|0+$/g, '').length - Number(exponent));
}

/** Known only for the very object that the reader made. */
export function originOfRow(row: unknown): RowOrigin | undefined {
  return holder[key]?.rows.get(row as object);
}

/** For copied rows: the table that has most of these keys, if they are more than half of its own. The latest wins. */
export function originOfColumns(names: readonly string[]): Origin | undefined {
  const wanted = new Set(names);
  let best: { origin?: Origin; shared: number } = { shared: 0 };
  for (const origin of holder[key]?.recent.get(currentRun()) ?? []) {
    const shared = origin.columns.filter((name) => wanted.has(name)).length;
    if (shared > best.shared && shared > origin.columns.length / 2) best = { origin, shared };
  }
  return best.origin;
}

/** JavaScript lists keys such as "2026" first, in rising order. This puts them back where the file had them. */
export function inFileOrder(names: string[], { columns }: Origin): string[] {
  const isMoved = (name: string): boolean => /^(0|[1-9]\d{0,9})$/.test(name) && Number(name) < 2 ** 32 - 1;
  if (!columns.some(isMoved)) return names;
  const [present, read] = [new Set(names), new Set(columns)];
  const ordered = names.filter((name) => !isMoved(name));
  let previous: string | undefined;
  for (const name of columns.filter((each) => present.has(each))) {
    if (isMoved(name)) ordered.splice(previous === undefined ? 0 : ordered.indexOf(previous) + 1, 0, name);
    previous = name;
  }
  return [...ordered, ...names.filter((name) => isMoved(name) && !read.has(name))];
}
