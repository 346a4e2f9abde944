import type { $ZodType } from 'zod/v4/core';
import { hasSecret } from '../common/form-values';
import { inWords } from '../common/words';
import type { WorkerSetup } from './protocol';
import { describeSchema, readValueSync } from './schema';

export interface DeclaredGlobal {
  /** What is behind `.value`. */
  value(): unknown;
  secrets(): string[];
}

/** It is parsed once: the worker is replaced when a global changes. */
export function declaredGlobal(name: string, schema: $ZodType, setup: WorkerSetup): DeclaredGlobal {
  const context = { locale: setup.locale, name };
  const typed = setup.globals.find(([key]) => key === name)?.[1];
  let parsed: ReturnType<typeof readValueSync> | undefined;
  let isSecret: boolean | undefined;
  const read = (): ReturnType<typeof readValueSync> => (parsed ??= readValueSync(schema, typed, context));

  return {
    value() {
      const result = read();
      if (result.ok) return result.value;
      if (typed === undefined) throw new Error(`"${inWords(name)}" has no value yet. Set it in Globals.`);
      throw new Error(`Correct "${inWords(name)}" in Globals: ${result.issues[0]?.message}`);
    },
    secrets() {
      try {
        isSecret ??= hasSecret(describeSchema(schema, context).form);
        const result = isSecret ? read() : undefined;
        return result?.ok ? result.secrets : [];
      } catch {
        // A schema that cannot be described is listed as a problem, and must not fail a tool that does not use it.
        return [];
      }
    },
  };
}
