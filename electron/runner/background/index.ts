// Plain Node ends when nothing is left to do. A runner lives on, so it works out for itself when a run is over.
import fs from 'node:fs';
import { setImmediate, setTimeout as later } from 'node:timers';
import { t } from '../../common/messages';
import type { StartedProgram } from '../../system/process-tree';
import { connectionWork, trackConnections } from './connections';
import { forgetPrograms, isProgramPipe, programWork, trackPrograms } from './programs';
import * as resources from './resources';
import { activeHandles, countResources, patience, type Work } from './work';

export { leaveOpen } from './programs';
export { ignoreTimer } from './resources';

/** The work that one run starts and does not wait for. */
export interface Background {
  call<Result>(run: () => Result): Result;
  /** Resolves when all of it has finished or fallen silent, or after `limit` milliseconds. */
  settle(limit?: number): Promise<void>;
  /** What the last `settle` gave up on. Only ending the runner ends it. */
  unfinished(): Work[];
  /** What the script has set `process.exitCode` to. */
  exitCode(): typeof process.exitCode;
}

interface Options {
  isAsking(): boolean;
  /** Called once, if the wait gets long enough to be noticed. */
  onWaiting(): void;
}

const { seen } = resources;
const fileRequests = /^(FSReq|CloseReq|FileHandleCloseReq)/;
const syncWrites = [
  'writeSync',
  'writeFileSync',
  'appendFileSync',
  'copyFileSync',
  'renameSync',
  'unlinkSync',
] as const;
/** In milliseconds. */
const noticeable = 150;
/** The share of one core above which the runner is working, and not just looking. */
const busy = 0.04;

export function trackBackground(onProgram: (program: StartedProgram) => void): void {
  resources.trackResources();
  trackConnections();
  trackPrograms(onProgram);
}

/** Whatever could call back into the script after its run: timers, child processes, servers, watchers and ports. */
export function lingering(): number {
  return resources.countIntervals() + countResources(/Timeout|Process|Server|UDP|FSEvent|StatWatcher/);
}

export const hasUsedSerialPort = (): boolean => seen.serialPort;

export function watchBackground({ isAsking, onWaiting }: Options): Background {
  const watched = new Map<unknown, { activity: unknown; since: number }>();
  const cpu = { usage: 0, at: 0, busyPeriods: 0 };
  let earlier = new Set<unknown>();
  let earlierThreads: NodeJS.RefCounted[] = [];
  let silent: Work[] = [];
  let writes = 0;
  let announced = false;

  function visibleWork(): Work[] {
    const handles = activeHandles();
    const sockets = handles.filter((handle) => !isProgramPipe(handle));
    const work = [...programWork(handles), ...connectionWork(sockets, (key) => watched.has(key))];
    if (countResources(fileRequests) > 0) work.push(fileWork());
    if (isAsking()) work.push({ key: 'question', activity: 0, patience: Infinity });
    if (resources.hasShortTimer()) {
      work.push({
        key: 'timers',
        activity: [seen.operations, writes].join(),
        patience: patience.timers,
        warning: () => t('A timer kept starting again after the tool had ended, and was cut off.'),
      });
    }
    return work.filter(({ key }) => typeof key === 'string' || !earlier.has(key));
  }

  function fileWork(): Work {
    // The script was reading by itself before the run, and the two cannot be told apart.
    if (earlier.has('files')) return { key: 'files', activity: seen.operations, patience: patience.brief };
    return {
      key: 'files',
      activity: [seen.operations, cpu.busyPeriods].join(),
      patience: patience.files,
      warning: () => t('A file was still being read or written after the tool had ended, and was cut off.'),
    };
  }

  function unknownWork(): Work {
    // A serial port that was left open holds the event loop, as work does.
    if (seen.serialPort) return { key: 'unknown', activity: 0, patience: patience.brief };
    return {
      key: 'unknown',
      activity: [seen.operations, writes, cpu.busyPeriods].join(),
      patience: patience.unknown,
      warning: () =>
        resources.heldThreads().length > earlierThreads.length
          ? t('A worker thread was still running after the tool had ended, and was cut off.')
          : t('Background work of a package was still unfinished after the tool had ended, and was cut off.'),
    };
  }

  function isMoving({ key, activity, patience }: Work): boolean {
    const now = performance.now();
    const last = watched.get(key);
    const since = last && last.activity === activity ? last.since : now;
    watched.set(key, { activity, since });
    return now - since < patience;
  }

  function measureCpu(): void {
    const at = performance.now();
    if (at - cpu.at < 1000) return;
    const { user, system } = process.cpuUsage();
    const usage = (user + system) / 1000;
    Object.assign(cpu, { usage, at, busyPeriods: cpu.busyPeriods + Number(usage - cpu.usage > (at - cpu.at) * busy) });
  }

  async function wait(limit: number): Promise<void> {
    const began = performance.now();
    for (let isEmpty = false; ;) {
      const waited = performance.now() - began;
      const pause = Math.min(1 + waited / 4, 50);
      if (waited > noticeable && !announced) onWaiting();
      announced ||= waited > noticeable;
      measureCpu();
      const visible = visibleWork();
      const moving = visible.filter(isMoving);
      silent = visible.filter((work) => !moving.includes(work));
      if (waited > limit) return void (silent = [...visible, unknownWork()]);
      if (moving.length > 0) {
        isEmpty = false;
        watched.delete('unknown');
        await new Promise((resume) => resources.ignoreTimer(later(resume, pause)));
      } else if (isEmpty || !mayHaveUnlistedWork() || silent.some(({ key }) => key === 'files')) {
        if (isEmpty) seen.unlistedWork = false;
        return;
      } else if (!isMoving(unknownWork())) {
        return void silent.push(unknownWork());
      } else {
        isEmpty = await loopEmpties(pause, earlierThreads);
      }
    }
  }

  return {
    call(run) {
      process.exitCode = undefined;
      forgetPrograms();
      earlierThreads = resources.heldThreads();
      earlier = new Set(visibleWork().map(({ key }) => key));
      return earlier.size > 0 || resources.hasRunContext() ? resources.inRunContext(run) : run();
    },
    async settle(limit = Infinity) {
      // Lets work start that is only a tick away, and a rejection that nobody handles fail this run and not the next.
      await new Promise((resume) => setImmediate(resume));
      silent = [];
      if (!mayHaveUnlistedWork() && visibleWork().length === 0) return;
      const stopCounting = countSyncWrites(() => (writes += 1));
      await wait(limit).finally(stopCounting);
    },
    unfinished: () => silent,
    exitCode: () => process.exitCode,
  };
}

function mayHaveUnlistedWork(): boolean {
  return seen.unlistedWork || seen.serialPort || countResources(/^Immediate/) > 0;
}

/** Lets go of everything that is only open, and tells whether Node would then exit within `milliseconds`. */
function loopEmpties(milliseconds: number, threads: NodeJS.RefCounted[]): Promise<boolean> {
  const held = [...activeHandles(), ...resources.liveTimers().filter((timer) => timer.hasRef()), ...threads];
  for (const each of held) each.unref?.();
  return new Promise((resolve) => {
    const timer = resources.ignoreTimer(later(finish, milliseconds, false)).unref();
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
function countSyncWrites(count: () => void): () => void {
  const originals = Object.fromEntries(syncWrites.map((name) => [name, fs[name]]));
  for (const name of syncWrites) {
    const counted = new Proxy(fs[name], {
      apply(original, self, values) {
        if (resources.belongsToRun()) count();
        return Reflect.apply(original, self, values);
      },
    });
    Object.assign(fs, { [name]: counted });
  }
  return () => void Object.assign(fs, originals);
}
