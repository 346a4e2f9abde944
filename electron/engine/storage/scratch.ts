import { randomBytes } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isAlive } from '../../system/process-tree';
import { namesIn } from './json-files';

/** This process's temporary folder, made by whatever first needs it. Those of processes that died are removed. */
export function openScratch(home: string): { folder: string; close(): Promise<void> } {
  const parent = join(home, 'tmp');
  const folder = join(parent, `${process.pid}-${Date.now()}-${randomBytes(3).toString('hex')}`);
  const abandoned = namesIn(parent).filter((name) => {
    const [, pid, since] = /^(\d+)-(\d+)-/.exec(name) ?? [];
    return pid !== undefined && !isAlive(Number(pid), Number(since));
  });
  const swept = Promise.all(abandoned.map((name) => removeFolder(join(parent, name))));
  return { folder, close: async () => void (await Promise.all([swept, removeFolder(folder)])) };
}

/** Never rejects: what Windows still holds open is removed at a later launch. */
export async function removeFolder(folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
}
