import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import * as fs from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from '../common/errors';
import { t } from '../common/messages';
import { syncFolder } from './claim';

const pieceSize = 1024 * 1024;

/** Copies a file, link or folder to a new name, with its times and permissions, and reads each file back. */
export async function copyVerified(from: string, to: string, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  const stats = await fs.lstat(from);
  if (stats.isSymbolicLink()) {
    const isFolder = (await fs.stat(from).catch(() => undefined))?.isDirectory();
    // Any user of Windows may make a junction, but few may make a link.
    await fs.symlink(await fs.readlink(from), to, isFolder ? 'junction' : 'file');
  } else if (stats.isDirectory()) {
    await fs.mkdir(to, 0o700);
    for (const name of await fs.readdir(from)) await copyVerified(join(from, name), join(to, name), signal);
    await syncFolder(to);
  } else if (stats.isFile()) await copyBytes(from, to, signal);
  else throw new Error(t('it is neither a file nor a folder'));
  await copyPermissions(stats, to);
  // The system cuts off at microseconds, which would turn a rounding error into the millisecond before.
  await fs.lutimes(to, stats.atimeMs / 1000 + 5e-7, stats.mtimeMs / 1000 + 5e-7).catch(ignoreUnsupported);
}

export async function copyPermissions(stats: Stats, to: string): Promise<void> {
  await fs.lchown(to, stats.uid, stats.gid).catch(ignoreUnsupported);
  if (!stats.isSymbolicLink()) await fs.chmod(to, stats.mode & 0o7777).catch(ignoreUnsupported);
}

/** A memory stick has no owners or permissions, and only an administrator can give a file away. */
function ignoreUnsupported(error: unknown): void {
  if (!['EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EINVAL'].includes(codeOf(error) ?? '')) throw error;
}

async function copyBytes(from: string, to: string, signal?: AbortSignal): Promise<void> {
  const copy = await fs.open(to, 'wx', 0o600);
  let digest: string;
  try {
    digest = await readThrough(from, signal, (piece) => copy.writeFile(piece));
    await copy.sync();
  } finally {
    await copy.close();
  }
  if ((await readThrough(to, signal)) !== digest) throw new Error(t('the copy differs from the original'));
}

/** Gives the digest of all that it read. */
async function readThrough(
  path: string,
  signal?: AbortSignal,
  onPiece?: (piece: Buffer) => Promise<void>,
): Promise<string> {
  const hash = createHash('sha256');
  const file = await fs.open(path, 'r');
  try {
    const buffer = Buffer.allocUnsafe(Math.min(pieceSize, (await file.stat()).size + 4096));
    for (let size; (size = (await file.read(buffer, 0, buffer.length)).bytesRead) > 0;) {
      signal?.throwIfAborted();
      hash.update(buffer.subarray(0, size));
      await onPiece?.(buffer.subarray(0, size));
    }
  } finally {
    await file.close();
  }
  return hash.digest('hex');
}

export async function haveSameContent(one: string, other: string): Promise<boolean> {
  const [a, b] = [await fs.lstat(one), await fs.lstat(other)];
  if (a.isFile() && b.isFile()) return a.size === b.size && (await readThrough(one)) === (await readThrough(other));
  if (a.isSymbolicLink() && b.isSymbolicLink()) return (await fs.readlink(one)) === (await fs.readlink(other));
  if (!a.isDirectory() || !b.isDirectory()) return false;
  const names = (await fs.readdir(one)).sort();
  if (names.join('/') !== (await fs.readdir(other)).sort().join('/')) return false;
  for (const name of names) if (!(await haveSameContent(join(one, name), join(other, name)))) return false;
  return true;
}

/** Changes when a file is edited, or when anything in a folder is edited, added or removed. A rename leaves it. */
export async function treeStamp(path: string): Promise<string> {
  const stats = await fs.lstat(path);
  if (!stats.isDirectory()) return stampOf(stats);
  const hash = createHash('sha256');
  for (const name of (await fs.readdir(path)).sort()) hash.update(`${name}/${await treeStamp(join(path, name))}/`);
  return hash.digest('hex').slice(0, 24);
}

/** The same without looking into a folder. */
export function stampOf(stats: Stats): string {
  return stats.isDirectory() ? 'folder' : `${stats.size}:${Math.round(stats.mtimeMs)}`;
}

/** Also where a folder in it is read-only. */
export async function removeTree(path: string): Promise<void> {
  const remove = (): Promise<void> => fs.rm(path, { recursive: true, force: true, maxRetries: 3 });
  await remove().catch(() => makeWritable(path).then(remove));
}

async function makeWritable(path: string): Promise<void> {
  if (!(await fs.lstat(path).catch(() => undefined))?.isDirectory()) return;
  await fs.chmod(path, 0o700);
  for (const name of await fs.readdir(path)) await makeWritable(join(path, name));
}
