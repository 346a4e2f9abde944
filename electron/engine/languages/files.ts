import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../common/errors';
import { translationFault, type Language } from '../../common/messages';
import { canonicalTag, filledIn, readTranslations, tagsWithin } from '../../system/translation-file';

/** Each has a folder `languages`: the shipped files are beside the bundles, and a shop's own in the data folder. */
export interface LanguagePlaces {
  bundleFolder: string;
  home: string;
}

export const languageFile = (place: string, tag: string): string => join(place, 'languages', `${tag}.json`);

/** English and every language that has a file. No file is read. */
export function availableLanguages({ bundleFolder, home }: LanguagePlaces): string[] {
  const tags = [bundleFolder, home].flatMap((place) => {
    try {
      return readdirSync(join(place, 'languages')).flatMap((name) => /^(.+)\.json$/.exec(name)?.[1] ?? []);
    } catch {
      return [];
    }
  });
  return [...new Set(['en', ...tags.filter((tag) => canonicalTag(tag) === tag)])];
}

/** The first of the system's languages that there is a file for, else English. */
export function bestLanguage(preferred: string[], available: string[]): string {
  const scriptOf = (tag: string): string | undefined => new Intl.Locale(tag).maximize().script;
  const tags = preferred.flatMap((text) => canonicalTag(text) ?? []);
  // Simplified Chinese is not what a system in Traditional Chinese asks for.
  const hasFile = (tag: string): boolean =>
    tagsWithin(tag).some((each) => available.includes(each) && scriptOf(each) === scriptOf(tag));
  return tags.find(hasFile) ?? 'en';
}

/**
 * A shop's file corrects the shipped one, and `pt-BR` takes what it lacks from `pt`. Undefined means English, which is
 * also what is left when no file can be used; `notify` then says why, in English.
 */
export function readLanguage(
  { bundleFolder, home }: LanguagePlaces,
  tag: string,
  notify: (message: string) => void,
): Language | undefined {
  let hasFile = false;
  function read(file: string): [string, string][] {
    try {
      const found = readTranslations(file);
      hasFile ||= found !== undefined;
      return filledIn(found);
    } catch (error) {
      hasFile = true;
      notify(messageOf(error));
      return [];
    }
  }

  /** A test checks the shipped files, so a launch need not. */
  function readChecked(file: string): [string, string][] {
    const faults: string[] = [];
    const sound = read(file).filter(([message, text]) => {
      const fault = translationFault(message, text, tag);
      if (fault) faults.push(`The translation of "${message}" in ${file} is not used: ${fault}`);
      return !fault;
    });
    if (faults[0]) notify(faults.length > 1 ? `${faults[0]} Faulty translations in all: ${faults.length}.` : faults[0]);
    return sound;
  }

  const tags = tagsWithin(tag);
  const entries = tags.flatMap((each) => [
    ...read(languageFile(bundleFolder, each)),
    ...readChecked(languageFile(home, each)),
  ]);
  if (!hasFile && tags[0] !== 'en')
    notify(`There is no file ${languageFile(home, tag)}, so Toolcrib stays in English.`);
  return entries.length > 0 ? { tag, translations: Object.fromEntries(entries) } : undefined;
}
