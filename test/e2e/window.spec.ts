import { renameSync } from 'node:fs';
import { expect, test } from '../support/app';
import { sharedApp } from '../support/window';

const markup = '<img src=x onerror="document.title=1"><b>bold</b>';
const header = "import { output, tool, z } from 'toolcrib';";
const label = (fields: string) => `${header}
  export const label = tool({ input: { ${fields} }, run: (input) => Object.values(input).join('/') });`;

const shared = sharedApp(() => ({
  'toolcrib.json': JSON.stringify({ title: 'Shop', description: 'Tools of the shop.' }),
  'labels/label.ts': label('part: z.string(), copies: z.number().default(1)'),
  'maths/sums.ts': `${header}
    export const add = tool({ description: 'Étape one', input: { first: z.number(), second: z.number().default(2) }, run: ({ first, second }) => 'Sum ' + (first + second) });
    export const jobs = tool({ run: () => output.table([{ 'Job number': '007', other: 'x' }], { action: { tool: 'reprint', label: 'Reprint' } }) });
    export const reprint = tool({ hidden: true, input: { jobNumber: z.string() }, run: ({ jobNumber }) => jobNumber });
    export const odd = tool({ id: 'constructor', title: ${JSON.stringify(markup)}, description: ${JSON.stringify(markup)},
      run() {
        throw new Error(${JSON.stringify(markup)});
      } });`,
}));

test('groups are tabs, and each comes back to its last tool with what was typed', async () => {
  const { page, tools, title, field } = shared();
  await expect(page.getByRole('tab')).toHaveText(['labels', 'maths']);
  await page.getByRole('tab', { name: 'labels' }).click();
  await expect(title).toHaveText('Label');
  await expect(page.getByRole('banner')).toContainText('Shop');
  await expect(tools).toContainText('Tools of the shop.');
  await expect(field('Part')).toBeFocused();
  await page.keyboard.type('Bracket');

  await page.getByRole('tab', { name: 'maths' }).click();
  await expect(tools.getByRole('link')).toHaveCount(3);
  await tools.getByRole('link', { name: 'Jobs' }).click();
  await page.getByRole('tab', { name: 'labels' }).click();
  await expect(field('Part')).toHaveValue('Bracket');
  await page.getByRole('tab', { name: 'maths' }).click();
  await expect(title).toHaveText('Jobs');
});

test('search and a run need only the keyboard, and a slip keeps the earlier result', async () => {
  const { app, page, dialog, title, field, output } = shared();
  await expect(title).toBeVisible();
  await page.keyboard.press('ControlOrMeta+k');
  await expect(dialog.getByRole('combobox')).toBeFocused();
  await page.keyboard.type('reprint');
  await expect(dialog).toContainText('No tool matches');
  await dialog.getByRole('combobox').fill('etape');
  await expect(dialog.getByRole('option')).toHaveText([/^Add/]);
  await page.keyboard.press('Enter');

  await expect(field('First')).toBeFocused();
  await page.keyboard.type('2,5');
  await page.keyboard.press('Enter');
  await expect(field('Second')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(output).toContainText('Sum 4.5');

  await app.openTool('Add');
  await expect(field('First')).toBeFocused();
  await field('First').fill('abc');
  await page.getByRole('tab', { name: 'maths' }).focus();
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(field('First')).toBeFocused();
  await expect(field('First')).toHaveAttribute('aria-invalid', 'true');
  await expect(output).toContainText('Sum 4.5');
});

test('a closed dialog gives the focus back', async () => {
  const { page, button, dialog } = shared();
  await button('Display').press('Enter');
  await expect(dialog.getByRole('radio', { name: 'Normal' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(button('Display')).toBeFocused();
});

test('an edited script keeps what was typed, also while it is broken', async () => {
  const { app, page, title, field, tools, dialog, run, output } = shared();
  await app.openTool('Label');
  await field('Part').fill('Hinge');
  app.write({ 'labels/label.ts': `${header}\nexport const label = tool({;` });
  await expect(title).toHaveText('This tool cannot be loaded');
  await tools.getByRole('button', { name: '1 problem' }).click();
  await expect(dialog).toContainText('labels/label.ts:2');

  app.write({
    'labels/label.ts': label("part: z.string(), copies: z.number().default(5), ink: z.string().default('red')"),
  });
  await expect(dialog).toContainText('No problems');
  await page.keyboard.press('Escape');
  await expect(field('Ink')).toHaveValue('red');
  await run.click();
  await expect(output).toContainText('Hinge/5/red');
});

test('a row opens a hidden tool with its cells filled in, and does not run it', async () => {
  const { app, run, output, title, field } = shared();
  await app.openTool('Jobs');
  await run.click();
  await output.getByRole('button', { name: /^Reprint/ }).click();
  await expect(title).toHaveText('Reprint');
  await expect(field('Job number')).toHaveValue('007');
  await expect(output).toContainText('Nothing here yet');
});

test('markup in a title or an error stays text, and the stack is behind Details', async () => {
  const { app, page, run, output } = shared();
  await app.openTool(markup);
  await run.click();
  await expect(output.getByRole('alert')).toContainText(markup);
  await expect(output.getByText(/sums\.ts:7/)).toBeHidden();
  await output.getByText('Details').click();
  await expect(output.getByText(/sums\.ts:7/)).toBeVisible();
  await expect(output).not.toContainText(/worker\.js|node:internal/);
  await expect(page.locator('img, b')).toHaveCount(0);
});

test('an address fills a form without running it, and Back returns @browser', async () => {
  const { app, page, field, title, tools, button, dialog } = shared();
  const address = (path: string) => new URL(path, app.url).href;
  await page.goto(address('/tools/maths%2Fsums%3Aadd?first=1.234,56&third=3'));
  await expect(field('First')).toHaveValue('1.234,56');
  await expect(field('Second')).toHaveValue('2');
  await expect(page.getByRole('main')).toContainText('third');
  await button('History').click();
  await dialog.getByRole('searchbox').fill('1.234,56');
  await expect(dialog).toContainText('No run matches');
  await page.keyboard.press('Escape');

  await tools.getByRole('link', { name: 'Jobs' }).click();
  await expect(page).toHaveURL(address('/tools/maths%2Fsums%3Ajobs'));
  await page.goBack();
  await expect(title).toHaveText('Add');
  await page.goto(address('/tools/gone'));
  await expect(title).toHaveText('No such tool');
});

test('the native menu works the page @desktop', async () => {
  const { app, page, dialog } = shared();
  await app.electron!.evaluate(({ Menu }) => {
    const items = Menu.getApplicationMenu()!.items.flatMap(({ submenu }) => submenu?.items ?? []);
    items.find(({ label }) => label === 'Settings')!.click();
  });
  await expect(dialog).toContainText('Runs at once');
  await page.keyboard.press('Escape');
});

test('a folder that vanishes is unreachable, not empty, and comes back with what was typed', async () => {
  test.skip(process.platform === 'win32', 'Windows does not move a folder that is in use');
  const { app, page, field, run, output } = shared();
  await app.openTool('Add');
  await field('First').fill('40');
  await field('Second').fill('2');
  renameSync(app.folder, `${app.folder}-unplugged`);
  try {
    await expect(page.getByText('The scripts folder is unreachable')).toBeVisible();
  } finally {
    renameSync(`${app.folder}-unplugged`, app.folder);
  }
  await expect(page.getByText('The scripts folder is unreachable')).toBeHidden();
  await run.click();
  await expect(output).toContainText('Sum 42');
});

test('of 2,000 tools, the sidebar draws those in view and search finds any', async () => {
  const { app, page, tools, run, output } = shared();
  const script = (first: number) =>
    Array.from(
      { length: 500 },
      (_, at) => `export const part${first + at} = tool({ run: () => 'Made ${first + at}' });`,
    );
  app.write(
    Object.fromEntries(
      [1000, 1500, 2000, 2500].map((first) => [`parts/${first}.ts`, header + script(first).join('\n')]),
    ),
  );
  await page.getByRole('tab', { name: 'parts' }).click();
  await expect(tools.getByRole('listitem').first()).toHaveAttribute('aria-setsize', '2000');
  await app.openTool('Part2987');
  await expect(tools.getByRole('link', { name: 'Part2987' })).toBeInViewport();
  expect(await tools.getByRole('link').count()).toBeLessThan(60);
  await run.click();
  await expect(output).toContainText('Made 2987');
});
