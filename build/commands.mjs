// These scripts run before anything is installed, so they are plain JavaScript on Node's own modules.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * The command line of an installed package's program. Node starts it, so that Windows needs no shell.
 * @param {string} name
 * @param {string} [program]
 * @returns {string[]}
 */
export function bin(name, program = name) {
  const folder = join(root, 'node_modules', name);
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return [process.execPath, join(folder, typeof manifest.bin === 'string' ? manifest.bin : manifest.bin[program])];
}

/**
 * @param {string[]} commandLine
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {boolean} whether it succeeded
 */
export function run([command = '', ...args], options = {}) {
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}
