import { realpathSync, watch, type FSWatcher } from 'node:fs';
import { basename, join } from 'node:path';
import { codeOf } from '../../common/errors';
import { isInFolder } from '../../system/script-paths';

export interface Watcher {
  /** Watches just these folders from now on. True when one is new: it may have changed before it was watched. */
  follow(folders: string[]): boolean;
  close(): void;
}

interface Options {
  root: string;
  /** `path` is absent where the system does not say what changed. */
  onEvent(path: string | undefined): void;
  onFailure(error: unknown): void;
}

// On Windows a watched sub-folder would keep its parent from being renamed. On Linux, Node's recursion is a
// watcher for every file, node_modules included.
const recursive = process.platform === 'win32' || process.platform === 'darwin';

/** Events are only hints to look at the folder again, so one watcher for each folder is all it takes. */
export function createWatcher({ root, onEvent, onFailure }: Options): Watcher {
  const watchers = new Map<string, FSWatcher>();

  function drop(folder: string): void {
    watchers.get(folder)?.close();
    watchers.delete(folder);
  }

  function add(folder: string): boolean {
    try {
      const watched = process.platform === 'win32' ? longPath(folder) : folder;
      const watcher = watch(watched, { recursive: recursive && folder === root }, (kind, name) => {
        // A watcher stays with a folder that is moved or removed, and would miss a new one in its place.
        const itself = kind === 'rename' && name === basename(watched);
        if (itself) for (const each of watchers.keys()) if (isInFolder(folder, each)) drop(each);
        onEvent(name && !itself ? join(folder, name) : undefined);
      });
      watcher.on('error', () => {
        drop(folder);
        onEvent(undefined);
      });
      watchers.set(folder, watcher);
      return true;
    } catch (error) {
      if (!['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM'].includes(codeOf(error) ?? '')) onFailure(error);
      return false;
    }
  }

  return {
    follow(folders) {
      const wanted = new Set(folders.filter((each) => !recursive || each === root || !isInFolder(root, each)));
      for (const folder of watchers.keys()) if (!wanted.has(folder)) drop(folder);
      return [...wanted].filter((folder) => !watchers.has(folder) && add(folder)).length > 0;
    },
    close: () => [...watchers.keys()].forEach(drop),
  };
}

/**
 * libuv aborts the process at the first event under a path with a short name such as `ADMINI~1`, which %TEMP% often has.
 * Only the native realpath expands those. Where it cannot, this throws, and the folder is polled instead.
 */
function longPath(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch (error) {
    // Some virtual drives have no real path.
    if (/~\d/.test(folder)) throw error;
    return folder;
  }
}
