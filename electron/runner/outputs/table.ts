import { types } from 'node:util';
import { outputLimits } from '../../common/output-limits';
import type { Cell, Output } from '../../common/outputs';
import { count } from '../../common/words';
import type { OutputRequest } from '../../sdk/output-request';
import { toCell } from './cells';
import type { OutputStore } from './output-store';

export function storeTable(request: OutputRequest & { kind: 'table' }, store: OutputStore): Output {
  const { columns, rows, toCells } = readRows(request.rows, request.columns, store.hide);
  const { action } = request;
  return {
    kind: 'table',
    name: store.saveName(request, 'table', 'csv'),
    columns: columns.map(store.hide),
    rows: store.rows((add) => {
      for (const row of rows) add(toCells(row));
    }),
    ...(action && { action: { label: store.label(action.label), tool: action.tool } }),
  };
}

interface Table {
  columns: string[];
  rows: Iterable<unknown>;
  toCells(row: unknown): Cell[];
}

/** With `given` columns the rows are read only once, so they may come from a generator of any length. */
export function readRows(
  source: Iterable<unknown>,
  given: readonly string[] | undefined,
  hide: OutputStore['hide'],
): Table {
  const rows = given || Array.isArray(source) ? source : [...source];
  const columns = given ? [...given] : columnsOf(rows);
  if (columns.length > outputLimits.tableColumns) throw tooWide();

  function toCells(row: unknown): Cell[] {
    if (Array.isArray(row)) {
      if (given && row.length > columns.length) {
        throw new Error(
          `A row has ${count(row.length, 'cell')}, but the table has ${count(columns.length, 'column')}.`,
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
  return { columns, rows, toCells };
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
  return new Error(`A table can have ${count(outputLimits.tableColumns, 'column')}, and this one has more.`);
}
