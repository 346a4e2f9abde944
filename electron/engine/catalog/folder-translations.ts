import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { AuthorTexts } from '../../common/author-texts';
import type { Problem } from '../../common/catalog';
import { codeOf } from '../../common/errors';
import { filledIn, parseTranslations, tagsWithin, whyUnusable } from '../../system/translation-file';
import type { Stamped } from './digests';

/** What the folder's own files say in one language. */
export interface FolderTranslations {
  /** The files and their digests, as they were read. */
  source: string;
  texts?: AuthorTexts;
  problems: Problem[];
}

export const translationFile = (tag: string): string => `_translations/${tag}.json`;

export function translationFiles(tag: string | undefined): string[] {
  return tag === undefined ? [] : tagsWithin(tag).map(translationFile);
}

/** Gives `known` itself where no file has changed. */
export async function readFolderTranslations(
  folder: string,
  files: string[],
  digests: ReadonlyMap<string, Stamped>,
  known: FolderTranslations | undefined,
): Promise<FolderTranslations> {
  const source = files.map((file) => `${file} ${digests.get(file)?.[1]}`).join('\n');
  if (known?.source === source && known.problems.length === 0) return known;
  const entries: [string, string][][] = [];
  const problems: Problem[] = [];
  for (const file of files) {
    try {
      entries.push(filledIn(parseTranslations(await readFile(join(folder, file)))));
    } catch (error) {
      if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') continue;
      problems.push({ file, line: null, message: `These translations cannot be used: ${whyUnusable(error)}` });
    }
  }
  const all = entries.flat();
  return { source, problems, texts: all.length > 0 ? Object.fromEntries(all) : undefined };
}
