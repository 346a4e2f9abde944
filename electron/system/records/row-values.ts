// A row is stored as plain JSON. Dates and bigints are text there, and `$types` says which, so that reading a row
// never depends on today's schema.
import { types } from 'node:util';

type Typed = [type: 'date' | 'bigint', ...path: string[]];
type Row = Record<string, unknown>;

export const stampKeys = ['at', 'station', 'operator'];
export const typesKey = '$types';

/** Throws where JSON would change or drop a value. */
export function toStored(row: Row, hide: (text: string) => string): Row {
  const typed: Typed[] = [];
  function store(value: unknown, path: string[]): unknown {
    if (typeof value === 'string') return hide(value);
    if (value === null || value === undefined || typeof value === 'boolean' || Number.isFinite(value)) return value;
    if (typeof value === 'bigint' || (types.isDate(value) && !Number.isNaN(+value))) {
      typed.push([typeof value === 'bigint' ? 'bigint' : 'date', ...path]);
      return typeof value === 'bigint' ? String(value) : value.toISOString();
    }
    if (path.length > 50) throw new TypeError(`"${path[0]}" is nested too deeply for a logbook, or contains itself.`);
    if (Array.isArray(value)) return value.map((item, at) => store(item, [...path, String(at)]));
    if (typeof value === 'object' && [Object.prototype, null].includes(Object.getPrototypeOf(value)))
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, store(item, [...path, key])]));
    throw new TypeError(
      `A logbook cannot keep the value of "${path.join('.')}". It takes text, numbers, booleans, dates, lists and plain objects.`,
    );
  }
  const stored = store({ ...row }, []) as Row;
  return typed.length > 0 ? { ...stored, [typesKey]: typed } : stored;
}

/** Changes the row in place. */
export function restoreTypes(row: Row): Row {
  const typed = row[typesKey];
  if (typed === undefined) return row;
  delete row[typesKey];
  for (const entry of Array.isArray(typed) ? typed : []) {
    const [type, ...path] = Array.isArray(entry) ? entry.map(String) : [];
    const key = path.pop() ?? '';
    const holder = path.reduce(own, row);
    const text = own(holder, key);
    if (typeof text !== 'string' || typeof holder !== 'object') continue;
    if (type === 'date') Reflect.set(Object(holder), key, new Date(text));
    if (type === 'bigint' && /^-?\d+$/.test(text)) Reflect.set(Object(holder), key, BigInt(text));
  }
  return row;
}

function own(holder: unknown, key: string): unknown {
  return Object.hasOwn(Object(holder), key) ? (holder as Row)[key] : undefined;
}
