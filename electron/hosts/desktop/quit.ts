import { app } from 'electron';
import type { Desktop } from './desktop';
import { mayStopRuns } from './dialogs';
import { rememberSize } from './window';

/** Closing the window quits, on every system. Runs are stopped first, and the user is asked if there are any. */
export function quitCleanly(desktop: Desktop): void {
  const { engine, window } = desktop;
  let state: 'open' | 'asking' | 'closing' | 'closed' = 'open';

  async function shutDown(): Promise<void> {
    if (state === 'closing' || state === 'closed') return;
    state = 'closing';
    rememberSize(desktop);
    await engine.close().finally(() => {
      state = 'closed';
      // Not `quit`, which would wait for a dialog that is still open.
      app.exit(0);
    });
  }

  async function ask(event: { preventDefault(): void }): Promise<void> {
    if (state === 'closed') return;
    event.preventDefault();
    if (state !== 'open') return;
    state = 'asking';
    if (await mayStopRuns(desktop, 'quit')) await shutDown();
    else if (state === 'asking') state = 'open';
  }

  window.on('close', (event) => void ask(event));
  app.on('before-quit', (event) => void ask(event));
  // The system is shutting down, or a terminal says so: nobody is there to ask.
  window.on('session-end', () => void shutDown());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    // Chromium takes a signal over from a listener added before it started, as electron-store's is. Node takes it back
    // only with a first listener.
    process.removeAllListeners(signal).on(signal, () => void shutDown());
  }
}
