import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli';
import { examples, tempFolder } from '../support/folders';

test('every text of the examples is translated into Spanish, and none is left over', async () => {
  const folder = tempFolder();
  cpSync(examples, folder, { recursive: true });
  const { code, stdout, stderr } = await cli(['translations', 'es', '--scripts', folder]);
  expect([code, stderr]).toEqual([0, '']);
  const texts = Object.entries(JSON.parse(readFileSync(join(folder, '_translations/es.json'), 'utf8')));
  expect(texts.filter(([, translation]) => translation === '')).toEqual([]);
  // The stock count's three questions and their field exist only while it runs.
  expect(stdout).toContain('Kept 4 translations');
});
