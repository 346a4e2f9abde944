// The runner's main thread. It runs no script code, so it can always relay, watch memory and die with its parent.
import { join } from 'node:path';
import { MessageChannel, SHARE_ENV, Worker } from 'node:worker_threads';
import { codeOf, toErrorData } from '../common/errors';
import { setLanguage } from '../common/messages';
import type { ErrorData } from '../common/runs';
import { killTree, runnerVariable } from '../system/process-tree';
import type { FromWorker, ToWorker, WorkerSetup } from './protocol';

// Scripts pass their environment on to programs they start, and an Electron app would then start as plain Node.
delete process.env.ELECTRON_RUN_AS_NODE;

process.on('disconnect', () => void killTree(process.pid, process.env[runnerVariable]).finally(() => process.exit(1)));

process.once('message', (setup: WorkerSetup) => {
  setLanguage(setup.language);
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
  const outOfMemory = { message: `The script used more than ${setup.megabytes} MB of memory, and was ended.` };
  let unanswered = 0;
  let memoryWatch: NodeJS.Timeout | undefined;

  process.on('message', (message: ToWorker) => {
    port.postMessage(message);
    unanswered += 1;
    // Buffers ignore the heap limit. Watching only while there is work keeps an idle runner asleep.
    memoryWatch ??= setInterval(() => {
      if (process.memoryUsage.rss() > setup.megabytes * 2 ** 20) crash(outOfMemory);
      if (unanswered > 0) return;
      clearInterval(memoryWatch);
      memoryWatch = undefined;
    }, 50);
  });
  port.on('message', (message: FromWorker) => {
    if (message.type === 'reply' || message.type === 'rejection') unanswered -= 1;
    send(message);
  });
  worker.on('error', (error) => crash(codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory : toErrorData(error)));
  worker.on('exit', (code) => crash({ message: `The script called process.exit(${code}) before it had finished.` }));
});

function send(message: FromWorker): void {
  // The callback swallows the error of a parent that has just gone; `disconnect` deals with that.
  process.send?.(message, undefined, {}, () => {});
}

function crash(error: ErrorData): void {
  send({ type: 'crash', error });
}
