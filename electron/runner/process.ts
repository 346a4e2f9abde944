// The runner's main thread. It relays between the engine and the scripts, which run in a worker unless they need this
// thread. Whichever thread runs no script watches memory and dies with the parent.
import { join } from 'node:path';
import { MessageChannel, SHARE_ENV, Worker } from 'node:worker_threads';
import { codeOf, toErrorData } from '../common/errors';
import { setLanguage, t } from '../common/messages';
import type { ErrorData } from '../common/runs';
import { closeInheritedFiles } from '../system/inherited-files';
import { killTree, runnerVariable } from '../system/process-tree';
import { offerConnection } from './connection';
import { outOfMemory, type FromWorker, type ReplyOf, type ToWorker, type WorkerSetup } from './protocol';
import { createWorkingFolder } from './working-folder';

type Deliver = (message: ToWorker) => void;

// Scripts pass their environment on to programs they start, and an Electron app would then start as plain Node.
delete process.env.ELECTRON_RUN_AS_NODE;
closeInheritedFiles();

const sendToEngine = process.send?.bind(process);
let leftOpen: number[] = [];

process.on('disconnect', () => {
  void killTree(process.pid, { mark: process.env[runnerVariable], leftOpen }).finally(() => process.exit(1));
});

process.once('message', (setup: WorkerSetup) => {
  setLanguage(setup.language);
  const folder = createWorkingFolder(setup);
  const unanswered = new Map<number, ToWorker>();
  let inWorker: Deliver | undefined;
  let onMainThread: Deliver | undefined;
  let usesMainThread = setup.mainThread === true;
  let memoryWatch: NodeJS.Timeout | undefined;

  function deliver(message: ToWorker, toMainThread: boolean): void {
    if (toMainThread) (onMainThread ??= loadOnMainThread(setup, receive))(message);
    else (inWorker ??= startWorker(setup, receive))(message);
  }

  function receive(message: FromWorker): void {
    if (message.type === 'needsMainThread') {
      const request = unanswered.get(message.id);
      // A scanner goes on to other scripts, which belong in the worker.
      if (request && !isScan(request)) usesMainThread = true;
      return request && deliver(request, true);
    }
    if (message.type === 'reply' && unanswered.get(message.id)?.name === 'run')
      leftOpen = (message.reply as ReplyOf<'run'>).endedWell?.leftOpen ?? [];
    if (message.type === 'reply' || message.type === 'rejection') {
      unanswered.delete(message.id);
      if (unanswered.size === 0) folder.rest();
    }
    send(message);
  }

  function checkMemory(): void {
    if (process.memoryUsage.rss() > setup.megabytes * 2 ** 20) crash(outOfMemory(setup.megabytes));
    if (unanswered.size > 0 && !onMainThread) return;
    clearInterval(memoryWatch);
    memoryWatch = undefined;
  }

  process.on('message', (message: ToWorker) => {
    try {
      if (unanswered.size === 0) folder.enter(isScan(message));
    } catch (error) {
      return send({ type: 'rejection', id: message.id, error: { message: toErrorData(error).message } });
    }
    unanswered.set(message.id, message);
    // Buffers ignore the heap limit. Watching only while there is work keeps an idle runner asleep.
    if (!usesMainThread && !onMainThread) memoryWatch ??= setInterval(checkMemory, 50).unref();
    deliver(message, usesMainThread);
  });
  // It starts while the engine is still deciding what to ask.
  if (!usesMainThread) inWorker = startWorker(setup, receive);
});

function isScan({ name, request }: ToWorker): boolean {
  return name === 'describe' && !(request as { keep?: boolean }).keep;
}

function startWorker(setup: WorkerSetup, receive: (message: FromWorker) => void): Deliver {
  // Not the worker's own port: a library that finds itself in a worker may write to that.
  const { port1: port, port2: workerPort } = new MessageChannel();
  const worker = new Worker(join(__dirname, 'worker.js'), {
    workerData: { setup, port: workerPort },
    transferList: [workerPort],
    resourceLimits: { maxOldGenerationSizeMb: setup.megabytes },
    // A copy would tell upper case from lower on Windows, where PATH is spelled Path.
    env: SHARE_ENV,
    stdout: true,
    stderr: true,
  });
  port.on('message', receive);
  worker.on('error', (error) =>
    crash(codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory(setup.megabytes) : toErrorData(error)),
  );
  worker.on('exit', exited);
  // The engine's channel keeps this process alive. These must not look like a main-thread script's unfinished work.
  for (const each of [port, worker]) each.unref();
  return (message) => port.postMessage(message);
}

function loadOnMainThread(setup: WorkerSetup, receive: (message: FromWorker) => void): Deliver {
  const workerData = { parent: process.ppid, megabytes: setup.megabytes };
  new Worker(join(__dirname, 'watchdog.js'), { workerData, env: SHARE_ENV }).unref();
  // A library that finds this function takes the engine for its own parent, and writes to it.
  delete process.send;
  process.on('exit', exited);
  if (setup.inspectPort !== undefined) waitForDebugger(setup.inspectPort);

  let listener: Deliver | undefined;
  const { channel } = process as unknown as { channel: NodeJS.RefCounted };
  offerConnection({
    setup,
    port: {
      postMessage: receive,
      on: (_event, handle) => (listener = handle),
      ref: () => channel.ref(),
      unref: () => channel.unref(),
    },
  });
  require(join(__dirname, 'worker.js'));
  return (message) => listener?.(message);
}

/** Not with Node's own flag, which the packaged app ignores. Node prints the address, and that reaches the run's log. */
function waitForDebugger(port: number): void {
  const inspector = require('node:inspector') as typeof import('node:inspector');
  inspector.open(port, '127.0.0.1');
  if (inspector.url() === undefined)
    return crash({ message: `Port ${port} is in use. Choose another with --inspect=PORT.` });
  inspector.waitForDebugger();
}

function send(message: FromWorker): void {
  // The callback swallows the error of a parent that has just gone; `disconnect` deals with that.
  sendToEngine?.(message, undefined, {}, () => {});
}

function crash(error: ErrorData): void {
  send({ type: 'crash', error });
}

function exited(code: number): void {
  crash({ message: t('The script called process.exit({code}) before it had finished.', { code: String(code) }) });
}
