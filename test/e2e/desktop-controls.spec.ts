import type { ElectronApplication } from '@playwright/test';
import { join } from 'node:path';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { sharedApp, windowOf } from '../support/window';

const shared = sharedApp(() => ({
  ...Object.fromEntries(
    Array.from({ length: 9 }, (_, at) => [`department ${at}/echo.ts`, 'export const echo = (text) => text;']),
  ),
  'workshop/shop.ts': `import { field, output, tool, z } from 'toolcrib';
    export const quote = tool({
      input: Object.fromEntries([...'abcdefgh'].map((name) => [name, z.number().default(1)])),
      run: () => output.table([{ part: 'Hinge', minutes: 3 }, { part: 'Shelf', minutes: 9 }]),
    });
    export const compare = tool({ input: { drawing: field.file(), order: field.file() }, run() {} });
    export const plan = tool({ input: { due: z.iso.date() }, run: ({ due }) => 'Due on ' + due });`,
}));

const zoom = (electron: ElectronApplication, factor: number) =>
  electron.evaluate(({ BrowserWindow }, factor) => {
    const [window] = BrowserWindow.getAllWindows();
    window.setSize(1200, 768);
    window.webContents.setZoomFactor(factor);
  }, factor);

test('at 200% zoom, Run, the result and a past run are all within reach @desktop', async () => {
  const { app, page, run, output, button, dialog } = shared();
  await app.openTool('Quote');
  await zoom(app.electron!, 2);
  await expect.poll(() => page.evaluate(() => innerWidth)).toBeLessThanOrEqual(600);
  await expect(page.getByRole('tab', { name: 'workshop' })).toBeInViewport({ ratio: 0.9 });
  await expect(run).toBeInViewport({ ratio: 1 });

  await run.click();
  await expect(output.getByRole('cell', { name: 'Hinge' })).toBeInViewport({ ratio: 0.9 });
  await button('Copy').click();
  await expect.poll(app.clipboard).toContain('Hinge\t3');
  expect(await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)).toBe(
    0,
  );

  await button('History').click();
  await dialog.getByRole('listitem').click();
  await expect(button('Refill the form')).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Escape');
  await zoom(app.electron!, 1);
});

test('a day picked in the calendar reaches the field and the script @desktop', async () => {
  const { app, page, run, output, button, field } = shared();
  await app.openTool('Plan');
  await field('Due').fill('4 March 2026');
  await button('Pick Due').click();
  // The calendar is no part of the page, so only its answer to a key shows that it has opened, on the typed day.
  await expect(async () => {
    await page.keyboard.press('ArrowDown');
    await expect(field('Due')).not.toHaveValue('4 March 2026', { timeout: 5000 });
  }).toPass();
  await page.keyboard.press('Enter');
  await expect(field('Due')).toHaveValue('2026-03-11');
  await run.click();
  await expect(output).toContainText('Due on 2026-03-11');
});

test("each field's file dialog reopens in its own last folder, also after a restart @desktop", async () => {
  const { app } = shared();
  const folder = tempFolder({ 'drawings/1.txt': '', 'drawings/2.txt': '', 'orders/1.txt': '', 'orders/2.txt': '' });
  async function browse(label: string, typed: string, expected: string) {
    const { button, field } = windowOf(app);
    await (await app.dialog(() => button(`Browse for ${label}`).click())).choose(typed);
    await expect(field(label)).toHaveValue(join(folder, expected));
  }
  await app.openTool('Compare');
  await browse('Drawing', join(folder, 'drawings/1.txt'), 'drawings/1.txt');
  await browse('Order', join(folder, 'orders/1.txt'), 'orders/1.txt');

  await app.restart();
  // A bare name is looked for in the folder that the dialog shows.
  await browse('Drawing', '2.txt', 'drawings/2.txt');
});

test('operator mode fills the screen, also at the next launch, until it is left @desktop', async () => {
  const { app, menu, field, button, dialog } = shared();
  const fullScreen = () =>
    app.electron!.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isFullScreen());
  expect(await fullScreen()).toBe(false);
  await menu('Operator mode');
  for (const label of ['PIN', 'Repeat it']) await field(label).fill('2468');
  await dialog.getByRole('checkbox', { name: /^Fill the screen/ }).check();
  await button('Lock').click();
  await expect.poll(fullScreen).toBe(true);

  await app.restart();
  const again = windowOf(app);
  await again.button('Leave operator mode').click();
  await expect.poll(fullScreen).toBe(true);
  await again.field('PIN').fill('2468');
  await again.button('Unlock').click();
  await expect.poll(fullScreen).toBe(false);
});
