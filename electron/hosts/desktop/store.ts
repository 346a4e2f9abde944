import type Store from 'electron-store';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { preferences } from '../../common/contract/desktop-calls';
import { codeOf, fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { ownerOnlyFile } from '../../system/owner-only';
import { desktopStoreName } from '../../engine/storage/home';
import { formatVersion, newerDataNotice, parseObject, setAside } from '../../engine/storage/json-files';

const shape = z.partial(
  z.object({
    folder: z.string(),
    recentFolders: z.array(z.string()),
    trustedFolders: z.array(z.string()),
    ...preferences.shape,
    window: z.object({ width: z.int(), height: z.int(), maximized: z.boolean() }),
    // Pairs, because electron-store splits keys at dots.
    dialogFolders: z.array(z.tuple([z.string(), z.string()])),
  }),
);
type Remembered = z.infer<typeof shape>;

export interface DesktopStore {
  readonly current: Remembered;
  /** Takes effect even where it cannot be saved; the user is then told. */
  remember(change: Remembered): void;
}

/** What only the desktop app remembers. The single-instance lock makes it the only writer. */
export function openStore(home: string, notify: (message: string) => void, name = desktopStoreName): DesktopStore {
  const path = join(home, `${name}.json`);
  const { current: stored, writable } = read(path, notify);
  let current = stored;
  let store: Store<Remembered & { version: number }> | undefined;

  return {
    get current() {
      return current;
    },
    remember(change) {
      const before = JSON.stringify(current);
      current = { ...current, ...change };
      if (!writable || JSON.stringify(current) === before) return;
      try {
        store ??= new (loadStore())({ cwd: home, name, configFileMode: ownerOnlyFile });
        store.store = { version: formatVersion, ...current };
      } catch (error) {
        notify(t("The window's settings could not be saved: {reason}.", { reason: fileReason(error) }));
      }
    },
  };
}

/** A bundle of its own: it is larger than the rest of the main process, and most launches have nothing to save. */
function loadStore(): typeof Store {
  return (require(join(__dirname, 'electron-store.js')) as { default: typeof Store }).default;
}

/** electron-store would throw on a damaged file, or clear it. */
function read(path: string, notify: (message: string) => void): { current: Remembered; writable: boolean } {
  try {
    const stored = parseObject(readFileSync(path, 'utf8'));
    const isNewer = typeof stored.version === 'number' && stored.version > formatVersion;
    const { data } = shape.safeParse(stored);
    if (data && stored.version === formatVersion) return { current: data, writable: true };
    notify(isNewer ? newerDataNotice() : setAside(path));
    return { current: {}, writable: !isNewer };
  } catch (error) {
    const absent = codeOf(error) === 'ENOENT';
    if (!absent) notify(t('{file} could not be read: {reason}.', { file: path, reason: fileReason(error) }));
    return { current: {}, writable: absent };
  }
}
