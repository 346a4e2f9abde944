import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { collectMessages, messagesIn } from '../../build/collect-messages.mjs';
import { setLanguage, t } from '../../electron/common/messages';
import { readLanguage } from '../../electron/engine/storage/languages';
import { tempFolder } from '../support/folders';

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

  test.each(['', '{file}: {count', '{plik}: {count}', 'Wierszy: {count}', '{file}: {count, plural, other {wiersze}}'])(
    'that is broken stays English: %j',
    (translation) => expect(inPolish(translation, 2)).toBe('<a>{b}.csv has 2 rows.'),
  );

  test('is never something that every object has', () => {
    setLanguage({ tag: 'pl', translations: {} });
    expect(t('constructor')).toBe('constructor');
  });
});

describe('a language file', () => {
  function read(tag: string, files: Record<string, string>) {
    const home = tempFolder(files);
    const notices: string[] = [];
    return { home, notices, language: readLanguage(home, tag, (notice) => notices.push(notice)) };
  }

  test('of a region takes what it lacks from the language', () => {
    const { language, notices } = read('pt_br', {
      'languages/pt.json': '\uFEFF{ "Run": "Executar", "File": "Ficheiro" }',
      'languages/pt-BR.json': '{ "Run": "", "File": "Arquivo", "Stop": 1 }',
      'languages/es.json': 'not read',
    });
    expect(language).toEqual({ tag: 'pt-BR', translations: { Run: 'Executar', File: 'Arquivo' } });
    expect(notices).toEqual([]);
  });

  test('that is missing, damaged or misnamed leaves English, and says why', () => {
    const missing = read('es', {});
    expect(missing.notices).toEqual([expect.stringContaining(join(missing.home, 'languages', 'es.json'))]);
    for (const content of ['{ "Run": ', '[]', 'null']) {
      expect(read('es', { 'languages/es.json': content })).toMatchObject({
        language: undefined,
        notices: [expect.stringContaining('cannot be used')],
      });
    }
    expect(read('../settings', {}).notices).toEqual([expect.stringContaining('is not a language tag')]);
    expect(read('en-GB', {})).toMatchObject({ language: undefined, notices: [] });
  });
});
