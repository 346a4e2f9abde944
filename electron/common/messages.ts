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
  const translation = language && Object.hasOwn(language.translations, message) && language.translations[message];
  if (language && translation) {
    try {
      const format = formatOf(translation, language.tag, hasTags);
      // A translation that leaves a value out would hide the row or the file that the message is about.
      const used = placeholdersOf(format);
      if (Object.keys(values).every((name) => used.has(name))) return [format.format<Part>(values)].flat() as Part[];
    } catch {
      // It is not valid ICU, or asks for a value that the message does not have.
    }
  }
  return [formatOf(message, 'en', hasTags).format<Part>(values)].flat() as Part[];
}

function formatOf(text: string, tag: string, hasTags: boolean): IntlMessageFormat {
  const id = `${tag} ${hasTags} ${text}`;
  const format = formats.get(id) ?? new IntlMessageFormat(text, tag, undefined, { ignoreTag: !hasTags });
  formats.set(id, format);
  return format;
}

/** The names of the values and tags that a message uses. */
export function placeholdersOf(format: IntlMessageFormat): Set<string> {
  const names = new Set<string>();
  const visit = (elements: ReturnType<IntlMessageFormat['getAst']>): void => {
    for (const element of elements) {
      // Type 0 is plain text.
      if (element.type !== 0 && 'value' in element) names.add(element.value);
      if ('children' in element) visit(element.children);
      if ('options' in element) for (const option of Object.values(element.options)) visit(option.value);
    }
  };
  visit(format.getAst());
  return names;
}
