import { afterEach, describe, expect, test } from 'vitest';
import { collectMessages, messagesIn } from '../../build/collect-messages.mjs';
import { setLanguage, t, translationFault } from '../../electron/common/messages';

test('every message of the app can be translated', () => {
  const { messages, problems } = collectMessages();
  expect(problems).toEqual([]);
  expect(messages).toContain('Done, with warnings');
});

test.each([
  ['() => t(`Row ${row}`)', 'must be one string literal'],
  ["() => t('Row ' + row)", 'must be one string literal'],
  ["() => t('{count, plural, one {# row}}', { count })", 'not valid ICU'],
  ["() => tMarkup('<b>Open')", 'not valid ICU'],
  ["() => t('Row {row}', { line })", 'has {row}, but is given {line}'],
  ["() => t('Row {row}')", 'has {row}, but is given {}'],
  ["() => t('Row {row}', { row, file })", 'but is given {row, file}'],
  [`() => t("'{text}' is no number", { text })`, 'has {}, but is given {text}'],
  ["(values) => t('Row {row}', values)", 'must be an object written in place'],
  ["const words = { run: t('Run') }", 'before the language is set'],
  ['() => <p>Run</p>', '"Run" must go through t()'],
  ["() => <p>{busy ? t('Stop') : 'Run'}</p>", '"Run" must go through t()'],
  ['() => <a aria-label={`Open ${name}`} />', '"Open" must go through t()'],
])('%s is refused', (source, problem) => {
  expect(messagesIn('view.tsx', source).problems).toEqual([expect.stringContaining(problem)]);
});

describe('a translation', () => {
  afterEach(() => setLanguage(undefined));
  const inPolish = (translation: string, count: number) => {
    const message = '{file} has {count, plural, one {# row} other {# rows}}.';
    setLanguage({ tag: 'pl', translations: { [message]: translation } });
    return t(message, { file: '<a>{b}.csv', count });
  };

  test("follows its language's plural rules, and leaves values as they are", () => {
    const rows = '{file}: {count, plural, one {# wiersz} few {# wiersze} other {# wierszy}}.';
    expect([3, 5].map((count) => inPolish(rows, count))).toEqual(['<a>{b}.csv: 3 wiersze.', '<a>{b}.csv: 5 wierszy.']);
  });

  test.each(['', '{file}: {count', '{plik}: {count}'])('that is broken stays English: %j', (translation) =>
    expect(inPolish(translation, 2)).toBe('<a>{b}.csv has 2 rows.'),
  );

  test.each([
    ['{file}: {count', 'It is not valid ICU syntax.'],
    ['{plik}: {count}', 'The message has no {plik}.'],
    ['Wierszy: {count}', 'It leaves out {file}.'],
    ['{file}: {count, plural, other {wiersze}}', 'It leaves out {count}.'],
    ['{file}: {count, number}', undefined],
  ])('%j has the fault %j', (translation, fault) => {
    expect(translationFault('{file} has {count, plural, one {# row} other {# rows}}.', translation, 'pl')).toBe(fault);
  });

  test('tells two meanings apart by a hint that English does not show', () => {
    expect([t('Open [[state]]'), t('{count} left [[remaining]]', { count: 2 })]).toEqual(['Open', '2 left']);
    setLanguage({ tag: 'de', translations: { Open: 'Öffnen', 'Open [[state]]': 'Offen' } });
    expect([t('Open'), t('Open [[state]]'), t('Close [[near]]')]).toEqual(['Öffnen', 'Offen', 'Close']);
  });

  test('is never something that every object has', () => {
    setLanguage({ tag: 'pl', translations: {} });
    expect(t('constructor')).toBe('constructor');
  });
});
