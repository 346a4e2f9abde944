import { z } from 'zod';
import { classOf, definitionOf, metaOf, valuesOf, type Schema } from '../../common/zod/definitions';
import { literalsOf, type Literal } from './literals';
import { isSomething, shapeOf, type Shape } from '../../common/zod/shape';

export type Property = [key: string, schema: Schema];

/** What kind of value a schema takes, whatever widget asks for it. */
export type ValueType =
  | { type: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'file' | 'table' | 'complex' }
  | { type: 'json'; unknown?: string }
  | { type: 'literals'; literals: Literal[] }
  | { type: 'object'; properties: Property[]; rest?: Schema }
  | { type: 'list'; item: Schema; unique: boolean }
  | { type: 'tuple'; items: Schema[]; rest?: Schema }
  | { type: 'entries'; key: Schema; value: Schema; map: boolean }
  /** A union whose options are all typed on one line. */
  | { type: 'scalars'; options: Schema[] }
  | { type: 'union'; options: Schema[]; discriminator?: string };

const types = new WeakMap<Shape, ValueType>();

export function typeOf(shape: Shape): ValueType {
  const type = types.get(shape) ?? classify(shape);
  types.set(shape, type);
  return type;
}

const classTypes: Record<string, 'date' | 'file' | 'string'> = {
  Date: 'date',
  File: 'file',
  Blob: 'file',
  Buffer: 'file',
  Uint8Array: 'file',
  URL: 'string',
  RegExp: 'string',
};

function classify(shape: Shape): ValueType {
  const definition = definitionOf(shape.core);
  const { type, element, keyType: key, valueType: value, left, right } = definition;
  if (shape.meta.tableReader) return { type: 'table' };
  if (shape.meta.widget === 'complex' && type === 'object') return { type: 'complex' };
  if (type === 'string' || type === 'number' || type === 'bigint' || type === 'boolean') return { type };
  if (type === 'date' || type === 'file') return { type };
  if (type === 'template_literal') return { type: 'string' };
  if (type === 'any' || type === 'unknown' || type === 'transform') return { type: 'json' };
  if (element) return { type: 'list', item: element, unique: false };
  if (type === 'set' && value) return { type: 'list', item: value, unique: true };
  if (definition.items) return { type: 'tuple', items: definition.items, rest: definition.rest ?? undefined };
  if (key && value) {
    const keys = type === 'record' && !definition.partial ? valuesOf(key) : undefined;
    if (keys) return { type: 'object', properties: [...keys].map((name) => [String(name), value]) };
    return { type: 'entries', key, value, map: type === 'map' };
  }
  if (definition.shape) {
    const properties = Object.entries(definition.shape);
    const rest = definition.catchall;
    const onlyRest = rest && properties.length === 0 && definitionOf(rest).type !== 'never';
    return onlyRest
      ? { type: 'entries', key: z.string(), value: rest, map: false }
      : { type: 'object', properties, rest };
  }
  if (left && right) return intersectionType(left, right);
  const literals = literalsOf(shape);
  if (literals) return { type: 'literals', literals };
  if (definition.options) return unionType(definition.options.filter(isSomething), definition.discriminator);
  const name = classOf(shape.core) ?? '';
  const byClass = Object.hasOwn(classTypes, name) ? classTypes[name] : undefined;
  return byClass ? { type: byClass } : { type: 'json', unknown: name || `z.${type}()` };
}

function intersectionType(left: Schema, right: Schema): ValueType {
  const [first, second] = [typeOf(shapeOf(left)), typeOf(shapeOf(right))];
  if (first.type === 'object' && second.type === 'object') {
    return { type: 'object', properties: [...new Map([...first.properties, ...second.properties])] };
  }
  if (first.type === 'union') return { ...first, options: first.options.map((each) => z.intersection(each, right)) };
  if (second.type === 'union') return { ...second, options: second.options.map((each) => z.intersection(left, each)) };
  if (first.type === second.type || second.type === 'json') return first;
  return first.type === 'json' ? second : { type: 'json' };
}

const oneLine = new Set(['string', 'number', 'bigint', 'boolean', 'date', 'complex', 'literals']);

function unionType(written: Schema[], discriminator: string | undefined): ValueType {
  const options = written.flatMap((option) => {
    const definition = definitionOf(option);
    const merges =
      definition.options &&
      !metaOf(option).tableReader &&
      !definition.checks &&
      definition.discriminator === discriminator;
    return merges ? (definition.options ?? []) : option;
  });
  const shapes = options.map(shapeOf);
  // A lazy option may lead back to this union, so its type is not asked for here.
  if (shapes.some(({ lazy, core }) => lazy && definitionOf(core).options))
    return { type: 'union', options, discriminator };
  const isPlain = (shape: Shape): boolean => !shape.meta.widget && !shape.meta.loadOptions;
  if (shapes.every((shape) => oneLine.has(typeOf(shape).type) && isPlain(shape))) return { type: 'scalars', options };
  return { type: 'union', options, discriminator: discriminator ?? sharedTag(options) };
}

/** The values that an object, or each object of a union, takes under a key. */
export function tagsOf(option: Schema, key: string): Literal[] {
  const type = typeOf(shapeOf(option));
  if (type.type === 'union') {
    return [...new Map(type.options.flatMap((inner) => tagsOf(inner, key)).map((tag) => [tag.text, tag])).values()];
  }
  const property = type.type === 'object' && type.properties.find(([name]) => name === key)?.[1];
  const tag = property ? typeOf(shapeOf(property)) : undefined;
  return tag?.type === 'literals' ? tag.literals : [];
}

/** A key whose literal values tell the options apart, as in a union that TypeScript would narrow. */
function sharedTag(options: Schema[]): string | undefined {
  const first = options[0] && typeOf(shapeOf(options[0]));
  if (first?.type !== 'object') return undefined;
  return first.properties.find(([key]) => {
    const tags = options.map((option) => tagsOf(option, key).map(({ text }) => text));
    return tags.every((texts) => texts.length > 0) && new Set(tags.flat()).size === tags.flat().length;
  })?.[0];
}
