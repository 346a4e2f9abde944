import { app, Menu, nativeImage, Tray } from 'electron';
import { join } from 'node:path';
import { attentionTotal, type AutomationView } from '../../common/automations';
import { t } from '../../common/messages';
import type { Desktop } from './desktop';
import { sendEvent } from './ipc';
import type { Launch } from './launch';
import { showNotification } from './taskbar';
import { bringToFront } from './window';

/** In milliseconds. A backlog that fails must not become a thousand notifications. */
const quietFor = 30_000;

/** While an automation is on: an icon in the tray, and a notification of what needs attention. */
export function attendAutomations(desktop: Desktop, launch: Launch): void {
  const { engine, window } = desktop;
  const unsaid = new Map<string, string[]>();
  let tray: Tray | undefined;
  let toolTip = '';

  function showPage(): void {
    bringToFront(window);
    sendEvent(desktop, { type: 'command', command: { name: 'automations' } });
  }

  function createTray(): Tray {
    const size = process.platform === 'linux' ? 32 : 16;
    const icon = nativeImage.createFromPath(join(launch.bundleFolder, 'page/assets/icon.png'));
    const made = new Tray(icon.resize({ width: size, height: size }));
    made.on('click', () => bringToFront(window));
    setMenu(made);
    return made;
  }

  function setMenu(icon: Tray): void {
    icon.setContextMenu(
      Menu.buildFromTemplate([
        { label: t('Show the window'), click: () => bringToFront(window) },
        { label: t('Automations'), click: showPage },
        { type: 'separator' },
        { label: t('Quit'), click: () => app.quit() },
      ]),
    );
  }

  function follow(automations: AutomationView[]): void {
    if (automations.every(({ paused }) => paused)) {
      // Nothing else would lead back to a window that is hidden.
      if (tray && !window.isVisible() && automations.length > 0) window.show();
      tray?.destroy();
      tray = undefined;
      toolTip = '';
      return;
    }
    const count = attentionTotal(automations);
    const text = count > 0 ? `${app.name}\n${t('Automations: {count, number} to check', { count })}` : app.name;
    tray ??= createTray();
    if (text !== toolTip) tray.setToolTip((toolTip = text));
  }

  /** The first at once, and those that follow it in one. */
  function alert(name: string, message: string): void {
    const waiting = unsaid.get(name);
    if (waiting) return void waiting.push(message);
    unsaid.set(name, []);
    showNotification(desktop, { title: name, message, onClick: showPage });
    setTimeout(() => {
      const [first, ...more] = unsaid.get(name) ?? [];
      unsaid.delete(name);
      if (first !== undefined)
        alert(name, more.length > 0 ? t('{count, number} to check', { count: more.length + 1 }) : first);
    }, quietFor);
  }

  follow(engine.automations());
  engine.listen((event) => {
    if (window.isDestroyed()) return;
    if (event.type === 'automations') follow(event.automations);
    if (event.type === 'language' && tray) {
      setMenu(tray);
      follow(engine.automations());
    }
    if (event.type === 'automationAlert') alert(event.name, event.message);
  });
  // macOS: a click on the icon in the Dock.
  app.on('activate', () => bringToFront(window));
  if (launch.background) {
    const showUnlessOn = (automations: AutomationView[]): unknown =>
      automations.some(({ paused }) => !paused) || window.show();
    engine.call('automations.list', {}).then(showUnlessOn, () => window.show());
  }
}
