import { app, Notification, powerSaveBlocker, shell } from 'electron';
import { join } from 'node:path';
import { longRun, trackActivity, type Ending } from './activity';
import type { Desktop } from './desktop';
import { sendEvent } from './ipc';
import { bringToFront } from './window';

/** Tells the system of the runs: progress on the taskbar, no sleep during a long one, and a notification at its end. */
export function showActivity(desktop: Desktop): void {
  const { engine, window } = desktop;
  const activity = trackActivity();
  const keepAwake = sleepBlocker();
  let bar = -1;

  async function announce({ toolId, message }: Ending): Promise<void> {
    const { title } = await engine.findTool(toolId);
    const onClick = (): void => {
      bringToFront(window);
      sendEvent(desktop, { type: 'command', command: { name: 'openTool', toolId } });
    };
    showNotification(desktop, { title, message, onClick });
  }

  window.on('focus', () => window.flashFrame(false));
  engine.listen((event) => {
    if (window.isDestroyed() || !['run', 'batch', 'batchItems'].includes(event.type)) return;
    const ending = activity.note(event);
    const progress = activity.progress();
    keepAwake(progress !== 'idle');
    // Electron reads a negative figure as no bar, and one above 1 as a bar without a figure.
    const next = progress === 'idle' ? -1 : progress === 'unknown' ? 2 : Math.round(progress * 100) / 100;
    if (next !== bar) window.setProgressBar((bar = next));
    if (window.isFocused()) return;
    if (ending) announce(ending).catch(() => {});
    if (event.type === 'run' && event.run.question) window.flashFrame(true);
  });
}

// Held, because one that has been collected no longer answers a click.
let notification: Notification | undefined;

export function showNotification(
  { window }: Desktop,
  { title, message, onClick }: { title: string; message: string; onClick(): void },
): void {
  if (window.isDestroyed()) return;
  if (!window.isFocused()) window.flashFrame(true);
  if (!leavesShortcutAlone() || !Notification.isSupported()) return;
  // Linux desktops read the body as markup.
  const body = process.platform === 'linux' ? message.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : message;
  notification = new Notification({ title, body: body.slice(0, 300) });
  notification.on('click', onClick).show();
}

/** The screen may still turn off. Short runs do not trouble the system. */
function sleepBlocker(): (busy: boolean) => void {
  let timer: NodeJS.Timeout | undefined;
  let blocker: number | undefined;
  return (busy) => {
    if (busy)
      return void (timer ??= setTimeout(() => (blocker = powerSaveBlocker.start('prevent-app-suspension')), longRun));
    clearTimeout(timer);
    if (blocker !== undefined) powerSaveBlocker.stop(blocker);
    timer = blocker = undefined;
  };
}

/**
 * On Windows the first use of `Notification` rewrites the app's Start menu shortcut, to this program and with no
 * arguments. That would point it at the portable app's temporary folder, or drop a `--scripts` that was added to it.
 */
function leavesShortcutAlone(): boolean {
  if (process.platform !== 'win32') return true;
  try {
    const programs = join(app.getPath('appData'), 'Microsoft/Windows/Start Menu/Programs');
    const { target, args } = shell.readShortcutLink(join(programs, `${app.name}.lnk`));
    return !args && target.toLowerCase() === process.execPath.toLowerCase();
  } catch {
    // There is none, and one would be made.
    return false;
  }
}
