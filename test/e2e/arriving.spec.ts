import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/app';
import { root, tempFolder } from '../support/folders';
import { accessibilityFaults, windowOf } from '../support/window';

const files = {
  'toolcrib.json': JSON.stringify({ groups: ['shop'] }),
  'basics/hello.ts': `import { field, globalVariable, tool } from 'toolcrib';
    const key = globalVariable('serviceKey', field.secret());
    export const hello = tool({ run: () => key.value.length });`,
  'shop/samples/parts.txt': 'Lid\nBase\nFoot',
  'shop/quote.ts': `import { readFileSync } from 'node:fs';
    import { field, globalVariable, tool, z } from 'toolcrib';
    const rate = globalVariable('hourlyRate', z.number().default(45).meta({ unit: 'EUR' }));
    export const quote = tool({
      icon: 'money',
      description: 'Price a job.',
      input: { parts: field.file(), hours: z.number() },
      sample: { parts: 'samples/parts.txt', hours: 2 },
      run: ({ parts, hours }) => 'Total ' + readFileSync(parts, 'utf8').split('\\n').length * hours * rate.value,
    });`,
  'shop/stock.ts': 'export const stock = (shelf: string) => shelf;',
};

test('from the home page to a first result, a changed global and a pinned tool', async ({ launch }) => {
  const app = await launch({ files });
  const { page, button, field, title, run, output, dialog, tools } = windowOf(app);
  const sections = () => app.page.getByRole('main').getByRole('heading', { level: 2 });
  const tiles = (name: string) => app.page.getByRole('list', { name }).getByRole('link');
  await expect(title).toHaveText('Choose a tool');
  await expect(sections()).toHaveText(['shop', 'basics']);
  await expect(tiles('shop')).toHaveText(['QuotePrice a job.', 'Stock']);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole('tab', { name: 'shop' }).click();
  await expect(title).toHaveText('Quote');

  await button('Try a sample').click();
  await expect(field('Hours')).toHaveValue('2');
  await expect(output).toContainText('Nothing here yet');
  await run.click();
  await expect(output).toContainText('Total 270');

  const globals = page.getByRole('group', { name: 'Globals of this tool' });
  await expect(globals.getByRole('definition')).toHaveText(['45 EUR']);
  await button('Change these values').click();
  await expect(dialog.getByRole('heading', { level: 3 })).toHaveText(['Quote', 'Hello']);
  await expect(field('Hourly rate')).toBeFocused();
  await field('Hourly rate').fill('50');
  await field('Service key').fill('open sesame');
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(globals.getByRole('definition')).toHaveText(['50 EUR']);
  await expect(output).toContainText('Out of date. Changed since this result: Hourly rate.');

  await tools.getByRole('link', { name: 'Stock' }).click();
  await expect(field('Shelf')).toBeVisible();
  await expect(button('Try a sample').or(globals)).toHaveCount(0);

  await button('Home').click();
  await expect(tiles('Recent')).toHaveText([/^Quote/]);
  await button('Pin tools').click();
  await button('Pin Hello').click();
  await button('Finish pinning').click();
  await tiles('Pinned').click();
  await expect(globals.getByRole('definition')).toHaveText(['••••••••']);
  if (app.host === 'browser') {
    await page.goBack();
    await expect(title).toHaveText('Choose a tool');
    await page.goForward();
  }

  await button('Home').click();
  await (app.host === 'desktop' ? app.restart() : page.reload());
  await expect(sections()).toHaveText(['Pinned', 'Recent', 'shop', 'basics']);
  await expect(tiles('Pinned')).toHaveText(['Hello']);
});

test('the stored size, pins and recent tools open @desktop', async ({ launch }) => {
  const home = tempFolder();
  cpSync(join(root, 'test/fixtures/stored-preferences'), home, { recursive: true });
  const { page } = await launch({ files, home });
  await expect(page.getByRole('list', { name: 'Pinned' }).getByRole('link')).toHaveText(['Stock']);
  await expect(page.getByRole('list', { name: 'Recent' }).getByRole('link')).toHaveText(['Hello']);
  await expect(page.locator('html')).toHaveAttribute('data-size', 'large');
});
