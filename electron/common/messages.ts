import { IntlMessageFormat } from 'intl-messageformat';

export interface Language {
  /** A BCP 47 tag, which chooses the plural rules. */
  tag: string;
  /** From each English message to its translation. One that is missing stays English. */
  translations: Record<string, string>;
}

export type MessageValues = Record<string, string | number>;

// The worker and the SDK are separate bundles, so they meet on the global object.
const key = Symbol.for('toolcrib.language');
const holder = globalThis as { [key]?: Language };
const formats = new Map<string, IntlMessageFormat>();

export function setLanguage(language: Language | undefined): void {
  holder[key] = language;
}

/**
 * Everything that an operator can read goes through here. `message` is a whole English sentence or label in ICU
 * syntax, written in place as a string literal so that a script can collect it:
 * `t('{count, plural, one {# row was} other {# rows were}} skipped.', { count })`.
 * Call it when the text is needed and not while a module loads, because the language is set later.
 */
export function t(message: string, values?: MessageValues): string {
  const language = holder[key];
  const translation =
    language && Object.hasOwn(language.translations, message) ? language.translations[message] : undefined;
  const [text, tag] = language && translation ? [translation, language.tag] : [message, 'en'];
  if (!values) return text;
  const id = `${tag} ${text}`;
  const format = formats.get(id) ?? new IntlMessageFormat(text, tag, undefined, { ignoreTag: true });
  formats.set(id, format);
  return String(format.format(values));
}
