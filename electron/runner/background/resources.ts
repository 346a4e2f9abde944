// Notes the asynchronous resources that scripts create. Node lists no timers, and no work in its thread pool.
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { promiseHooks } from 'node:v8';

type Timer = NodeJS.Timeout & {
  _destroyed: boolean;
  _idleTimeout: number;
  _repeat: number | null;
  _onTimeout(...values: unknown[]): unknown;
};

/** In milliseconds. A longer timer is taken for a time limit that nobody cleared. */
export const longTimer = 5000;

const timers = new Set<Timer>();
/** Timers and connections that are not the run's. */
const foreign = new WeakSet<object>();
const disowned = new WeakSet<Timer>();
const threads = new Set<NodeJS.RefCounted & { hasRef?(): boolean | undefined }>();
let pruneAt = 1000;
/** Whether the code that is executing is the run's. It slows promises down, so it is used only where it is needed. */
const context = new AsyncLocalStorage<boolean>();
let hasOwnWork = false;

export const seen = {
  /** How many requests and handles the run has created. It grows while work moves. */
  operations: 0,
  /** Something was created whose end only the event loop knows. */
  unlistedWork: false,
  serialPort: false,
};

function init(_id: number, type: string, _trigger: number, resource: object): void {
  if (type === 'TickObject' || type === 'Immediate' || type === 'PROMISE' || type === 'Microtask') return;
  if (type === 'Timeout') {
    if (timers.size >= pruneAt) pruneAt = liveTimers().length * 2 + 1000;
    timers.add(resource as Timer);
    if (!belongsToRun()) foreign.add(resource);
    return;
  }
  if (belongsToRun()) seen.operations += 1;
  else if (type === 'TCPWRAP' || type === 'TLSWRAP') foreign.add(resource);
  if (type.startsWith('FSREQ') || type.startsWith('FILEHANDLE')) return;
  seen.unlistedWork = true;
  if (type === 'WORKER') threads.add(resource as NodeJS.RefCounted);
  if (type.startsWith('node-serialport')) seen.serialPort = true;
}

export function trackResources(): void {
  // Node would also report every promise, which makes `await` several times slower. Before version 24 it has no option
  // against that, so it is handed a promise hook that does nothing.
  const { createHook: hookPromises } = promiseHooks;
  promiseHooks.createHook = () => () => {};
  try {
    const options = { init, trackPromises: false };
    createHook(options).enable();
  } finally {
    promiseHooks.createHook = hookPromises;
  }
}

/** `isBusy` says that the script keeps work going by itself, such as a polling loop that it began as it loaded. */
export function callAsRun<Result>(run: () => Result, isBusy: boolean): Result {
  hasOwnWork ||= isBusy;
  if (!hasOwnWork) return run();
  for (const timer of timers) foreign.add(timer);
  return context.run(true, run);
}

/** An interval is not waited for, so neither is what it starts from now on: that would never end. */
export function disownIntervals(): void {
  for (const timer of liveTimers()) {
    if (!timer._repeat || disowned.has(timer)) continue;
    disowned.add(timer);
    const fire = timer._onTimeout.bind(timer);
    timer._onTimeout = (...values) => context.run(false, fire, ...values);
  }
}

export function belongsToRun(): boolean {
  return context.getStore() ?? !hasOwnWork;
}

export function isForeign(resource: object | undefined): boolean {
  return resource !== undefined && foreign.has(resource);
}

/** For the runner's own timers, which are not the script's work. */
export function ignoreTimer(timer: NodeJS.Timeout): NodeJS.Timeout {
  timers.delete(timer as Timer);
  return timer;
}

export function liveTimers(): Timer[] {
  for (const timer of timers) if (timer._destroyed) timers.delete(timer);
  return [...timers];
}

export function hasShortTimer(): boolean {
  return liveTimers().some(
    (timer) => timer.hasRef() && !timer._repeat && timer._idleTimeout < longTimer && !foreign.has(timer),
  );
}

/** Also those that were told not to hold the process open, which go on firing all the same. */
export function countIntervals(): number {
  return liveTimers().filter((timer) => timer._repeat).length;
}

/** The script's worker threads that would keep a process alive. */
export function heldThreads(): NodeJS.RefCounted[] {
  for (const thread of threads) if (thread.hasRef?.() === undefined) threads.delete(thread);
  return [...threads].filter((thread) => thread.hasRef?.());
}
