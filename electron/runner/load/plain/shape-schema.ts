import { z } from 'zod';
import { inWords } from '../../../common/words';
import { withBounds } from './bounds';
import { noDoc, splitSummary, tagOf } from './jsdoc';
import { canBeEntered, isAsked, optionsOf, unionOf, withoutNullish, type Member, type Shape } from './shapes';

const primitives = {
  string: z.string,
  number: z.number,
  boolean: z.boolean,
  bigint: z.bigint,
  date: z.date,
  any: z.any,
};

const mostLiteralBranches = 8;

/** Makes the zod schema of a function's whole input, and notes what had to be guessed. */
export function schemaOfShape(whole: Shape): { schema: z.ZodType; warnings: string[] } {
  const warnings = new Set<string>();
  const targets = new Map<Shape, z.ZodType>();

  function ofMember({ key, shape, optional, doc, fallback }: Member): z.ZodType {
    const title = tagOf(doc, 'title')?.text;
    const value = fallback?.value;
    let schema = ofShape(shape, title ?? inWords(key), doc);
    // A default that the type would refuse is still the function's to apply.
    const fits = value !== undefined && value !== null && accepts(schema, value);
    const bare = schema;
    // Parsing makes a copy for each run, and fills in the defaults of its parts.
    if (fits) schema = bare.default(() => bare.parse(structuredClone(value)));
    else if (optional) schema = schema.optional();
    const meta = Object.entries({
      title,
      description: splitSummary(doc.text).summary,
      unit: tagOf(doc, 'unit')?.text,
    }).filter(([, text]) => text);
    return meta.length > 0 ? schema.meta(Object.fromEntries(meta)) : schema;
  }

  function ofShape(shape: Shape, title: string, doc = noDoc): z.ZodType {
    const takes = (value: null | undefined): boolean =>
      optionsOf(shape).some((each) => each.kind === 'literal' && each.value === value);
    const present = enterablePart(withoutNullish(shape));
    let schema = withBounds(ofPresent(present, title), doc, title);
    if (takes(null)) schema = schema.nullable();
    return takes(undefined) ? schema.optional() : schema;
  }

  function ofPresent(shape: Shape, title: string): z.ZodType {
    const inner = (each: Shape): z.ZodType => ofShape(each, title);
    const keyOf = (key: Shape): z.ZodType => (key.kind === 'any' ? z.string() : inner(key));
    switch (shape.kind) {
      case 'string':
      case 'number':
      case 'boolean':
      case 'bigint':
      case 'date':
      case 'any':
        return primitives[shape.kind]();
      case 'untyped':
        warnings.add(`"${title}" has no type, so it is passed as text.`);
        return z.string();
      case 'opaque':
      case 'unresolved':
        warnings.add(
          `The type ${shape.name && `${shape.name} `}of "${title}" could not be resolved, so it is entered as JSON.` +
            (shape.name.startsWith('z.infer') ? ' Export that schema from the script.' : ''),
        );
        return z.any();
      case 'schema':
        return shape.schema as z.ZodType;
      case 'literal':
        return z.literal(shape.value);
      case 'array':
      case 'set':
        return shape.kind === 'set' ? z.set(inner(shape.item)) : z.array(inner(shape.item));
      case 'map':
        return z.map(keyOf(shape.key), inner(shape.value));
      case 'record':
        return z.record(keyOf(shape.key) as z.ZodString, inner(shape.value));
      case 'tuple': {
        const items = shape.items.map(ofMember) as [z.ZodType];
        return shape.rest ? z.tuple(items, inner(shape.rest)) : z.tuple(items);
      }
      case 'object': {
        const asked = shape.members.filter(isAsked);
        const object = z.object(Object.fromEntries(asked.map((each) => [each.key, ofMember(each)])));
        return shape.others ? object.catchall(inner(shape.others)) : object;
      }
      case 'union':
        return ofUnion(shape.options, inner);
      case 'recursive':
        return z.lazy(() => {
          const target = shape.target();
          const schema = targets.get(target) ?? (target.kind === 'recursive' ? z.any() : inner(target));
          targets.set(target, schema);
          return schema;
        });
    }
  }

  return { schema: ofShape(whole, 'Input'), warnings: [...warnings] };
}

/** Of `string | SomeClass`, the text. JSON, for a type that is unknown, comes last, because it takes any value. */
function enterablePart(shape: Shape): Shape {
  if (shape.kind === 'array') return { ...shape, item: enterablePart(shape.item) };
  if (shape.kind !== 'union') return shape;
  const known = shape.options.filter((each) => each.kind !== 'unresolved' && canBeEntered(each)).map(enterablePart);
  const unknown = shape.options.filter(({ kind }) => kind === 'unresolved').slice(0, 1);
  if (known.length + unknown.length > 0) return unionOf([...known, ...unknown]);
  return shape.options.find(({ kind }) => kind === 'opaque') ?? shape;
}

function ofUnion(options: Shape[], schemaOf: (shape: Shape) => z.ZodType): z.ZodType {
  if (options.length === 0) return z.any();
  if (options.every((each) => each.kind === 'literal')) {
    const values = options.map(({ value }) => value);
    if (values.length === 2 && values.every((each) => typeof each === 'boolean')) return z.boolean();
    if (values.every((each) => typeof each === 'string')) return z.enum(values);
    if (!options.every(({ name }) => name !== undefined)) return z.literal(values);
    return z.enum(Object.fromEntries(options.map(({ name, value }) => [name, value])));
  }
  // Beside another type, 245 country codes are one dropdown and not 245 branches.
  const literals = options.filter(({ kind }) => kind === 'literal');
  if (literals.length > mostLiteralBranches)
    return z.union([ofUnion(literals, schemaOf), ...options.filter(({ kind }) => kind !== 'literal').map(schemaOf)]);
  const key = discriminatorOf(options);
  const schemas = options.map(schemaOf);
  return key === undefined ? z.union(schemas) : z.discriminatedUnion(key, schemas as [z.ZodObject]);
}

/** A property that each option has, with literal values that no other option has. */
function discriminatorOf(options: Shape[]): string | undefined {
  if (!options.every((each) => each.kind === 'object')) return undefined;
  return options[0]?.members.find(({ key }) => {
    const values = options.flatMap(({ members }) => {
      const found = members.find((each) => each.key === key && !each.optional);
      return found
        ? optionsOf(found.shape).map((each) => (each.kind === 'literal' ? each.value : undefined))
        : [undefined];
    });
    return !values.includes(undefined) && new Set(values).size === values.length;
  })?.key;
}

/** An object schema silently leaves out the keys that it does not know. */
function keepsKeys(given: unknown, parsed: unknown): boolean {
  if (typeof given !== 'object' || given === null) return true;
  return Object.entries(given).every(([key, item]) => key in Object(parsed) && keepsKeys(item, Object(parsed)[key]));
}

function accepts(schema: z.ZodType, value: unknown): boolean {
  try {
    const { success, data } = schema.safeParse(value);
    return success && keepsKeys(value, data);
  } catch {
    // It has an async step, such as reading a file.
    return false;
  }
}
