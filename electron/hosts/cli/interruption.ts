import { setMaxListeners } from 'node:events';

export const stoppedCode = 130;

export class Interrupted extends Error {
  override message = 'Stopped.';
}

const controller = new AbortController();

/** Fires on Ctrl+C, and when the process is asked to end or loses its terminal. */
export const interruption = controller.signal;
setMaxListeners(0, interruption);

export function interrupt(): void {
  controller.abort();
}

/** From now on a signal ends the work in good order, in place of ending the process. */
export function catchSignals(): void {
  let first = Infinity;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']) {
    process.on(signal, () => {
      // npm passes on the signal that the terminal has already sent, so only a later one means "now".
      if (performance.now() - first > 1000) process.exit(stoppedCode);
      first = Math.min(first, performance.now());
      interrupt();
    });
  }
}

export const interrupted = new Promise<void>((resolve) => interruption.addEventListener('abort', () => resolve()));

export function untilInterrupted<Result>(work: Promise<Result>): Promise<Result> {
  return Promise.race([work, interrupted.then(() => Promise.reject(new Interrupted()))]);
}
