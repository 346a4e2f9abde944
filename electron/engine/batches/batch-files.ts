import type { Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileReason } from '../../common/errors';
import { isAccepted } from '../../common/file-kinds';
import { t } from '../../common/messages';
import { isInFolder } from '../../system/script-paths';
import { uploadPath } from '../../system/uploads';

export const largestBatch = 20_000;

// What systems and open Office documents leave lying in a folder.
const clutter = /^(\.|~\$|(thumbs\.db|desktop\.ini)$)/i;

/**
 * Each folder is replaced by the accepted files in it and in its sub-folders, in the order of their names. Anything
 * else stays as it is, so that its own run says what is wrong with it.
 */
export async function batchFiles(given: string[], accept: string[], uploadsFolder?: string): Promise<string[]> {
  const files = new Set<string>();
  /** The real paths of the folders that have been listed: links can give a folder two names, or make a loop. */
  const visited = new Set<string>();
  const byName = new Intl.Collator('en', { numeric: true }).compare;

  function add(file: string): void {
    if (files.add(file).size <= largestBatch) return;
    throw new Error(
      t('A batch can have up to {count, plural, one {# file} other {# files}}.', { count: largestBatch }),
    );
  }

  /** `text` names the folder as a run is to get it. `root` is the real path of the folder that was given. */
  async function walk(text: string, path: string, root?: string): Promise<void> {
    // Some of Windows' virtual drives have no real path.
    const real = await realpath(path).catch(() => path);
    // A link to a folder above would bring in everything around the one that was given.
    if (visited.has(real) || (root !== undefined && isInFolder(real, root))) return;
    visited.add(real);
    const entries = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
      throw new Error(
        t('The folder "{folder}" could not be read: {reason}.', { folder: text, reason: fileReason(error) }),
      );
    });
    for (const entry of entries.sort((a, b) => byName(a.name, b.name))) {
      if (clutter.test(entry.name)) continue;
      const inner = uploadsFolder ? `${text}/${entry.name}` : join(text, entry.name);
      const kind = await kindOf(entry, join(path, entry.name));
      if (kind === 'folder') await walk(inner, join(path, entry.name), root ?? real);
      else if (kind === 'lost folder' || isAccepted(entry.name, accept)) add(inner);
    }
  }

  for (const text of given) {
    const path = uploadsFolder ? uploadPath(text, uploadsFolder) : text;
    if (path !== undefined && (await stat(path).catch(() => undefined))?.isDirectory()) await walk(text, path);
    else add(text);
  }
  if (files.size > 0) return [...files];
  throw new Error(
    accept.length > 0
      ? t('There are no {extensions} files to run.', { extensions: accept.join(', ') })
      : t('There are no files to run.'),
  );
}

/**
 * Windows lists every reparse point as a link: junctions, but also the files and folders of OneDrive. A link that seems
 * to be a folder's and cannot be followed is lost: it gets a run of its own, so that it is not left out in silence.
 */
async function kindOf(entry: Dirent, path: string): Promise<'file' | 'folder' | 'lost folder'> {
  if (!entry.isSymbolicLink()) return entry.isDirectory() ? 'folder' : 'file';
  const target = await stat(path).catch(() => undefined);
  if (!target) return extname(entry.name) === '' ? 'lost folder' : 'file';
  if (!target.isDirectory()) return 'file';
  // Windows keeps junctions that nobody may list, such as "My Music" in Documents. They must not fail the whole batch.
  return readdir(path).then(
    () => 'folder',
    () => 'lost folder',
  );
}
