import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import { sharedObjects } from './load';

// Taken now, and used with plain loops, because any of them may be what a script replaces.
const { defineProperty, deleteProperty, ownKeys } = Reflect;
const objectPrototype = Object.prototype;

/** In milliseconds; bounded, because a script may read in the background for as long as it lives. */
const fileWorkGrace = 1000;

const intervals = new Set<NodeJS.Timeout>();

/** Node does not report an interval that was told not to hold the process open, yet it goes on firing. */
export function trackIntervals(): void {
  globalThis.setInterval = new Proxy(setInterval, {
    apply(start, self, values) {
      const interval = Reflect.apply(start, self, values) as NodeJS.Timeout;
      intervals.add(interval);
      return interval;
    },
  });
}

/** Whatever could call back into the script after its run: timers, child processes, servers and watchers. */
export function lingering(): number {
  for (const interval of intervals) if (Reflect.get(interval, '_destroyed')) intervals.delete(interval);
  return intervals.size + countResources(/Timeout|Process|Server|UDP|FSEvent|StatWatcher/);
}

/** A write that the script did not wait for must not be cut off, nor fail the run after it. */
export async function finishFileWork(): Promise<void> {
  const deadline = performance.now() + fileWorkGrace;
  await setImmediate();
  while (countResources(/^(FSReq|CloseReq|FileHandleCloseReq)/) > 0 && performance.now() < deadline) await sleep(1);
}

function countResources(kinds: RegExp): number {
  const resources = (process as unknown as { getActiveResourcesInfo(): string[] }).getActiveResourcesInfo();
  return resources.filter((kind) => kinds.test(kind)).length;
}

export interface BuiltIns {
  /** Puts back what has been replaced, so that the worker can still store the result and report it. */
  restore(): void;
  werePatched(): boolean;
}

export function noteBuiltIns(): BuiltIns {
  const owners = [...sharedObjects.filter((owner) => owner !== process.env), process.stdout, process.stderr];
  const functions = owners.flatMap((owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner)).flatMap(([name, descriptor]) =>
      typeof descriptor.value === 'function' ? { owner: owner as Record<string, unknown>, name, descriptor } : [],
    ),
  );
  const inherited = ownKeys(objectPrototype).length;
  let patched = false;

  return {
    werePatched: () => patched,
    restore() {
      // New keys come last.
      const keys = ownKeys(objectPrototype);
      for (let at = inherited; at < keys.length; at++) {
        deleteProperty(objectPrototype, keys[at] ?? '');
        patched = true;
      }
      for (let at = 0; at < functions.length; at++) {
        const noted = functions[at];
        if (!noted || noted.owner[noted.name] === noted.descriptor.value) continue;
        defineProperty(noted.owner, noted.name, noted.descriptor);
        patched = true;
      }
    },
  };
}
