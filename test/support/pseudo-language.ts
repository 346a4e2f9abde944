import { IntlMessageFormat } from 'intl-messageformat';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './folders';

/** The same letters in their full-width form: readable, but no longer ASCII, so English that is left stands out. */
export function pseudo(text: string) {
  return text.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0));
}

function translate(message: string) {
  const options = { captureLocation: true, ignoreTag: !/<\/\w+>/.test(message) };
  let text = message;
  const visit = (elements: ReturnType<IntlMessageFormat['getAst']>) => {
    for (const element of elements) {
      if ('children' in element) visit(element.children);
      else if ('options' in element) Object.values(element.options).forEach(({ value }) => visit(value));
      else if (element.type === 0) {
        const [start, end] = [element.location!.start.offset, element.location!.end.offset];
        text = text.slice(0, start) + pseudo(text.slice(start, end)) + text.slice(end);
      }
    }
  };
  visit(new IntlMessageFormat(message, 'en', undefined, options).getAst());
  return text;
}

/** The content of a language file that translates every message. */
export function pseudoLanguage() {
  const messages = Object.keys(JSON.parse(readFileSync(join(root, 'languages/es.json'), 'utf8')));
  return JSON.stringify(
    Object.fromEntries(messages.map((message) => [message, translate(message.replace(/ \[\[.*/, ''))])),
  );
}
