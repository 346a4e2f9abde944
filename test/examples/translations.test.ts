import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { examples, tempFolder } from '../support/folders';

const languages = ['de', 'es', 'pl', 'zh'];
const textsOf = (folder: string, language: string): Record<string, string> =>
  JSON.parse(readFileSync(join(folder, `_translations/${language}.json`), 'utf8'));

test.each(languages)('every text of the examples is translated into %s, and none is left over', async (language) => {
  const folder = tempFolder();
  cpSync(examples, folder, { recursive: true });
  const { code, stdout, stderr } = await cli(['translations', language, '--scripts', folder]);
  expect([code, stderr]).toEqual([0, '']);
  const texts = Object.entries(textsOf(folder, language));
  expect(texts.filter(([, translation]) => translation === '')).toEqual([]);
  // The stock count's three questions and their field exist only while it runs.
  expect(stdout).toContain('Kept 4 translations');
  expect(Object.keys(textsOf(examples, language)).sort()).toEqual(Object.keys(textsOf(examples, 'es')).sort());
});
