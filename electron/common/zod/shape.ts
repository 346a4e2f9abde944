import {
  checksOf,
  contains,
  definitionOf,
  isTransform,
  lazyInner,
  metaOf,
  valuesOf,
  type Check,
  type Meta,
  type Schema,
} from './definitions';

/** A schema with its wrappers taken off, and what they said. */
export interface Shape {
  /** The schema that the input first meets. */
  core: Schema;
  /** Of every layer; the outer ones win. */
  meta: Meta;
  checks: Check[];
  optional: boolean;
  nullable: boolean;
  lazy: boolean;
  /** The script's own code sees the input before `core` does. */
  preprocessed: boolean;
  /** `.catch()` stands in for whatever is missing or wrong. */
  caught: boolean;
  /** Read afresh each time. A default outside a transform is an output, which cannot be typed. */
  fallback?: { value(): unknown; isInput: boolean };
}

const shapes = new WeakMap<Schema, Shape>();
const mostWrappers = 100;

export function shapeOf(schema: Schema): Shape {
  definitionOf(schema);
  const known = shapes.get(schema);
  if (known) return known;
  const flags = { optional: false, nullable: false, lazy: false, preprocessed: false, caught: false };
  const shape: Shape = { core: schema, meta: {}, checks: [], ...flags };
  const state = { required: false };
  for (let layer: Schema | undefined = schema, count = 0; layer; layer = unwrap(shape, state)) {
    if (++count > mostWrappers) throw new Error('a lazy schema leads to nothing but itself.');
    shape.core = layer;
    shape.meta = { ...metaOf(layer), ...shape.meta };
    // Checks that follow a transform are about its result.
    const definition = definitionOf(layer);
    if (definition.type !== 'pipe') shape.checks.push(...checksOf(layer));
  }
  shapes.set(schema, shape);
  return shape;
}

/** Notes what the outermost remaining layer says, and gives the next. */
function unwrap(shape: Shape, state: { required: boolean }): Schema | undefined {
  const definition = definitionOf(shape.core);
  switch (definition.type) {
    case 'optional':
      shape.optional ||= !state.required;
      break;
    case 'nonoptional':
      state.required = true;
      break;
    case 'nullable':
      shape.nullable = true;
      break;
    case 'catch':
      shape.caught = true;
      break;
    case 'default':
    case 'prefault':
      shape.fallback ??= {
        value: () => definition.defaultValue,
        isInput: definition.type === 'prefault' || !contains(shape.core, isTransform),
      };
      break;
    case 'lazy':
      shape.lazy = true;
      return lazyInner(shape.core);
    case 'pipe':
      return definition.in && definition.out && pipeEntry(shape, definition.in, definition.out);
    case 'union': {
      const options = definition.options ?? [];
      shape.nullable ||= options.some((option) => isOnly(option, null));
      shape.optional ||= options.some((option) => isOnly(option, undefined));
      const rest = options.filter(isSomething);
      return rest.length === 1 ? rest[0] : undefined;
    }
  }
  return definition.innerType;
}

function pipeEntry(shape: Shape, first: Schema, second: Schema): Schema {
  const { type } = definitionOf(first);
  shape.preprocessed ||= type === 'transform';
  const saysNothing = type === 'transform' || ((type === 'any' || type === 'unknown') && !isTransform(second));
  if (saysNothing) return second;
  // z.string().trim().pipe(z.email()) is an email field.
  if (type === definitionOf(second).type) {
    shape.checks.push(...checksOf(second));
    shape.meta = { ...metaOf(second), ...shape.meta };
  }
  return first;
}

function isOnly(schema: Schema, value: null | undefined): boolean {
  const { type } = definitionOf(schema);
  const values = type === 'literal' ? valuesOf(schema) : undefined;
  if (values) return values.size === 1 && values.has(value);
  return value === null ? type === 'null' : type === 'undefined' || type === 'void';
}

/** False for a union's option that only makes it optional or nullable. */
export function isSomething(option: Schema): boolean {
  return !isOnly(option, null) && !isOnly(option, undefined);
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}
