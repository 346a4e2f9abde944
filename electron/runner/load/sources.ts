import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileReason, messageOf } from '../../common/errors';
import { digestOf, sourceMegabytes, unread, unreadByError, unreadByStats } from '../../system/file-digest';
import { isInFolder, nameInFolder } from '../../system/script-paths';
import { decodeSource } from '../../system/source-text';
import type { FileDigests } from '../protocol';
import { SourceError } from './problems';

/**
 * The files that one load looked at, each read once. A save therefore cannot change a run that imports a helper
 * late, and the catalog learns exactly which content a description came from.
 */
export interface Sources {
  folder: string;
  /** An absent file is remembered too: its arrival may change the outcome. */
  exists(file: string): boolean;
  /** The path behind any symbolic links, from which the file's own imports start. */
  real(file: string): string;
  text(file: string): string;
  digests(): FileDigests;
  warnings: Set<string>;
}

interface Snapshot {
  digest: string;
  bytes?: Buffer;
  text?: string;
  error?: unknown;
}

export function createSources(folder: string): Sources {
  const snapshots = new Map<string, Snapshot>();
  const warnings = new Set<string>();
  const realFolder = realPath(folder);

  function snapshot(file: string): Snapshot {
    const taken = snapshots.get(file) ?? takeSnapshot(file);
    snapshots.set(file, taken);
    return taken;
  }

  function decode(file: string, { bytes, digest, error }: Snapshot): string {
    try {
      if (digest === unread.tooLarge) throw new Error(`The file is larger than the limit of ${sourceMegabytes} MB.`);
      if (!bytes) throw new Error(`The file could not be read: ${fileReason(error ?? { code: 'ENOENT' })}.`);
      const { text, guessed } = decodeSource(bytes);
      if (guessed) warnings.add(`${basename(file)} was read as Windows-1252. If letters look wrong, save it as UTF-8.`);
      return text;
    } catch (thrown) {
      throw new SourceError(messageOf(thrown), file, null);
    }
  }

  return {
    folder,
    warnings,
    exists: (file) => snapshot(file).digest !== unread.missing,
    real(file) {
      const taken = snapshot(file);
      const path = realPath(file);
      // The folder itself may be reached through a link, and its files keep the names that the catalog knows.
      const real = isInFolder(realFolder, path) ? join(folder, nameInFolder(realFolder, path)) : path;
      if (!snapshots.has(real)) snapshots.set(real, taken);
      return real;
    },
    text: (file) => (snapshot(file).text ??= decode(file, snapshot(file))),
    digests: () => [...snapshots].map(([file, { digest }]) => [nameInFolder(folder, file), digest]),
  };
}

/** The folder that holds `file`, then each one above it. */
export function foldersAbove(file: string): string[] {
  const folder = dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

function takeSnapshot(file: string): Snapshot {
  try {
    const digest = unreadByStats(statSync(file, { throwIfNoEntry: false }));
    if (digest) return { digest };
    const bytes = readFileSync(file);
    return { digest: digestOf(bytes), bytes };
  } catch (error) {
    return { digest: unreadByError(error), error };
  }
}

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    // Reading the file reports what is wrong with it.
    return path;
  }
}
