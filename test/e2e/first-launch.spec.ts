import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/app';
import { examples, tempFolder } from '../support/folders';
import { accessibilityFaults, windowOf } from '../support/window';

test('the examples are copied, and the folder, tool and theme are remembered @desktop', async ({ launch }) => {
  const app = await launch();
  const { page, button } = windowOf(app);
  await expect(button('Choose a scripts folder')).toBeVisible();
  expect(await accessibilityFaults(page)).toEqual([]);
  await button('Start with the examples').click();
  await expect(page.getByRole('list', { name: 'Workshop' })).toContainText('Cutting quote');
  await expect(page.getByRole('tab').first()).toHaveText('Workshop');

  const copy = (await page.getByRole('banner').locator('p').getAttribute('title'))!;
  expect(copy).not.toBe(examples);
  expect(readdirSync(copy)).toEqual(expect.arrayContaining(readdirSync(examples)));

  await app.openTool('CSV to JSON');
  await button('Display').click();
  await page.getByRole('radio', { name: 'Solarized' }).check();
  await app.restart();
  await expect(windowOf(app).title).toHaveText('CSV to JSON');
  expect(await app.electron!.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isMenuBarVisible())).toBe(
    process.platform === 'darwin',
  );
  await expect(app.page.locator('html')).toHaveAttribute('data-theme', 'solarized');
});

test('nothing in a chosen folder loads until it is trusted, which is asked once @desktop', async ({ launch }) => {
  const trace = join(tempFolder(), 'loaded');
  const folder = tempFolder({
    'hello.ts': `import { writeFileSync } from 'node:fs';
      writeFileSync(${JSON.stringify(trace)}, '');
      export const hello = () => 'Hello';`,
  });
  const app = await launch();
  const { button, dialog, title, menu } = windowOf(app);
  const choose = async (open: () => Promise<void>, path: string) => (await app.dialog(open)).choose(path);

  await choose(() => button('Choose a scripts folder').click(), folder);
  await expect(dialog).toContainText(folder);
  await button('Cancel').click();
  await expect(title).toHaveText('Welcome to Toolcrib');
  expect(existsSync(trace)).toBe(false);

  await choose(() => button('Choose a scripts folder').click(), folder);
  await button('Trust and open').click();
  await expect(title).toHaveText('Hello');

  await choose(() => menu('Choose a scripts folder'), tempFolder());
  await button('Trust and open').click();
  await expect(title).toHaveText('No tools yet');
  await menu(folder);
  await expect(title).toHaveText('Hello');
});

test('New script gives an empty folder a tool that runs @desktop', async ({ launch }) => {
  const app = await launch({ folder: tempFolder() });
  const { page, button, field, title, run, status } = windowOf(app);
  await button('New script').click();
  await field('Name').fill('Sheet usage');
  await page.keyboard.press('Enter');
  await expect(title).toHaveText('Sheet usage');
  await run.click();
  await expect(status).toContainText('Done');
});
