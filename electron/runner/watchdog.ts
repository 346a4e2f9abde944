// While a script has the runner's main thread, and may never give it back, this thread does that thread's watching.
import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { isAlive, killTree, runnerVariable } from '../system/process-tree';
import { memoryLimitLine } from './protocol';

const { parent, megabytes } = workerData as { parent: number; megabytes: number };

const watch = setInterval(() => {
  if (process.memoryUsage.rss() > megabytes * 2 ** 20) {
    // Only the main thread can send to the engine, which reads this as it does V8's own last words.
    try {
      writeSync(2, `${memoryLimitLine}\n`);
    } finally {
      process.kill(process.pid, 'SIGKILL');
    }
  }
  // An orphan gets another parent, except on Windows.
  if (process.ppid === parent && isAlive(parent, Date.now())) return;
  clearInterval(watch);
  void killTree(process.pid, { mark: process.env[runnerVariable] });
}, 50);
