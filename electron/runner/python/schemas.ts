import { z } from 'zod';
import { t } from '../../common/messages';
import { decimalMarkOf, parseDecimal } from '../../common/text-parsers';
import { inWords } from '../../common/words';
import { afterName } from '../schema/marks';
import type { Bounds, Choice, Member, Shape } from './reading';

/** Makes the zod schemas of one tool, and notes what had to be guessed. */
export interface Schemas {
  locale: string;
  warnings: Set<string>;
  ofShape(shape: Shape, title?: string): z.ZodType;
  ofMember(member: Member): z.ZodType;
  /** A default, as the value that its schema gives. */
  valueOf(shape: Shape, shown: unknown): unknown;
}

export function createSchemas(locale: string): Schemas {
  const warnings = new Set<string>();
  const made = new WeakMap<Shape, z.ZodType>();

  function ofMember({ key, shape, title, help, hint, optional, default: shown }: Member): z.ZodType {
    const present = optional ? withoutNone(shape) : shape;
    let schema = ofShape(present, title ?? inWords(key));
    if (shown !== undefined) schema = schema.default(() => valueOf(shape, shown));
    // Not nullable as well, or an empty field would give None in place of Python's default.
    else if (optional) schema = schema.optional();
    const meta = Object.entries({ title, description: help, placeholder: hint }).filter(([, text]) => text);
    return meta.length > 0 ? schema.meta(Object.fromEntries(meta)) : schema;
  }

  function ofShape(shape: Shape, title = ''): z.ZodType {
    const schema = made.get(shape) ?? make(shape, title);
    made.set(shape, schema);
    return schema;
  }

  function make(shape: Shape, title: string): z.ZodType {
    const inner = (each: Shape): z.ZodType => ofShape(each, title);
    switch (shape.kind) {
      case 'none':
        return z.null();
      case 'any':
        return z.any();
      case 'bool':
        return z.boolean();
      case 'untyped':
        warnings.add(
          shape.name
            ? `The type ${shape.name} of "${title}" could not be resolved, so it is passed as text.`
            : `"${title}" has no type, so it is passed as text.`,
        );
        return z.string();
      case 'str': {
        if (shape.build === 'uuid') return z.guid();
        const text = sized(z.string(), shape);
        const pattern = shape.pattern === undefined ? undefined : regExpOf(shape.pattern);
        if (shape.pattern !== undefined && !pattern) warnings.add(`The form does not apply the pattern of "${title}".`);
        const matched = pattern ? text.regex(pattern) : text;
        return shape.build === 'secret' ? matched.meta({ widget: 'secret' }) : matched;
      }
      case 'int':
        return intSchema(shape);
      case 'float':
        return bounded(z.number(), shape, Number);
      case 'decimal':
        return decimalSchema(shape, locale);
      case 'date':
        return daySchema(shape);
      case 'time':
        return z.iso.time();
      case 'datetime':
        return z.iso.datetime({ local: true, offset: true });
      case 'path':
        return z.string().meta({ widget: shape.mode ?? 'file' });
      case 'choice':
        return choiceSchema(shape.options);
      case 'list':
        return sized(isSet(shape) ? z.set(inner(shape.item)) : z.array(inner(shape.item)), shape);
      case 'tuple':
        return z.tuple(shape.items.map(inner) as [z.ZodType]);
      case 'dict':
        // An object would put keys such as "10" and "2" in another order.
        return z.map(inner(shape.key), inner(shape.value));
      case 'object':
        return z.object(Object.fromEntries(shape.members.map((each) => [each.key, ofMember(each)])));
      case 'union': {
        const present = withoutNone(shape);
        if (present !== shape) return inner(present).nullable();
        const key = tagKey(shape.shapes);
        const options = shape.shapes.map((each) =>
          key && each.kind === 'object'
            ? (inner(each) as z.ZodObject).extend({ [key]: z.literal(each.name) })
            : inner(each),
        );
        return z.union(options);
      }
    }
  }

  function valueOf(shape: Shape, shown: unknown): unknown {
    if (shown === null) return null;
    const items = shown as unknown[];
    switch (shape.kind) {
      case 'int':
        return isSmall(shape) ? Number(shown) : BigInt(String(shown));
      case 'decimal':
        return String(shown).replace('.', decimalMarkOf(locale));
      case 'list': {
        const values = items.map((each) => valueOf(shape.item, each));
        return isSet(shape) ? new Set(values) : values;
      }
      case 'tuple':
        return shape.items.map((each, at) => valueOf(each, items[at]));
      case 'dict':
        return new Map(
          (shown as unknown[][]).map(([key, value]) => [valueOf(shape.key, key), valueOf(shape.value, value)]),
        );
      case 'union': {
        // The reader says which of its shapes the default has.
        const [at, value] = shown as [number, unknown];
        return valueOf(shape.shapes[at] ?? { kind: 'any' }, value);
      }
      default:
        return shown;
    }
  }

  return { locale, warnings, ofShape, ofMember, valueOf };
}

const isSet = ({ build }: Shape & { kind: 'list' }): boolean => build === 'set' || build === 'frozenset';

function withoutNone(shape: Shape): Shape {
  const shapes = shape.kind === 'union' ? shape.shapes.filter(({ kind }) => kind !== 'none') : [];
  if (shape.kind !== 'union' || shapes.length === shape.shapes.length) return shape;
  return shapes[0] && shapes.length === 1 ? shapes[0] : { kind: 'union', shapes };
}

/** The key that names the class of a value, where a union has several and no field of their own tells them apart. */
export function tagKey(shapes: Shape[]): string | undefined {
  const objects = shapes.filter((each) => each.kind === 'object');
  const keys = objects.flatMap(({ members }) => members.map(({ key }) => key));
  const tellsApart = (key: string): boolean => {
    const tags = objects.map(({ members }) => members.find((each) => each.key === key)?.shape);
    const values = tags.flatMap((tag) => (tag?.kind === 'choice' ? tag.options.map(({ value }) => value) : [null]));
    return !values.includes(null) && new Set(values).size === values.length;
  };
  if (objects.length < 2 || keys.some(tellsApart)) return undefined;
  let key = 'type';
  while (keys.includes(key)) key = `_${key}`;
  return key;
}

function sized<Schema extends { min(size: number): Schema; max(size: number): Schema }>(
  schema: Schema,
  { min, max }: { min?: number; max?: number },
): Schema {
  const lower = min === undefined ? schema : schema.min(min);
  return max === undefined ? lower : lower.max(max);
}

type Bounded<Schema, Value> = Record<'gt' | 'gte' | 'lt' | 'lte' | 'multipleOf', (limit: Value) => Schema>;
const checks = { gt: 'gt', ge: 'gte', lt: 'lt', le: 'lte', multiple_of: 'multipleOf' } as const;
const limitsOf = (bounds: Bounds): [(typeof checks)[keyof typeof checks], string][] =>
  Object.entries(checks).flatMap(([name, check]) => {
    const limit = bounds[name as keyof Bounds];
    return limit === undefined ? [] : [[check, limit]];
  });

function bounded<Value, Schema extends Bounded<Schema, Value>>(
  schema: Schema,
  bounds: Bounds,
  read: (text: string) => Value,
): Schema {
  return limitsOf(bounds).reduce((each, [check, limit]) => each[check](read(limit)), schema);
}

/** Python's int has no limit, so it is a bigint unless its bounds keep it within a number. */
function isSmall(bounds: Bounds): boolean {
  const ends = [bounds.gt ?? bounds.ge, bounds.lt ?? bounds.le];
  const hasFraction = limitsOf(bounds).some(([, limit]) => !/^-?\d+$/.test(limit));
  return hasFraction || ends.every((end) => Number.isSafeInteger(Number(end)));
}

function intSchema(bounds: Bounds): z.ZodType {
  return isSmall(bounds) ? bounded(z.int(), bounds, Number) : bounded(z.bigint(), bounds, BigInt);
}

/** It stays text all the way, so that no digit is lost. */
function decimalSchema(bounds: Bounds, locale: string): z.ZodType {
  const limits = bounded(z.number(), bounds, Number);
  return z.coerce.string().superRefine((text, context) => {
    const refuse = (problem: string): void => context.addIssue({ code: 'custom', message: afterName(problem) });
    const decimal = parseDecimal(text, { locale });
    if (!decimal.ok) return refuse(decimal.problem);
    const places = Number(bounds.decimal_places ?? Infinity);
    if ((/\.(\d*?)0*$/.exec(decimal.value)?.[1] ?? '').length > places)
      refuse(t('use no more than {places, plural, one {# decimal} other {# decimals}}', { places }));
    if (limitsOf(bounds).length === 0) return;
    for (const issue of limits.safeParse(Number(decimal.value)).error?.issues ?? [])
      context.addIssue({ ...issue, message: undefined } as z.core.$ZodRawIssue);
  });
}

function daySchema({ gt, ge, lt, le }: Bounds): z.ZodType {
  const moved = (day: string | undefined, days: number): string | undefined =>
    day && new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
  const [first, last] = [ge ?? moved(gt, 1), le ?? moved(lt, -1)];
  return z.iso.date().superRefine((day, context) => {
    const refuse = (problem: string): void => context.addIssue({ code: 'custom', message: afterName(problem) });
    if (first && day < first) refuse(t('the earliest day is {day}', { day: first }));
    if (last && day > last) refuse(t('the latest day is {day}', { day: last }));
  });
}

function choiceSchema(options: Choice[]): z.ZodType {
  const values = options.map(({ value }) => value);
  const schema = values.every((each) => typeof each === 'string') ? z.enum(values) : z.literal(values);
  // PLYWOOD_BIRCH is how Python spells a member, and not an abbreviation.
  const label = (name: string): string => inWords(/^[A-Z\d_]{4,}$/.test(name) ? name.toLowerCase() : name);
  const labels = options.flatMap(({ value, member }) => (member ? [[String(value), label(member)]] : []));
  return labels.length > 0 ? schema.meta({ labels: Object.fromEntries(labels) }) : schema;
}

function regExpOf(pattern: string): RegExp | undefined {
  const source = pattern
    .replaceAll('(?P<', '(?<')
    .replace(/^\\A/, '^')
    .replace(/(?<!\\)\\[Zz]$/, '$');
  try {
    // In Python, \w takes the letters of every alphabet.
    const letters = String.raw`\p{L}\p{N}_`;
    const wide = source.replace(/\[(?:\\.|[^\]\\])*\]|\\./g, (part) =>
      part === '\\w' ? `[${letters}]` : part.replace(/\\./g, (each) => (each === '\\w' ? letters : each)),
    );
    return new RegExp(wide, wide === source ? '' : 'u');
  } catch {
    return undefined;
  }
}
