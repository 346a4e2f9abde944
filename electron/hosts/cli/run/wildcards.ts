import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/**
 * Windows' shells pass `*.csv` on as it is, and leave it to the program. As there, only the last part of a path may
 * have wildcards and case is ignored. A word that matches nothing stays, to be reported as a missing file.
 */
export function expandWildcards(words: string[], platform = process.platform): string[] {
  return platform === 'win32' ? words.flatMap((word) => matchesOf(word) ?? word) : words;
}

function matchesOf(word: string): string[] | undefined {
  if (!/[*?]/.test(basename(word))) return undefined;
  const source = basename(word)
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const pattern = new RegExp(`^${source}$`, 'iu');
  try {
    const files = readdirSync(dirname(word), { withFileTypes: true })
      // Office's lock files and dot files are hidden from the user who typed this.
      .filter((entry) => !entry.isDirectory() && !/^(\.|~\$)/.test(entry.name) && pattern.test(entry.name))
      .map(({ name }) => join(dirname(word), name));
    return files.length > 0 ? files.sort() : undefined;
  } catch {
    return undefined;
  }
}
