import { z } from 'zod';
import type { $ZodType, output } from 'zod/v4/core';
import { earlyGlobals, runtime } from '../system/script-runtime';

export interface GlobalVariable<Value> {
  readonly name: string;
  /** What is set in the Globals panel, else the schema's default. Throws a plain message when there is neither. */
  readonly value: Value;
}

/** A setting that is kept per scripts folder and shared by every script that declares the same name. */
export function globalVariable<Schema extends $ZodType>(name: string, schema: Schema): GlobalVariable<output<Schema>> {
  if (typeof name !== 'string' || name === '')
    throw new TypeError('globalVariable needs a name as its first argument.');
  let read = runtime()?.declareGlobal(name, schema);
  if (!read) earlyGlobals().set(name, schema);
  return {
    name,
    get value() {
      read ??= runtime()?.declareGlobal(name, schema);
      return (read ? read() : defaultOf(name, schema)) as output<Schema>;
    },
  };
}

function defaultOf(name: string, schema: $ZodType): unknown {
  const result = z.safeParse(schema, undefined);
  if (!result.success) throw new Error(`The global "${name}" has no default, so it has a value only inside Toolcrib.`);
  return result.data;
}
