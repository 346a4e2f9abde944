import type { $ZodType } from 'zod/v4/core';
import { inWords } from '../common/words';
import type { WorkerSetup } from './protocol';
import { readValueSync } from './schema';

/** The reader behind a global's `.value`. It parses once: the worker is replaced when a global changes. */
export function globalReader(name: string, schema: $ZodType, setup: WorkerSetup): () => unknown {
  let result: ReturnType<typeof readValueSync> | undefined;
  const typed = setup.globals.find(([key]) => key === name)?.[1];
  return () => {
    result ??= readValueSync(schema, typed, { locale: setup.locale, name });
    if (result.ok) return result.value;
    if (typed === undefined) throw new Error(`"${inWords(name)}" has no value yet. Set it in Globals.`);
    throw new Error(`Correct "${inWords(name)}" in Globals: ${result.issues[0]?.message}`);
  };
}
