import { join } from 'node:path';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { accessibilityFaults, sharedApp } from '../support/window';

const window = sharedApp(() => ({
  'tools.ts': `import { field, tool, z } from 'toolcrib';
    const cut = z.object({ part: z.string(), minutes: z.number() });
    export const total = tool({
      title: 'Total',
      input: { cutList: field.table(cut) },
      run: ({ cutList }) => \`Sum \${cutList.rows.reduce((sum, row) => sum + row.minutes, 0)}.\`,
    });`,
}));
const files = tempFolder({
  'first.csv': 'Part;Soll;Ist\nShelf;2;4\nDoor;3;5\n',
  'second.csv': 'Part;Soll;Ist\nLid;7;13\nBase;11;17\n',
  'totals.csv': 'Job 42\n\nPart,Minutes\nShelf,10\nDoor,20\nTotal,30\n',
  'one.csv': 'Part;Plan\nLid;1\n',
  'two.csv': 'Part;Plan\nLid;2\n',
});

test('a column is chosen in the form, remembered for those headers, changed and forgotten', async () => {
  const { app, page, run, output, field, button } = window();
  const minutes = field('Column for Minutes');
  await app.openTool('Total');
  await app.chooseFiles('Cut list', join(files, 'first.csv'));
  await expect(page.getByText('Choose the column that holds Minutes.')).toBeVisible();
  await expect(page.getByRole('cell', { name: 'Shelf' })).toBeVisible();
  await expect(page.locator('form').getByRole('alert')).toHaveCount(0);
  expect(await accessibilityFaults(page)).toEqual([]);

  await minutes.selectOption('Ist');
  await button('More').click();
  await field('Read row 2').click();
  await run.click();
  await expect(output).toContainText('Sum 5.');

  await app.chooseFiles('Cut list', join(files, 'second.csv'));
  await expect(page.getByRole('cell', { name: 'Lid' })).toBeVisible();
  await expect(minutes).toHaveValue('Ist');
  await expect(page.getByText('Remembered for files with these headers.')).toBeVisible();
  await run.click();
  await expect(output).toContainText('Sum 30.');
  await minutes.selectOption('Soll');
  await run.click();
  await expect(output).toContainText('Sum 18.');

  await button('Start again').click();
  await expect(page.getByText('Choose the column that holds Minutes.')).toBeVisible();
  await run.click();
  await expect(page.locator('form').getByRole('alert')).toContainText('Choose in the form which to read.');
  await expect(minutes).toBeFocused();
});

test('a row that was left out is shown with the reason, and can be kept', async () => {
  const { app, page, run, output, field, button } = window();
  await app.openTool('Total');
  await app.chooseFiles('Cut list', join(files, 'totals.csv'));
  await expect(field('Header row')).toHaveValue('3');
  await expect(page.getByRole('listitem').filter({ hasText: 'Row 6' })).toContainText(/Total · 30.*total/i);
  await button('Keep row 6').click();
  await run.click();
  await expect(output).toContainText('Sum 60.');
});

test('a batch is settled on its first file', async () => {
  const { app, page, run, field } = window();
  await app.openTool('Total');
  await app.chooseFiles('Cut list', [join(files, 'one.csv'), join(files, 'two.csv')]);
  await expect(page.getByRole('region', { name: 'How one.csv is read' })).toBeVisible();
  await field('Column for Minutes').selectOption('Plan');
  await run.click();
  await page.getByRole('button', { name: /two\.csv/ }).click();
  await expect(page.getByRole('group', { name: 'Text' }).getByText('Sum 2.')).toBeVisible();
});
