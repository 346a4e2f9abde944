import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { mkdir, open, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { syncFolder } from '../../system/claim';
import { renameWithRetry, renameWithRetrySync } from '../../system/rename-with-retry';
import { ownerOnlyFile, ownerOnlyFolder } from '../../system/owner-only';

let written = 0;
const partialPath = (path: string): string => `${path}.${process.pid}-${written++}.partial`;

/** The id of the process that was writing this file, if it is a half-written one. */
export function writerOf(name: string): number | undefined {
  const pid = /\.(\d+)-\d+\.partial$/.exec(name)?.[1];
  return pid === undefined ? undefined : Number(pid);
}

/** Once this resolves the file survives a power cut; until then the old one stands whole. */
export async function writeDurably(path: string, text: string): Promise<void> {
  const partial = partialPath(path);
  await mkdir(dirname(path), ownerOnlyFolder);
  try {
    const file = await open(partial, 'w', ownerOnlyFile);
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await renameWithRetry(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
  await syncFolder(dirname(path));
}

/** Whole or absent after the process is killed, without waiting for the disk: for what is written at every run. */
export function writeQuickly(path: string, text: string): void {
  const partial = partialPath(path);
  mkdirSync(dirname(path), ownerOnlyFolder);
  try {
    writeFileSync(partial, text, { mode: ownerOnlyFile });
    renameWithRetrySync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw error;
  }
}
