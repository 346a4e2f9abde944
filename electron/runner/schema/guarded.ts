import type { ParsePayload } from 'zod/v4/core';
import { messageOf } from '../../common/errors';
import { childKeys, definitionOf, lazyInner, metaOf, type Definition, type Schema } from './definitions';
import { isSecret } from './leaf-field';
import { checkPick } from './loaded-choices';
import { nameMark, Objection, pickedBranches, silent, switchedOff, Unread } from './marks';
import type { Pass } from './pass';
import { resolvePath } from './paths';
import { revive } from './revive';

type Result = ParsePayload | Promise<ParsePayload>;
type Run = (payload: ParsePayload, pass: Pass) => Result;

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
  return guarded(schema)._zod.run({ value, issues: [] }, pass);
}

function running(schema: Schema, run: Run): Schema {
  return Object.create(schema, { _zod: { value: Object.create(schema._zod, { run: { value: run } }) } }) as Schema;
}

function copyWith(schema: Schema, change: object): Schema {
  // By descriptors, because a default is a getter that must stay one.
  const descriptors = {
    ...Object.getOwnPropertyDescriptors(schema._zod.def),
    ...Object.getOwnPropertyDescriptors(change),
  };
  const { constr } = schema._zod as unknown as { constr: new (definition: object) => Schema };
  return new constr(Object.defineProperties({}, descriptors));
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
      { enumerable: true, get: () => guarded(part) },
    ]);
    change.shape = Object.defineProperties({}, Object.fromEntries(parts) as PropertyDescriptorMap);
  }
  return Object.keys(change).length > 0 ? copyWith(schema, change) : schema;
}

function after(result: Result, next: (payload: ParsePayload) => Result): Result {
  return result instanceof Promise ? result.then(next) : next(result);
}

function fail(payload: ParsePayload, message: string): ParsePayload {
  payload.issues.push({ code: 'custom', message, input: payload.value });
  return payload;
}

/** zod does not say which member of a set an issue is about. */
function numbered(member: Schema): Schema {
  return running(member, (payload, pass) => {
    const position = pass.positions?.pop() ?? 0;
    return after(member._zod.run(payload, pass), (result) => {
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
    const caught = (error: unknown): ParsePayload => {
      if (error instanceof Objection) return fail(payload, error.message);
      const needsAsync = !pass.async && messageOf(error).includes('Promise during synchronous');
      return fail(
        payload,
        `${nameMark}: ${needsAsync ? 'a global cannot have an async check or transform' : messageOf(error)}`,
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

function stepOf(schema: Schema, copy: Schema): Run {
  const meta = metaOf(schema);
  const parse = parserOf(schema, copy);
  const isPath = meta.widget === 'file' || meta.widget === 'folder' || meta.widget === 'saveAs';
  return (payload, outer) => {
    let pass = outer;
    const given = payload.value;
    if (isSecret(meta) && (typeof given === 'string' || typeof given === 'number')) pass.secrets.push(String(given));
    if (isPath && typeof given === 'string' && !pass.resolved) {
      payload.value = resolvePath(given, meta, pass);
      pass = { ...pass, resolved: true };
    }
    payload.value = revive(schema, payload.value, pass);
    if (typeof meta.loadOptions !== 'function' || typeof given !== 'string' || pass.checking || !pass.async) {
      return parse(payload, pass);
    }
    return checkPick(meta, given, pass).then((value) => parse(Object.assign(payload, { value }), pass));
  };
}

function parserOf(schema: Schema, copy: Schema): Run {
  const definition = definitionOf(schema);
  const run: Run = (payload, pass) => copy._zod.run(payload, pass);
  if (definition.transform !== undefined) {
    const { in: first } = definitionOf(copy);
    return (payload, pass) => {
      if (!pass.checking) return run(payload, pass);
      return after(first ? first._zod.run(payload, pass) : payload, (result) => fail(result, silent));
    };
  }
  switch (definition.type) {
    case 'object': {
      const properties = definition.shape ?? {};
      return (payload, pass) => {
        if (pass.checking) return run(payload, pass);
        const scope = { properties, values: Object(payload.value) as Record<string, unknown>, path: [] };
        return run(payload, { ...pass, scopes: [...pass.scopes, scope] });
      };
    }
    case 'set':
      return (payload, pass) => {
        if (!Array.isArray(payload.value) && !(payload.value instanceof Set)) return run(payload, pass);
        const firstPlaces = new Map<unknown, number>();
        [...payload.value].forEach((member, place) => firstPlaces.has(member) || firstPlaces.set(member, place));
        payload.value = new Set(firstPlaces.keys());
        return run(payload, { ...pass, positions: [...firstPlaces.values()].reverse() });
      };
    case 'union': {
      const narrowed = new Map<Schema, Schema>();
      return (payload, pass) => {
        const branch = definition.discriminator ? undefined : pickedBranches.get(Object(payload.value) as object);
        if (!branch || !definition.options?.includes(branch)) return run(payload, pass);
        const only = narrowed.get(branch) ?? copyWith(schema, { options: [guarded(branch)] });
        narrowed.set(branch, only);
        return only._zod.run(payload, pass);
      };
    }
    case 'default':
    case 'prefault':
      return (payload, pass) => {
        // A client may send back a default path as it was given it.
        const isDefault =
          pass.read.uploadsFolder && typeof payload.value === 'string' && payload.value === definition.defaultValue;
        return run(payload, payload.value === undefined || isDefault ? { ...pass, trusted: true } : pass);
      };
    default:
      return run;
  }
}
