import * as z from 'zod/mini';
import type { Path, Typed } from '../fields';

/** One entry of the contract: the schema that checks its payload, and the type of its reply. */
export interface Call<Payload, Reply> {
  payload: z.ZodMiniType<Payload>;
  /** The engine refuses any other call in operator mode. */
  forOperators?: true;
  /** Only a type; never set. */
  reply?: Reply;
}

/** `call(schema).returns<Reply>()`: two steps, because TypeScript infers either all type arguments or none. */
export function call<Payload>(payload: z.ZodMiniType<Payload>): { returns<Reply>(): Call<Payload, Reply> } {
  return { returns: () => ({ payload }) };
}

/** Like `call`, for one that is allowed in operator mode too. */
export function operatorCall<Payload>(payload: z.ZodMiniType<Payload>): { returns<Reply>(): Call<Payload, Reply> } {
  return { returns: () => ({ payload, forOperators: true }) };
}

export const nothing = z.object({});
export const path: z.ZodMiniType<Path> = z.array(z.union([z.string(), z.number()]));
export const runId = z.string().check(z.regex(/^[\w-]{1,64}$/));
export const runFile = z.object({
  runId,
  file: z.string(),
  name: z.string(),
  warnings: z.optional(z.object({ runId, file: z.string() })),
});
/** `warnings` is a file of its run's warnings, which "Save all" puts beside it. */
export type FileToSave = z.infer<typeof runFile>;
export const index = z.int().check(z.minimum(0));

const deepestTyped = 64;

function isTyped(value: unknown, depth: number): boolean {
  if (value === null || value === undefined || typeof value === 'string') return true;
  return typeof value === 'object' && depth < deepestTyped && Object.values(value).every((v) => isTyped(v, depth + 1));
}

// Checked in place: z.record would copy it and drop a key named __proto__.
export const typed = z.custom<Typed>((value) => value !== undefined && isTyped(value, 0));
