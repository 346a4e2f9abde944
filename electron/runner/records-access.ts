import { AsyncLocalStorage } from 'node:async_hooks';
import type { RecordsPlace } from '../system/records/place';
import { runtime, type RecordsAccess } from '../system/script-runtime';

const namedImport = /\{[^{}]*\b(?:counter|logbook)\b[^{}]*\}\s*(?:from\s*|=\s*require\(\s*)['"]toolcrib['"]/;
const wholeImport = /\b(\w+)\s*(?:from\s*|=\s*require\(\s*)['"]toolcrib['"]/;

/** A form can be checked while a run is under way in the same worker, so only the async context tells them apart. */
const inForm = new AsyncLocalStorage<true>();
let isInUse = false;

/** From its text, because a script may declare a counter only as it runs. */
export function noteUseOfRecords(texts: string[]): boolean {
  const uses = texts.some(
    (text) => /\b(?:counter|logbook)\b/.test(text) && (namedImport.test(text) || usesThroughName(text)),
  );
  isInUse ||= uses;
  return uses;
}

function usesThroughName(text: string): boolean {
  const name = wholeImport.exec(text)?.[1];
  return name !== undefined && (text.includes(`${name}.counter`) || text.includes(`${name}.logbook`));
}

/** Nothing is counted or logged by what `work` starts. A context slows promises down, so other scripts get none. */
export function asFormWork<Result>(work: () => Result): Result {
  return isInUse ? inForm.run(true, work) : work();
}

export function recordsAccess(place: RecordsPlace): RecordsAccess {
  return {
    place,
    mode() {
      const run = runtime()?.run;
      if (!run || inForm.getStore()) return 'read';
      return run.live ? 'preview' : 'write';
    },
  };
}
