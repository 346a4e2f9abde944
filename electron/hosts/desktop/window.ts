import { app, BrowserWindow, dialog, nativeTheme, screen } from 'electron';
import { join } from 'node:path';
import { t } from '../../common/messages';
import { resolveTheme, themes, type ThemeChoice } from '../../common/themes';
import type { Engine } from '../../engine';
import type { Desktop } from './desktop';
import type { Launch } from './launch';
import { pageUrl } from './protocol';
import type { DesktopStore } from './store';

const crashesPerMinute = 5;

export function createWindow(engine: Engine, store: DesktopStore, { bundleFolder, background }: Launch): BrowserWindow {
  const { width = 1280, height = 800, maximized = false } = store.current.window ?? {};
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    width: Math.min(width, room.width),
    height: Math.min(height, room.height),
    // A page that is shown waits for the graphics process to start. A hidden one loads meanwhile.
    show: false,
    paintWhenInitiallyHidden: Boolean(background),
    minWidth: 360,
    minHeight: 400,
    // The system draws it, in colours that no theme can set. Alt shows it, and its shortcuts work while it is hidden.
    autoHideMenuBar: true,
    // A packaged app has its icon in its program on Windows, in every size.
    ...(!(app.isPackaged && process.platform === 'win32') && { icon: join(bundleFolder, 'page/assets/icon.png') }),
    backgroundColor: applyTheme(store.current.theme ?? 'system'),
    // An explicit false would take full screen away on macOS.
    ...(engine.operator().fullScreen && { fullscreen: true }),
    webPreferences: {
      preload: join(bundleFolder, 'preload.js'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  // Maximising would also show it.
  if (maximized && background) window.once('show', () => window.maximize());
  function reveal(): void {
    if (background || window.isDestroyed() || window.isVisible()) return;
    if (maximized) window.maximize();
    window.show();
  }
  window.webContents.once('dom-ready', reveal);
  void window.loadURL(pageUrl).catch(reveal);
  return window;
}

/** Makes menus and dialogs match, and returns the colour to paint behind the page. */
export function applyTheme(choice: ThemeChoice): string {
  nativeTheme.themeSource = choice === 'system' ? choice : themes[choice].dark ? 'dark' : 'light';
  return themes[resolveTheme(choice, nativeTheme.shouldUseDarkColors)].background;
}

export function rememberSize({ window, store }: Desktop): void {
  if (window.isDestroyed() || window.isFullScreen()) return;
  const { width, height } = window.getNormalBounds();
  store.remember({ window: { width, height, maximized: window.isMaximized() } });
}

export function bringToFront(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
  window.focus();
}

/** Runs live in the engine, so a page that crashed has only to be loaded again. */
export function restoreAfterCrashes({ window, engine }: Desktop): void {
  let crashes: number[] = [];
  window.webContents.on('render-process-gone', (_, { reason }) => {
    engine.log(`The page ended: ${reason}.`);
    crashes = [...crashes, Date.now()].filter((time) => time > Date.now() - 60_000);
    const message = t('The window keeps crashing. Your runs are not affected.');
    const ready =
      crashes.length > crashesPerMinute
        ? dialog.showMessageBox(window, { type: 'error', message, buttons: [t('Try again')] })
        : undefined;
    // Not from inside this event: Chromium is still taking the old page down.
    void Promise.resolve(ready).then(() => setImmediate(() => window.isDestroyed() || window.webContents.reload()));
  });
}

export function followOperatorMode({ window, engine }: Desktop): void {
  const { webContents } = window;
  let madeFullScreen = engine.operator().fullScreen;
  webContents.on('devtools-opened', () => engine.operator().locked && webContents.closeDevTools());
  engine.listen((event) => {
    if (event.type !== 'operator' || window.isDestroyed()) return;
    if (event.operator.locked) webContents.closeDevTools();
    if (event.operator.fullScreen !== madeFullScreen)
      window.setFullScreen((madeFullScreen = event.operator.fullScreen));
  });
}
