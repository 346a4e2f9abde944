import { fork, type ForkOptions } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join, sep } from 'node:path';
import { toErrorData } from '../../common/errors';
import type { ErrorData } from '../../common/runs';
import { killRemains, killTree, runnerVariable } from '../../system/process-tree';
import type { FromWorker, ReplyOf, RequestName, RequestOf, RunEvent, WorkerSetup } from '../../runner/protocol';
import { createErrorMarker } from '../../runner/protocol';
import { readRunnerOutput } from './runner-output';

/** A runner process and its worker, seen from the engine. */
export interface Runner {
  readonly alive: boolean;
  /** Rejects with a plain message when the runner crashes or is ended first. */
  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ReplyOf<Name>>;
  /** Follows the next run, and resolves once all of its log has arrived. */
  follow(onEvent: (event: RunEvent) => void, onLog: (text: string) => void): Promise<unknown>;
  /** Resolves when the runner and every process it started have ended. */
  end(message?: string): Promise<void>;
}

export function startRunner(bundleFolder: string, setup: WorkerSetup | Promise<WorkerSetup>): Runner {
  const mark = randomUUID();
  const options: ForkOptions & { windowsHide: boolean } = {
    // Its own process group, to be killed as one. On Windows this would open a console window instead.
    detached: process.platform !== 'win32',
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    execArgv: [],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', [runnerVariable]: mark, ...packagedEsbuild(bundleFolder) },
  };
  const child = fork(join(bundleFolder, 'runner.js'), options);
  const stdout = readRunnerOutput(child.stdout);
  const stderr = readRunnerOutput(child.stderr);
  const waiting = new Map<number, { resolve(reply: unknown): void; reject(error: Error): void }>();
  let nextId = 0;
  let onEvent: ((event: RunEvent) => void) | undefined;
  let cause: ErrorData | undefined;
  let exited = false;

  const gone = new Promise<void>((resolve) => {
    async function onGone(error: ErrorData): Promise<void> {
      if (exited) return;
      exited = true;
      cause ??= error;
      if (child.pid !== undefined) await killRemains(child.pid, mark);
      for (const { reject } of waiting.values()) reject(toError(cause));
      waiting.clear();
      // A process that escaped may hold the pipes open; what is already in them gets a moment to arrive.
      setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream?.destroy()), 500).unref();
      resolve();
    }
    child.on('exit', (code, signal) => onGone({ message: exitMessage(code, signal) }));
    child.on('error', (error) => onGone({ message: `The script could not be started: ${error.message}` }));
  });

  async function end(error: ErrorData): Promise<void> {
    const first = cause === undefined;
    cause ??= error;
    if (first && child.pid !== undefined) await killTree(child.pid, mark);
    await gone;
  }

  // A send fails only when the runner has gone, and `gone` reports that.
  const send = (message: object): void => void child.send?.(message, () => {});
  const ready = Promise.resolve(setup).then(send, (error: unknown) => end(toErrorData(error)));

  child.on('message', (message: FromWorker) => {
    if (cause) return;
    if (message.type === 'crash') return void end(message.error);
    if (message.type !== 'reply' && message.type !== 'rejection') return onEvent?.(message);
    const request = waiting.get(message.id);
    waiting.delete(message.id);
    if (message.type === 'reply') request?.resolve(message.reply);
    else request?.reject(toError(message.error));
  });

  return {
    get alive() {
      return cause === undefined;
    },
    request: (name, request) =>
      new Promise((resolve, reject) => {
        if (exited && cause) return reject(toError(cause));
        const id = nextId++;
        waiting.set(id, { resolve, reject });
        ready.then(() => send({ id, name, request })).catch(reject);
      }),
    follow(listener, onLog) {
      onEvent = listener;
      const markErrors = createErrorMarker();
      return Promise.all([stdout.capture(onLog), stderr.capture((text) => onLog(markErrors(text)))]);
    },
    end: (message = 'The script was ended.') => end({ message }),
  };
}

function toError({ message, stack }: ErrorData): Error {
  return Object.assign(new Error(message), { stack });
}

function exitMessage(code: number | null, signal: string | null): string {
  // V8 aborts when it cannot allocate; 134 is how Windows reports the same.
  if (signal === 'SIGABRT' || signal === 'SIGTRAP' || code === 134) {
    return 'The script crashed, most likely because it ran out of memory.';
  }
  return `The script's process ended unexpectedly (${signal ?? `exit code ${code}`}).`;
}

/** A program cannot be started from inside the packaged app's archive, so esbuild is told of its unpacked copy. */
function packagedEsbuild(bundleFolder: string): { ESBUILD_BINARY_PATH?: string } {
  if (!bundleFolder.includes(`app.asar${sep}`)) return {};
  const unpacked = join(bundleFolder.replace(`app.asar${sep}`, `app.asar.unpacked${sep}`), '..', 'node_modules');
  const program = process.platform === 'win32' ? 'esbuild.exe' : 'bin/esbuild';
  return { ESBUILD_BINARY_PATH: join(unpacked, '@esbuild', `${process.platform}-${process.arch}`, program) };
}
