import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type App } from '../support/app';
import { examples, tempFolder } from '../support/folders';
import { brokenWords, smallTargets, wordlessButtons } from '../support/layout';
import { accessibilityFaults, windowOf } from '../support/window';

const sentence = 'Sand both faces before the first coat, and leave it to dry overnight in a warm room. ';

const shop = {
  'broken.ts': 'export const broken = (;',
  'shop.ts': `import { field, output, tool, z } from 'toolcrib';
    const long = ${JSON.stringify(sentence.repeat(3))};
    export const notes = tool({
      help: '| Note | Text |\\n| --- | --- |\\n| Note | ' + long + ' |',
      presets: { Rush: { note: 'Hurry' } },
      input: { note: z.string().default(long), part: z.enum(Array.from({ length: 30 }, (_, at) => 'Part ' + at)).optional().meta({ enabled: true }) },
      run: () => [
        output.text(long, { title: 'Note' }),
        output.table([{ Note: 'Note', W: 'mmmmmm', M: 'WOW', Text: long, More: long, Most: long.repeat(2) }], { title: 'Note', action: { label: 'Open', tool: 'notes' } }),
      ],
    });
    export const check = tool({
      input: { sheet: field.file() },
      run({ sheet }) {
        console.log('Checking');
        if (sheet.endsWith('bad.txt')) throw new Error('Bent');
        return 'Flat';
      },
    });`,
};

/** Signs inside a box, or beside each row of a list, which have no room for words. */
const signs = /^(Clear|Pick|Show|Hide|Move item \d+|Remove item) /;

async function chooseSize(app: App, name: string) {
  const { page, button } = windowOf(app);
  await button('Display').click();
  await page.getByRole('radio', { name }).check();
  await page.keyboard.press('Escape');
}

test('in the large size every target has 48 pixels, every button has words, and no word is split @slow', async ({
  launch,
}) => {
  const folder = tempFolder(shop);
  for (const part of ['_shared', 'showcase', 'workshop', 'documents/samples'])
    cpSync(join(examples, part), join(folder, part), { recursive: true });
  const app = await launch({ folder });
  const { page, button, field, run, status, output, dialog, tools, menu } = windowOf(app);
  await page.setViewportSize({ width: 1366, height: 768 });

  async function measure(screen: string) {
    const { measured, small } = await smallTargets(page, 48);
    expect(measured, screen).toBeGreaterThan(1);
    expect.soft(small, screen).toEqual([]);
    expect.soft(await brokenWords(page), screen).toEqual([]);
    expect
      .soft(
        (await wordlessButtons(page)).filter((name) => !signs.test(name)),
        screen,
      )
      .toEqual([]);
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), screen).toBe(1366);
  }
  async function measureDialog(screen: string, open: Promise<void>) {
    await open;
    await expect(dialog.or(page.getByRole('menu'))).toBeVisible();
    await measure(screen);
    await page.keyboard.press('Escape');
  }

  await expect(button('1 problem')).toBeVisible();
  await expect(tools.getByText('Reading scripts')).toBeHidden();
  expect((await smallTargets(page, 48)).small).not.toEqual([]);
  await chooseSize(app, 'Large');
  await button('Pin tools').click();
  await measure('home');
  expect(await accessibilityFaults(page)).toEqual([]);

  await app.openTool('Every field');
  await button('Try a sample').click();
  await button('More').click();
  await measure('every field');

  await app.openTool('Every output');
  await run.click();
  await expect(output.getByText('jobs.csv')).toBeVisible();
  await expect(output.getByRole('cell', { name: 'J-1000' })).toBeVisible();
  await expect(output.getByText('"latest"')).toBeVisible();
  await measure('every output');
  const table = output.getByRole('table', { name: 'Jobs' });
  await table.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await table.scrollIntoViewIfNeeded();
  await expect(table.getByRole('cell', { name: 'J-1249' })).toBeInViewport();
  await measureDialog('zoom', button('Zoom 12 teeth').click());
  await measureDialog('formats', output.locator('[aria-haspopup=menu]').first().click());

  await app.openTool('Stock count');
  await run.click();
  await expect(field('Counted')).toBeVisible();
  await measure('question');
  await page.keyboard.press('Escape');

  await app.openTool('Notes');
  await button('Help').click();
  await field('Part').click();
  await expect(page.getByRole('option').first()).toBeVisible();
  await measure('dropdown');
  await page.getByRole('option').first().click();
  await run.click();
  await expect(output.getByRole('cell', { name: 'WOW' })).toBeVisible();
  await button('Help').click();
  await button('Rush').click();
  await measure('notes');
  await button('History').click();
  await dialog
    .getByRole('button', { name: /Sand both/ })
    .first()
    .click();
  await expect(dialog.getByRole('cell', { name: 'WOW' })).toBeVisible();
  await measure('history');
  await page.keyboard.press('Escape');

  const sheets = tempFolder({ 'good.txt': '', 'bad.txt': '' });
  await app.openTool('Check');
  await app.chooseFiles('Sheet', [join(sheets, 'good.txt'), join(sheets, 'bad.txt')]);
  await expect(page.getByText('2 files, one run each')).toBeVisible();
  await run.click();
  await expect(status).toContainText('Finished');
  await measure('batch');
  await output.getByRole('button', { name: /bad\.txt/ }).click();
  await measureDialog('failed run', expect(dialog.getByText('Details')).toBeVisible());

  await app.openTool('Packing station');
  await button('Try a sample').click();
  await run.click();
  await expect(button('Print labels')).toBeVisible();
  await measure('labels');
  await measureDialog('printer', button('Print labels').click());
  await measureDialog('records', button('Records').click());
  // Only the desktop app runs automations.
  if (app.electron) await measureDialog('automate', button('Automate…').click());

  for (const name of ['Search', 'Globals', 'Display', 'Presets', '1 problem', 'Menu'])
    await measureDialog(name, button(name).click());
  for (const name of ['Settings', 'Operator mode']) await measureDialog(name, menu(name));

  await chooseSize(app, 'Normal');
  await app.openTool('Notes');
  await button('Help').click();
  await expect(output.getByRole('cell', { name: 'WOW' })).toBeVisible();
  await button('History').click();
  await dialog
    .getByRole('button', { name: /Sand both/ })
    .first()
    .click();
  await expect(dialog.getByRole('cell', { name: 'WOW' })).toBeVisible();
  expect(await brokenWords(page)).toEqual([]);
});

test('an operator changes the size without losing what was typed, and it is remembered', async ({ launch }) => {
  const app = await launch({ files: shop });
  const { page, button, field, menu, dialog } = windowOf(app);
  await app.openTool('Notes');
  await menu('Operator mode');
  for (const label of ['PIN', 'Repeat it']) await field(label).fill('2468');
  await button('Lock').click();
  await expect(dialog).toBeHidden();

  await field('Note').fill('Half typed');
  await chooseSize(app, 'Large');
  await expect(field('Note')).toHaveValue('Half typed');
  expect((await smallTargets(page, 48)).small).toEqual([]);
  await button('Leave operator mode').click();
  await expect(field('PIN')).toBeVisible();
  expect((await smallTargets(page, 48)).small).toEqual([]);

  await (app.host === 'desktop' ? app.restart() : page.reload());
  await expect(windowOf(app).run).toBeVisible();
  expect((await smallTargets(app.page, 48)).small).toEqual([]);
});
