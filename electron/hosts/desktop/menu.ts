import { app, dialog, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { Command } from '../../common/contract';
import { messageOf } from '../../common/errors';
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
  // Later, because a folder is remembered as recent only once it has opened.
  engine.listen(({ type }) => (type === 'catalog' || type === 'operator') && setImmediate(update));

  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    if (!isEditable && !selectionText) return;
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup({ window });
  });
}

function menuOf(desktop: Desktop, { builtIn }: Launch): Item[] {
  const { engine, store, window } = desktop;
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
    ...only(isMac, { role: 'appMenu' }),
    {
      label: '&File',
      submenu: [
        ...only(
          free && !builtIn,
          item('Choose a scripts folder…', { name: 'chooseFolder' }, { accelerator: 'CmdOrCtrl+O' }),
          { label: 'Recent folders', enabled: recent.length > 0, submenu: recent },
          item('New script…', { name: 'newScript' }, { accelerator: 'CmdOrCtrl+N', enabled: hasFolder }),
          { ...opener('Open scripts folder', folder ?? ''), enabled: hasFolder },
          separator,
        ),
        item('Print result…', { name: 'print' }, { accelerator: 'CmdOrCtrl+P', enabled: hasFolder }),
        item('Save result as PDF…', { name: 'savePdf' }, { enabled: hasFolder }),
        ...only(!isMac, separator, { role: 'quit' }),
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        // The page handles this key itself, as it must in a browser.
        item(
          'Search tools',
          { name: 'search' },
          { accelerator: 'CmdOrCtrl+K', registerAccelerator: false, enabled: hasFolder },
        ),
        ...only(
          free,
          item('Globals', { name: 'globals' }, { enabled: hasFolder }),
          item('Settings', { name: 'settings' }, { accelerator: 'CmdOrCtrl+,' }),
        ),
        item(free ? 'Operator mode…' : 'Leave operator mode…', { name: 'operator' }),
        separator,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
        ...only(free, separator, { role: 'reload' }, { role: 'toggleDevTools' }),
      ],
    },
    ...only(isMac, { role: 'windowMenu' }),
    {
      role: 'help',
      label: '&Help',
      submenu: [
        ...only(free, opener('Open the log file', engine.logPath)),
        {
          label: `About ${app.name.replaceAll('&', '&&')}`,
          click() {
            const detail = `Toolcrib ${TOOLCRIB_VERSION}, Electron ${process.versions.electron}\nData: ${engine.home}`;
            void dialog.showMessageBox(window, { title: 'About', message: app.name, detail });
          },
        },
      ],
    },
  ];
}
