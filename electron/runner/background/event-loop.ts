// Work that has no name, and shows only in what the event loop does.
import fs from 'node:fs';
import { setTimeout as later } from 'node:timers';
import { belongsToRun, ignoreTimer, liveTimers, seen } from './resources';
import { activeHandles, countResources } from './work';

const syncWrites = [
  'writeSync',
  'writeFileSync',
  'appendFileSync',
  'copyFileSync',
  'renameSync',
  'unlinkSync',
] as const;

export function mayHaveUnlistedWork(): boolean {
  return seen.unlistedWork || seen.serialPort || countResources(/^Immediate/) > 0;
}

/** Lets go of everything that is only open, and tells whether Node would then exit within `milliseconds`. */
export function loopEmpties(milliseconds: number, threads: NodeJS.RefCounted[]): Promise<boolean> {
  const held = [...activeHandles(), ...liveTimers().filter((timer) => timer.hasRef()), ...threads];
  for (const each of held) each.unref?.();
  return new Promise((resolve) => {
    const timer = ignoreTimer(later(finish, milliseconds, false)).unref();
    const onEmpty = (): void => finish(true);
    process.prependOnceListener('beforeExit', onEmpty);
    function finish(isEmpty: boolean): void {
      clearTimeout(timer);
      process.off('beforeExit', onEmpty);
      for (const each of held) each.ref?.();
      resolve(isEmpty);
    }
  });
}

/** These leave no trace in the event loop, yet a chain of timers that writes files or log lines is moving. */
export function countSyncWrites(count: () => void): () => void {
  const originals = Object.fromEntries(syncWrites.map((name) => [name, fs[name]]));
  for (const name of syncWrites) {
    const counted = new Proxy(fs[name], {
      apply(original, self, values) {
        if (belongsToRun()) count();
        return Reflect.apply(original, self, values);
      },
    });
    Object.assign(fs, { [name]: counted });
  }
  return () => void Object.assign(fs, originals);
}
