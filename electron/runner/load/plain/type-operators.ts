// What TypeScript's own generic types and operators make of shapes. Each gives nothing where it cannot tell.
import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { field } from '../../../sdk/field';
import { callback, member, objectOf, optionsOf, unionOf, withoutNullish, type Member, type Shape } from './shapes';

type Operator = (first: Shape, second: Shape) => Shape | undefined;

const schema = (make: () => z.ZodType) => (): Shape => ({ kind: 'schema', schema: make() });
const array: Operator = (item) => ({ kind: 'array', item });
const set: Operator = (item) => ({ kind: 'set', item });
const map: Operator = (key, value) => ({ kind: 'map', key, value });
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
    String: () => ({ kind: 'string' }),
    Number: () => ({ kind: 'number' }),
    Boolean: () => ({ kind: 'boolean' }),
    BigInt: () => ({ kind: 'bigint' }),
    Date: () => ({ kind: 'date' }),
    Object: (key, value) => (key.kind === 'any' ? key : { kind: 'record', key, value }),
    URL: schema(() => z.url().transform((text) => new URL(text))),
    RegExp: schema(() => z.instanceof(RegExp)),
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
    NonNullable: withoutNullish,
    Partial: (shape) => (shape.kind === 'record' ? shape : withMembers(shape, (each) => [{ ...each, optional: true }])),
    Required: (shape) => withMembers(shape, (each) => [{ ...each, optional: false }]),
    Pick: (shape, keys) => withMembers(shape, (each) => (literalsOf(keys)?.includes(each.key) ? [each] : [])),
    Omit: (shape, keys) => withMembers(shape, (each) => (literalsOf(keys)?.includes(each.key) ? [] : [each])),
    Exclude: (shape, others) => filtered(shape, others, false),
    Extract: (shape, others) => filtered(shape, others, true),
  } satisfies Record<string, Operator>),
);

export function recordOf(key: Shape, value: Shape): Shape {
  const keys = literalsOf(key);
  return keys ? objectOf(keys.map((each) => member(String(each), value))) : { kind: 'record', key, value };
}

export function keysOf(shape: Shape): Shape | undefined {
  if (shape.kind === 'record') return shape.key;
  return shape.kind === 'object'
    ? unionOf(shape.members.map(({ key }) => ({ kind: 'literal', value: key })))
    : undefined;
}

export function indexed(shape: Shape, index: Shape): Shape | undefined {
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
  if (one.kind === 'object' && other.kind === 'object')
    return objectOf([...one.members, ...other.members], other.others ?? one.others);
  if (one.kind === 'union' || other.kind === 'union') {
    const products = optionsOf(one).flatMap((left) => optionsOf(other).map((right) => intersect(left, right)));
    return products.length <= 100 && products.every((each) => each !== undefined) ? unionOf(products) : undefined;
  }
  // A brand, as in `string & { brand: 'sku' }`, does not exist at run time.
  const [rest, brand] = one.kind === 'object' ? [other, one] : [one, other];
  return brand.kind === 'object' && ['string', 'number', 'bigint', 'schema'].includes(rest.kind) ? rest : undefined;
}

function literalsOf(shape: Shape): unknown[] | undefined {
  const options = optionsOf(shape);
  return options.every((each) => each.kind === 'literal') ? options.map(({ value }) => value) : undefined;
}

function withMembers(shape: Shape, change: (each: Member) => Member[]): Shape | undefined {
  return shape.kind === 'object' ? objectOf(shape.members.flatMap(change)) : undefined;
}

function filtered(shape: Shape, others: Shape, keep: boolean): Shape | undefined {
  const values = literalsOf(others);
  return (
    values &&
    unionOf(optionsOf(shape).filter((each) => (each.kind === 'literal' && values.includes(each.value)) === keep))
  );
}
