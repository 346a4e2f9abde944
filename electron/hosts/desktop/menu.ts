import { app, dialog, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../../common/contract';
import { messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import type { Desktop } from './desktop';
import { openWithSystem } from './file-calls';
import { sendEvent } from './ipc';
import type { Launch } from './launch';

const separator: Item = { type: 'separator' };
const only = (condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);

/** Sets the menu, and sets it again whenever what it offers has changed. */
export function keepMenu(desktop: Desktop, launch: Launch): void {
  const { engine, store, window } = desktop;
  let shown: string | undefined;
  function update(): void {
    const state = JSON.stringify([engine.operator().locked, engine.folder()?.path, store.current.recentFolders]);
    if (state !== shown) Menu.setApplicationMenu(Menu.buildFromTemplate(menuOf(desktop, launch)));
    shown = state;
  }
  update();
  engine.listen(({ type }) => {
    if (type !== 'language') return;
    shown = undefined;
    update();
  });
  // Later, because a folder is remembered as recent only once it has opened.
  engine.listen(({ type }) => (type === 'catalog' || type === 'operator') && setImmediate(update));

  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return;
    Menu.buildFromTemplate(editingItems().filter(({ role }) => isEditable || role === 'copy')).popup({ window });
  });
}

/** Electron's own labels for roles are always English. */
function editingItems(): Item[] {
  return [
    { role: 'cut', label: t('Cut') },
    { role: 'copy', label: t('Copy') },
    { role: 'paste', label: t('Paste') },
    { role: 'selectAll', label: t('Select All') },
  ];
}

function appMenu(desktop: Desktop): Item {
  const values = { app: app.name.replaceAll('&', '&&') };
  return {
    role: 'appMenu',
    submenu: [
      { label: t('About {app}', values), click: () => showAbout(desktop) },
      separator,
      { role: 'services', label: t('Services') },
      separator,
      { role: 'hide', label: t('Hide {app}', values) },
      { role: 'hideOthers', label: t('Hide Others') },
      { role: 'unhide', label: t('Show All') },
      separator,
      { role: 'quit', label: t('Quit {app}', values) },
    ],
  };
}

function windowMenu(): Item {
  return {
    role: 'windowMenu',
    label: t('Window'),
    submenu: [
      { role: 'minimize', label: t('Minimize') },
      { role: 'zoom', label: t('Zoom [[macOS window menu]]') },
      separator,
      { role: 'front', label: t('Bring All to Front') },
    ],
  };
}

function menuOf(desktop: Desktop, { builtIn }: Launch): Item[] {
  const { engine, store } = desktop;
  const isMac = process.platform === 'darwin';
  const free = !engine.operator().locked;
  const folder = engine.folder()?.path;
  const hasFolder = folder !== undefined;
  const item = (label: string, command: Command, more?: Item): Item => ({
    label,
    click: () => sendEvent(desktop, { type: 'command', command }),
    ...more,
  });
  const opener = (label: string, path: string): Item => ({
    label,
    click: () =>
      void openWithSystem(path).catch((error: unknown) =>
        sendEvent(desktop, { type: 'notice', message: messageOf(error) }),
      ),
  });
  // A single ampersand would mark the next letter as a shortcut.
  const recent = (store.current.recentFolders ?? []).map((path) =>
    item(path.replaceAll('&', '&&'), { name: 'openFolder', path }),
  );

  return [
    ...only(isMac, appMenu(desktop)),
    {
      label: t('&File'),
      submenu: [
        ...only(
          free && !builtIn,
          item(t('Choose a scripts folder…'), { name: 'chooseFolder' }, { accelerator: 'CmdOrCtrl+O' }),
          { label: t('Recent folders'), enabled: recent.length > 0, submenu: recent },
          item(t('New script…'), { name: 'newScript' }, { accelerator: 'CmdOrCtrl+N', enabled: hasFolder }),
          { ...opener(t('Open scripts folder'), folder ?? ''), enabled: hasFolder },
          separator,
        ),
        item(t('Print result…'), { name: 'print' }, { accelerator: 'CmdOrCtrl+P', enabled: hasFolder }),
        item(t('Save result as PDF…'), { name: 'savePdf' }, { enabled: hasFolder }),
        ...only(!isMac, separator, { role: 'quit', label: process.platform === 'win32' ? t('Exit') : t('Quit') }),
      ],
    },
    {
      role: 'editMenu',
      label: t('&Edit'),
      submenu: [{ role: 'undo', label: t('Undo') }, { role: 'redo', label: t('Redo') }, separator, ...editingItems()],
    },
    {
      label: t('&View'),
      submenu: [
        // The page handles this key itself, as it must in a browser.
        item(
          t('Search tools'),
          { name: 'search' },
          { accelerator: 'CmdOrCtrl+K', registerAccelerator: false, enabled: hasFolder },
        ),
        ...only(
          free,
          item(t('Globals'), { name: 'globals' }, { enabled: hasFolder }),
          item(t('Settings'), { name: 'settings' }, { accelerator: 'CmdOrCtrl+,' }),
        ),
        item(free ? t('Operator mode…') : t('Leave operator mode…'), { name: 'operator' }),
        separator,
        { role: 'resetZoom', label: t('Actual Size') },
        { role: 'zoomIn', label: t('Zoom In') },
        { role: 'zoomOut', label: t('Zoom Out') },
        { role: 'togglefullscreen', label: t('Toggle Full Screen') },
        ...only(
          free,
          separator,
          { role: 'reload', label: t('Reload') },
          { role: 'toggleDevTools', label: t('Toggle Developer Tools') },
        ),
      ],
    },
    ...only(isMac, windowMenu()),
    {
      role: 'help',
      label: t('&Help'),
      submenu: [
        ...only(free, opener(t('Open the log file'), engine.logPath)),
        {
          label: t('About {app}', { app: app.name.replaceAll('&', '&&') }),
          click: () => showAbout(desktop),
        },
      ],
    },
  ];
}

export function showAbout({ engine, window }: Desktop): void {
  const detail = `Toolcrib ${TOOLCRIB_VERSION}, Electron ${process.versions.electron}\n${t('Data: {folder}', { folder: engine.home })}`;
  void dialog.showMessageBox(window, { title: t('About'), message: app.name, detail });
}
