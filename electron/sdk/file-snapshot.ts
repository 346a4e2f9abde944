import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { runtime } from '../system/script-runtime';

/** A file as it was when a script named it as an output. Results are stored later, when it may have been reused. */
export interface FileSnapshot {
  path: string;
  /** Rises with each call. */
  order: number;
  /** Differs once the file has changed. Absent if there was no file yet. */
  stamp?: string;
  /** Absent if the file was too large to hold. */
  bytes?: Buffer;
}

const largestHeld = 8 * 1024 * 1024;
const heldPerRun = 64 * 1024 * 1024;
const held = new WeakMap<object, number>();
const outsideRuns = {};
let calls = 0;

export function takeSnapshot(given: string): FileSnapshot {
  const path = resolve(given);
  const order = ++calls;
  try {
    const facts = statSync(path);
    const stamp = `${facts.ino} ${facts.size} ${facts.mtimeMs}`;
    const run = runtime()?.run ?? outsideRuns;
    const total = (held.get(run) ?? 0) + facts.size;
    if (!facts.isFile() || facts.size > largestHeld || total > heldPerRun) return { path, order, stamp };
    held.set(run, total);
    return { path, order, stamp, bytes: readFileSync(path) };
  } catch {
    // It may be written later. If not, storing the result says what is wrong.
    return { path, order };
  }
}
