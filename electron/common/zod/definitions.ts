// A scripts folder may bring its own copy of zod 4, so schemas are told apart by their definitions, never by class.
import { z } from 'zod';
import type { $ZodType, $ZodTypes } from 'zod/v4/core';
import { inputLimits } from '../input-limits';

export type Schema = $ZodType;

/** The parts of zod's definitions that are read here. Which are present depends on `type`. */
export interface Definition extends Check {
  type: string;
  checks?: { _zod: { def: Check } }[];
  coerce?: boolean;
  innerType?: Schema;
  in?: Schema;
  out?: Schema;
  /** Set on a codec. */
  transform?: unknown;
  defaultValue?: unknown;
  shape?: Record<string, Schema>;
  catchall?: Schema;
  element?: Schema;
  items?: Schema[];
  rest?: Schema | null;
  keyType?: Schema;
  valueType?: Schema;
  partial?: boolean;
  options?: Schema[];
  discriminator?: string;
  left?: Schema;
  right?: Schema;
  entries?: Record<string, unknown>;
}

export interface Check {
  check?: string;
  value?: unknown;
  inclusive?: boolean;
  minimum?: number;
  maximum?: number;
  length?: number;
  size?: number;
  format?: string;
  pattern?: RegExp;
  precision?: number | null;
  offset?: boolean;
  local?: boolean;
  mime?: string[];
}

/** What `.meta()` holds. It comes from a script, so each entry is checked where it is used. */
export type Meta = Record<string, unknown>;

export function definitionOf(schema: Schema): Definition {
  const definition = (schema as Partial<Schema> | undefined)?._zod?.def;
  if (definition) return definition as unknown as Definition;
  const older = typeof schema === 'object' && schema !== null && '_def' in schema;
  throw new Error(
    older ? "a field is a zod 3 schema. Import z from 'toolcrib', or install zod 4." : 'a field is not a zod schema.',
  );
}

export function metaOf(schema: Schema): Meta {
  // Early releases of zod 4 keep a registry each, which the schema's own method reaches. zod/mini has no such method.
  const own = (schema as { meta?(): Meta | undefined }).meta?.();
  return own ?? z.globalRegistry.get(schema) ?? ('meta' in schema ? undefined : metaInOwnRegistry(schema)) ?? {};
}

type Registry = { get(schema: Schema): Meta | undefined };

// The worker and the SDK are separate bundles, so they meet on the global object.
const modulesKey = Symbol.for('toolcrib.modules');
const holder = globalThis as { [modulesKey]?: Record<string, { exports: unknown } | undefined> };
const registriesByRelease = new WeakMap<object, Registry[]>();

/** Gives `metaOf` Node's table of loaded modules, among which are the registries of a scripts folder's own zod. */
export function findRegistriesIn(modules: (typeof holder)[typeof modulesKey]): void {
  holder[modulesKey] = modules;
}

function metaInOwnRegistry(schema: Schema): Meta | undefined {
  // Each copy of zod has one such object, and its registry is loaded before any of its schemas is made.
  const { version } = schema._zod;
  const registries =
    registriesByRelease.get(version) ??
    Object.entries(holder[modulesKey] ?? {})
      .filter(([file]) => /[\\/]v4[\\/]core[\\/]registries\.c?js$/.test(file))
      .flatMap(([, module]) => (module?.exports as { globalRegistry?: Registry } | undefined)?.globalRegistry ?? []);
  registriesByRelease.set(version, registries);
  return registries.map((registry) => registry.get(schema)).find(Boolean);
}

/** The schema of which this one is a copy: `.describe()`, `.meta()` and, after zod 4.0, every check make one. */
function originOf(schema: Schema): Schema {
  return schema._zod.parent ? originOf(schema._zod.parent) : schema;
}

/** Whether two schemas are copies of one. Copies of an object share its shape, also where they know no origin. */
export function haveOneOrigin(first: Schema, second: Schema): boolean {
  const { shape } = definitionOf(first);
  return originOf(first) === originOf(second) || (shape !== undefined && shape === definitionOf(second).shape);
}

/** Every value of an enum or a literal; nothing for a schema that takes endless values. */
export function valuesOf(schema: Schema): ReadonlySet<unknown> | undefined {
  return schema._zod.values;
}

/** What a template literal must match. */
export function patternOf(schema: Schema): RegExp | undefined {
  return schema._zod.pattern;
}

/** The name of the class that `z.instanceof` was given. */
export function classOf(schema: Schema): string | undefined {
  const named = (originOf(schema)._zod.bag.Class as { name?: string } | undefined)?.name;
  const { fn } = schema._zod.def as { fn?: (value: unknown) => boolean };
  // After a check, zod 4.0 no longer knows the class. Its own test still does, and runs none of the script's code.
  if (named !== undefined || !fn || String(fn) !== '(data) => data instanceof cls' || fn({})) return named;
  const classes = globalThis as unknown as Record<string, { prototype: object } | undefined>;
  return knownClasses.find((name) => classes[name] && fn(Object.create(classes[name].prototype)));
}

/** Each before those that extend it. */
const knownClasses = ['Date', 'URL', 'RegExp', 'Blob', 'File', 'Uint8Array', 'Buffer'];

export function checksOf(schema: Schema): Check[] {
  const definition = definitionOf(schema);
  const attached = (definition.checks ?? []).map((check) => check._zod.def);
  // A format such as z.email() or z.int() is its own first check.
  return definition.check ? [definition, ...attached] : attached;
}

/** Whether an object may lack the key that has this schema. */
export function mayBeMissing(schema: Schema): boolean {
  return schema._zod.optin !== undefined;
}

/** A schema and all that it wraps, from the outside in: the last is what the input has to be. */
export function layersOf(schema: Schema): Schema[] {
  const definition = definitionOf(schema);
  const inner = definition.type === 'lazy' ? lazyInner(schema) : (definition.innerType ?? definition.in);
  return inner ? [schema, ...layersOf(inner)] : [schema];
}

/** The definition of the last of `layersOf`, in zod's own types, which narrow by `type`. */
export function innerDefinitionOf(schema: Schema): $ZodTypes['_zod']['def'] & Pick<Check, 'format' | 'precision'> {
  return ((layersOf(schema).at(-1) ?? schema) as $ZodTypes)._zod.def;
}

export function lazyInner(schema: Schema): Schema {
  return (schema._zod as unknown as { innerType: Schema }).innerType;
}

/** The keys of a definition that hold one schema each. */
export const childKeys = [
  'innerType',
  'in',
  'out',
  'catchall',
  'element',
  'rest',
  'keyType',
  'valueType',
  'left',
  'right',
] as const;

function childrenOf(schema: Schema): Schema[] {
  const definition = definitionOf(schema);
  if (definition.type === 'lazy') return [lazyInner(schema)];
  const { items = [], options = [], shape = {} } = definition;
  return [...childKeys.flatMap((key) => definition[key] ?? []), ...items, ...options, ...Object.values(shape)];
}

/** Whether the schema, or any inside it, passes the test. */
export function contains(schema: Schema, test: (inner: Schema) => boolean): boolean {
  const seen = new Set([schema]);
  for (const each of seen) {
    if (test(each)) return true;
    // A lazy schema that builds a new one each time has no end.
    if (seen.size < inputLimits.fields) for (const child of childrenOf(each)) seen.add(child);
  }
  return false;
}

export function isTransform(schema: Schema): boolean {
  return definitionOf(schema).transform !== undefined;
}
