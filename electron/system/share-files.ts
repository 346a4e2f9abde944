// For files that another process or workstation may make or remove at any moment, on a share that may have gone.
import { mkdir, readdir, stat, unlink } from 'node:fs/promises';
import { codeOf } from '../common/errors';

/** For `catch`. Any other failure must not pass for "not there". */
export function ifMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
  return undefined;
}

export function removeIfThere(path: string): Promise<void> {
  return unlink(path).catch(ifMissing);
}

/** None where the folder does not exist. */
export async function namesInFolder(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(ifMissing))?.sort() ?? [];
}

/** False where it was there already. Never its parents, so that a share that has gone is not made anew on this disk. */
export async function makeFolder(folder: string): Promise<boolean> {
  try {
    await mkdir(folder);
    return true;
  } catch (error) {
    if ((await stat(folder).catch(() => undefined))?.isDirectory()) return false;
    throw error;
  }
}
