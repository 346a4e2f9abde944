import { realpath } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { arePlainNames } from '../system/uploads';

/** The path of an output or an export. Those are all in sub-folders; the run's own records are not. */
export async function fileInRun(runFolder: string, file: string): Promise<string> {
  const parts = file.split('/');
  if (parts.length < 2 || !arePlainNames(parts)) throw new Error('This run has no such file.');
  const [folder, path] = await Promise.all([realpath(runFolder), realpath(join(runFolder, ...parts))]).catch(() => {
    throw new Error('This file is no longer stored. Run the tool again.');
  });
  if (!path.startsWith(folder + sep)) throw new Error('This run has no such file.');
  return path;
}
