import { app } from 'electron';
import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import type { Launch } from './launch';

/** Tells whether the app starts at log-in, after changing that if `on` is given. */
export async function startAtLogin({ appId = 'toolcrib', language }: Launch, on?: boolean): Promise<boolean> {
  // A portable app and an AppImage run from a temporary folder.
  const path = process.env.PORTABLE_EXECUTABLE_FILE ?? process.env.APPIMAGE ?? process.execPath;
  const args = [
    ...(app.isPackaged ? [] : [app.getAppPath()]),
    '--background',
    ...(language ? [`--language=${language}`] : []),
  ];
  if (process.platform !== 'linux') {
    const item = { path, args: args.map((word) => (word.includes(' ') ? `"${word}"` : word)) };
    if (on !== undefined) app.setLoginItemSettings({ ...item, openAtLogin: on });
    return app.getLoginItemSettings(item).openAtLogin;
  }

  const file = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'autostart', `${appId}.desktop`);
  try {
    if (on === false) await rm(file, { force: true });
    if (on) {
      const command = [path, ...args].map(quoted).join(' ');
      await mkdir(dirname(file), { recursive: true });
      await writeFile(file, `[Desktop Entry]\nType=Application\nName=${app.name}\nExec=${command}\n`);
    }
  } catch (error) {
    throw new Error(t('This could not be saved: {reason}.', { reason: fileReason(error) }), { cause: error });
  }
  return existsSync(file);
}

/** A desktop entry is unescaped twice: as a value, and as a command. */
function quoted(word: string): string {
  return `"${word
    .replace(/["`$\\]/g, '\\$&')
    .replaceAll('\\', '\\\\')
    .replaceAll('%', '%%')}"`;
}
