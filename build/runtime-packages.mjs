import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './commands.mjs';

/**
 * `dependencies` and all that they need, as installed for this system: paths such as node_modules/zod.
 * @returns {string[]}
 */
export function runtimePackages() {
  /** @type {{ packages: Record<string, { dev?: boolean }> }} */
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  return (
    Object.entries(packages)
      .filter(([path, { dev }]) => path !== '' && !dev && existsSync(join(root, path, 'package.json')))
      .map(([path]) => path)
      // npm may install the builds for both C libraries; Electron runs only on glibc.
      .filter((path) => !path.endsWith('-musl'))
  );
}
