// What it takes to put a step of our own around one of zod's.
import { z } from 'zod';
import type { $ZodIssue, ParseContextInternal, ParsePayload } from 'zod/v4/core';
import type { Schema } from './definitions';

/** A value on its way through a schema, with the issues so far. */
export type Payload = ParsePayload;
/** What every schema hands on to its parts during one parse. */
export type ParseContext = ParseContextInternal;
export type Result = Payload | Promise<Payload>;
export type Step<Context extends ParseContext> = (payload: Payload, context: Context) => Result;

export function runStep(schema: Schema, payload: Payload, context: ParseContext): Result {
  return schema._zod.run(payload, context);
}

/** The same schema, parsed by `run`. */
export function running<Context extends ParseContext>(schema: Schema, run: Step<Context>): Schema {
  return Object.create(schema, { _zod: { value: Object.create(schema._zod, { run: { value: run } }) } }) as Schema;
}

export function copyWith(schema: Schema, change: object): Schema {
  // By descriptors, because a default is a getter that must stay one.
  const descriptors = {
    ...Object.getOwnPropertyDescriptors(schema._zod.def),
    ...Object.getOwnPropertyDescriptors(change),
  };
  const { constr } = schema._zod as unknown as { constr: new (definition: object) => Schema };
  return new constr(Object.defineProperties({}, descriptors));
}

export function after(result: Result, next: (payload: Payload) => Result): Result {
  return result instanceof Promise ? result.then(next) : next(result);
}

export function fail(payload: Payload, message: string): Payload {
  payload.issues.push({ code: 'custom', message, input: payload.value });
  return payload;
}

/** An issue as a parse would report it, with its message and its whole path. */
export function finishIssue(issue: Payload['issues'][number], context: ParseContext): $ZodIssue {
  return z.core.util.finalizeIssue(issue, context, {});
}
