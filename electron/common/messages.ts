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

// Its own way lists every locale that the system has, which takes 30 ms of each process's start. Only the rare date
// skeleton `j` needs the answer; plurals and numbers go by the tag.
IntlMessageFormat.resolveLocale = () => undefined;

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
 * Where the same English has two meanings, one of them ends in a hint that is not shown: `t('Clear [[verb]]')`.
 * Call it when the text is needed and not while a module loads, because the language is set later.
 */
export function t(message: string, values?: MessageValues): string {
  if (!values && !holder[key]) return withoutHint(message);
  return messageParts(message, values ?? {}, false).join('');
}

/** The text of a message, and between it the parts that its tags' functions made. */
export function messageParts<Part>(message: string, values: MarkupValues<Part>, hasTags: boolean): (string | Part)[] {
  const language = holder[key];
  const translation = language && Object.hasOwn(language.translations, message) && language.translations[message];
  if (language && translation) {
    try {
      return [formatOf(translation, language.tag, hasTags).format<Part>(values)].flat() as Part[];
    } catch {
      // Faulty translations are left out as a file is read, but no message may fail for one that slipped through.
    }
  }
  return [formatOf(withoutHint(message), 'en', hasTags).format<Part>(values)].flat() as Part[];
}

function withoutHint(message: string): string {
  return message.endsWith(']]') ? message.slice(0, message.lastIndexOf(' [[')) : message;
}

/** Why a translation must not be used, if it must not. */
export function translationFault(message: string, translation: string, tag: string): string | undefined {
  const hasTags = /<\/\w+>/.test(message);
  let english: Name[];
  let translated: Name[];
  try {
    english = namesIn(new IntlMessageFormat(message, 'en', undefined, { ignoreTag: !hasTags }).getAst());
    translated = namesIn(new IntlMessageFormat(translation, tag, undefined, { ignoreTag: !hasTags }).getAst());
  } catch {
    return 'It is not valid ICU syntax.';
  }
  const unknown = translated.find(({ name }) => !english.some((each) => each.name === name));
  if (unknown) return `The message has no ${unknown.name}.`;
  // Leaving a value out would hide the row or the file that the message is about.
  const lost = english.find(({ name, shown }) => shown && !translated.some((each) => each.shown && each.name === name));
  return lost && `It leaves out ${lost.name}.`;
}

function formatOf(text: string, tag: string, hasTags: boolean): IntlMessageFormat {
  const id = `${tag} ${hasTags} ${text}`;
  const format = formats.get(id) ?? new IntlMessageFormat(text, tag, undefined, { ignoreTag: !hasTags });
  formats.set(id, format);
  return format;
}

/** A value or a tag of a message. A value that only chooses between wordings is not `shown`. */
interface Name {
  name: string;
  shown: boolean;
}

function namesIn(elements: ReturnType<IntlMessageFormat['getAst']>, plural = ''): Name[] {
  return elements.flatMap((element): Name[] => {
    if ('children' in element)
      return [{ name: `<${element.value}>`, shown: true }, ...namesIn(element.children, plural)];
    if ('options' in element) {
      const inner = 'pluralType' in element ? element.value : plural;
      const inside = Object.values(element.options).flatMap((option) => namesIn(option.value, inner));
      return [{ name: `{${element.value}}`, shown: false }, ...inside];
    }
    // Type 0 is plain text, and only a plural's # has no value.
    return element.type === 0 ? [] : [{ name: `{${'value' in element ? element.value : plural}}`, shown: true }];
  });
}
