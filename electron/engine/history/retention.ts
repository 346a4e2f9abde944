import { readFileSync } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../common/errors';
import { holdsUndo } from '../changes/sessions';
import { writeQuickly } from '../storage/atomic-write';
import { removeFolder } from '../storage/scratch';
import type { SettingsStore } from '../storage/settings';
import { deletedSuffix, type History } from './index';
import { timeOf } from './run-id';

const hour = 3_600_000;
const block = 4096;
/** Long enough to stay out of the way of the launch and of a burst of runs. */
const delay = 5000;

interface RetentionOptions {
  history: History;
  settings: SettingsStore;
  /** Runs that a page or a batch still shows. */
  shownRuns(): string[];
  onDeleted(runIds: string[]): void;
  log(message: string): void;
}

export interface Retention {
  added(runId: string): void;
  prune(): Promise<void>;
  close(): Promise<void>;
}

/**
 * Keeps history within its age and size. Measuring 10,000 runs takes a while, so a running estimate decides when
 * that is worth doing. Two processes may overwrite each other's estimate; the next measurement corrects it.
 */
export function startRetention({ history, settings, shownRuns, onDeleted, log }: RetentionOptions): Retention {
  const path = join(history.folder, 'usage.json');
  const unmeasured: string[] = [];
  let work: Promise<void> = Promise.resolve();
  let timer: NodeJS.Timeout | undefined = setTimeout(review, delay).unref();

  function inTurn(task: () => Promise<void>): Promise<void> {
    return (work = work.then(task).catch((error: unknown) => log(`History was not tidied: ${messageOf(error)}`)));
  }

  function review(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    return inTurn(async () => {
      const usage = readUsage(path);
      const fresh = unmeasured.splice(0);
      for (const id of fresh) usage.bytes += await sizeOf(history.folderOf(id));
      const limit = (settings.historyLimits()?.historyMegabytes ?? Infinity) * 2 ** 20;
      if (usage.bytes > limit || Math.abs(Date.now() - usage.measuredAt) > 6 * hour) await prune();
      else if (fresh.length > 0) writeQuickly(path, JSON.stringify(usage));
    });
  }

  async function prune(): Promise<void> {
    const limits = settings.historyLimits();
    if (!limits) return;
    const limit = limits.historyMegabytes * 2 ** 20;
    const oldest = Date.now() - limits.historyDays * 24 * hour;
    const ids: string[] = [];
    for (const id of await history.ids()) {
      // What is kept for Undo stays, and is not counted: it would push all other runs out.
      if (!holdsUndo(history.folderOf(id))) ids.push(id);
      if (ids.length % 200 === 199) await setImmediate();
    }
    const sizes = new Map<string, number>();
    for (const id of ids) if (timeOf(id) >= oldest) sizes.set(id, await sizeOf(history.folderOf(id)));
    let bytes = [...sizes.values()].reduce((sum, size) => sum + size, 0);
    // Down to nine tenths, or every further run would set off another measurement.
    const goal = bytes > limit ? limit * 0.9 : limit;
    const shown = new Set(shownRuns());
    const doomed: string[] = [];
    for (const id of [...ids].reverse()) {
      // The newest stays whatever its size: someone has only just asked for it.
      if (shown.has(id) || (sizes.has(id) && (bytes <= goal || id === ids[0]))) continue;
      doomed.push(id);
      bytes -= sizes.get(id) ?? 0;
    }
    const { deleted, failure } = await history.remove(doomed);
    if (failure) log(failure);
    if (deleted.length > 0) onDeleted(deleted);
    for (const name of await readdir(history.folder).catch(() => [])) {
      if (name.endsWith(deletedSuffix)) await removeFolder(join(history.folder, name));
    }
    if (ids.length > 0) writeQuickly(path, JSON.stringify({ bytes, measuredAt: Date.now() }));
  }

  return {
    added(runId) {
      unmeasured.push(runId);
      timer ??= setTimeout(review, delay).unref();
    },
    prune: () => inTurn(prune),
    close() {
      clearTimeout(timer);
      return unmeasured.length > 0 ? review() : work;
    },
  };
}

function readUsage(path: string): { bytes: number; measuredAt: number } {
  try {
    const { bytes, measuredAt } = JSON.parse(readFileSync(path, 'utf8')) as Record<string, unknown>;
    return { bytes: Number(bytes) || 0, measuredAt: Number(measuredAt) || 0 };
  } catch {
    return { bytes: 0, measuredAt: 0 };
  }
}

/** As the disk counts it: a small file takes a whole block. */
async function sizeOf(folder: string): Promise<number> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const sizes = entries.map(async (entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? sizeOf(path) : ((await lstat(path).catch(() => undefined))?.size ?? 0);
  });
  return (await Promise.all(sizes)).reduce((sum, size) => sum + Math.ceil(size / block) * block, block);
}
