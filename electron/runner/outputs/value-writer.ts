import { types } from 'node:util';
import { t } from '../../common/messages';
import { messageOf } from '../../common/errors';
import { outputLimits } from '../../common/output-limits';
import { bytesOf } from './bytes';

interface Options {
  write(text: string): void;
  hide(text: string): string;
  /** Names what JSON cannot hold, as in `Map {…}` and `Date("…")`, instead of writing the nearest JSON. */
  notation?: boolean;
}

const longestShownBytes = 64;

/** Writes any value as compact JSON, and tells whether that says all there is to say. */
export function writeValue(root: unknown, { write, hide, notation = false }: Options): boolean {
  const ancestors = new Set<unknown>();
  const quote = (text: string): string => JSON.stringify(hide(text));
  let exact = true;

  function special(shown: string, json: string): void {
    exact = false;
    write(notation ? shown : json);
  }

  function named(name: string, text: string, json = text): void {
    special(`${name}(${quote(text)})`, quote(json));
  }

  function list(items: Iterable<unknown>): void {
    let before = '[';
    for (const item of items) {
      write(before);
      any(item);
      before = ',';
    }
    write(before === '[' ? '[]' : ']');
  }

  function members(keys: Iterable<string>, read: (key: string) => unknown): void {
    let before = '{';
    for (const key of keys) {
      let item: unknown;
      try {
        item = read(key);
      } catch (error) {
        item = new Error(`Reading this failed: ${messageOf(error)}`);
      }
      if (item === undefined && !notation) {
        exact = false;
        continue;
      }
      write(`${before}${quote(key)}:`);
      any(item);
      before = ',';
    }
    write(before === '{' ? '{}' : '}');
  }

  function object(value: object): void {
    const read = (key: string): unknown => (value as Record<string, unknown>)[key];
    if (Array.isArray(value)) return list(value);
    const { toJSON } = value as { toJSON?: unknown };
    const isPlain = Object.getPrototypeOf(value) === Object.prototype && !(Symbol.iterator in value);
    if (isPlain && typeof toJSON !== 'function') return members(Object.keys(value), read);

    const bytes = bytesOf(value);
    if (bytes) {
      const start = bytes.toString('hex', 0, longestShownBytes) + (bytes.length > longestShownBytes ? '…' : '');
      return special(`Bytes("${start}")`, notation ? '' : `"${bytes.toString('base64')}"`);
    }
    if (types.isDate(value)) return named('Date', value.toJSON() ?? 'Invalid Date');
    if (types.isRegExp(value)) return named('RegExp', String(value));
    if (types.isBoxedPrimitive(value)) return any(value.valueOf());
    if (types.isNativeError(value) || value instanceof Error) {
      special('Error', '');
      const inner = ['cause', 'errors'].filter((key) => Object.hasOwn(value, key));
      return members(new Set(['name', 'message', ...Object.keys(value), ...inner]), read);
    }
    if (typeof toJSON === 'function') return any(toJSON.call(value));
    if (types.isMap(value)) {
      special('Map', '');
      const keys = [...value.keys()];
      return keys.every((key) => typeof key === 'string') ? members(keys, (key) => value.get(key)) : list(value);
    }
    const kind = Object.prototype.toString.call(value).slice(8, -1).replace(/\W/g, '');
    if (types.isSet(value) || types.isTypedArray(value)) {
      special(kind, '');
      return list(value as Iterable<unknown>);
    }
    // A promise, a generator and the like have nothing that can be read without waiting or using it up.
    if (kind !== 'Object' && Object.keys(value).length === 0) return special(`${kind}()`, `"[${kind}]"`);
    members(Object.keys(value), read);
  }

  function any(value: unknown): void {
    if (typeof value === 'string') return write(quote(value));
    if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return write(String(value));
    if (value === undefined) return special('undefined', 'null');
    if (typeof value === 'number') return special(String(value), `"${value}"`);
    if (typeof value === 'bigint') return special(`${value}n`, `"${value}"`);
    if (typeof value === 'symbol') return named('Symbol', value.description ?? '', String(value));
    if (typeof value === 'function') return named('Function', value.name, `[Function ${value.name || 'anonymous'}]`);
    if (ancestors.has(value)) return special('Circular()', '"[Circular]"');
    if (ancestors.size >= outputLimits.jsonDepth) {
      throw new Error(
        t('The result is nested more than {limit} levels deep, which is the limit.', { limit: outputLimits.jsonDepth }),
      );
    }
    ancestors.add(value);
    object(value as object);
    ancestors.delete(value);
  }

  any(root);
  return exact;
}
