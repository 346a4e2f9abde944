import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { codeOf, fileReason, messageOf } from '../common/errors';

/** A valid tag has only letters, digits and hyphens, so it is also safe as a file name. */
export function canonicalTag(text: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(text.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** The files that make up a language, the most general first: `pt`, then `pt-BR`. */
export function tagsWithin(tag: string): string[] {
  return tag.split('-').map((_, index, parts) => parts.slice(0, index + 1).join('-'));
}

/** Empty translations are included. Throws the reason why the content cannot be used. */
export function parseTranslations(bytes: Buffer): Map<string, string> {
  if (!isUtf8(bytes)) throw new Error('It must be saved as UTF-8.');
  // Notepad may start the file with a byte order mark.
  const content: unknown = JSON.parse(bytes.toString().replace(/^\uFEFF/, ''));
  if (typeof content !== 'object' || content === null || Array.isArray(content))
    throw new Error('It must be an object from each text to its translation.');
  const entries = Object.entries(content);
  const wrong = entries.find(([, text]) => typeof text !== 'string');
  if (wrong) throw new Error(`The translation of "${wrong[0]}" must be text in double quotes.`);
  return new Map(entries);
}

/** A sentence, whether reading the file failed or parsing it. */
export function whyUnusable(error: unknown): string {
  return codeOf(error) ? `${fileReason(error)}.` : messageOf(error);
}

/** Undefined where there is no such file. */
export function readTranslations(file: string): Map<string, string> | undefined {
  try {
    return parseTranslations(readFileSync(file));
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new Error(`The language file ${file} cannot be used: ${whyUnusable(error)}`, { cause: error });
  }
}

export function filledIn(translations: Map<string, string> | undefined): [string, string][] {
  return [...(translations ?? [])].filter(([, text]) => text.trim() !== '');
}
