import type { LanguageChoices } from '../../common/contract/engine-calls';
import { setLanguage, t } from '../../common/messages';
import { canonicalTag } from '../../system/translation-file';
import type { SettingsStore } from '../storage/settings';
import { availableLanguages, bestLanguage, readLanguage, type LanguagePlaces } from './files';

export interface LanguageOptions {
  /** The language of messages, for this whole process and its runners. */
  language?: string;
  /**
   * Set by the desktop app, where the setting applies without `language`, and the system's languages without either.
   * Other hosts stay English unless asked, because programs read their messages.
   */
  systemLanguages?(): string[];
}

export interface Languages {
  /** Undefined where no language was asked for: then not even the authors' texts are translated. */
  tag(): string | undefined;
  choices(): LanguageChoices;
  /** Takes a tag, or an empty text for the system's language. The files are read afresh. */
  choose(choice: string): Promise<void>;
  close(): void;
}

export function openLanguages(
  { language, systemLanguages }: LanguageOptions,
  places: LanguagePlaces,
  settings: SettingsStore,
  notify: (message: string) => void,
): Languages {
  let chosen = language ?? (systemLanguages && (settings.current.language ?? ''));
  let tag: string | undefined;
  const ofSystem = (): string | undefined =>
    systemLanguages && bestLanguage(systemLanguages(), availableLanguages(places));

  function apply(choice: string): void {
    chosen = choice;
    tag = choice === '' ? ofSystem() : canonicalTag(choice);
    if (!tag && choice) notify(`"${choice}" is not a language tag such as es or pt-BR, so Toolcrib stays in English.`);
    setLanguage(tag === undefined ? undefined : readLanguage(places, tag, notify));
  }

  if (chosen !== undefined) apply(chosen);
  return {
    tag: () => tag,
    choices: () => ({
      available: chosen === undefined ? [] : availableLanguages(places),
      chosen: chosen && tag ? tag : '',
      system: ofSystem(),
    }),
    async choose(choice) {
      if (chosen === undefined)
        throw new Error(t('To choose a language, start the server with "toolcrib serve --language".'));
      const isOffered = choice === '' ? systemLanguages !== undefined : availableLanguages(places).includes(choice);
      if (!isOffered) throw new Error(t('There is no file for the language "{language}".', { language: choice }));
      if (systemLanguages) await settings.change({ language: choice });
      apply(choice);
    },
    close: () => void (chosen === undefined || setLanguage(undefined)),
  };
}
