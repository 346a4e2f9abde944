import { types } from 'node:util';
import { outputLimits } from '../../common/output-limits';
import { inFileOrder, originOfColumns, originOfRow } from '../../tables/origin';
import { isOutputRequest, type OutputRequest } from '../../sdk/output-request';
import { bytesOf, isImage, nameForBytes } from './bytes';

const deepestList = 8;

/** The outputs that a returned value stands for. */
export function requestsFor(value: unknown, outerLists: unknown[] = []): OutputRequest[] {
  if (value === undefined) return [];
  if (isOutputRequest(value)) return [value];
  if (['string', 'number', 'bigint'].includes(typeof value)) return [{ kind: 'text', text: String(value) }];

  // A File has a name, and a Blob none.
  if (value instanceof Blob)
    return [{ kind: 'file', name: String(Reflect.get(value, 'name') ?? 'result.bin'), data: value }];
  const bytes = bytesOf(value);
  if (bytes && isImage(bytes)) return [{ kind: 'image', data: bytes }];
  if (bytes) return [{ kind: 'file', name: nameForBytes(bytes), data: bytes }];

  if (Array.isArray(value) && value.length > 0) {
    const columns = flatColumns(value);
    if (columns) {
      const origin = originOfRow(value[0])?.origin ?? originOfColumns(columns);
      return [{ kind: 'table', rows: value, columns: origin ? inFileOrder(columns, origin) : columns }];
    }
    if (holdsRequest(value, 0) || value.every(isImage)) {
      const lists = [...outerLists, value];
      // Skipping these lets an author write `condition && output.text(…)`.
      return value.flatMap((item: unknown) =>
        item === null || item === false || lists.includes(item) ? [] : requestsFor(item, lists),
      );
    }
  }
  return [{ kind: 'json', value }];
}

/** Only so deep, and each list once, because a list may contain itself. */
function holdsRequest(list: unknown[], depth: number, seen = new Set<unknown>()): boolean {
  return list.some((item) => {
    if (!Array.isArray(item)) return isOutputRequest(item);
    if (depth === deepestList || typeof item[0] === 'number' || seen.has(item)) return false;
    return holdsRequest(item, depth + 1, seen.add(item));
  });
}

/** Every key of every row, if all rows are objects of simple values. */
function flatColumns(rows: unknown[]): string[] | undefined {
  const columns = new Set<string>();
  let previous: string[] = [];
  for (const row of rows) {
    if (typeof row !== 'object' || row === null || isOutputRequest(row)) return undefined;
    const isPlain = Object.getPrototypeOf(row) === Object.prototype;
    if (!isPlain && Object.prototype.toString.call(row) !== '[object Object]') return undefined;
    const keys = Object.keys(row);
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at] as string;
      const cell = (row as Record<string, unknown>)[key];
      if (typeof cell === 'function' || (typeof cell === 'object' && cell && !types.isDate(cell))) return undefined;
      if (key !== previous[at]) columns.add(key);
    }
    previous = keys;
  }
  return columns.size > 0 && columns.size <= outputLimits.tableColumns ? [...columns] : undefined;
}
