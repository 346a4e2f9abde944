import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { AppEvent, Envelope } from '../../common/contract';
import type { Preferences } from '../../common/preferences';
import { channels, type DesktopBridge } from '../../common/desktop-bridge';

/** Empty for anything that did not come from the disk, such as a File that the page made itself. */
function pathOf(file: unknown): string {
  if (!(file instanceof File)) return '';
  // Electron 32 replaced `File.path` with `webUtils`.
  return webUtils?.getPathForFile(file) ?? (file as { path?: string }).path ?? '';
}

const bridge: DesktopBridge = {
  // Waited for, because the theme must be known before the first paint.
  preferences: ipcRenderer.sendSync(channels.preferences) as Preferences,
  call: (name, payload) => ipcRenderer.invoke(channels.call, name, payload) as Promise<Envelope>,
  listen(listener) {
    const relay = (_: unknown, event: AppEvent): void => listener(event);
    ipcRenderer.on(channels.event, relay);
    return () => void ipcRenderer.off(channels.event, relay);
  },
  async pathsOf(files) {
    const paths = files.map(pathOf).filter(Boolean);
    await ipcRenderer.invoke(channels.dropped, paths);
    return paths;
  },
};

contextBridge.exposeInMainWorld('toolcrib', bridge);
