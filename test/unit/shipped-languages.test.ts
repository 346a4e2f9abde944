import { IntlMessageFormat } from 'intl-messageformat';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { collectMessages } from '../../build/collect-messages.mjs';
import { translationFault } from '../../electron/common/messages';
import { root } from '../support/folders';

type Elements = ReturnType<IntlMessageFormat['getAst']>;

/** Each plural and select of a text, with the names of its wordings. */
function choicesIn(text: string) {
  const visit = (elements: Elements): { name: string; isPlural: boolean; forms: string[] }[] =>
    elements.flatMap((element) => {
      if ('children' in element) return visit(element.children);
      if (!('options' in element)) return [];
      const own = { name: element.value, isPlural: 'pluralType' in element, forms: Object.keys(element.options) };
      return [own, ...Object.values(element.options).flatMap(({ value }) => visit(value))];
    });
  return visit(new IntlMessageFormat(text, 'en', undefined, { ignoreTag: !/<\/\w+>/.test(text) }).getAst());
}

function missingForm(message: string, translation: string, tag: string) {
  const rules = new Intl.PluralRules(tag);
  // Not Spanish's form for exact millions, which reads as any other plural when the number is in digits.
  const plurals = new Set(Array.from({ length: 200 }, (_, count) => rules.select(count)));
  const [english, translated] = [choicesIn(message), choicesIn(translation)];
  for (const { name, isPlural, forms } of translated) {
    const inEnglish = english.find((each) => each.name === name)?.forms ?? [];
    // A plural that only tells none from some, as in "3 failed", needs no more forms than English has.
    const needed = isPlural && inEnglish.includes('one') ? [...plurals] : inEnglish;
    const missing = needed.find((form) => !forms.includes(form));
    if (missing) return `{${name}} has no form "${missing}".`;
  }
  // A language may word a count so that it needs no plural, but a select says different things.
  const lost = english.find(({ name, isPlural }) => !isPlural && !translated.some((each) => each.name === name));
  return lost && `It does not choose by {${lost.name}}.`;
}

function faultsOf(tag: string, translations: Record<string, string>, messages: string[]) {
  const faults = messages.flatMap((message) => {
    const text = translations[message]?.trim();
    const fault = text ? (translationFault(message, text, tag) ?? missingForm(message, text, tag)) : 'It is missing.';
    return fault ? `${message}: ${fault}` : text.includes('[[') ? `${message}: It shows the hint.` : [];
  });
  const known = new Set(messages);
  return [...faults, ...Object.keys(translations).flatMap((text) => (known.has(text) ? [] : `${text}: It is unused.`))];
}

const shipped = readdirSync(join(root, 'languages')).map((name) => basename(name, '.json'));
let messages: string[] | undefined;

test('German, Spanish, Polish and Chinese are shipped', () => expect(shipped).toEqual(['de', 'es', 'pl', 'zh']));

test.each(shipped)('%s is complete; where it is not, run "npm run messages" and translate', (tag) => {
  const translations = JSON.parse(readFileSync(join(root, `languages/${tag}.json`), 'utf8'));
  expect(faultsOf(tag, translations, (messages ??= collectMessages().messages))).toEqual([]);
});

const rows = '{file}: {count, plural, one {# row} other {# rows}}';
const state = '{state, select, on {On} other {Off}}';

test.each([
  ['de', rows, undefined, 'It is missing.'],
  ['de', rows, ' ', 'It is missing.'],
  ['de', rows, '{datei}: {count, plural, one {# Zeile} other {# Zeilen}}', 'The message has no {datei}.'],
  ['de', rows, '{count, plural, one {# Zeile} other {# Zeilen}}', 'It leaves out {file}.'],
  ['de', rows, '{file}: {count, plural, other {# Zeilen}}', '{count} has no form "one".'],
  ['pl', rows, '{file}: {count, plural, one {# wiersz} many {# wierszy} other {#}}', '{count} has no form "few".'],
  ['de', state, '{state, select, an {An} other {Aus}}', '{state} has no form "on".'],
  ['de', state, 'Aus', 'It does not choose by {state}.'],
  ['de', 'Open [[state]]', 'Offen [[state]]', 'It shows the hint.'],
])('in %s, %s is not complete as %j', (tag, message, text, fault) => {
  expect(faultsOf(tag, text === undefined ? {} : { [message]: text }, [message])).toEqual([`${message}: ${fault}`]);
});

test('a message that the source no longer has is found', () => {
  expect(faultsOf('de', { Gone: 'Weg' }, [])).toEqual(['Gone: It is unused.']);
});
