import { messageOf } from '../../common/errors';
import { isGroup } from '../../common/form-values';
import {
  childKeys,
  definitionOf,
  lazyInner,
  metaOf,
  type Definition,
  type Meta,
  type Schema,
} from '../../common/zod/definitions';
import { isSecret } from './leaf-field';
import { checkPick } from './loaded-choices';
import { afterName, FieldError, silent, switchedOff, Unread } from './marks';
import { parserOf } from './parsers';
import type { Pass, Run } from './pass';
import { resolvePath } from './paths';
import { tableReaderIn } from './table-field';
import { revive } from './revive';
import { shapeOf } from '../../common/zod/shape';
import { after, copyWith, fail, running, runStep, type Payload, type Result } from '../../common/zod/steps';

const guards = new WeakMap<Schema, Schema>();

/**
 * The same schema, with the same checks, and with a guard before each of its parts. The guards resolve paths and
 * revive JSON exactly where zod sends a value, so no union, pipe or recursive type leads around them.
 */
export function guarded(schema: Schema): Schema {
  let guard = guards.get(schema);
  if (!guard) {
    const copy = withGuardedParts(schema);
    guard = running(copy, protect(stepOf(schema, copy)));
    guards.set(schema, guard);
  }
  return guard;
}

export function runGuarded(schema: Schema, value: unknown, pass: Pass): Result {
  return runStep(guarded(schema), { value, issues: [] }, pass);
}

function withGuardedParts(schema: Schema): Schema {
  const definition = definitionOf(schema);
  const { type, options, items, valueType } = definition;
  if (type === 'lazy') return copyWith(schema, { getter: () => guarded(lazyInner(schema)), _cachedInner: undefined });
  if (type === 'set' && valueType) return copyWith(schema, { valueType: numbered(guarded(valueType)) });
  const change: Partial<Definition> = {};
  for (const key of childKeys) if (definition[key]) change[key] = guarded(definition[key]);
  if (options) change.options = options.map(guarded);
  if (items) change.items = items.map(guarded);
  if (type === 'object') {
    // Getters, because an object may hold itself.
    const parts = Object.entries(definition.shape ?? {}).map(([key, part]) => [
      key,
      { enumerable: true, get: () => guardedMember(key, part) },
    ]);
    change.shape = Object.defineProperties({}, Object.fromEntries(parts) as PropertyDescriptorMap);
  }
  return Object.keys(change).length > 0 ? copyWith(schema, change) : schema;
}

/** Remembered choices are found by a table field's key, since two fields may share one schema. */
function guardedMember(key: string, part: Schema): Schema {
  const guard = guarded(part);
  return running(guard, (payload, pass: Pass) => {
    const inner: Pass = pass.read.tables?.remembered.length ? { ...pass, keys: [...pass.keys, key] } : pass;
    return runStep(guard, payload, inner);
  });
}

/** zod does not say which member of a set an issue is about. */
function numbered(member: Schema): Schema {
  return running(member, (payload, pass: Pass) => {
    const position = pass.positions?.pop() ?? 0;
    return after(runStep(member, payload, pass), (result) => {
      for (const issue of result.issues) Object.assign(issue, { path: [position, ...(issue.path ?? [])] });
      return result;
    });
  });
}

/** Whatever a check or a transform throws becomes an issue of its field. */
function protect(step: Run): Run {
  return (payload, pass) => {
    if (payload.value instanceof Unread) return fail(payload, silent);
    if (payload.value === switchedOff) return Object.assign(payload, { value: undefined });
    const caught = (error: unknown): Payload => {
      if (error instanceof FieldError) return fail(payload, error.message);
      const needsAsync = !pass.async && messageOf(error).includes('Promise during synchronous');
      return fail(
        payload,
        afterName(needsAsync ? 'a global cannot have an async check or transform' : messageOf(error)),
      );
    };
    try {
      const result = step(payload, pass);
      return result instanceof Promise ? result.catch(caught) : result;
    } catch (error) {
      return caught(error);
    }
  };
}

function noteSecret(value: unknown, pass: Pass): void {
  if (typeof value === 'string' || typeof value === 'number') pass.secrets.push(String(value));
}

/** A table's input is a path, or an object that holds one. The schema refuses anything else. */
function withResolvedPath(input: unknown, meta: Meta, pass: Pass): unknown {
  if (typeof input === 'string') return resolvePath(input, meta, pass);
  return isGroup(input) && typeof input.path === 'string'
    ? { ...input, path: resolvePath(input.path, meta, pass) }
    : input;
}

function stepOf(schema: Schema, copy: Schema): Run {
  const meta = metaOf(schema);
  const parse = parserOf(schema, copy);
  const isPath = meta.widget === 'file' || meta.widget === 'folder' || meta.widget === 'saveAs';
  const givesSecret = definitionOf(schema).type === 'default' && isSecret(shapeOf(schema).meta);
  return (payload, outer) => {
    let pass = outer;
    const given = payload.value;
    if (isSecret(meta)) noteSecret(given, pass);
    // A default, such as a key from the environment, never passes through the schema that it wraps.
    if (given === undefined && (givesSecret || isSecret(meta))) {
      return after(parse(payload, pass), (result) => {
        noteSecret(result.value, pass);
        return result;
      });
    }
    if (isPath && typeof given === 'string' && !pass.resolved) {
      payload.value = resolvePath(given, meta, pass);
      pass = { ...pass, resolved: true };
    }
    if (meta.widget === 'table' && tableReaderIn(meta)) payload.value = withResolvedPath(given, meta, pass);
    payload.value = revive(schema, payload.value, pass);
    if (payload.value instanceof Unread) return fail(payload, silent);
    if (typeof meta.loadOptions !== 'function' || typeof given !== 'string' || pass.checking || !pass.async) {
      return parse(payload, pass);
    }
    return checkPick(meta, given, pass, runGuarded).then((value) => parse(Object.assign(payload, { value }), pass));
  };
}
