import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { $ZodType, output } from 'zod/v4/core';
import { t } from '../common/messages';
import { runtime } from '../system/script-runtime';

/** Says what the run is doing and, with a `fraction` from 0 to 1, how far it is. Outside a run it does nothing. */
export function progress(message: string, fraction?: number): void {
  runtime()?.run?.progress(String(message), fraction);
}

/** Adds a warning to the run, which then reads "Done, with warnings". Outside a run it goes to standard error. */
export function warn(message: string): void {
  const run = runtime()?.run;
  if (run) run.warn(String(message));
  else console.error(String(message));
}

/** Pauses the run on a form for `schema` and resolves to the answer. Rejects where nobody is there to answer. */
export async function ask<Schema extends $ZodType>(message: string, schema: Schema): Promise<output<Schema>> {
  const run = runtime()?.run;
  if (!run) throw new Error(t('Nobody is there to answer this question: {message}', { message: String(message) }));
  return (await run.ask(String(message), schema)) as output<Schema>;
}

/** Aborts when the run is stopped or times out; the script then has one second to clean up. */
export function stopSignal(): AbortSignal {
  return runtime()?.run?.signal ?? new AbortController().signal;
}

let processFolder: string | undefined;

/** A folder that is removed when the run ends, or outside a run when the process does. Returned files are kept. */
export function tempDir(): string {
  const run = runtime()?.run;
  if (run) return run.tempDir();
  if (processFolder === undefined) {
    const folder = mkdtempSync(join(tmpdir(), 'toolcrib-'));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    processFolder = folder;
  }
  return processFolder;
}
