import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../support/folders';

const script = `require('./dist/files.js').readTable(process.argv[1], { allText: process.argv[2] === 'true' }).then(() => {
  const loaded = Object.keys(require.cache).filter((path) => /dist.libraries/.test(path));
  console.log(loaded.map((path) => require('node:path').parse(path).name).join());
});`;

test.each([
  ['shop-files/12-qty.csv', true, ''],
  ['formats/jobs.xlsx', false, ''],
  ['formats/jobs.ods', true, 'numfmt'],
  ['formats/jobs.xls', false, 'xlsx'],
  ['formats/jobs.html', false, 'htmlparser2'],
])('the built reader, given %s and allText: %s, loads only %j', (name, allText, loaded) => {
  const args = ['-e', script, join('test/fixtures', name), String(allText)];
  expect(execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8', stdio: 'pipe' }).trim()).toBe(loaded);
});
