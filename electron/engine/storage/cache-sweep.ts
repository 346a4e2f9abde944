import { readdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { removeFolder } from './scratch';

export const cacheDays = 30;
const day = 86_400_000;
/** Well after the launch, which it would slow down. */
const firstDelay = 60_000;

/** Sweeps once a day while a host lives. One that ends sooner, as a command does, sweeps as it closes. */
export function startCacheSweeps(home: string): { close(): Promise<void> } {
  let sweeping: Promise<void> | undefined;
  let timer = setTimeout(sweep, firstDelay).unref();

  function sweep(): void {
    sweeping = sweepIfDue(home);
    timer = setTimeout(sweep, day + firstDelay).unref();
  }

  return {
    close() {
      clearTimeout(timer);
      return (sweeping ??= sweepIfDue(home));
    },
  };
}

/** The time of the last sweep is kept, so that a command does not look at every entry each time it runs. */
async function sweepIfDue(home: string): Promise<void> {
  const stamp = join(home, 'cache', 'swept');
  const last = await stat(stamp).catch(() => undefined);
  if (last && Math.abs(Date.now() - last.mtimeMs) < day) return;
  await sweepCache(home);
  // It fails where there is no cache yet, or the disk is full. The next host then tries again.
  await writeFile(stamp, new Date().toISOString()).catch(() => {});
}

/**
 * Removes what has not been written for a month; if it is still wanted, it is made again. The cache goes by path, and
 * an AppImage or a portable app has its folder at a new path at every launch.
 */
export async function sweepCache(home: string): Promise<void> {
  const oldest = Date.now() - cacheDays * day;
  const compiled = join(home, 'cache', 'compiled');
  for (const folder of [compiled, join(home, 'cache')]) {
    for (const name of await readdir(folder).catch(() => [])) {
      const path = join(folder, name);
      const stats = await stat(path).catch(() => undefined);
      if (stats && stats.mtimeMs < oldest) await removeFolder(path);
    }
  }
}
