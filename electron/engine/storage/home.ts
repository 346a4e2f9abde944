import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, posix, resolve, win32 } from 'node:path';

/** Where every host keeps its data. */
export function homeFolder(env = process.env, platform = process.platform, user = homedir()): string {
  const path = platform === 'win32' ? win32 : posix;
  if (env.TOOLCRIB_HOME) return path.resolve(env.TOOLCRIB_HOME);
  // Not the roaming folder: gigabytes of history would be copied at every sign-in.
  if (platform === 'win32') return path.join(env.LOCALAPPDATA || path.join(user, 'AppData', 'Local'), 'Toolcrib');
  if (platform === 'darwin') return path.join(user, 'Library', 'Application Support', 'Toolcrib');
  return path.join(env.XDG_DATA_HOME || path.join(user, '.local', 'share'), 'toolcrib');
}

export const desktopStoreName = 'desktop';

/** The scripts folder that the desktop app has open. Only that app writes this file, so it is only read here. */
export function rememberedFolder(home: string): string | undefined {
  try {
    const { folder } = JSON.parse(readFileSync(join(home, `${desktopStoreName}.json`), 'utf8')) as { folder?: unknown };
    return typeof folder === 'string' ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** One spelling for each folder. Links are not followed: a share must keep its key while it is unplugged. */
export function folderKey(folder: string, platform = process.platform): string {
  if (platform === 'win32') return win32.resolve(folder).toLowerCase();
  return platform === 'darwin' ? posix.resolve(folder).normalize().toLowerCase() : resolve(folder);
}

/** Holds the stored data of one scripts folder. `id` is that of its toolcrib.json. */
export function dataFolderIn(home: string, scriptsFolder: string, id: string | undefined): string {
  return join(home, 'folders', nameFor(id === undefined ? folderKey(scriptsFolder) : `id:${id}`));
}

/** A file name for any key: its end for people to recognise, and a hash to keep it apart on every file system. */
export function nameFor(key: string): string {
  const readable = key.replace(/[^a-z\d]+/gi, '-').toLowerCase();
  return `${readable.slice(-32).replace(/^-|-$/g, '') || 'x'}-${shortHash(key, 12)}`;
}

export function shortHash(text: string, length: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}
