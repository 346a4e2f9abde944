// A type as far as a form cares, whether it was written in TypeScript, in JSDoc, or only implied by a default.
import type { $ZodType } from 'zod/v4/core';
import { noDoc, type Doc } from './jsdoc';

export type Literal = string | number | bigint | boolean | null | undefined;

export type Shape =
  | { kind: 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'any' | 'untyped' }
  /** `name` is that of an enum's member. */
  | { kind: 'literal'; value: Literal; name?: string }
  | { kind: 'array' | 'set'; item: Shape }
  | { kind: 'record' | 'map'; key: Shape; value: Shape }
  | { kind: 'tuple'; items: Member[]; rest?: Shape }
  /** `others` is the type of the keys that an index signature allows beside the members. */
  | { kind: 'object'; members: Member[]; others?: Shape }
  | { kind: 'union'; options: Shape[] }
  | { kind: 'schema'; schema: $ZodType }
  | { kind: 'recursive'; target(): Shape }
  /** A function or an instance of a class, which no form can make. Plain data can stand in for one that `isData`. */
  | { kind: 'opaque'; name: string; isData?: boolean }
  | { kind: 'unresolved'; name: string };

/** A parameter, a property or an item of a tuple. */
export interface Member {
  key: string;
  shape: Shape;
  optional: boolean;
  doc: Doc;
  /** Its default, where that is a constant. */
  fallback?: { value: unknown };
}

export interface Parameter extends Member {
  /** `...values`. */
  rest: boolean;
  /** `{ a, b }`: it has no name of its own, so its properties may stand in the form directly. */
  destructured: boolean;
}

export const any: Shape = { kind: 'any' };
export const callback: Shape = { kind: 'opaque', name: '' };

export function member(key: string, shape: Shape, more: Partial<Member> = {}): Member {
  return { key, shape, optional: false, doc: noDoc, ...more };
}

export function optionsOf(shape: Shape): Shape[] {
  return shape.kind === 'union' ? shape.options : [shape];
}

export function unionOf(shapes: Shape[]): Shape {
  const all = shapes.flatMap(optionsOf);
  const widest = all.find(({ kind }) => kind === 'any');
  if (widest) return widest;
  const kinds = new Set<string>(all.map(({ kind }) => kind));
  const options = all.filter(
    (each, index) =>
      // 'a' | string is any text.
      !(each.kind === 'literal' && each.value !== null && kinds.has(typeof each.value)) &&
      all.findIndex((other) => isSame(each, other)) === index,
  );
  return options[0] && options.length === 1 ? options[0] : { kind: 'union', options };
}

export function isSame(one: Shape | undefined, other: Shape | undefined): boolean {
  if (one === other || !one || !other || one.kind !== other.kind) return one === other;
  if (one.kind === 'literal' && other.kind === 'literal') return one.value === other.value;
  if ('item' in one && 'item' in other) return isSame(one.item, other.item);
  if ('key' in one && 'key' in other) return isSame(one.key, other.key) && isSame(one.value, other.value);
  if ('options' in one && 'options' in other) return sameLists(one.options, other.options, isSame);
  if ('items' in one && 'items' in other)
    return sameLists(one.items, other.items, isSameMember) && isSame(one.rest, other.rest);
  if ('members' in one && 'members' in other)
    return sameLists(one.members, other.members, isSameMember) && isSame(one.others, other.others);
  if ('name' in one && 'name' in other) return one.name === other.name;
  return Object.keys(one).length === 1;
}

function isSameMember(one: Member, other: Member): boolean {
  return one.key === other.key && one.optional === other.optional && isSame(one.shape, other.shape);
}

function sameLists<Item>(one: Item[], other: Item[], same: (one: Item, other: Item) => boolean): boolean {
  return one.length === other.length && one.every((each, index) => same(each, other[index] as Item));
}

/** Whether a form can make a value of this type. It cannot make a function, nor an object that must hold one. */
export function canBeEntered(shape: Shape): boolean {
  switch (shape.kind) {
    case 'opaque':
      return false;
    case 'array':
    case 'set':
      return canBeEntered(shape.item);
    case 'record':
    case 'map':
      return canBeEntered(shape.value);
    case 'object':
    case 'tuple':
      return (shape.kind === 'object' ? shape.members : shape.items).every(
        (each) => each.optional || optionsOf(each.shape).some(canBeEntered),
      );
    case 'union':
      return shape.options.some((each) => !isNullish(each) && canBeEntered(each));
    default:
      return true;
  }
}

/** Whether a form has a field for this member. An optional one with nothing to enter is left out. */
export function isAsked({ shape, optional }: Member): boolean {
  if (!optional && !optionsOf(shape).some((each) => each.kind === 'literal' && each.value === undefined)) return true;
  return optionsOf(shape).some((each) => {
    if (each.kind === 'opaque') return each.isData;
    const isEmpty = each.kind === 'object' && !each.others && !each.members.some(isAsked);
    return !isNullish(each) && !isEmpty && canBeEntered(each);
  });
}

function isNullish(shape: Shape): boolean {
  return shape.kind === 'literal' && (shape.value ?? null) === null;
}

export function withoutNullish(shape: Shape): Shape {
  return unionOf(optionsOf(shape).filter((each) => !isNullish(each)));
}

/** Later members replace earlier ones of the same name. */
export function objectOf(members: Member[], others?: Shape): Shape {
  return { kind: 'object', members: [...new Map(members.map((each) => [each.key, each])).values()], others };
}

/** One type for several objects: what only some of them require is optional. */
export function mergeObjects(rows: (Shape & { kind: 'object' })[]): Shape {
  const all = rows.flatMap(({ members }) => members);
  return objectOf(
    [...new Set(all.map(({ key }) => key))].map((key) => {
      const same = all.filter((each) => each.key === key);
      const shapes = same.map(({ shape }) => shape);
      const shape = shapes.every((each) => each.kind === 'object') ? mergeObjects(shapes) : unionOf(shapes);
      const optional = same.length < rows.length || same.some((each) => each.optional);
      const doc = same.find((each) => each.doc.text)?.doc ?? noDoc;
      return member(key, shape, { doc, optional, fallback: optional ? undefined : same[0]?.fallback });
    }),
  );
}

/** The type of a constant. With `exact`, as under `as const`. */
export function shapeOfValue(value: unknown, exact = false): Shape {
  const each = (values: Iterable<unknown>): Shape => {
    const shapes = [...values].map((item) => shapeOfValue(item, exact));
    if (!shapes[0]) return { kind: 'untyped' };
    return shapes.every((shape) => shape.kind === 'object') && !exact ? mergeObjects(shapes) : unionOf(shapes);
  };
  if (value instanceof Date) return { kind: 'date' };
  if (value instanceof Set) return { kind: 'set', item: each(value) };
  if (value instanceof Map) return { kind: 'map', key: each(value.keys()), value: each(value.values()) };
  if (Array.isArray(value)) return { kind: 'array', item: each(value) };
  if (typeof value === 'object' && value !== null) {
    const members = Object.entries(value).map(([key, item]) =>
      member(key, shapeOfValue(item, exact), exact ? {} : { fallback: { value: item } }),
    );
    return members.length > 0 ? objectOf(members) : { kind: 'any' };
  }
  if (exact) return { kind: 'literal', value: value as Literal };
  const kind = (['string', 'number', 'boolean', 'bigint'] as const).find((name) => name === typeof value);
  return { kind: kind ?? 'untyped' };
}
