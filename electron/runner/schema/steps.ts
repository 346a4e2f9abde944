// What it takes to put a step of our own around one of zod's.
import type { ParsePayload } from 'zod/v4/core';
import type { Schema } from './definitions';
import type { Pass } from './pass';

export type Result = ParsePayload | Promise<ParsePayload>;
export type Run = (payload: ParsePayload, pass: Pass) => Result;

export function running(schema: Schema, run: Run): Schema {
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

export function after(result: Result, next: (payload: ParsePayload) => Result): Result {
  return result instanceof Promise ? result.then(next) : next(result);
}

export function fail(payload: ParsePayload, message: string): ParsePayload {
  payload.issues.push({ code: 'custom', message, input: payload.value });
  return payload;
}
