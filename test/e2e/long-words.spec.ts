// German has the longest words of the shipped languages. Each screen's picture is left in test-results.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/app';
import { examples, tempFolder } from '../support/folders';
import { shippedMessage } from '../support/languages';
import { brokenWords, clippedControls } from '../support/layout';

const language = process.env.TOOLCRIB_TEST_LANGUAGE ?? 'de';

for (const size of ['Normal', 'Large, for gloves'])
  test(`on a small screen, no control is cut off and no word is split: ${size} @desktop @slow`, async ({
    launch,
  }, info) => {
    test.setTimeout(600_000);
    const say = (message: string): string => shippedMessage(language, message).replace(/<\/?\w+>/g, '');

    const folder = tempFolder({
      'broken.ts': 'export const broken = (;',
      'toolcrib.json': '{ "title": "Werkstatt", "locale": "de-DE", "badges": true }',
    });
    for (const part of ['_shared', 'showcase', 'workshop', 'files', 'documents/samples'])
      cpSync(join(examples, part), join(folder, part), { recursive: true });
    const data = tempFolder({ 'gut.csv': 'Part;Minutes\nDeckel;3\nSumme;3\n', 'falsch.csv': 'Part;Dauer\nBoden;x\n' });
    const app = await launch({ folder, args: ['--language', language], env: { XDG_CONFIG_HOME: tempFolder() } });
    const { page } = app;
    await page.setViewportSize({ width: 1366, height: 768 });
    const dialog = page.getByRole('dialog').last();
    const output = page.getByRole('region', { name: say('Output'), exact: true });
    const button = (message: string) => page.getByRole('button', { name: say(message), exact: true }).last();
    const press = (message: string) => button(message).click();
    const field = (message: string) => page.getByLabel(say(message), { exact: true });

    let count = 0;
    async function look(screen: string, ready = page.getByRole('main')) {
      await expect(ready.first()).toBeVisible();
      await page.screenshot({ path: info.outputPath(`${String(++count).padStart(2, '0')} ${screen}.png`) });
      expect.soft([...(await clippedControls(page)), ...(await brokenWords(page))], screen).toEqual([]);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), screen).toBe(1366);
    }
    async function lookAndClose(screen: string, ready = dialog) {
      await look(screen, ready);
      await page.keyboard.press('Escape');
    }
    async function open(title: string) {
      await page.keyboard.press('ControlOrMeta+k');
      await dialog.getByRole('combobox').fill(title);
      await dialog.getByRole('option').filter({ hasText: title }).first().click();
      await expect(page.getByRole('heading', { name: title, exact: true })).toBeVisible();
    }
    async function runSample(title: string) {
      await open(title);
      await press('Try a sample');
      await press('Run');
    }
    async function menu(message: string) {
      await press('Menu');
      await page.getByRole('menuitem', { name: say(message) }).click();
    }

    await press('Display');
    await page.getByRole('radio', { name: say(size) }).check();
    await lookAndClose('display');
    await look('badge', field('Badge or name'));
    await field('Badge or name').fill('B-1042');
    await press('Start');
    await look('home', page.getByRole('link', { name: 'Weigh and count' }));

    await runSample('Cutting quote');
    await look('quote', output.getByRole('cell'));
    // The system's dialog cannot be worked from here, so a copy of the sheet is kept in its place.
    await page.evaluate(() => {
      window.print = () => document.body.append(document.querySelector('.print-sheet')!.cloneNode(true));
    });
    await press('Print');
    await page.emulateMedia({ media: 'print' });
    await look('print', page.locator('body > .print-sheet').last().getByRole('cell'));
    await page.evaluate(() => document.querySelector('.print-sheet')!.remove());
    await page.emulateMedia({ media: 'screen' });
    await press('Send to…');
    await lookAndClose('send to');
    await app.chooseFiles('Cut list', join(data, 'falsch.csv'));
    await look('columns', page.locator('#tool-form').getByRole('combobox'));
    await press('Run');
    await look('refused', page.locator('#tool-form').getByRole('alert'));
    await app.chooseFiles('Cut list', [join(data, 'gut.csv'), join(data, 'falsch.csv')]);
    await expect(page.locator('#tool-form')).toContainText('gut.csv');
    await press('Run');
    await look('batch', button('Retry failed'));
    await press('History');
    await dialog.getByRole('listitem').getByRole('button').last().click();
    await lookAndClose('history', dialog.getByRole('cell'));
    await press('Presets');
    await lookAndClose('presets');

    await open('Every field');
    await look('every field');
    await open('Every output');
    await press('Run');
    await look('every output', output.getByText('jobs.csv'));
    await open('Stock count');
    await press('Run');
    await look('question', page.getByLabel('Counted'));
    await press('Stop');
    await runSample('Rename files');
    await look('changes', output.getByRole('checkbox'));

    await runSample('Packing station');
    await look('labels', button('Print labels'));
    await press('Print labels');
    await lookAndClose('printer');
    await press('Records');
    await lookAndClose('records', dialog.getByRole('cell'));

    await open('Production report');
    await press('Automate…');
    await look('automate', field('Folder to watch'));
    await field('Folder to watch').fill(tempFolder({ 'leer.csv': '' }));
    await field('Seconds to wait').fill('0.2');
    await field('Folder for results').fill(tempFolder());
    await press('Start automation');
    await lookAndClose('automations', page.getByText('leer.csv'));
    await open('Every output');
    await press('Automate…');
    await lookAndClose('schedule', field('Repeat'));

    await press('Globals');
    await lookAndClose('globals', page.getByLabel('Hourly rate'));
    await menu('Settings…');
    await look('settings', field('Runs at once'));
    await press('Set up a printer');
    await lookAndClose('new printer', field('Role'));
    await page.keyboard.press('Escape');
    await menu('Operator mode…');
    await look('lock', field('Repeat it'));
    for (const label of ['PIN', 'Repeat it']) await field(label).fill('2468');
    await press('Lock');
    await look('locked', button('Leave operator mode'));
    await press('Leave operator mode');
    await look('unlock', field('PIN'));
  });
