import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { killTree } from '../../system/process-tree';
import { splitFrames } from './frames';

export interface Python {
  program: string;
  /** The folder with our own Python code. */
  library: string;
}

export type Message = { type: string } & Record<string, unknown>;

export interface Listener {
  onPrinted(stream: 'stdout' | 'stderr', bytes: Buffer): void;
  onMessage(message: Message): void;
}

export type Ending = { reply: Message } | { exitCode: number | null; signal: string | null };

export interface PythonProcess {
  isAlive(): boolean;
  /** Resolves to the reply, or to how the process ended, once all that it printed until then has arrived. */
  request(request: object, listener: Listener): Promise<Ending>;
  send(message: object): void;
  /** With the programs that it started. */
  end(): Promise<void>;
}

/** In milliseconds: how long its pipes may be silent after its exit. A program that it opened may hold them for hours. */
const lastOutput = 1000;

/** While it has no request, the process keeps nothing waiting, and does not count as a run's unfinished work. */
export function startPython({ program, library }: Python, mode: 'read' | 'run'): PythonProcess {
  const token = randomUUID();
  // The reader is isolated, so that nothing of a shop's own can stand in for a standard module.
  const flags = mode === 'read' ? ['-I', '-S'] : [];
  const child = spawn(program, [...flags, join(library, '_start.py'), mode], {
    cwd: tmpdir(),
    windowsHide: true,
    env: {
      ...process.env,
      TOOLCRIB_CHANNEL: token,
      // Not PYTHONUTF8, which would change how an old script reads its files.
      PYTHONIOENCODING: 'utf-8',
      PYTHONUNBUFFERED: '1',
      PYTHONPATH: [library, process.env.PYTHONPATH].filter(Boolean).join(delimiter),
      MPLBACKEND: 'module://_toolcrib.run.backend',
    },
  });
  const handles = [child, ...[child.stdin, child.stdout, child.stderr].map((each) => each as unknown as Socket)];
  let waiting: { listener: Listener; resolve(ending: Ending): void; reject(error: unknown): void } | undefined;
  let reply: Message | undefined;
  let hasAllErrors = false;
  let gone: Ending | Error | undefined;
  let isAlive = true;
  let silence: NodeJS.Timeout | undefined;

  function settle(outcome: Ending | Error): void {
    for (const each of handles) each?.unref?.();
    if (outcome instanceof Error) waiting?.reject(outcome);
    else waiting?.resolve(outcome);
    [waiting, reply, hasAllErrors] = [undefined, undefined, false];
  }

  function onGone(outcome: Ending | Error): void {
    clearTimeout(silence);
    silence = undefined;
    isAlive = false;
    settle((gone ??= outcome));
  }

  for (const stream of ['stdout', 'stderr'] as const) {
    const frames = splitFrames(
      token,
      (bytes) => waiting?.listener.onPrinted(stream, bytes),
      (json) => {
        const message = JSON.parse(json) as Message;
        if (stream === 'stderr') hasAllErrors = true;
        else if (message.type === 'reply') reply = message;
        else waiting?.listener.onMessage(message);
        if (reply && hasAllErrors) settle({ reply });
      },
    );
    child[stream]?.on('end', frames.end).on('data', (chunk: Buffer) => {
      silence?.refresh();
      frames.write(chunk);
    });
  }
  child.stdin?.on('error', () => {});
  child.on('error', (error) =>
    onGone(new Error(t('"{program}" could not be started: {reason}.', { program, reason: fileReason(error) }))),
  );
  child.on('exit', (exitCode, signal) => {
    isAlive = false;
    // One more turn of the event loop reads what a busy machine has left in the pipes.
    if (waiting) silence = setTimeout(() => setImmediate(onGone, { exitCode, signal }), lastOutput);
  });
  child.on('close', (exitCode, signal) => onGone({ exitCode, signal }));
  for (const each of handles) each?.unref?.();

  const send = (message: object): void => void child.stdin?.write(`${JSON.stringify(message)}\n`);
  return {
    isAlive: () => isAlive,
    send,
    request: (request, listener) =>
      new Promise((resolve, reject) => {
        waiting = { listener, resolve, reject };
        if (gone) return settle(gone);
        for (const each of handles) each?.ref?.();
        send(request);
      }),
    async end() {
      if (!isAlive || child.pid === undefined) return;
      isAlive = false;
      await killTree(child.pid);
    },
  };
}
