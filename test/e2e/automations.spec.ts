import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type App } from '../support/app';
import { tempFolder } from '../support/folders';
import { accessibilityFaults, windowOf } from '../support/window';

const files = {
  'shop.ts': `import { field, tool, z } from 'toolcrib';
    export const quote = tool({
      input: { cutList: field.table(z.object({ minutes: z.number() })), rate: z.number() },
      run: ({ cutList, rate }) => String(rate * cutList.rows.reduce((sum, row) => sum + row.minutes, 0)),
    });
    export const backUp = tool({ confirm: 'Is the disk in?', input: {}, run: () => 'Backed up.' });`,
};

const isVisible = (app: App) =>
  app.electron!.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].isVisible());

test('a hot folder is set up from a form, works on with the window closed, and shows what failed @desktop @slow', async ({
  launch,
}) => {
  const [inbox, out, config] = [tempFolder(), tempFolder(), tempFolder()];
  const app = await launch({ files, env: { XDG_CONFIG_HOME: config } });
  const { page, button, field, dialog, tools } = windowOf(app);
  await app.electron!.evaluate(({ Notification }) => {
    const shown: string[] = [];
    Object.assign(globalThis, { shown });
    Notification.isSupported = () => true;
    Notification.prototype.show = function (this: Electron.Notification) {
      shown.push(`${this.title}: ${this.body}`);
    };
  });
  await app.openTool('Quote');
  await expect(tools).not.toContainText('Automations');
  await field('Rate').fill('2');
  await button('Automate…').click();
  await field('Folder to watch').fill(inbox);
  await field('Seconds to wait').fill('0.2');
  await field('Folder for results').fill(inbox);
  await button('Start automation').click();
  await expect(dialog.getByRole('alert')).toContainText('Results would go into the watched folder');
  expect(await accessibilityFaults(page)).toEqual([]);
  await field('Folder for results').fill(out);
  await button('Start automation').click();
  const card = page.getByRole('region', { name: 'Quote' });
  await expect(card).toContainText(inbox);
  if (process.platform === 'linux') {
    await field('Start Toolcrib when I log in').click();
    await expect(field('Start Toolcrib when I log in')).toBeChecked();
    expect(readFileSync(join(config, 'autostart/toolcrib.desktop'), 'utf8')).toMatch(/^Exec=".*" "--background"$/m);
  }

  await app.electron!.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await expect.poll(() => isVisible(app)).toBe(false);
  writeFileSync(join(inbox, 'good.csv'), 'minutes\n3\n4\n');
  writeFileSync(join(inbox, 'bad.csv'), 'minutes\n3\nmany\n');
  await expect
    .poll(() =>
      readdirSync(out)
        .filter((name) => name.startsWith('good'))
        .map((name) => readFileSync(join(out, name), 'utf8')),
    )
    .toEqual(['14']);
  if (process.platform === 'linux')
    await expect
      .poll(() => app.electron!.evaluate(() => Reflect.get(globalThis, 'shown')))
      .toEqual([expect.stringMatching(/^Quote: bad.csv: Failed: .*many/s)]);

  // Quitting shows the window again, with its question.
  const question = await app.electron!.evaluate(
    (electron) =>
      new Promise((resolve) => {
        const keepRunning = async (_window: unknown, options: unknown) => (resolve(options), { response: 0 });
        Object.assign(electron.dialog, { showMessageBox: keepRunning });
        electron.app.quit();
      }),
  );
  expect(question).toMatchObject({ message: expect.stringMatching(/^1 automation will stop/), detail: 'Quote' });
  await expect.poll(() => isVisible(app)).toBe(true);
  await expect(card.getByRole('listitem')).toContainText('many');
  expect(await accessibilityFaults(page)).toEqual([]);
  writeFileSync(join(inbox, 'failed/bad.csv'), 'minutes\n5\n');
  await button('Run again').click();
  await expect.poll(() => existsSync(join(inbox, 'done/bad.csv'))).toBe(true);
  await card.getByRole('button', { name: /^Done.*bad.csv/ }).click();
  await expect(page.getByRole('dialog', { name: 'Quote' }).getByText('10', { exact: true })).toBeVisible();

  await app.restart({ args: ['--background'] });
  await expect(app.page.getByRole('button', { name: 'Automations', includeHidden: true })).toBeAttached();
  expect(await isVisible(app)).toBe(false);
});

test('a schedule is picked in words, shows its next runs, and is paused, run and deleted @desktop', async ({
  launch,
}) => {
  const app = await launch({ files, env: { XDG_CONFIG_HOME: tempFolder() } });
  const { page, button, field, dialog, tools } = windowOf(app);
  await app.openTool('Back up');
  await button('Automate…').click();
  const next = dialog.getByRole('list', { name: 'Next runs' }).getByRole('listitem');
  await field('Time').fill('05:45');
  for (const day of ['Tue', 'Wed', 'Thu', 'Fri']) await field(day).uncheck();
  await expect(next).toHaveText(Array(3).fill(/^Mon.*5:45/));
  expect(await accessibilityFaults(page)).toEqual([]);
  await field('Repeat').selectOption('By a cron expression');
  await expect(field('Cron expression')).toHaveValue('45 5 * * 1');
  await field('Cron expression').fill('45 25 * * 1');
  await expect(dialog).toContainText('is not a cron expression');
  await field('Cron expression').fill('45 5 L * *');
  await field('Always say yes to: Is the disk in?').check();
  await button('Start automation').click();

  const card = page.getByRole('region', { name: 'Back up' });
  await expect(card).toContainText(/On the last day of each month at 5:45.*Next run/);
  await button('Pause').click();
  await expect(card).not.toContainText('Next run');
  await button('Run now').click();
  await expect(card).toContainText('Last runDone');
  await button('Change…').click();
  await field('Name').fill('Back up the jobs');
  await button('Save').click();
  await expect(card.getByRole('heading')).toHaveText('Back up the jobs');
  await button('Delete').click();
  await page
    .getByRole('dialog', { name: /^Delete the automation/ })
    .getByRole('button', { name: 'Delete' })
    .click();
  await expect(page.getByText('No automations')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(tools).not.toContainText('Automations');
  await page
    .getByRole('button', { name: /History/ })
    .first()
    .click();
  await expect(dialog.getByRole('listitem')).toContainText('Automatic');
});
