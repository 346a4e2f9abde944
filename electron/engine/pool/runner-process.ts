import { fork, type ForkOptions } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join, sep } from 'node:path';
import { toErrorData } from '../../common/errors';
import { t } from '../../common/messages';
import type { ErrorData } from '../../common/runs';
import { killRemains, killTree, runnerVariable, type Offspring, type StartedProgram } from '../../system/process-tree';
import type {
  EndedWell,
  FromWorker,
  ReplyOf,
  RequestName,
  RequestOf,
  RunEvent,
  WorkerSetup,
} from '../../runner/protocol';
import { createErrorMarker } from '../../runner/protocol';
import { watchForCrash } from './runner-crash';
import { readRunnerOutput } from './runner-output';

/** A runner process and its worker, seen from the engine. */
export interface Runner {
  readonly alive: boolean;
  /** Rejects with a plain message when the runner crashes or is ended first. */
  request<Name extends RequestName>(name: Name, request: RequestOf<Name>): Promise<ReplyOf<Name>>;
  /** Follows the next run, and resolves once all of its log has arrived. */
  follow(onEvent: (event: RunEvent) => void, onLog: (text: string) => void): Promise<unknown>;
  /** Resolves when the runner has ended, with every process it started but those that a good run left open. */
  end(message?: string): Promise<void>;
}

const mostPrograms = 1000;

export function startRunner(bundleFolder: string, setup: WorkerSetup | Promise<WorkerSetup>): Runner {
  const offspring: Required<Offspring> = { mark: randomUUID(), leftOpen: [], programs: [] };
  let known = setup instanceof Promise ? undefined : setup;
  const options: ForkOptions & { windowsHide: boolean } = {
    // Its own process group, to be killed as one. On Windows this would open a console window instead.
    detached: process.platform !== 'win32',
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    // A worker has a heap limit of its own.
    execArgv: known?.mainThread ? [`--max-old-space-size=${known.megabytes}`] : [],
    env: {
      ...process.env,
      ELECTRON_RUN_AS_NODE: '1',
      [runnerVariable]: offspring.mark,
      ...packagedEsbuild(bundleFolder),
    },
  };
  const child = fork(join(bundleFolder, 'runner.js'), options);
  const stdout = readRunnerOutput(child.stdout);
  const stderr = readRunnerOutput(child.stderr);
  const explainExit = watchForCrash(child);
  const waiting = new Map<number, { name: RequestName; resolve(reply: unknown): void; reject(error: Error): void }>();
  let nextId = 0;
  let onEvent: ((event: RunEvent) => void) | undefined;
  let cause: ErrorData | undefined;
  let exited = false;
  let stopped = false;
  let killed = false;

  const gone = new Promise<void>((resolve) => {
    async function onGone(explain: () => Promise<ErrorData>): Promise<void> {
      if (exited) return;
      exited = true;
      if (child.pid !== undefined) await killRemains(child.pid, offspring, !killed);
      // The runner's last message may still arrive meanwhile, and says more.
      const error = cause ?? (await explain());
      cause ??= error;
      for (const { reject } of waiting.values()) reject(toError(cause));
      waiting.clear();
      // A process that escaped may hold the pipes open; what is already in them gets a moment to arrive.
      setTimeout(() => [child.stdout, child.stderr].forEach((stream) => stream?.destroy()), 500).unref();
      resolve();
    }
    child.on('exit', (code, signal) => onGone(() => explainExit(code, signal, known)));
    child.on('error', ({ message: reason }) =>
      onGone(async () => ({ message: t('The script could not be started: {reason}', { reason }) })),
    );
  });

  async function end(error: ErrorData): Promise<void> {
    cause ??= error;
    if (!killed && !exited && child.pid !== undefined) {
      killed = true;
      await killTree(child.pid, offspring);
    }
    await gone;
  }

  function noteProgram(program: StartedProgram): void {
    const others = offspring.programs.filter(({ pid, from }) => pid !== program.pid || from !== program.from);
    offspring.programs = [...others.slice(-mostPrograms), program];
  }

  function spare(endedWell: EndedWell | undefined): void {
    // A Stop that crossed the reply still ends all that the run started.
    if (!endedWell || stopped) return;
    Object.assign(offspring, endedWell, { programs: offspring.programs.filter(({ until }) => until === undefined) });
  }

  // A send fails only when the runner has gone, and `gone` reports that.
  const send = (message: object): void => void child.send?.(message, () => {});
  const ready = Promise.resolve(setup).then(
    (value) => send((known = value)),
    (error: unknown) => end(toErrorData(error)),
  );

  child.on('message', (message: FromWorker) => {
    if (message.type === 'program') return noteProgram(message.program);
    if (cause || message.type === 'needsMainThread') return;
    if (message.type === 'crash') return void end(message.error);
    if (message.type !== 'reply' && message.type !== 'rejection') return onEvent?.(message);
    const request = waiting.get(message.id);
    waiting.delete(message.id);
    if (message.type === 'reply' && request?.name === 'run') spare((message.reply as ReplyOf<'run'>).endedWell);
    if (message.type === 'reply') request?.resolve(message.reply);
    else request?.reject(toError(message.error));
  });

  return {
    get alive() {
      return cause === undefined && !exited;
    },
    request: (name, request) =>
      new Promise((resolve, reject) => {
        if (exited) return void gone.then(() => cause && reject(toError(cause)));
        const id = nextId++;
        waiting.set(id, { name, resolve, reject });
        if (name === 'stop' || name === 'run') stopped = name === 'stop';
        ready.then(() => send({ id, name, request })).catch(reject);
      }),
    follow(listener, onLog) {
      onEvent = listener;
      const markErrors = createErrorMarker();
      return Promise.all([stdout.capture(onLog), stderr.capture((text) => onLog(markErrors(text)))]);
    },
    end: (message = t('The script was ended.')) => end({ message }),
  };
}

function toError({ message, stack }: ErrorData): Error {
  return Object.assign(new Error(message), { stack });
}

/** A program cannot be started from inside the packaged app's archive, so esbuild is told of its unpacked copy. */
export function packagedEsbuild(bundleFolder: string): { ESBUILD_BINARY_PATH?: string } {
  if (!bundleFolder.includes(`app.asar${sep}`)) return {};
  const unpacked = join(bundleFolder.replace(`app.asar${sep}`, `app.asar.unpacked${sep}`), '..', 'node_modules');
  const program = process.platform === 'win32' ? 'esbuild.exe' : 'bin/esbuild';
  return { ESBUILD_BINARY_PATH: join(unpacked, '@esbuild', `${process.platform}-${process.arch}`, program) };
}
