import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let scratch: string | undefined;

/** Lasts as long as the test's process. */
export function scratchFolder(): string {
  if (scratch !== undefined) return scratch;
  const folder = mkdtempSync(join(tmpdir(), 'toolcrib-'));
  process.once('exit', () => remove(folder));
  return (scratch = folder);
}

export function remove(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // Windows keeps a file that is still open, which is no reason to fail a test.
  }
}
