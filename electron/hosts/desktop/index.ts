import { app, Menu } from 'electron';
import { dirname, join } from 'node:path';
import { messageOf, toErrorData } from '../../common/errors';
import { t } from '../../common/messages';
import { createEngine } from '../../engine';
import { adoptSystemLocale } from '../../engine/catalog/folder-settings';
import { homeFolder, nameFor } from '../../engine/storage/home';
import type { Desktop } from './desktop';
import { fileCalls } from './file-calls';
import { folderCalls, openAtLaunch, switchFolder } from './folders';
import { inputCalls } from './input-calls';
import { connectPage, sendEvent } from './ipc';
import { passOnCommand, readLaunch, type Launch } from './launch';
import { startAtLogin } from './login-item';
import { keepMenu, showAbout } from './menu';
import { registerScheme, servePage } from './protocol';
import { quitCleanly } from './quit';
import { lockDown } from './security';
import { openStore } from './store';
import { showActivity } from './taskbar';
import { attendAutomations } from './tray';
import { applyTheme, bringToFront, createWindow, followOperatorMode, restoreAfterCrashes } from './window';

const launch = readLaunch(__dirname);
passOnCommand(launch);
// Windows shows notifications, and groups the window with its shortcut, only under the id that the installer used.
if (launch.appId && process.platform === 'win32') app.setAppUserModelId(launch.appId);
const home = homeFolder();
// An app built around one folder runs beside the plain one, with a window and a lock of its own.
const ownName = launch.builtIn && `desktop-${nameFor(launch.appId ?? '')}`;
app.setPath('userData', join(home, 'chromium', ownName ?? 'desktop'));

if (app.requestSingleInstanceLock(launch)) void start();
else app.quit();

async function start(): Promise<void> {
  registerScheme();
  // Spares building Electron's default menu.
  Menu.setApplicationMenu(null);
  const engine = createEngine({
    home,
    bundleFolder: launch.bundleFolder,
    watch: true,
    automations: {},
    language: launch.language,
    systemLanguages: () => app.getPreferredSystemLanguages(),
    desktop: {
      installFolder: launch.appId && dirname(process.resourcesPath),
      documentsFolder: () => app.getPath('documents'),
    },
  });
  engine.log(`Toolcrib ${TOOLCRIB_VERSION} started on Electron ${process.versions.electron}.`);
  for (const event of ['uncaughtException', 'unhandledRejection']) {
    process.on(event, (error: unknown) => {
      engine.log(toErrorData(error).stack ?? messageOf(error));
      engine.notify(t('Toolcrib met an error of its own: {error}', { error: messageOf(error) }));
    });
  }
  const store = openStore(home, engine.notify, ownName);
  if (process.platform !== 'linux' && !process.env.LC_ALL) {
    // There the regional format is a setting apart from the language, and Electron tells it only once it is ready.
    await app.whenReady();
    adoptSystemLocale(app.getSystemLocale());
  }
  // The folder opens while Chromium starts; the page's first call waits for it.
  void openAtLaunch({ engine, store }, launch);

  await app.whenReady();
  const picked = new Set<string>();
  lockDown();
  servePage({ engine, picked }, join(launch.bundleFolder, 'page'));
  attend({ engine, store, picked, window: createWindow(engine, store, launch) });
}

function attend(desktop: Desktop): void {
  const { engine, store, window } = desktop;
  connectPage(desktop, {
    ...folderCalls(desktop, launch),
    ...fileCalls(desktop),
    ...inputCalls(desktop),
    'desktop.state': () => ({ recentFolders: store.current.recentFolders ?? [], fixedFolder: Boolean(launch.builtIn) }),
    'desktop.about': () => showAbout(desktop),
    'desktop.startAtLogin'({ on }) {
      engine.requireUnlocked();
      return startAtLogin(launch, on);
    },
    'desktop.remember'(change) {
      store.remember(change);
      if (change.theme) window.setBackgroundColor(applyTheme(change.theme));
    },
  });
  keepMenu(desktop, launch);
  showActivity(desktop);
  attendAutomations(desktop, launch);
  followOperatorMode(desktop);
  restoreAfterCrashes(desktop);
  quitCleanly(desktop);

  const report = (error: unknown): void => sendEvent(desktop, { type: 'notice', message: messageOf(error) });
  // A watcher can stop without a word, most often on a share. The first focus comes with the launch's own scan.
  window.once('blur', () => window.on('focus', () => void engine.call('catalog.rescan', {}).catch(report)));
  app.on('second-instance', (_event, _arguments, _folder, other) => {
    const { scripts, background } = other as Launch;
    if (!background) bringToFront(window);
    if (scripts) switchFolder(desktop, launch, scripts).catch(report);
  });
}
