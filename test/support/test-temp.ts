import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives a test command one temporary folder, and removes it when all of its workers have ended. */
export default function setup() {
  const folder = (process.env.TOOLCRIB_TEST_TEMP = mkdtempSync(join(tmpdir(), 'toolcrib-')));
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
