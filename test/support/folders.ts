import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Files = Record<string, string | Uint8Array>;

export const root = join(__dirname, '../..');
export const dist = join(root, 'dist');
export const examples = join(root, 'scripts-examples');

// The test commands set this and remove it afterwards: a test worker may be ended without an exit event.
const parent = process.env.TOOLCRIB_TEST_TEMP ?? tmpdir();
const made: string[] = [];
process.once('exit', () => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** Outside the checkout, so that no node_modules or tsconfig.json is above it. */
export function tempFolder(files: Files = {}) {
  const folder = realpathSync(mkdtempSync(join(parent, 'toolcrib-test-')));
  made.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
