import { app } from 'electron';
import { t } from '../../common/messages';
import type { Desktop } from './desktop';
import { mayStopRuns } from './dialogs';
import { rememberSize } from './window';

/**
 * Closing the window quits, on every system, unless an automation is on. Runs and automations are stopped first, and
 * the user is asked if there are any.
 */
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
    if (await mayStopRuns(desktop, t('Stop and quit'))) await shutDown();
    else if (state === 'asking') state = 'open';
  }

  window.on('close', (event) => {
    if (state !== 'open' || engine.automations().every(({ paused }) => paused)) return void ask(event);
    event.preventDefault();
    rememberSize(desktop);
    window.hide();
  });
  app.on('before-quit', (event) => void ask(event));
  // Windows then names the app as the one that holds up the shutdown, and lets the user go ahead or cancel.
  window.on(
    'query-session-end',
    (event) => (engine.activeRuns().length > 0 || engine.isChangingFiles()) && event.preventDefault(),
  );
  // The process ends as soon as this returns. Runners end with it, and history shows their runs as interrupted.
  window.on('session-end', () => rememberSize(desktop));
  // Nobody is there to ask.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    // Chromium takes a signal over from a listener added before it started, as electron-store's is. Node takes it back
    // only with a first listener.
    process.removeAllListeners(signal).on(signal, () => void shutDown());
  }
}
