// What TypeScript's own generic types and operators make of shapes. Each gives nothing where it cannot tell.
import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { field } from '../../../sdk/field';
import { callback, member, objectOf, optionsOf, unionOf, withoutNullish, type Member, type Shape } from './shapes';

type Operator = (first: Shape, second: Shape) => Shape | undefined;

/** One shape for each type, so that `Buffer | Uint8Array` is one option. */
function schema(make: () => z.ZodType): () => Shape {
  let shape: Shape | undefined;
  return () => (shape ??= { kind: 'schema', schema: make() });
}
const text: Operator = () => ({ kind: 'string' });
const array: Operator = (item) => ({ kind: 'array', item });
const set: Operator = (item) => ({ kind: 'set', item });
const map: Operator = (key, value) => ({ kind: 'map', key, value });
const pattern = schema(() => z.instanceof(RegExp));
const bytes = schema(() => field.file().transform((path) => readFile(path)));

/** The aliases that `toolcrib` exports to choose a widget. */
export const sdkTypes = new Map<string, () => Shape>(
  Object.entries({
    FilePath: schema(() => field.file()),
    ImageFile: schema(() => field.file({ accept: 'image' })),
    DocumentFile: schema(() => field.file({ accept: 'document' })),
    FolderPath: schema(() => field.folder()),
    Color: schema(() => field.color()),
    Email: schema(() => z.email()),
    DateText: schema(() => z.iso.date()),
    TimeText: schema(() => z.iso.time()),
  }),
);

export const builtInTypes = new Map<string, Operator>(
  Object.entries({
    String: text,
    Uppercase: text,
    Lowercase: text,
    Capitalize: text,
    Uncapitalize: text,
    Number: () => ({ kind: 'number' }),
    Boolean: () => ({ kind: 'boolean' }),
    BigInt: () => ({ kind: 'bigint' }),
    Date: () => ({ kind: 'date' }),
    Object: (key, value) => (key.kind === 'any' ? key : { kind: 'record', key, value }),
    URL: schema(() => z.url().transform((text) => new URL(text))),
    RegExp: pattern,
    File: schema(() => z.file()),
    Function: () => callback,
    Buffer: bytes,
    Uint8Array: bytes,
    Array: array,
    ReadonlyArray: array,
    Iterable: array,
    ArrayLike: array,
    Set: set,
    ReadonlySet: set,
    Map: map,
    ReadonlyMap: map,
    Record: recordOf,
    Readonly: (shape) => shape,
    NoInfer: (shape) => shape,
    Awaited: (shape) => shape,
    NonNullable: withoutNullish,
    Partial: (shape) => (shape.kind === 'record' ? shape : withMembers(shape, (each) => [{ ...each, optional: true }])),
    Required: (shape) => withMembers(shape, (each) => [{ ...each, optional: false }]),
    Pick: (shape, keys) => withMembers(shape, (each) => (literalsOf(keys)?.includes(each.key) ? [each] : [])),
    Omit: (shape, keys) => withMembers(shape, (each) => (literalsOf(keys)?.includes(each.key) ? [] : [each])),
    Exclude: (shape, others) => filtered(shape, others, false),
    Extract: (shape, others) => filtered(shape, others, true),
  } satisfies Record<string, Operator>),
);

/**
 * A package often takes one value in two ways, and a form needs only the plain one. Of `RegExp | string` it is the
 * text, because a typed "." must not turn into a pattern that matches everything.
 */
export function plainestOf(shapes: Shape[]): Shape {
  const options = shapes.flatMap(optionsOf);
  const has = (kind: Shape['kind']): boolean => options.some((each) => each.kind === kind);
  return unionOf(
    options.filter((each) => !(each === pattern() && has('string')) && !(each.kind === 'bigint' && has('number'))),
  );
}

export function recordOf(key: Shape, value: Shape): Shape {
  const keys = literalsOf(key);
  return keys ? objectOf(keys.map((each) => member(String(each), value))) : { kind: 'record', key, value };
}

export function keysOf(shape: Shape): Shape | undefined {
  if (shape.kind === 'record') return shape.key;
  // The keys of a value that could be anything.
  if (shape.kind === 'any') return { kind: 'string' };
  return shape.kind === 'object'
    ? unionOf(shape.members.map(({ key }) => ({ kind: 'literal', value: key })))
    : undefined;
}

export function indexed(shape: Shape, index: Shape): Shape | undefined {
  if (shape.kind === 'any') return shape;
  if (shape.kind === 'union') {
    const parts = shape.options.flatMap((each) => indexed(each, index) ?? []);
    return parts.length > 0 ? unionOf(parts) : undefined;
  }
  if (shape.kind === 'array') return shape.item;
  if (shape.kind === 'record') return shape.value;
  const keys = literalsOf(index)?.map(String);
  const members = shape.kind === 'object' ? shape.members : shape.kind === 'tuple' ? shape.items : [];
  const found = members.filter(({ key }) => keys?.includes(key) ?? true);
  return found.length > 0 ? unionOf(found.map((each) => each.shape)) : undefined;
}

export function intersect(one: Shape | undefined, other: Shape): Shape | undefined {
  if (!one) return undefined;
  if (one.kind === 'any' || other.kind === 'any') return one.kind === 'any' ? other : one;
  // `& {}` only rules out null and undefined.
  if (isEmptyObject(one) || isEmptyObject(other)) return withoutNullish(isEmptyObject(one) ? other : one);
  if (one.kind === 'opaque' || other.kind === 'opaque') return one.kind === 'opaque' ? one : other;
  if (one.kind === 'object' && other.kind === 'object')
    return objectOf([...one.members, ...other.members], other.others ?? one.others);
  if (one.kind === 'union' || other.kind === 'union') {
    const products = optionsOf(one).flatMap((left) => optionsOf(other).map((right) => intersect(left, right)));
    return products.length <= 100 && products.every((each) => each !== undefined) ? unionOf(products) : undefined;
  }
  if (one.kind === 'literal' || other.kind === 'literal') {
    const [literal, wider] = one.kind === 'literal' ? [one, other] : [other, one];
    return wider.kind === 'object' || isAssignable(literal, wider) ? literal : unionOf([]);
  }
  if (one.kind === other.kind && isAssignable(one, other)) return one;
  if (one.kind === 'object' && other.kind === 'record') return objectOf(one.members, other.value);
  if (one.kind === 'record' && other.kind === 'object') return objectOf(other.members, one.value);
  // A brand, as in `string & { brand: 'sku' }`, does not exist at run time.
  const [rest, brand] = one.kind === 'object' ? [other, one] : [one, other];
  return brand.kind === 'object' && rest.kind !== 'unresolved' ? rest : undefined;
}

export function isEmptyObject(shape: Shape): boolean {
  return shape.kind === 'object' && shape.members.length === 0 && !shape.others;
}

const primitives = ['string', 'number', 'boolean', 'bigint', 'date'];

/** TypeScript's `extends`, for the simple cases. Undefined where it cannot be told. */
export function isAssignable(shape: Shape, target: Shape): boolean | undefined {
  if (target.kind === 'any') return true;
  if (shape.kind === 'union' || target.kind === 'union') {
    const answers = optionsOf(shape).map((each) => {
      const fits = optionsOf(target).map((option) => isAssignable(each, option));
      return fits.includes(true) || (fits.includes(undefined) ? undefined : false);
    });
    return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
  }
  const isSimple = ({ kind }: Shape): boolean => kind === 'literal' || primitives.includes(kind);
  const isUnknown = ({ kind }: Shape): boolean => /^(any|untyped|unresolved|recursive|schema)$/.test(kind);
  if (isUnknown(shape) || isUnknown(target) || isEmptyObject(target)) return undefined;
  if (shape.kind === 'literal')
    return target.kind === 'literal' ? shape.value === target.value : typeof shape.value === target.kind;
  if (isSimple(shape) || isSimple(target)) return shape.kind === target.kind;
  if (shape.kind === 'array' && target.kind === 'array') return isAssignable(shape.item, target.item);
  if (shape.kind === 'opaque' || target.kind === 'opaque')
    return shape === target || (shape.kind === target.kind && undefined);
  if (shape.kind !== 'object' || target.kind !== 'object') return undefined;
  const answers = target.members.map(({ key, optional, shape: wanted }) => {
    const own = shape.members.find((each) => each.key === key);
    return own ? isAssignable(own.shape, wanted) : optional;
  });
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

function literalsOf(shape: Shape): unknown[] | undefined {
  const options = optionsOf(shape);
  return options.every((each) => each.kind === 'literal') ? options.map(({ value }) => value) : undefined;
}

function withMembers(shape: Shape, change: (each: Member) => Member[]): Shape | undefined {
  if (shape.kind === 'object') return objectOf(shape.members.flatMap(change));
  if (shape.kind !== 'union') return shape.kind === 'unresolved' || shape.kind === 'schema' ? undefined : shape;
  const options = shape.options.map((each) => withMembers(each, change));
  return options.every((each) => each !== undefined) ? unionOf(options) : undefined;
}

function filtered(shape: Shape, others: Shape, keep: boolean): Shape | undefined {
  const answers = optionsOf(shape).map((each) => isAssignable(each, others));
  if (shape.kind === 'any') return keep ? others : shape;
  return answers.includes(undefined) ? undefined : unionOf(optionsOf(shape).filter((_, at) => answers[at] === keep));
}
