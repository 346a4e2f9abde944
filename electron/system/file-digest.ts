import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { codeOf } from '../common/errors';

/** For a script and for each helper or JSON file that it imports. */
export const sourceMegabytes = 10;

/** These stand for the digest of a file whose content was not read. A runner and the catalog must agree on them. */
export const unread = { missing: 'missing', tooLarge: 'too large', unreadable: 'unreadable' } as const;

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 24);
}

/** Why a file is not to be read, if so. Reading a pipe or a device could block for ever. */
export function unreadByStats(stats: Stats | undefined): string | undefined {
  if (!stats?.isFile()) return unread.missing;
  return stats.size > sourceMegabytes * 2 ** 20 ? unread.tooLarge : undefined;
}

export function unreadByError(error: unknown): string {
  return ['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '') ? unread.missing : unread.unreadable;
}
