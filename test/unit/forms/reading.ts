import { z } from 'zod';
import type { Field, Typed } from '../../../electron/common/fields';
import { initialTyped, typedFromPairs } from '../../../electron/common/form-values';
import { checkInput, describeSchema, readInput, type ReadContext } from '../../../electron/runner/schema';

export const english = { locale: 'en' };

export const formOf = (schema: z.ZodType, context: ReadContext = english) => describeSchema(schema, context).form;

/** The field of a tool whose only input is `x`. */
export const fieldOf = (x: z.ZodType, context = english): any =>
  (formOf(z.object({ x }), context) as any).fields[0].field as Field;

async function outcome(x: z.ZodType, input: { typed?: Typed; json?: unknown }, context: ReadContext) {
  const result = await readInput(z.object({ x }), input, context);
  return result.ok ? (result.value as any).x : { refused: result.issues.map(({ message }) => message) };
}

/** What the script receives as `x`, or `refused(...messages)`. */
export const typedIn = (x: z.ZodType, typed: Typed | undefined, context: ReadContext = english) =>
  outcome(x, { typed: { x: typed } }, context);

export const jsonIn = (x: z.ZodType, json: unknown, context: ReadContext = english) =>
  outcome(x, { json: { x: json } }, context);

export const untouched = (x: z.ZodType) => outcome(x, { typed: initialTyped(formOf(z.object({ x }))) }, english);

/** As on the command line: `x=TEXT`, `x.a=TEXT`. */
export async function pairsIn(x: z.ZodType, words: string[], context: ReadContext = english) {
  const pairs = words.map((word) => word.split(/=(.*)/s, 2) as [string, string]);
  const { typed, issues } = typedFromPairs(formOf(z.object({ x }), context), pairs);
  return issues.length > 0 ? { refused: issues.map(({ message }) => message) } : outcome(x, { typed }, context);
}

export const checked = (x: z.ZodType, typed: Typed) => checkInput(z.object({ x }), { x: typed }, english);

export const refused = (...messages: unknown[]) => ({ refused: messages });
