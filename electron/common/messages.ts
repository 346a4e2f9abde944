import { IntlMessageFormat } from 'intl-messageformat';

export interface Language {
  /** A BCP 47 tag, which chooses the plural rules. */
  tag: string;
  /** From each English message to its translation. One that is missing or broken stays English. */
  translations: Record<string, string>;
}

export type MessageValues = Record<string, string | number>;

/** Values, and for each tag such as `<b>…</b>` a function that wraps what stands inside it. */
export type MarkupValues<Part> = Record<string, string | number | ((inside: (string | Part)[]) => Part)>;

// The worker and the SDK are separate bundles, so they meet on the global object.
const key = Symbol.for('toolcrib.language');
const holder = globalThis as { [key]?: Language };
const formats = new Map<string, IntlMessageFormat>();

export function setLanguage(language: Language | undefined): void {
  holder[key] = language;
}

/** Undefined for English. */
export function currentLanguage(): Language | undefined {
  return holder[key];
}

/**
 * Everything that an operator can read goes through here. `message` is a whole English sentence or label in ICU
 * syntax, written in place as a string literal so that a script can collect it:
 * `t('{count, plural, one {# row was} other {# rows were}} skipped.', { count })`.
 * Call it when the text is needed and not while a module loads, because the language is set later.
 */
export function t(message: string, values?: MessageValues): string {
  if (!values && !holder[key]) return message;
  return messageParts(message, values ?? {}, false).join('');
}

/** The text of a message, and between it the parts that its tags' functions made. */
export function messageParts<Part>(message: string, values: MarkupValues<Part>, hasTags: boolean): (string | Part)[] {
  const language = holder[key];
  const english = formatOf(message, 'en', hasTags);
  const translation = language && Object.hasOwn(language.translations, message) && language.translations[message];
  if (language && translation) {
    try {
      const format = formatOf(translation, language.tag, hasTags);
      // A translation that leaves a value out would hide the row or the file that the message is about.
      const shown = shownValues(format.getAst());
      const isWhole = shownValues(english.getAst()).every((name) => shown.includes(name));
      if (isWhole) return [format.format<Part>(values)].flat() as Part[];
    } catch {
      // It is not valid ICU, or asks for a value that the message does not have.
    }
  }
  return [english.format<Part>(values)].flat() as Part[];
}

function formatOf(text: string, tag: string, hasTags: boolean): IntlMessageFormat {
  const id = `${tag} ${hasTags} ${text}`;
  const format = formats.get(id) ?? new IntlMessageFormat(text, tag, undefined, { ignoreTag: !hasTags });
  formats.set(id, format);
  return format;
}

/** The names of the values that a message shows, which leaves out one that only chooses between wordings. */
function shownValues(elements: ReturnType<IntlMessageFormat['getAst']>, plural = ''): string[] {
  return elements.flatMap((element) => {
    if ('children' in element) return shownValues(element.children, plural);
    if ('options' in element) {
      const inner = 'pluralType' in element ? element.value : plural;
      return Object.values(element.options).flatMap((option) => shownValues(option.value, inner));
    }
    // Type 0 is plain text, and only a plural's # has no value.
    return element.type === 0 ? [] : ['value' in element ? element.value : plural];
  });
}
