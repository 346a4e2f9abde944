// What the SDK reaches in a test. Runs may overlap there, so each finds its own through its async context.
import { AsyncLocalStorage } from 'node:async_hooks';
import { join } from 'node:path';
import type { $ZodType } from 'zod/v4/core';
import { folderDetails } from '../../engine/catalog/folder-settings';
import { createGlobals } from '../../runner/globals';
import type { WorkerSetup } from '../../runner/protocol';
import { earlyGlobals, installRuntime, runtime, type CurrentRun, type Runtime } from '../../system/script-runtime';
import { scratchFolder } from './scratch';
import { testSession } from './session';

export interface TestRun {
  /** Absent once the run has ended. */
  current?: CurrentRun;
  readGlobal(name: string, schema: $ZodType): unknown;
  /** Stands in for `process.exit`, which would end all the tests. */
  exit(code: unknown): never;
}

const runs = new AsyncLocalStorage<TestRun>();
/** Every global that the test's imports have declared. */
export const declaredGlobals = earlyGlobals();
/** Those that a script read as it loaded, before any run could give them a value. */
export const readWhileLoading = new Set<string>();

export function setupWith(globals: WorkerSetup['globals']): WorkerSetup {
  const { folder, locale } = testSession() ?? { folder: process.cwd(), locale: folderDetails('', {}).locale };
  return { folder, locale, globals, cacheFolder: '', megabytes: Infinity };
}

const testRuntime: Runtime = {
  locale: setupWith([]).locale,
  // Never the real ones: each test file starts with no records and an empty `dataDir()`.
  get records() {
    const home = join(scratchFolder(), 'home');
    return { place: { home, dataFolder: join(home, 'folders', 'test') }, mode: () => 'write' as const };
  },
  get run() {
    return runs.getStore()?.current;
  },
  declareGlobal(name, schema) {
    let isLoading = !declaredGlobals.has(name) || testSession() !== undefined;
    queueMicrotask(() => (isLoading = false));
    declaredGlobals.set(name, schema);
    const readDefault = createGlobals(setupWith([])).declare(name, schema);
    return () => {
      const run = runs.getStore();
      if (!run && isLoading) readWhileLoading.add(name);
      return run ? run.readGlobal(name, schema) : readDefault();
    };
  },
};

export function inTestRun<Result>(run: TestRun, action: () => Result): Result {
  if (runtime() !== testRuntime)
    throw new TypeError('runTool() is for tests. In a script, call the other tool itself.');
  return runs.run(run, action);
}

if (!runtime()) {
  installRuntime(testRuntime);
  process.exit = new Proxy(process.exit, {
    apply: (exit, self, values: unknown[]) => {
      const run = runs.getStore();
      return run?.current ? run.exit(values[0] ?? 0) : Reflect.apply(exit, self, values);
    },
  });
}
