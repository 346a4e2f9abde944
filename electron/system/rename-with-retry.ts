// On Windows a reader or a virus scanner holds a file for a moment, and a rename fails meanwhile.
import { renameSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../common/errors';

function isWorthWaiting(error: unknown, wait: number): boolean {
  return process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '') && wait <= 1000;
}

export async function renameWithRetry(from: string, to: string): Promise<void> {
  for (let wait = 10; ; wait *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!isWorthWaiting(error, wait)) throw error;
      await setTimeout(wait);
    }
  }
}

export function renameWithRetrySync(from: string, to: string): void {
  for (let wait = 10; ; wait *= 2) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!isWorthWaiting(error, wait)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}
