import { isGroup } from '../../common/form-values';
import { t } from '../../common/messages';
import { parseComplex, quoted } from '../../common/text-parsers';
import { classOf, definitionOf, metaOf, type Schema } from '../../common/zod/definitions';
import { openFile, readBytes } from './file-object';
import { afterName, FieldError, nameMark, Unread } from './marks';
import type { Pass } from './pass';
import { resolvePath } from './paths';
import { readDate, readText } from './read-text';
import { shapeOf } from '../../common/zod/shape';

/** Turns the JSON form of a value that JSON lacks into that value. Anything else is left for the schema to judge. */
export function revive(schema: Schema, value: unknown, pass: Pass): unknown {
  const { type, coerce, keyType } = definitionOf(schema);
  // Coercion would make "undefined", NaN or false of it.
  if (coerce && value === undefined) throw new FieldError(t('{name} is required', { name: nameMark }));
  if ((type === 'object' || type === 'record') && isGroup(value) && Object.hasOwn(value, '__proto__')) {
    throw new FieldError(t('{name} cannot have a key named __proto__', { name: nameMark }));
  }
  if (type === 'map' && keyType) return reviveMap(keyType, value);
  if (
    type === 'bigint' &&
    (Number.isSafeInteger(value) || (typeof value === 'string' && /^-?\d{1,10000}$/.test(value)))
  ) {
    return BigInt(value as string | number);
  }
  if (typeof value !== 'string') return value;
  const kind = type === 'custom' ? classOf(schema) : type;
  switch (kind) {
    case 'date':
    case 'Date': {
      const date = readDate(shapeOf(schema), value, pass.read.locale);
      if (!date.ok && !coerce) throw new FieldError(afterName(date.problem));
      return date.ok ? date.value : value;
    }
    case 'object': {
      const complex = metaOf(schema).widget === 'complex' ? parseComplex(value, pass.read) : undefined;
      return complex?.ok ? complex.value : value;
    }
    case 'file':
    case 'File':
    case 'Blob':
    case 'Buffer':
    case 'Uint8Array': {
      const path = pass.resolved ? value : resolvePath(value, { ...metaOf(schema), widget: 'file' }, pass);
      if (kind !== 'Buffer' && kind !== 'Uint8Array') return openFile(path, pass.checking);
      // Reading the whole file is a transform in all but name.
      return pass.checking ? new Unread() : readBytes(path);
    }
    case 'URL':
      try {
        return new URL(value);
      } catch {
        throw new FieldError(
          afterName(t('{text} is not a web address such as https://example.com', { text: quoted(value) })),
        );
      }
    case 'RegExp': {
      const [, source = value, flags] = /^\/(.+)\/([a-z]*)$/s.exec(value) ?? [];
      return new RegExp(source, flags);
    }
    default:
      return value;
  }
}

/** A map is a list of pairs, or an object, whose keys are then read as if typed. */
function reviveMap(keyType: Schema, value: unknown): unknown {
  if (Array.isArray(value) && value.every((pair) => Array.isArray(pair) && pair.length === 2)) {
    const map = new Map(value as [unknown, unknown][]);
    if (map.size < value.length) throw new FieldError(t('{name} has a key twice', { name: nameMark }));
    return map;
  }
  if (!isGroup(value) || value instanceof Map) return value;
  const keyOf = (text: string): unknown => {
    const key = readText({ kind: 'text', title: 'Key', multiline: false }, shapeOf(keyType), text, 'en');
    return key.ok ? key.value : text;
  };
  return reviveMap(
    keyType,
    Object.entries(value).map(([key, inner]) => [keyOf(key), inner]),
  );
}
