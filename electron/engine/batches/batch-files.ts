import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileReason } from '../../common/errors';
import { isAccepted } from '../../common/file-kinds';
import { count } from '../../common/words';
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
  const byName = new Intl.Collator('en', { numeric: true }).compare;

  function add(file: string): void {
    if (files.add(file).size > largestBatch) throw new Error(`A batch can have up to ${count(largestBatch, 'file')}.`);
  }

  async function walk(text: string, path: string): Promise<void> {
    const entries = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
      throw new Error(`The folder "${text}" could not be read: ${fileReason(error)}.`);
    });
    for (const entry of entries.sort((a, b) => byName(a.name, b.name))) {
      if (clutter.test(entry.name)) continue;
      const inner = uploadsFolder ? `${text}/${entry.name}` : join(text, entry.name);
      if (entry.isDirectory()) await walk(inner, join(path, entry.name));
      else if (isAccepted(entry.name, accept) && (entry.isFile() || !(await isFolder(join(path, entry.name)))))
        add(inner);
    }
  }

  for (const text of given) {
    const path = uploadsFolder ? uploadPath(text, uploadsFolder) : text;
    if (path !== undefined && (await isFolder(path))) await walk(text, path);
    else add(text);
  }
  if (files.size === 0)
    throw new Error(`There are no ${accept.length > 0 ? `${accept.join(', ')} ` : ''}files to run.`);
  return [...files];
}

async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}
