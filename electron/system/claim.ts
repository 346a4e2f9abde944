// Creating a file exclusively is atomic on a share too. Locks, renames and listings are not to be trusted there.
import { open, readFile, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../common/errors';

/**
 * True for exactly one of all who try, on any machine, until the file is removed. The folder is never created: an
 * unmounted share must not be taken for an empty one.
 */
export async function claim(path: string, details?: object): Promise<boolean> {
  const file = await openClaim(path);
  if (!file) return false;
  try {
    if (details) await file.writeFile(`${JSON.stringify(details)}\n`);
    await file.sync();
  } finally {
    await file.close();
  }
  await syncFolder(dirname(path));
  return true;
}

/** The new, empty file, for a caller that learns only afterwards what to write. Undefined where another has it. */
export async function openClaim(path: string): Promise<FileHandle | undefined> {
  try {
    return await open(path, 'wx');
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return undefined;
    throw error;
  }
}

/** Undefined where nobody has claimed it. Empty where its owner has not written the details yet, or was killed first. */
export async function readClaim(path: string): Promise<Record<string, unknown> | undefined> {
  try {
    return Object(JSON.parse((await readFile(path, 'utf8')).trim())) as Record<string, unknown>;
  } catch (error) {
    if (error instanceof SyntaxError) return {};
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** The details of whoever was first to claim it, waited for while they are being written. They may lack the id. */
export async function agreeOnId(
  path: string,
  proposal: { id: string; [key: string]: unknown },
): Promise<Record<string, unknown>> {
  await claim(path, proposal);
  for (let tries = 0; ; tries++) {
    const agreed = (await readClaim(path)) ?? {};
    if (agreed.id || tries === 20) return agreed;
    await setTimeout(50);
  }
}

/** A new name is the folder's data, and survives a power cut after this. Windows cannot do it, and does not need to. */
export async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r').catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}
