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

/** No form can ask for a function, so one that is optional is left out. */
export const callback: Shape = { kind: 'unresolved', name: '' };

export function member(key: string, shape: Shape, more: Partial<Member> = {}): Member {
  return { key, shape, optional: false, doc: noDoc, ...more };
}

export function optionsOf(shape: Shape): Shape[] {
  return shape.kind === 'union' ? shape.options : [shape];
}

export function unionOf(shapes: Shape[]): Shape {
  const all = shapes.flatMap(optionsOf);
  const widest = all.find(({ kind }) => kind === 'any' || kind === 'unresolved');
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

function isSame(one: Shape, other: Shape): boolean {
  if (one.kind === 'literal' && other.kind === 'literal') return one.value === other.value;
  if ('item' in one && 'item' in other) return one.kind === other.kind && isSame(one.item, other.item);
  return one === other || (one.kind === other.kind && Object.keys(one).length === 1);
}

export function withoutNullish(shape: Shape): Shape {
  return unionOf(optionsOf(shape).filter((each) => each.kind !== 'literal' || (each.value ?? null) !== null));
}

/** Later members replace earlier ones of the same name. */
export function objectOf(members: Member[], others?: Shape): Shape {
  return { kind: 'object', members: [...new Map(members.map((each) => [each.key, each])).values()], others };
}

/** One type for the objects of a list: what only some of them have is optional. */
function mergeRows(rows: (Shape & { kind: 'object' })[]): Shape {
  const all = rows.flatMap(({ members }) => members);
  return objectOf(
    [...new Set(all.map(({ key }) => key))].map((key) => {
      const same = all.filter((each) => each.key === key);
      const shapes = same.map(({ shape }) => shape);
      const shape = shapes.every((each) => each.kind === 'object') ? mergeRows(shapes) : unionOf(shapes);
      return member(key, shape, same.length < rows.length ? { optional: true } : { fallback: same[0]?.fallback });
    }),
  );
}

/** The type of a constant. With `exact`, as under `as const`. */
export function shapeOfValue(value: unknown, exact = false): Shape {
  const each = (values: Iterable<unknown>): Shape => {
    const shapes = [...values].map((item) => shapeOfValue(item, exact));
    if (!shapes[0]) return { kind: 'untyped' };
    return shapes.every((shape) => shape.kind === 'object') && !exact ? mergeRows(shapes) : unionOf(shapes);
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
