// A runner watches its whole process for work that a tool did not wait for. A test shares its process with the test
// runner and with other runs, so here each run follows only what was started in its own async context.
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { setImmediate, setTimeout } from 'node:timers';
import { t } from '../../common/messages';
import type { Background } from '../../runner/background';
import { longTimer } from '../../runner/background/resources';
import { patience, type Work } from '../../runner/background/work';

/** The parts of Node's timers, handles and requests that tell whether they are at work. */
interface Resource extends Partial<NodeJS.RefCounted> {
  hasRef?(): boolean;
  _destroyed?: boolean;
  _idleTimeout?: number;
  _repeat?: number | null;
  /** What zlib is compressing. */
  buffer?: unknown;
}

interface Owner {
  resources: Map<number, { type: string; resource: Resource }>;
  /** Grows while the work moves. */
  operations: number;
  exitCode?: typeof process.exitCode;
}

// Taken now, because a test may mock the timers.
const [nextTurn, later] = [setImmediate, setTimeout];
const requests = /^(FSREQ|FILEHANDLECLOSEREQ|GETADDRINFO|TCPCONNECT|WRITEWRAP|Immediate)/;
const owners = new AsyncLocalStorage<Owner>();
const followed = new Set<Owner>();
const outerExitCodes: (typeof process.exitCode)[] = [];

const hook = createHook({
  init(id, type, _trigger, resource) {
    const owner = owners.getStore();
    if (!owner || !(requests.test(type) || /^(Timeout|PROCESSWRAP|ZLIB)$/.test(type))) return;
    owner.resources.set(id, { type, resource });
    if (type !== 'Timeout') owner.operations += 1;
  },
  before() {
    if (owners.getStore()) enterScript();
  },
  after(id) {
    const owner = owners.getStore();
    if (!owner) return;
    leaveScript(owner);
    const type = owner.resources.get(id)?.type ?? '';
    if (type === 'ZLIB' || type === 'PROCESSWRAP') owner.operations += 1;
    if (type === 'PROCESSWRAP' || requests.test(type)) owner.resources.delete(id);
  },
  destroy(id) {
    for (const { resources } of followed) resources.delete(id);
  },
});

/** The exit code belongs to the test runner, so the script has one of its own while its code runs. */
function enterScript(): void {
  outerExitCodes.push(process.exitCode);
  process.exitCode = undefined;
}

function leaveScript(owner: Owner): void {
  if (outerExitCodes.length === 0) return;
  owner.exitCode = process.exitCode ?? owner.exitCode;
  process.exitCode = outerExitCodes.pop();
}

function isAtWork({ type, resource }: { type: string; resource: Resource }): boolean {
  if (type === 'ZLIB') return Boolean(resource.buffer);
  if (resource._destroyed || resource.hasRef?.() === false) return false;
  return type !== 'Timeout' || (!resource._repeat && (resource._idleTimeout ?? 0) < longTimer);
}

/** Waits for files, compression, programs and short timers. `close` must follow when the run has ended. */
export function watchOwnWork(): Background & { close(): void } {
  const owner: Owner = { resources: new Map(), operations: 0 };
  let unfinished: Work[] = [];
  followed.add(owner);
  hook.enable();

  return {
    call: (run) =>
      owners.run(owner, () => {
        enterScript();
        try {
          return run();
        } finally {
          leaveScript(owner);
        }
      }),
    async settle(limit = Infinity) {
      await new Promise((resume) => nextTurn(resume));
      const began = performance.now();
      let moved = { at: began, operations: owner.operations };
      while (unfinished.length === 0 && [...owner.resources.values()].some(isAtWork)) {
        const now = performance.now();
        if (moved.operations !== owner.operations) moved = { at: now, operations: owner.operations };
        if (now - began > limit || now - moved.at > patience.timers) {
          const warning = (): string => t('Work that the tool left running was still unfinished after it had ended.');
          unfinished = [{ key: owner, activity: 0, patience: 0, warning }];
        }
        await new Promise((resume) => later(resume, 2));
      }
    },
    unfinished: () => unfinished,
    exitCode: () => owner.exitCode,
    close() {
      // A forgotten interval must not keep the tests from ending.
      for (const { type, resource } of owner.resources.values()) if (type === 'Timeout') resource.unref?.();
      followed.delete(owner);
      if (followed.size === 0) hook.disable();
    },
  };
}
