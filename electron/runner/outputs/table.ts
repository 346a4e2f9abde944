import { types } from 'node:util';
import { t } from '../../common/messages';
import { outputLimits } from '../../common/output-limits';
import type { Cell, Output } from '../../common/outputs';
import { withoutColours } from '../../common/terminal-codes';
import type { Write } from '../../system/content-writer';
import { runtime } from '../../system/script-runtime';
import { inFileOrder, originOfColumns, originOfRow, type Origin } from '../../tables/origin';
import { writeTableFile } from '../../tables/write';
import { rowFormatter, type Formatting } from '../../tables/write/number-formats';
import type { FileRows, TableRows } from '../../sdk/output-options';
import { checkFormatColumns, type OutputRequest } from '../../sdk/output-request';
import { toCell } from './cells';
import type { OutputStore } from './output-store';

export function storeTable(request: OutputRequest & { kind: 'table' }, store: OutputStore): Output {
  const { action, formats } = request;
  const table = readRows(request.rows, request.columns, (text) => store.hide(withoutColours(text)));
  const { columns, origin } = table;
  const locale = runtime()?.locale ?? 'en';
  return {
    kind: 'table',
    name: store.saveName(request, 'table', 'csv'),
    columns: columns.map(store.hide),
    rows: store.rows((add) => {
      for (const cells of cellsOf(table, { formats, inherit: true, locale })) add(cells);
    }),
    ...(action && { action: { label: store.label(action.label), tool: action.tool } }),
    ...(origin && { source: { delimiter: delimiterFor('.csv', origin), decimalMark: origin.decimalMark } }),
  };
}

/** The file is for other programs, so the locale has no say in it. Only the table's own origin has. */
export function writeRows(extension: string, data: FileRows, write: Write): void {
  const table = readRows(data.rows, data.columns, (text) => text);
  const { columns, origin } = table;
  const format = extension === '.xlsx' ? 'xlsx' : 'csv';
  const delimiter = data.delimiter ?? delimiterFor(extension, origin) ?? (extension === '.csv' ? ',' : '\t');
  const decimalMark = delimiter === origin?.delimiter ? origin.decimalMark : undefined;
  const locale = decimalMark === ',' ? 'de' : 'en';
  // Text gets no format unasked, because that would round its values.
  const rows = cellsOf(table, { formats: data.formats, inherit: format === 'xlsx', locale });
  const style = { delimiter, decimalMark, fromFile: origin !== undefined, escapeFormulas: data.escapeFormulas };
  writeTableFile(format, { columns, rows, ...style }, write);
}

function delimiterFor(extension: string, origin: Origin | undefined): string | undefined {
  if (!origin?.delimiter || extension === '.tsv') return undefined;
  // A script that turns a .tsv or .txt file into a .csv wants no tabs in it.
  const converts = extension === '.csv' && origin.delimiter.trim() === '' && !/\.csv$/i.test(origin.path);
  return converts ? undefined : origin.delimiter;
}

interface Table {
  columns: string[];
  rows: Iterable<unknown>;
  origin: Origin | undefined;
  toCells(row: unknown): Cell[];
}

function* cellsOf(table: Table, formatting: Omit<Formatting, 'columns' | 'origin'>): Generator<Cell[]> {
  const { columns, origin } = table;
  if (columns.length > 0) checkFormatColumns('table', formatting.formats, columns);
  const format = rowFormatter({ ...formatting, columns, origin });
  for (const row of table.rows) {
    const cells = table.toCells(row);
    format?.(cells, row);
    yield cells;
  }
}

/** With `given` columns the rows are read only once, so they may come from a generator of any length. */
function readRows(source: TableRows, given: readonly string[] | undefined, hide: OutputStore['hide']): Table {
  // `readStreams` has turned rows that arrive asynchronously into a list.
  const all = source as Iterable<unknown>;
  const rows = given || Array.isArray(all) ? all : [...all];
  const keys = given ? [...given] : columnsOf(rows);
  if (keys.length > outputLimits.tableColumns) throw tooWide();
  const origin = originOfRow(Array.isArray(rows) ? rows[0] : undefined)?.origin ?? originOfColumns(keys);
  const columns = origin && !given ? inFileOrder(keys, origin) : keys;

  function toCells(row: unknown): Cell[] {
    if (Array.isArray(row)) {
      if (given && row.length > columns.length) {
        throw new Error(
          t(
            'A row has {cells, plural, one {# cell} other {# cells}}, but the table has {columns, plural, one {# column} other {# columns}}.',
            { cells: row.length, columns: columns.length },
          ),
        );
      }
      return columns.map((column, at) => toCell(row[given ? at : listPosition(column)], hide));
    }
    const record = asRecord(row);
    return columns.map((column) => {
      const value = record[column];
      // A row without the key `constructor` or `__proto__` still inherits one.
      const inherited = typeof value === 'function' || column === '__proto__';
      return inherited && !Object.hasOwn(record, column) ? null : toCell(value, hide);
    });
  }
  return { columns, rows, origin, toCells };
}

function columnsOf(rows: Iterable<unknown>): string[] {
  const columns = new Set<string>();
  let previous: string[] = [];
  for (const row of rows) {
    const keys = Array.isArray(row) ? Array.from(row, (_, at) => `Column ${at + 1}`) : Object.keys(asRecord(row));
    for (let at = 0; at < keys.length; at++) if (keys[at] !== previous[at]) columns.add(keys[at] as string);
    if (columns.size > outputLimits.tableColumns) throw tooWide();
    previous = keys;
  }
  return [...columns];
}

function listPosition(column: string): number {
  return column.startsWith('Column ') ? Number(column.slice(7)) - 1 : -1;
}

function asRecord(row: unknown): Record<string, unknown> {
  if (row === null || row === undefined) return {};
  if (typeof row !== 'object') return { Value: row };
  if (Object.getPrototypeOf(row) === Object.prototype) return row as Record<string, unknown>;
  if (types.isMap(row)) return Object.fromEntries(row as Map<string, unknown>);
  return Object.prototype.toString.call(row) === '[object Object]' ? (row as Record<string, unknown>) : { Value: row };
}

function tooWide(): Error {
  return new Error(
    t('A table can have {limit, number} columns, and this one has more.', { limit: outputLimits.tableColumns }),
  );
}
