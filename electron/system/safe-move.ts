// `rename` replaces whatever is at its target, and cannot cross disks. These do neither harm.
import { randomBytes } from 'node:crypto';
import { linkSync, lstatSync, unlinkSync, type Stats } from 'node:fs';
import { link, lstat, unlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { codeOf } from '../common/errors';
import { t } from '../common/messages';
import { syncFolder } from './claim';
import { renameWithRetry } from './rename-with-retry';
import { copyVerified, haveSameContent, removeTree, treeStamp } from './verified-copy';

export interface MoveOptions {
  /** Gives up a copy that is under way, and leaves everything as it was. */
  signal?: AbortSignal;
  /** Names the temporary files, so that `settleMove` can find them after a crash. */
  mark?: string;
}

// Waiting calls are several times faster, but on the main thread a stalled share would freeze the window.
const disk = isMainThread ? { link, lstat, unlink } : { link: linkSync, lstat: lstatSync, unlink: unlinkSync };

export function temporaryBeside(path: string, mark: string): string {
  return join(dirname(path), `.toolcrib-${mark}.tmp`);
}

/** Of the entry itself, not of what a link leads to. Undefined where there is none. */
export async function entryAt(path: string): Promise<Stats | undefined> {
  try {
    return await disk.lstat(path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/**
 * Moves a file, link or folder into a folder that exists. Rejects with the code `EEXIST` where `to` is taken.
 * To another disk it copies, verifies and then deletes, and keeps times and permissions.
 */
export async function moveWithoutReplacing(from: string, to: string, options: MoveOptions = {}): Promise<void> {
  try {
    return await renameWithoutReplacing(from, to);
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error;
  }
  const { signal, mark = randomBytes(6).toString('hex') } = options;
  const before = await treeStamp(from);
  await createWhole(to, mark, (partial) => copyVerified(from, partial, signal));
  try {
    await syncFolder(dirname(to));
    if ((await treeStamp(from)) !== before) throw new Error(t('it changed while it was being copied'));
    // In one step, so that a crash cannot leave half a folder under its name.
    await renameWithRetry(from, temporaryBeside(from, `${mark}-old`));
  } catch (error) {
    await removeTree(to);
    throw error;
  }
  // The move is complete. What the system will not delete is a spare copy under a temporary name.
  await removeTree(temporaryBeside(from, `${mark}-old`)).catch(() => {});
}

/** `fill` makes a file or folder under a temporary name. It then appears at `path` whole, or not at all. */
export async function createWhole(path: string, mark: string, fill: (partial: string) => Promise<void>): Promise<void> {
  const partial = temporaryBeside(path, mark);
  try {
    await fill(partial);
    await renameWithoutReplacing(partial, path);
  } catch (error) {
    await removeTree(partial).catch(() => {});
    throw error;
  }
}

/** Tidies up after a move with this `mark` that a crash cut short, and tells whether it took place. */
export async function settleMove(from: string, to: string, mark: string): Promise<boolean> {
  const [source, target] = [await entryAt(from), await entryAt(to)];
  if (source || target) await removeTree(temporaryBeside(to, mark));
  if (!target) return false;
  if (!source) return removeTree(temporaryBeside(from, `${mark}-old`)).then(() => true);
  const isReservation = target.isFile() && target.size === 0;
  if (isReservation || (await haveSameContent(from, to))) await removeTree(to);
  return false;
}

async function renameWithoutReplacing(from: string, to: string): Promise<void> {
  const source = await disk.lstat(from);
  // Windows can link a file that is open in another program, but can then delete neither name.
  if (source.isFile() && process.platform !== 'win32' && (await tryLink(from, to))) {
    try {
      return await disk.unlink(from);
    } catch (error) {
      // Where the first name has gone, the second is the only one.
      if (codeOf(error) === 'ENOENT') return undefined;
      await disk.unlink(to);
      throw error;
    }
  }
  if (await entryAt(to)) throw Object.assign(new Error(t('that name is taken')), { code: 'EEXIST' });
  // The system itself refuses to put a folder in place of one that holds anything.
  if (source.isDirectory()) return renameWithRetry(from, to);
  // An empty file reserves the name: creating it is atomic, also on a share.
  await writeFile(to, '', { flag: 'wx' });
  try {
    return await renameWithRetry(from, to);
  } catch (error) {
    if ((await entryAt(to))?.size === 0 && (await entryAt(from))) await disk.unlink(to);
    throw error;
  }
}

/** False where the file system has no hard links, or allows none to this file. */
async function tryLink(from: string, to: string): Promise<boolean> {
  try {
    await disk.link(from, to);
    return true;
  } catch (error) {
    if (['EEXIST', 'EXDEV', 'ENOENT'].includes(codeOf(error) ?? '')) throw error;
    return false;
  }
}
