import { z } from 'zod';
import { definitionOf } from '../../../common/zod/definitions';
import { copyWith } from '../../../common/zod/steps';
import { tagOf, type Doc } from './jsdoc';

/** Adds a field's `@min`, `@max`, `@integer` and `@pattern`. Throws where one is wrong, or does not suit the type. */
export function withBounds(schema: z.ZodType, doc: Doc, title: string): z.ZodType {
  let bounded = schema;
  for (const name of ['integer', 'min', 'max', 'pattern'] as const) {
    const text = tagOf(doc, name)?.text;
    if (text === undefined) continue;
    const next = name === 'pattern' ? withPattern(bounded, text) : withLimit(bounded, name, text);
    if (!next)
      throw new Error(`"${`@${name} ${text}`.trim()}" does not suit "${title}". Check the value, and the type.`);
    bounded = next;
  }
  return bounded;
}

function withLimit(schema: z.ZodType, name: 'integer' | 'min' | 'max', text: string): z.ZodType | undefined {
  if (name === 'integer') return schema instanceof z.ZodNumber ? schema.int() : undefined;
  const word = text.split(/\s/, 1).join('').replaceAll('_', '');
  const limit = word === '' ? NaN : Number(word);
  if (schema instanceof z.ZodDate)
    return /^\d{4}-/.test(word) && Date.parse(word) ? schema[name](new Date(word)) : undefined;
  if (schema instanceof z.ZodBigInt)
    return /^-?\d+n?$/.test(word) ? schema[name](BigInt(word.replace('n', ''))) : undefined;
  if (schema instanceof z.ZodNumber) return Number.isFinite(limit) ? schema[name](limit) : undefined;
  const sized = isText(schema) || schema instanceof z.ZodArray || schema instanceof z.ZodSet;
  return sized && Number.isInteger(limit) && limit >= 0 ? schema[name](limit) : undefined;
}

function withPattern(schema: z.ZodType, text: string): z.ZodType | undefined {
  if (schema instanceof z.ZodArray) {
    const element = withPattern(schema.element as z.ZodType, text);
    return element && (copyWith(schema, { element }) as z.ZodType);
  }
  const line = text.split('\n', 1).join('').trim();
  const [, source = line, flags = ''] = /^\/(.+)\/([imsu]*)$/.exec(line) ?? [];
  try {
    return isText(schema) && line !== '' ? schema.regex(new RegExp(source, flags)) : undefined;
  } catch {
    return undefined;
  }
}

function isText(schema: z.ZodType): schema is z.ZodString {
  return definitionOf(schema).type === 'string';
}
