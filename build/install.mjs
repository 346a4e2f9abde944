import { statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './commands.mjs';

/** Installs the locked packages, unless that was done since the lock file last changed. */
export function install() {
  /** @param {string} file */
  const changed = (file) => statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // npm writes the two within moments of each other, in either order.
  if (changed('node_modules/.package-lock.json') > changed('package-lock.json') - 5000) return;
  console.error('Installing packages…');
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ['npm'];
  // No package here needs its install script, and ours would build what is about to be built anyway.
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  if (!run([...npm, 'ci', ...flags])) {
    console.error('The packages could not be installed.');
    process.exit(1);
  }
}
