import { parseDecimal } from '../../common/text-parsers';
import type { Shape } from './reading';
import { tagKey, type Schemas } from './schemas';

type Values = Record<string, unknown>;

/** A value that its schema has passed, as lib/_toolcrib/run/arguments.py reads it. */
export function encodeValue(shape: Shape, value: unknown, schemas: Schemas): unknown {
  const encode = (inner: Shape, part: unknown): unknown => encodeValue(inner, part, schemas);
  if (value === null) return null;
  switch (shape.kind) {
    case 'int':
      return ['int', BigInt(value as number | bigint).toString(16)];
    case 'float':
      return shape.whole && Number.isSafeInteger(value) ? value : ['float', String(value)];
    case 'decimal':
      return ['decimal', decimalText(value, schemas.locale)];
    case 'date':
    case 'time':
    case 'datetime':
    case 'path':
      return [shape.kind, value];
    case 'str':
      return shape.build ? [shape.build, value] : value;
    case 'choice': {
      const { member, owner } = shape.options.find((each) => each.value === value) ?? {};
      return owner ? ['enum', { owner, member }] : value;
    }
    case 'list':
      return [shape.build ?? 'list', [...(value as Iterable<unknown>)].map((each) => encode(shape.item, each))];
    case 'tuple':
      return ['tuple', shape.items.map((item, at) => encode(item, (value as unknown[])[at]))];
    case 'dict':
      return [
        'dict',
        [...(value as Map<unknown, unknown>)].map(([key, each]) => [encode(shape.key, key), encode(shape.value, each)]),
      ];
    case 'object': {
      const values = shape.members.flatMap(({ key, shape: inner }) => {
        const part = own(value as Values, key);
        return part === undefined ? [] : [[key, encode(inner, part)]];
      });
      return shape.owner ? ['object', { owner: shape.owner, values }] : ['dict', values];
    }
    case 'union':
      return encode(shapeIn(shape.shapes, value, schemas), value);
    default:
      return ['json', value];
  }
}

/** The option of a union that a value belongs to. */
export function shapeIn(options: Shape[], value: unknown, schemas: Schemas): Shape {
  const shapes = options.filter(({ kind }) => kind !== 'none');
  const key = tagKey(shapes);
  const name = key && own(Object(value) as Values, key);
  const fits = (shape: Shape): boolean => {
    if (name) return shape.kind === 'object' && shape.name === name;
    return shapes.length === 1 || schemas.ofShape(shape).safeParse(value).success;
  };
  const found = shapes.find(fits);
  if (!found) throw new TypeError('The value fits none of the types of its parameter.');
  return found;
}

export function decimalText(value: unknown, locale: string): string {
  const decimal = parseDecimal(String(value), { locale });
  if (!decimal.ok) throw new TypeError(decimal.problem);
  return decimal.value;
}

/** A parameter may be named `constructor`. */
export function own(values: Values, key: string): unknown {
  return Object.hasOwn(values, key) ? values[key] : undefined;
}
