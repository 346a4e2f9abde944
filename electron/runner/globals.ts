import type { $ZodType } from 'zod/v4/core';
import type { Field } from '../common/fields';
import { hasSecret } from '../common/form-values';
import { t } from '../common/messages';
import { inWords } from '../common/words';
import type { GlobalRead, WorkerSetup } from './protocol';
import { describeSchema, readValueSync } from './schema';

/** The globals that the scripts of one worker have declared. */
export interface Globals {
  /** Returns what is behind `.value`. */
  declare(name: string, schema: $ZodType): () => unknown;
  secrets(): string[];
  /**
   * Reports each global that has been read, and from now on each further one. Earlier reads count, because the script
   * may have kept the value from when it loaded, or from an earlier run.
   */
  reportReads(report: (global: GlobalRead) => void): void;
}

interface DeclaredGlobal {
  value(): unknown;
  secrets(): string[];
  describe(): GlobalRead | undefined;
}

export function createGlobals(setup: WorkerSetup): Globals {
  const declared = new Map<string, DeclaredGlobal>();
  const read = new Map<string, DeclaredGlobal>();
  let listener: ((global: GlobalRead) => void) | undefined;

  function report(global: DeclaredGlobal): void {
    const description = listener && global.describe();
    if (description) listener?.(description);
  }

  return {
    declare(name, schema) {
      const global = declaredGlobal(name, schema, setup);
      declared.set(name, global);
      return () => {
        if (!read.has(name)) {
          read.set(name, global);
          report(global);
        }
        return global.value();
      };
    },
    secrets: () => [...declared.values()].flatMap((global) => global.secrets()),
    reportReads(next) {
      listener = next;
      read.forEach(report);
    },
  };
}

/** It is parsed once: the worker is replaced when a global changes. */
function declaredGlobal(name: string, schema: $ZodType, setup: WorkerSetup): DeclaredGlobal {
  const context = { locale: setup.locale, typedPathsFolder: setup.typedPathsFolder, name };
  const typed = setup.globals.find(([key]) => key === name)?.[1];
  let parsed: ReturnType<typeof readValueSync> | undefined;
  let field: Field | undefined;
  const read = (): ReturnType<typeof readValueSync> => (parsed ??= readValueSync(schema, typed, context));
  const form = (): Field => (field ??= describeSchema(schema, context).form);

  return {
    value() {
      const result = read();
      if (result.ok) return result.value;
      const title = inWords(name);
      if (typed === undefined) throw new Error(t('"{title}" has no value yet. Set it in Globals.', { title }));
      throw new Error(t('Correct "{title}" in Globals: {reason}', { title, reason: result.issues[0]?.message ?? '' }));
    },
    secrets: () =>
      unlessBroken(() => {
        const result = hasSecret(form()) ? read() : undefined;
        return result?.ok ? result.secrets : [];
      }) ?? [],
    describe: () => unlessBroken(() => ({ name, field: form(), typed })),
  };
}

/** A schema that cannot be described is listed as a problem, and must not fail a tool that does not use it. */
function unlessBroken<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
