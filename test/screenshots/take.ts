import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type App } from '../support/app';
import { examples, root, tempFolder } from '../support/folders';
import { windowOf } from '../support/window';

async function shoot({ page }: App, name: string) {
  await page.mouse.move(0, 0);
  await page.screenshot({ path: join(root, 'docs/images', `${name}.png`), animations: 'disabled' });
}

async function chooseTheme(app: App, name: string) {
  const { page, button } = windowOf(app);
  await button('Display').click();
  await page.getByRole('radio', { name, exact: true }).check();
  await page.keyboard.press('Escape');
}

test('the pictures in the docs', async ({ launch }) => {
  const folder = tempFolder();
  cpSync(examples, folder, { recursive: true });
  const sample = (name: string) => join(folder, 'workshop/samples', name);
  const app = await launch({ folder });
  const { page, run, status, output, field, menu, tools, button } = windowOf(app);
  await page.setViewportSize({ width: 1280, height: 760 });
  await chooseTheme(app, 'Light');
  await expect(page.getByRole('list', { name: 'Workshop' })).toBeVisible();
  await expect(tools.getByText('Reading scripts')).toBeHidden();
  await button('Display').blur();
  await shoot(app, 'home');

  await app.openTool('Production report');
  await app.chooseFiles('Job log', sample('job-log.csv'));
  await run.click();
  await expect(output.locator('canvas')).toBeVisible();
  await run.blur();
  // The temporary folder beside the file's name would only distract.
  await page.getByText(folder).evaluate((element) => (element.hidden = true));
  await shoot(app, 'window');

  const cutList = readFileSync(sample('cut-list.csv'), 'utf8');
  const names = Array.from({ length: 12 }, (_, at) => `order-${4101 + at}.csv`);
  const orders = tempFolder(
    Object.fromEntries(names.map((name, at) => [name, at === 3 ? 'Part,Minutes\nHinge,n/a\n' : cutList])),
  );
  await app.openTool('Cutting quote');
  await app.chooseFiles(
    'Cut list',
    names.map((name) => join(orders, name)),
  );
  await expect(page.getByText(/12 files/)).toBeVisible();
  await run.click();
  await expect(status).toContainText('Finished');
  await shoot(app, 'batch');

  await page.setViewportSize({ width: 1280, height: 440 });
  await chooseTheme(app, 'Dark');
  app.write({
    'workshop/book-in.ts': `import { output, tool, z } from 'toolcrib';
      export const bookIn = tool({
        description: 'Scan each part as it arrives.',
        clearAfterRun: true,
        input: { partNumber: z.string().refine((text) => /^P-\\d{5}$/.test(text), 'This is not a part number.') },
        run: ({ partNumber }) => output.text(partNumber + ' is booked in.', { tone: 'success' }),
      });`,
  });
  await expect(tools).toContainText('Book in');
  await app.openTool('Book in');
  await field('Part number').pressSequentially('P-20417\n4006381333931\nP-20418\n');
  await expect(output).toContainText('P-20418 is booked in.');
  await shoot(app, 'scanner');

  await chooseTheme(app, 'Light');
  await menu('Operator mode');
  for (const label of ['PIN', 'Repeat it']) await field(label).fill('2468');
  await expect(button('Lock')).toBeVisible();
  await shoot(app, 'operator-mode');
});
