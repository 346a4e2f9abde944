import { lstatSync, mkdirSync, rmdirSync, statSync, utimesSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { codeOf } from '../../common/errors';
import { t } from '../../common/messages';
import { safeFileName } from '../../system/file-names';
import { ownerOnlyFolder } from '../../system/owner-only';
import { statsAt } from '../../system/plan/stored-plan';
import { renameWithRetry } from '../../system/rename-with-retry';
import { createWhole, moveWithoutReplacing, temporaryBeside } from '../../system/safe-move';
import * as copies from '../../system/verified-copy';
import type { JobWatcher } from '../job-thread';
import type { Journal } from './journal';
import { keptFolder, type Operation, type Schedule } from './operations';

/** An operation with whole paths, and the names that it may need on the way. */
export interface Action extends Operation {
  index: number;
  mark: string;
}

/** Does and reverses single operations, each with its lines in the journal. */
export interface Performer {
  actions: Action[];
  /** What should be at its source. */
  expected(action: Action): string | undefined;
  /** Whether it is a folder that the plan makes, which is stamped with all that it holds. */
  stampAt(action: Action): Promise<string>;
  /** Where Undo puts a copy that is the last of its kind. */
  spareOf(action: Action): string;
  forward(action: Action, signal?: AbortSignal): Promise<void>;
  back(action: Action, signal?: AbortSignal): Promise<void>;
  /** Removes the folders that were made for it, where they are empty. */
  unmake(action: Action): void;
}

/** Call it before each operation. Now and then it reports, and lets the thread hear of Stop. */
export function pacer({ report }: JobWatcher, total: number): (done: number) => Promise<void> | undefined {
  let last = -Infinity;
  return (done) => {
    if (performance.now() - last < 50) return undefined;
    last = performance.now();
    // Short work would otherwise leave "0 of 5" as its only line in a log.
    if (done > 0) report(done, total);
    return setImmediate();
  };
}

export function createPerformer(runFolder: string, { mark, operations }: Schedule, journal: Journal): Performer {
  const { progress, write } = journal;
  mkdirSync(join(runFolder, keptFolder), ownerOnlyFolder);
  const spareOf = ({ step, from }: Action): string =>
    join(runFolder, keptFolder, `${step}-undone-${safeFileName(basename(from))}`);
  const actions = operations.map((operation, index): Action => ({
    ...operation,
    index,
    from: resolve(runFolder, operation.from),
    to: resolve(runFolder, operation.to),
    mark: `${mark}-${index}`,
  }));
  const expected = ({ stamp, follows }: Action): string | undefined =>
    follows === undefined ? stamp : progress.done.get(follows);

  async function stampAt({ to, makes, follows = -1 }: Action): Promise<string> {
    const stats = lstatSync(to);
    return stats.isDirectory() && (makes || actions[follows]?.makes) ? copies.treeStamp(to) : copies.stampOf(stats);
  }

  function makeFolders(folder: string, action: Action): void {
    if (dirname(folder) === folder || statsAt(folder)) return;
    makeFolders(dirname(folder), action);
    write({ making: folder, for: action.index });
    mkdirSync(folder);
  }

  /** If `work` fails and `source` has gone all the same, as when a share drops, the next session finds out. */
  async function attempt({ index }: Action, source: string, work: () => Promise<void>): Promise<void> {
    const stamp = progress.done.get(index);
    write({ trying: index });
    try {
      await work();
    } catch (error) {
      if (statsAt(source)) write(stamp === undefined ? { notDone: index } : { done: index, stamp });
      throw error;
    }
  }

  async function make({ from, to, makes, like, mark }: Action, signal?: AbortSignal): Promise<void> {
    await createWhole(to, mark, async (partial) => {
      await copies.copyVerified(from, partial, signal);
      if (makes === 'write' && statsAt(partial)?.isFile()) utimesSync(partial, new Date(), new Date());
      if (like) await copies.copyPermissions(statSync(like), partial);
    });
  }

  async function discard(action: Action, signal?: AbortSignal): Promise<void> {
    const { from, to, mark } = action;
    if (!statsAt(from) || !(await copies.haveSameContent(from, to)))
      return moveWithoutReplacing(to, spareOf(action), { mark, signal });
    await renameWithRetry(to, temporaryBeside(to, `${mark}-old`));
    return copies.removeTree(temporaryBeside(to, `${mark}-old`));
  }

  return {
    actions,
    expected,
    stampAt,
    spareOf,
    async forward(action, signal) {
      const { from, to, makes, mark, stamp, index } = action;
      const found = copies.stampOf(lstatSync(from));
      if (stamp !== undefined && found !== stamp) throw new Error(t('it has changed since the preview'));
      requireFree(to);
      makeFolders(dirname(to), action);
      await attempt(action, from, () =>
        makes ? make(action, signal) : moveWithoutReplacing(from, to, { mark, signal }),
      );
      write({ done: index, stamp: await stampAt(action) });
    },
    async back(action, signal) {
      const { from, to, makes, mark, index } = action;
      if (!makes) requireFree(from);
      // Someone may have cleared away a folder that the plan left empty.
      if (!makes && !statsAt(dirname(from))) mkdirSync(dirname(from), { recursive: true });
      await attempt(action, to, () =>
        makes ? discard(action, signal) : moveWithoutReplacing(to, from, { mark, signal }),
      );
      write({ notDone: index });
    },
    unmake({ index }) {
      for (const folder of [...(progress.made.get(index) ?? [])].reverse()) {
        try {
          rmdirSync(folder);
        } catch (error) {
          // It holds something that is not the plan's.
          if (codeOf(error) !== 'ENOENT') return;
        }
        write({ unmade: folder, for: index });
      }
    },
  };
}

function requireFree(path: string): void {
  if (statsAt(path)) throw new Error(t('{path} already exists', { path }));
}
