// What a hot folder looks like on the disk. Every workstation that watches it must agree on this.
import { appendFile, open, stat, writeFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import type { FolderTrigger, Outcome } from '../../common/automations';
import { codeOf } from '../../common/errors';
import { t } from '../../common/messages';
import { safeFileName, warningsBeside } from '../../system/file-names';
import { moveWithoutReplacing } from '../../system/safe-move';
import { ifMissing, makeFolder, removeIfThere } from '../../system/share-files';
import { warningsText } from '../saved-warnings';
import { shortHash } from '../storage/home';
import { moveToFreeName } from './result-files';

/** A file's size and time. */
export type Stamp = `${number}-${number}`;

const clutter = /^(\.|~\$|(thumbs\.db|desktop\.ini)$)|(~|\.(reason|warnings)\.txt)$/i;
const unfinished = /\.(part|partial|filepart|tmp|temp|crdownload|download|swp)$/i;

/** A tool that names an extension such as `.part` means it. */
export function isTemporary(name: string, accept: string[]): boolean {
  return clutter.test(name) || (unfinished.test(name) && !accept.includes(extname(name).toLowerCase()));
}

export const isEmpty = (stamp: Stamp): boolean => stamp.startsWith('0-');
export const timeOf = (stamp: Stamp): number => Number(stamp.slice(stamp.indexOf('-') + 1));

export interface DropFolder {
  /** Holds the claims, and the marks of kept files that have been handled. */
  ledger: string;
  /** Stands for a file in the names of its claim and marks. */
  keyOf(name: string): string;
  /** A mark has a stamp, and a claim has none. Undefined for an entry that does not concern this automation. */
  readEntry(entry: string): { key: string; stamp?: Stamp } | undefined;
  claimPath(key: string): string;
  markPath(key: string, stamp: Stamp): string;
  /** Undefined where no such file is there. */
  stampOf(name: string): Promise<Stamp | undefined>;
  canOpen(name: string): Promise<boolean>;
  isMarked(name: string, stamp: Stamp): Promise<boolean>;
  /** Moves the original, or marks it, so that it is not taken again. Returns its new name, if it has one. */
  putAway(name: string, stamp: Stamp, outcome: Outcome): Promise<string | undefined>;
  /** Undoes that for a file that failed. */
  bringBack(outcome: Outcome): Promise<void>;
}

export function dropFolder({ folder, keep }: FolderTrigger, toolId: string): DropFolder {
  const ledger = join(folder, '.toolcrib');
  // Files that stay can serve several tools. One that is moved can serve only one.
  const markScope = shortHash(toolId, 8);
  const claimScope = keep ? markScope : 'move';
  // macOS lists the accents of a name in another form than Windows does.
  const keyOf = (name: string): string => shortHash(name.normalize(), 24);
  const markPath = (key: string, stamp: Stamp): string => join(ledger, `${markScope}-${key}.${stamp}.handled`);

  async function stampOf(name: string): Promise<Stamp | undefined> {
    const found = await stat(join(folder, name)).catch(ifMissing);
    return found?.isFile() ? `${found.size}-${Math.floor(found.mtimeMs)}` : undefined;
  }

  return {
    ledger,
    keyOf,
    markPath,
    stampOf,
    claimPath: (key) => join(ledger, `${claimScope}-${key}.claim`),
    readEntry(entry) {
      const [, scope, key = '', stamp] = /^(\w+)-(\w+)\.(?:claim|(.+)\.handled)$/.exec(entry) ?? [];
      return scope === (stamp ? markScope : claimScope) ? { key, stamp: stamp as Stamp | undefined } : undefined;
    },
    // Also where originals are moved: they may have been left in place until today.
    isMarked: async (name, stamp) => (await stat(markPath(keyOf(name), stamp)).catch(ifMissing)) !== undefined,

    async canOpen(name) {
      const path = join(folder, name);
      // On Windows a program that is still writing may let others read, but seldom lets them write.
      const opening =
        process.platform === 'win32'
          ? open(path, 'r+').catch((error: unknown) => (codeOf(error) === 'EBUSY' ? undefined : open(path, 'r')))
          : open(path, 'r');
      const file = await opening.catch(() => undefined);
      await file?.close();
      return file !== undefined;
    },

    async putAway(name, stamp, { status, reason, warnings, at }) {
      if (keep) {
        await makeFolder(ledger);
        return void (await writeFile(markPath(keyOf(name), stamp), ''));
      }
      const target = join(folder, status === 'ok' ? 'done' : 'failed');
      const move = (): Promise<string> => moveToFreeName(join(folder, name), target, name);
      const movedAs = await move().catch(() => makeFolder(target).then(move));
      const text = (reason === undefined ? '' : `${reason}\n`) + warningsText(warnings);
      if (text === '') return movedAs;
      const moved = join(target, safeFileName(movedAs));
      const note = status === 'ok' ? warningsBeside(moved) : `${moved}.reason.txt`;
      // The file has moved, so this must not fail the step. The outcome is reported in any case.
      await appendFile(note, `${new Date(at).toString()}\n${text}\n`).catch(() => {});
      return movedAs;
    },

    async bringBack({ file = '', movedAs = '' }) {
      if (movedAs) return moveWithoutReplacing(join(folder, 'failed', movedAs), join(folder, file));
      const stamp = await stampOf(file);
      if (!stamp) throw new Error(t('it does not exist'));
      await removeIfThere(markPath(keyOf(file), stamp));
    },
  };
}
