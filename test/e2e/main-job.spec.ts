import { join } from 'node:path';
import { expect, test } from '../support/app';
import { examples, tempFolder } from '../support/folders';
import { windowOf } from '../support/window';

test('a CSV file becomes JSON on the clipboard', async ({ launch }) => {
  const name = "#1 (it's) 【final】.csv";
  const file = join(tempFolder({ [name]: 'part,code,note\r\nBracket,007,"bent, twice"\r\nGröße,010,\r\n' }), name);
  const app = await launch({ folder: examples });
  const { page, tools, run, output, status, title } = windowOf(app);

  await page.getByRole('tab', { name: /^data$/i }).click();
  await tools.getByRole('link', { name: 'CSV to JSON' }).click();
  await expect(title).toHaveText('CSV to JSON');
  await app.chooseFiles('File', file);
  await expect(page.getByRole('main')).toContainText(name);
  await run.click();

  await expect(status).toContainText('Done');
  await expect(output).toContainText('bent, twice');
  await output.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect.poll(() => app.clipboard()).toContain('Bracket');
  expect(JSON.parse(await app.clipboard())).toEqual([
    { part: 'Bracket', code: '007', note: 'bent, twice' },
    { part: 'Größe', code: '010', note: '' },
  ]);
});
