import { stat } from 'node:fs/promises';
import { basename, dirname, posix, resolve } from 'node:path';
import { codeOf, messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import type { Settings } from '../../common/settings';
import { nameInFolder } from '../../system/script-paths';
import { isOnNetworkShare } from './network-share';
import { isPythonName } from './python-files';
import { statFolder } from './stat-folder';
import { isScriptName, isSkipped } from './walk';
import { createWatcher } from './watcher';

/** Says when the folder is worth another look: on events, by polling, and when the folder comes or goes. */
export interface ChangeDetector {
  /** What the last look found: the scanned folders, and the files that matter. Nothing where it was unreachable. */
  follow(found: { folders: string[]; files: string[] } | undefined): void;
  setPolling(polling: Settings['polling']): void;
  close(): void;
}

interface Options {
  folder: string;
  polling: Settings['polling'];
  look(): Promise<void>;
  onNotice(message: string): void;
}

/** In milliseconds. An editor's save is several events, and a checkout is many saves. */
const debounceTime = 15;
const longestWait = 400;
const pollInterval = 1500;

export function startChangeDetector({ folder, polling, look, onNotice }: Options): ChangeDetector {
  let known = new Set<string>();
  let reachable = true;
  let onShare: boolean | undefined;
  let failed = false;
  let closed = false;
  let identity: string | undefined;
  let firstHint: number | undefined;
  let hintTimer: NodeJS.Timeout | undefined;
  let pollTimer = setTimeout(poll, pollInterval);

  const watcher = createWatcher({
    root: folder,
    onEvent(path) {
      if (path === undefined || known.has(nameInFolder(folder, path))) return hint();
      if (nameInFolder(folder, path).split('/').some(isSkipped)) return;
      if (isScriptName(basename(path)) || isPythonName(basename(path))) return hint();
      // Anything else matters only as a new folder; a tool may be writing its results here.
      stat(path).then(
        (stats) => stats.isDirectory() && hint(),
        () => {},
      );
    },
    onFailure(error) {
      const reason = codeOf(error) ?? messageOf(error);
      if (!failed)
        onNotice(
          t('The scripts folder cannot be watched ({reason}), so changes take a few seconds to show.', { reason }),
        );
      failed = true;
    },
  });

  function hint(): void {
    if (closed) return;
    firstHint ??= performance.now();
    clearTimeout(hintTimer);
    const wait = Math.max(0, Math.min(debounceTime, firstHint + longestWait - performance.now()));
    hintTimer = setTimeout(() => {
      firstHint = undefined;
      void look();
    }, wait);
  }

  async function poll(): Promise<void> {
    const started = performance.now();
    // No event tells of an unplugged share, or of a parent folder that was renamed.
    const now = await statFolder(folder).then(
      ({ dev, ino }) => `${dev} ${ino}`,
      () => 'gone',
    );
    const replaced = identity === undefined ? now === 'gone' : now !== identity;
    identity = now;
    if (replaced) watcher.close();
    if (replaced || onShare === undefined) onShare = await isOnNetworkShare(folder);
    if (replaced || !reachable || failed || polling === 'always' || (polling === 'auto' && onShare)) await look();
    // A large folder on a slow share is looked at less often.
    if (!closed)
      pollTimer = setTimeout(poll, Math.max(pollInterval, Math.min(30_000, 5 * (performance.now() - started))));
  }

  return {
    follow(found) {
      reachable = found !== undefined;
      if (!found || closed) return watcher.close();
      // Events of a file that was not known to matter were ignored, so it may have changed since the look read it.
      const hasNewFile = found.files.some((file) => !known.has(file));
      known = new Set([...found.folders, ...found.files]);
      // A helper may lie in a folder that is not scanned, or that does not exist yet.
      for (const file of found.files) {
        for (let up = posix.dirname(file); !known.has(up) && posix.basename(up) !== '..'; up = posix.dirname(up))
          known.add(up);
      }
      const holders = [...known].map((name) => (name === '.' ? folder : dirname(resolve(folder, name))));
      if (watcher.follow([...found.folders.map((name) => resolve(folder, name)), ...holders]) || hasNewFile) hint();
    },
    setPolling: (value) => void (polling = value),
    close() {
      closed = true;
      clearTimeout(hintTimer);
      clearTimeout(pollTimer);
      watcher.close();
    },
  };
}
