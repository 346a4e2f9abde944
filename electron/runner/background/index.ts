// Plain Node ends when nothing is left to do. A runner lives on, so it works out for itself when a run is over.
import { setImmediate, setTimeout as later } from 'node:timers';
import { t } from '../../common/messages';
import type { StartedProgram } from '../../system/process-tree';
import { connectionWork, trackConnections } from './connections';
import { countSyncWrites, loopEmpties, mayHaveUnlistedWork } from './event-loop';
import { forgetPrograms, isProgramPipe, programWork, trackPrograms } from './programs';
import * as resources from './resources';
import { activeHandles, countResources, patience, type Work } from './work';

export { leaveOpen, mayHavePrograms } from './programs';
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

/** Unwinds a callback that called `process.exit(0)`. */
export class CleanExit extends Error {}

interface Options {
  isAsking(): boolean;
  /** Called once, if the wait gets long enough to be noticed. */
  onWaiting(): void;
}

const { seen } = resources;
const fileRequests = /^(FSReq|CloseReq|FileHandleCloseReq)/;
/** In milliseconds. */
const noticeable = 150;
const cpuPeriod = 250;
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
  let hasExited = false;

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
    if (seen.serialPort) return { key: 'unknown', activity: cpu.busyPeriods, patience: patience.brief };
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
    if (at - cpu.at < cpuPeriod) return;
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
      if (hasExited) return void (silent = [{ key: 'exit', activity: 0, patience: 0 }]);
      measureCpu();
      resources.disownIntervals();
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
      return resources.callAsRun(run, earlier.size > 0);
    },
    async settle(limit = Infinity) {
      const { exit } = process;
      // A script may end its last callback this way, which is no fault once its function has returned.
      process.exit = (code = process.exitCode) => {
        if (Number(code ?? 0) !== 0) return exit(code);
        hasExited = true;
        throw new CleanExit();
      };
      let stopCounting: (() => void) | undefined;
      try {
        // Lets work start that is only a tick away, and a rejection that nobody handles fail this run and not the next.
        await new Promise((resume) => setImmediate(resume));
        silent = [];
        if (!hasExited && !mayHaveUnlistedWork() && visibleWork().length === 0) return;
        stopCounting = countSyncWrites(() => (writes += 1));
        await wait(limit);
      } finally {
        stopCounting?.();
        process.exit = exit;
      }
    },
    unfinished: () => silent,
    exitCode: () => process.exitCode,
  };
}
