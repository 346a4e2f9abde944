import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { digestOf, unreadByError, unreadByStats } from '../../system/file-digest';

/** A file's digest, and the size and times that it had then. An empty stamp is never trusted. */
export type Stamped = [stamp: string, digest: string];

/** Some file systems keep times to two seconds, so a file this young can change again without its stamp changing. */
const settledAfter = 2500;
const atOnce = 32;

/** The digests of files named from `folder`. Only those whose stamp differs from the `known` one are read. */
export async function readDigests(
  folder: string,
  names: Iterable<string>,
  known: ReadonlyMap<string, Stamped>,
): Promise<Map<string, Stamped>> {
  const digests = new Map<string, Stamped>();
  const waiting = new Set(names).values();
  async function work(): Promise<void> {
    for (const name of waiting) digests.set(name, await readDigest(resolve(folder, name), known.get(name)));
  }
  await Promise.all(Array.from({ length: atOnce }, work));
  return digests;
}

async function readDigest(file: string, known: Stamped | undefined): Promise<Stamped> {
  try {
    const stats = await stat(file);
    // The change time and the inode give away an older file of the same size that was copied over this one.
    const stamp = [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino].join(' ');
    if (known?.[0] === stamp) return known;
    const young = Math.abs(Date.now() - stats.ctimeMs) < settledAfter;
    return [young ? '' : stamp, unreadByStats(stats) ?? digestOf(await readFile(file))];
  } catch (error) {
    return ['', unreadByError(error)];
  }
}
