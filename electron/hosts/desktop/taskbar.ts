import { Notification } from 'electron';
import { trackActivity, type Ending } from './activity';
import type { Desktop } from './desktop';
import { sendEvent } from './ipc';
import { bringToFront } from './window';

/** Progress on the taskbar, and a notification when a long run ends while the window is in the background. */
export function showActivity(desktop: Desktop): void {
  const { engine, window } = desktop;
  const activity = trackActivity();
  let bar = -1;
  // Held, because one that has been collected no longer answers a click.
  let notification: Notification | undefined;

  async function announce({ toolId, message }: Ending): Promise<void> {
    window.flashFrame(true);
    if (!Notification.isSupported()) return;
    const { title } = await engine.findTool(toolId);
    // Linux desktops read the body as markup.
    const body = process.platform === 'linux' ? message.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : message;
    notification = new Notification({ title, body: body.slice(0, 300) });
    notification.on('click', () => {
      bringToFront(window);
      sendEvent(desktop, { type: 'command', command: { name: 'openTool', toolId } });
    });
    notification.show();
  }

  window.on('focus', () => window.flashFrame(false));
  engine.listen((event) => {
    if (window.isDestroyed() || !['run', 'batch', 'batchItems'].includes(event.type)) return;
    const ending = activity.note(event);
    const progress = activity.progress();
    // Electron reads a negative figure as no bar, and one above 1 as a bar without a figure.
    const next = progress === 'idle' ? -1 : progress === 'unknown' ? 2 : Math.round(progress * 100) / 100;
    if (next !== bar) window.setProgressBar((bar = next));
    if (window.isFocused()) return;
    if (ending) announce(ending).catch(() => {});
    if (event.type === 'run' && event.run.question) window.flashFrame(true);
  });
}
