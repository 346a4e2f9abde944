import type { MenuItem } from 'electron';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { expect, test, type App } from '../support/app';
import { dist, tempFolder } from '../support/folders';
import { environment } from '../support/hosts';
import { shippedMessage } from '../support/languages';
import { pseudo, pseudoLanguage } from '../support/pseudo-language';
import { windowOf } from '../support/window';

// All that the author wrote is Greek, so whatever is in Latin letters is Toolcrib's own.
const files = {
  'toolcrib.json': JSON.stringify({ title: 'Εργαλεία', locale: 'en-US' }),
  'Ομάδα/ε.ts': `import { ask, field, globalVariable, output, tool } from 'toolcrib';
    import { readTable } from 'toolcrib/files';
    import { z } from 'zod';
    const rate = globalVariable('τιμή', z.number().default(60));
    globalVariable('κλειδί', field.secret());
    export const φόρμα = tool({
      help: 'Βοήθεια',
      presets: { Ένα: { αριθμός: 1 } },
      input: {
        αριθμός: z.number().min(1),
        κείμενο: z.string().min(3),
        ημέρα: z.date(),
        επιλογή: z.enum(['α', 'β']),
        λίστα: z.array(z.number()).min(1),
        ζεύγη: z.record(z.string(), z.number()),
        τριάδα: z.tuple([z.number(), z.number()]),
        ίσως: z.boolean().optional(),
        φάκελος: field.folder(),
      },
      run: () => 1,
    });
    export const πίνακας = tool({
      input: { αρχείο: field.file() },
      async run({ αρχείο }) {
        const { rows } = await readTable(αρχείο, z.object({ μέρος: z.string(), πόσα: z.number().default(1) }));
        console.log(rate.value);
        return [output.table(rows), output.text('Έτοιμο'), output.diff('α', 'β'), output.json({ α: [1] })];
      },
    });
    export const στήλες = tool({
      input: { φύλλο: field.table(z.object({ μέρος: z.string(), μήκος: z.number() })) },
      run: () => 1,
    });
    export const ερώτηση = tool({ input: {}, run: () => ask('Πόσα;', z.number()) });
    export const διπλό = tool({ input: { αριθμός: z.number() }, run: ({ αριθμός }) => αριθμός * 2 });`,
};

let language: string | undefined;
const homeWithLanguage = () => tempFolder({ 'languages/de.json': (language ??= pseudoLanguage()) });

/** Names of formats, keys and programs, and dates, which the system writes. */
const notTranslated = /\b(Toolcrib|JSON|CSV|csv|Excel|PDF|[AP]M|globalVariable)\b|\b[A-Z][a-z]{2} \d+, \d{4}/g;
/** The list of languages names each in its own. */
const languageNames = /^(English|Deutsch|Español|Polski)$/;

function englishIn(texts: string[], ...paths: string[]) {
  const rest = (text: string) => paths.reduce((left, path) => left.replaceAll(path, ''), text);
  return texts.filter((text) => /[a-z]{2}/i.test(rest(text).replace(notTranslated, '').replace(languageNames, '')));
}

/** All text that is shown or read out, but for an error's stack, which is for the author. */
function textsOf({ page }: App) {
  return page.evaluate(() =>
    [...document.querySelectorAll('title, body *:not(script, style, details pre)')].flatMap((element) => [
      ...[...element.childNodes].flatMap((node) => (node instanceof Text ? node.data : [])),
      ...['aria-label', 'aria-valuetext', 'title', 'placeholder', 'alt'].flatMap(
        (name) => element.getAttribute(name) ?? [],
      ),
    ]),
  );
}

test('in another language, no English is left on any screen', async ({ launch }) => {
  const data = tempFolder({ 'κενό.csv': '', 'καλό.csv': 'μέρος,άλλο\nα,2\nβ,3\n' });
  // Node's own warnings about the test's environment would land in the run's log.
  const env = { NODE_NO_WARNINGS: '1' };
  const app = await launch({ files, env, home: homeWithLanguage(), args: ['--language', 'de'] });
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const pane = page.getByRole('region', { name: pseudo('Output') });
  const press = (name: string) => page.getByRole('button', { name: pseudo(name), exact: true }).click();
  const open = (title: string) => page.getByRole('navigation').getByRole('link', { name: title }).click();
  const english = new Set<string>();
  async function look(ready: ReturnType<typeof page.locator>) {
    await expect(ready.first()).toBeVisible();
    for (const text of englishIn(await textsOf(app), app.folder, app.home, data)) english.add(text);
  }
  async function lookAtDialog(ready = dialog) {
    await look(ready);
    await press('Close');
    await expect(dialog).toBeHidden();
  }

  await look(page.getByRole('heading', { name: pseudo('Choose a tool') }));
  await open('Φόρμα');
  await expect(page.locator('html')).toHaveAttribute('lang', 'de');
  await press('Help');
  await look(page.getByText('Βοήθεια'));
  await page.getByLabel('Αριθμός', { exact: true }).fill('χ');
  await page.getByLabel('Κείμενο', { exact: true }).fill('χ');
  await page.getByLabel('Ημέρα', { exact: true }).fill('2024-13-45');
  await page.getByLabel('Λίστα', { exact: true }).fill('1; χ');
  await page.getByRole('button', { name: `${pseudo('Add to')} Ζεύγη` }).click();
  await press('Run');
  await look(page.getByRole('alert').nth(5));
  await press('Presets');
  await lookAtDialog();

  await open('Πίνακας');
  await app.chooseFiles('Αρχείο', join(data, 'κενό.csv'));
  await press('Run');
  await look(pane.getByRole('alert').filter({ hasText: 'κενό.csv' }));
  await app.chooseFiles('Αρχείο', join(data, 'καλό.csv'));
  await press('Run');
  await look(pane.getByRole('list', { name: pseudo('Warnings') }));
  await look(pane.getByText('μέρος', { exact: true }));
  await press('History');
  await dialog.getByRole('listitem').getByRole('button').first().click();
  await lookAtDialog(dialog.getByText('Έτοιμο'));
  await app.chooseFiles('Αρχείο', [join(data, 'κενό.csv'), join(data, 'καλό.csv')]);
  await look(page.getByText(pseudo('one run each')));
  await press('Run');
  await look(pane.getByText(pseudo('Finished')));

  await open('Στήλες');
  await app.chooseFiles('Φύλλο', join(data, 'καλό.csv'));
  await look(page.locator('#tool-form').getByRole('combobox'));

  await open('Ερώτηση');
  await press('Run');
  await look(dialog);
  await dialog.getByRole('button', { name: pseudo('Stop') }).click();
  await look(pane.getByText(pseudo('Stopped')));

  for (const name of ['Search', 'Globals', 'Display']) {
    await press(name);
    await lookAtDialog();
  }
  for (const name of ['Settings…', 'Operator mode…']) {
    await press('Menu');
    await look(page.getByRole('menu'));
    await page.getByRole('menuitem', { name: pseudo(name) }).click();
    await lookAtDialog();
  }

  const labels = await app.electron?.evaluate(({ Menu }) => {
    // macOS names the items of these two itself.
    const labelsOf = (items: MenuItem[]): string[] =>
      items.flatMap(({ label, role, submenu }) =>
        /^(app|window)menu$/i.test(role ?? '') ? [] : [label, ...labelsOf(submenu?.items ?? [])],
      );
    return labelsOf(Menu.getApplicationMenu()!.items);
  });
  if (labels) expect(labels).toContain(pseudo('&File'));
  expect([...english, ...englishIn(labels ?? [], app.folder)]).toEqual([]);
});

test('the setting is for the window, and a command is English unless it asks @desktop', async ({ launch }) => {
  const app = await launch({ files, home: homeWithLanguage() });
  await expect(app.page.getByRole('button', { name: 'Home', exact: true })).toBeVisible();
  await app.page.evaluate("toolcrib.call('settings.change', { language: 'de' })");
  await app.restart();
  await app.page.getByRole('navigation').getByRole('link', { name: 'Φόρμα' }).click();
  // Not from the manifest that was cached in English.
  await expect(app.page.getByText(pseudo('Value 1'))).toBeAttached();

  const run = (...args: string[]) =>
    new Promise<string>((resolve) => {
      const command = [join(dist, 'cli.js'), 'run', 'διπλό', '--scripts', app.folder, ...args];
      execFile(process.execPath, command, { env: environment(app) }, (_, out, errors) => resolve(out + errors));
    });
  expect(await run('αριθμός=χ')).toContain('is not a number');
  expect(await run('αριθμός=χ', '--language', 'de')).toContain(pseudo('is not a number'));
  // German writes 1.5 as 1,5, but the folder's locale decides how numbers are read.
  expect((await run('αριθμός=1.250', '--language', 'de')).trim()).toBe('2.5');
});

const sawShop = {
  'toolcrib.json': '{ "locale": "en-US" }',
  '_translations/es.json': '{ "Cut": "Cortar", "Length": "Largo", "Edge": "Canto", "sanded": "Lijado" }',
  'cut.ts': `import { field, tool, z } from 'toolcrib';
    import { readText } from 'toolcrib/files';
    export const cut = tool({
      input: {
        length: z.number(),
        edge: z.enum(['raw', 'sanded']),
        holes: z.array(z.number()),
        code: field.secret(),
        plan: field.file(),
        pair: z.tuple([z.string(), z.string()]).default(['a', 'b']),
      },
      run: async ({ length, edge, holes, code, plan }) =>
        [length * 2, edge, holes.join('+'), code.length, await readText(plan)].join(' '),
    });`,
};

test('an operator changes the language under the lock, and what was typed stays and is read as before', async ({
  launch,
}) => {
  const app = await launch({ files: sawShop, args: ['--language', 'en'] });
  const { page, button, field, menu, dialog } = windowOf(app);
  const es = (message: string) => shippedMessage('es', message);
  await app.openTool('Cut');
  await menu('Operator mode');
  for (const label of ['PIN', 'Repeat it']) await field(label).fill('2468');
  await button('Lock').click();
  await expect(dialog).toBeHidden();

  await field('Length').fill('1.250');
  await field('Edge').selectOption({ label: 'sanded' });
  await field('Code').fill('open sesame');
  await app.chooseFiles('Plan', join(tempFolder({ 'plan.txt': 'planned' }), 'plan.txt'));
  await expect(page.getByText('plan.txt')).toBeVisible();
  // Without Enter, so it is not an item yet.
  await field('Holes').fill('7');
  await button('Display').click();
  await page.getByRole('radio', { name: 'Español' }).check();
  await expect(page.getByRole('dialog', { name: es('Display') })).toBeVisible();
  await page.keyboard.press('Escape');

  await expect(field('Largo')).toHaveValue('1.250');
  await expect(field('Canto').locator('option:checked')).toHaveText('Lijado');
  await expect(page.getByText(es('Value {number}').replace('{number}', '1'))).toBeAttached();
  await expect(button(es('Leave operator mode'))).toBeVisible();
  await button(es('Run')).click();
  await expect(page.getByRole('region', { name: es('Output') })).toContainText('2.5 sanded 7 11 planned');
  const menus = await app.electron?.evaluate(({ Menu }) => Menu.getApplicationMenu()!.items.map(({ label }) => label));
  if (menus) expect(menus).toContain(es('&File'));
});

test("the desktop follows the system's language until another is chosen @desktop", async ({ launch }) => {
  test.skip(process.platform !== 'linux', 'Only Linux takes its language from a variable.');
  const app = await launch({ files: sawShop, env: { LANGUAGE: 'pl_PL:en' } });
  await app.page.getByRole('button', { name: shippedMessage('pl', 'Display'), exact: true }).click();
  await expect(app.page.getByRole('radio', { name: shippedMessage('pl', 'System') }).first()).toBeChecked();
  await app.page.getByRole('radio', { name: 'Deutsch' }).check();
  await expect(app.page.locator('html')).toHaveAttribute('lang', 'de');
  await app.restart();
  await expect(app.page.getByRole('button', { name: shippedMessage('de', 'Display'), exact: true })).toBeVisible();
});
