import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, messageOf } from '../../common/errors';
import type { Language } from '../../common/messages';

/**
 * Reads `languages/<tag>.json` in the data folder. `pt-BR` takes what it lacks from `pt`. Undefined means English,
 * which is also what is left when no file can be used; `notify` then says why, in English.
 */
export function readLanguage(home: string, wanted: string, notify: (message: string) => void): Language | undefined {
  const tag = canonicalTag(wanted);
  if (tag === undefined) {
    notify(`"${wanted}" is not a language tag such as es or pt-BR, so Toolcrib stays in English.`);
    return undefined;
  }
  const [base = tag] = tag.split('-');
  const fileOf = (name: string): string => join(home, 'languages', `${name}.json`);
  const found = [...new Set([base, tag])].map((name) => readTranslations(fileOf(name), notify));
  if (found.every((each) => each === undefined) && base !== 'en') {
    notify(`There is no file ${fileOf(tag)}, so Toolcrib stays in English.`);
  }
  const entries = found.flatMap((each) => each ?? []);
  return entries.length > 0 ? { tag, translations: Object.fromEntries(entries) } : undefined;
}

/** A valid tag has only letters, digits and hyphens, so it is also safe as a file name. */
function canonicalTag(text: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(text.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** Undefined where there is no such file. */
function readTranslations(file: string, notify: (message: string) => void): [string, string][] | undefined {
  try {
    // Notepad may start the file with a byte order mark.
    const content: unknown = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
    if (typeof content !== 'object' || content === null || Array.isArray(content)) {
      throw new Error('It must be an object from each English message to its translation.');
    }
    return Object.entries(content).filter(([, text]) => typeof text === 'string' && text.trim() !== '');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    notify(`The language file ${file} cannot be used: ${messageOf(error)}`);
    return [];
  }
}
