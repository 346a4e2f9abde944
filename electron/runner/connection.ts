import { isMainThread, workerData } from 'node:worker_threads';
import type { FromWorker, ToWorker, WorkerSetup } from './protocol';

/** How the code that runs scripts reaches the runner's relay, from a worker or from the main thread itself. */
export interface Connection {
  setup: WorkerSetup;
  port: {
    postMessage(message: FromWorker): void;
    on(event: 'message', listener: (message: ToWorker) => void): unknown;
    ref(): unknown;
    unref(): unknown;
  };
}

// The relay and the worker are separate bundles, so they meet on the global object.
const key = Symbol.for('toolcrib.connection');
const holder = globalThis as { [key]?: Connection };

export function offerConnection(connection: Connection): void {
  holder[key] = connection;
}

export function takeConnection(): Connection {
  const connection = isMainThread ? holder[key] : (workerData as Connection);
  delete holder[key];
  if (!connection) throw new Error('This file is loaded by a runner, and does not run alone.');
  return connection;
}
