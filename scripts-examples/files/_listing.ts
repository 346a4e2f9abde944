import { lstatSync, readdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { z } from 'toolcrib';

export const extensions = z.array(z.string()).default([]).meta({
  title: 'Only these types',
  description: 'Such as jpg, pdf. With none, every file.',
});

const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;
/** Hidden files, Office's lock files, and what Windows keeps for itself. */
const isSystemFile = (name: string): boolean => /^(\.|~\$|thumbs\.db$|desktop\.ini$)/i.test(name);

/** The paths of a folder's files, with "2" before "10". */
export function filesIn(folder: string, types: string[], { subfolders = false } = {}): string[] {
  const wanted = types.map((type) => `.${type.replace(/^\*?\./, '').toLowerCase()}`);
  return readdirSync(folder)
    .filter((name) => !isSystemFile(name))
    .sort(inNaturalOrder)
    .flatMap((name) => {
      const path = join(folder, name);
      // Not by `withFileTypes`: Windows lists what is in a cloud folder as links.
      if (subfolders && lstatSync(path, { throwIfNoEntry: false })?.isDirectory())
        return filesIn(path, types, { subfolders });
      const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
      return isFile && (wanted.length === 0 || wanted.includes(extname(path).toLowerCase())) ? [path] : [];
    });
}

/** The day on which the file was last changed, by the local clock, as 2026-12-31. */
export function dayOf(path: string): string {
  const { mtime } = statSync(path);
  return [mtime.getFullYear(), mtime.getMonth() + 1, mtime.getDate()].map((n) => String(n).padStart(2, '0')).join('-');
}

/** Matches the text as it is typed. A line break in it matches any kind. */
export function patternFor(text: string, matchCase: boolean): RegExp {
  const source = text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replace(/\r?\n/g, '(?:\\r\\n|\\n|\\r)');
  return new RegExp(source, matchCase ? 'gu' : 'giu');
}
