import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '../../common/messages';
import type { Payload, Reply } from '../../common/contract';
import type { TableQuery } from '../../common/contract/output-calls';
import type { Cell, Rows } from '../../common/outputs';
import { decimalMarkOf } from '../../common/text-parsers';
import { recent, type Stored } from './stored';
import { searchRows, sortRows, type RowSource } from './table-order';

const longestShownCell = 1000;
const sources = recent<RowSource>(2);
const orders = recent<Uint32Array>(6);

export function readRows(job: Payload<'output.rows'> & Stored): Reply<'output.rows'> {
  const { stored, query, start, count, whole } = job;
  if (!('rows' in stored)) throw new Error(t('This output has no rows.'));
  const source = queryRows(stored.rows, job, query);
  const length = Math.max(0, Math.min(count, source.count - start));
  const rows = Array.from({ length }, (_, at) => source.row(start + at));
  return { rows: whole ? rows : rows.map((row) => row.map(shorten)), total: source.count };
}

/** The rows that match, in the order asked for. */
export function queryRows(
  rows: Rows,
  { folder, stored, locale: own }: Stored,
  { search = '', sort }: TableQuery = {},
): RowSource {
  const path = rows.file && join(folder, rows.file);
  const source = path ? sources(path, () => loadRows(path, rows.count)) : inlineRows(rows.first);
  if (!sort && search.trim() === '') return source;

  // Text that was read from a file has that file's decimal mark.
  const mark = stored.kind === 'table' ? stored.source?.decimalMark : undefined;
  const locale = !mark || mark === decimalMarkOf(own) ? own : mark === ',' ? 'de' : 'en';
  const remembered = (key: unknown[], load: () => Uint32Array): Uint32Array =>
    path ? orders(JSON.stringify([path, locale, ...key]), load) : load();
  const sorted = (): Uint32Array =>
    remembered([sort], () =>
      sort ? sortRows(source, sort, locale) : new Uint32Array(source.count).map((_, at) => at),
    );
  const order = search.trim() ? remembered([sort, search], () => searchRows(source, sorted(), search)) : sorted();
  return { count: order.length, row: (at) => source.row(order[at] as number) };
}

function inlineRows(rows: Cell[][]): RowSource {
  return { count: rows.length, row: (at) => rows[at] ?? [] };
}

/** Rows stay bytes until they are asked for, which takes a fraction of the memory that their values would. */
function loadRows(path: string, count: number): RowSource {
  const bytes = readFileSync(path);
  const starts = new Uint32Array(count + 1);
  for (let at = 0; at < count; at++) {
    const end = bytes.indexOf(10, starts[at]);
    if (end < 0) throw new Error(t('The stored table is damaged. Run the tool again.'));
    starts[at + 1] = end + 1;
  }
  return { count, row: (at) => JSON.parse(bytes.toString('utf8', starts[at], starts[at + 1])) as Cell[] };
}

function shorten(cell: Cell): Cell {
  const text = typeof cell === 'object' ? cell?.text : cell;
  return typeof text === 'string' && text.length > longestShownCell ? `${text.slice(0, longestShownCell)}…` : cell;
}
