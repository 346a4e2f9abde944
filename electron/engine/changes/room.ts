import { lstatSync, readdirSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '../../common/messages';
import { inBytes } from '../../common/output-limits';
import { foldersAbove, type Place } from '../../system/plan/places';
import type { Survey } from '../../system/plan/survey';

const block = 4096;
/** For a step's lines in the journals of Apply and of Undo. */
const journalBytes = 1024;

/** Throws unless each disk can take what comes to it. What leaves a disk is not counted, since it may leave last. */
export function requireRoom({ steps, runFolder }: Survey): void {
  const needs = new Map<number | undefined, { folder: Place; bytes: number }>();
  function add(folder: Place, bytes: number): void {
    const need = needs.get(folder.stats?.dev) ?? { folder, bytes: 0 };
    needs.set(folder.stats?.dev, { ...need, bytes: need.bytes + bytes });
  }
  const bring = (source: Place, folder: Place, isCopy: boolean): void => {
    if (isCopy || source.stats?.dev !== folder.stats?.dev) add(folder, sizeOf(source.path));
  };

  add(runFolder, 4 * block + steps.length * journalBytes);
  for (const { action, from, to, replaces } of steps) {
    const folder = to ? foldersAbove(to).find(({ stats }) => stats) : runFolder;
    if (folder) bring(from, folder, action === 'copy' || action === 'write');
    if (to && replaces) bring(to, runFolder, false);
  }
  for (const { folder, bytes } of needs.values()) {
    const free = freeBytes(folder.path);
    if (bytes <= free) continue;
    const sizes = { needed: inBytes(bytes), free: inBytes(free) };
    throw new Error(
      folder === runFolder
        ? t(
            'Nothing was changed. With what it keeps for Undo, Toolcrib needs {needed}, and its disk has {free} free.',
            sizes,
          )
        : t('Nothing was changed. {folder} needs {needed}, and has {free} free.', { ...sizes, folder: folder.path }),
    );
  }
}

function sizeOf(path: string): number {
  const stats = lstatSync(path);
  if (!stats.isDirectory()) return Math.ceil(stats.size / block) * block;
  return readdirSync(path).reduce((sum, name) => sum + sizeOf(join(path, name)), block);
}

/** Some shares do not say. A disk that then fills up stops the plan, as any other failure does. */
function freeBytes(folder: string): number {
  try {
    const { bavail, bsize, blocks } = statfsSync(folder);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}
