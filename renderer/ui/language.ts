import { create } from 'zustand';
import { currentLanguage, setLanguage, t, type Language } from '../../electron/common/messages';

/** Counts the changes of language. The screen is drawn afresh at each; what was typed is in the stores. */
export const useLanguageVersion = create<number>(() => 0);

/** True where it differs from the one before. */
export function showLanguage(language: Language | undefined): boolean {
  if (JSON.stringify(language) === JSON.stringify(currentLanguage())) return false;
  setLanguage(language);
  document.documentElement.lang = language?.tag ?? 'en';
  useLanguageVersion.setState((version) => version + 1, true);
  return true;
}

/** For showing dates and times: the window's language, in the ways of the system's region. */
export function dateLocale(): string {
  const language = new Intl.Locale(currentLanguage()?.tag ?? 'en');
  const region = language.region ?? /-([A-Z]{2})\b/.exec(navigator.language)?.[1];
  return new Intl.Locale(language.baseName, { region }).toString();
}

/** A column without a header is `Column 3` to scripts and in saved files, whatever the language. */
export function columnTitle(name: string): string {
  const number = /^Column (\d+)$/.exec(name)?.[1];
  return number === undefined ? name : t('Column {number}', { number });
}
