import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { removeFolder } from './scratch';

export const cacheDays = 30;

/**
 * Removes what has not been written for a month; if it is still wanted, it is made again. The cache goes by path, and
 * an AppImage or a portable app has its folder at a new path at every launch.
 */
export async function sweepCache(home: string): Promise<void> {
  const oldest = Date.now() - cacheDays * 86_400_000;
  const compiled = join(home, 'cache', 'compiled');
  for (const folder of [compiled, join(home, 'cache')]) {
    for (const name of await readdir(folder).catch(() => [])) {
      const path = join(folder, name);
      const stats = await stat(path).catch(() => undefined);
      if (stats && stats.mtimeMs < oldest) await removeFolder(path);
    }
  }
}
