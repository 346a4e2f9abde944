import { join } from 'node:path';
import { themes } from '../../electron/common/themes';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { accessibilityFaults, sharedApp } from '../support/window';

const shared = sharedApp(() => ({
  'toolcrib.json': JSON.stringify({ title: 'Shop', description: 'Tools of the shop.' }),
  'broken.ts': 'export const broken = (;',
  'other/more.ts': 'export const more = (text) => text;',
  'shop.ts': `import { field, globalVariable, output, tool, z } from 'toolcrib';
    globalVariable('hourlyRate', z.number().default(45));
    globalVariable('serviceKey', field.secret().default(''));
    export const quote = tool({
      description: 'Price a job.',
      help: '# Questions\\n\\n## Which rate?\\n\\nThe one in [Globals](https://example.com).',
      presets: { Rush: { rush: true } },
      input: {
        minutes: z.number().default(10).meta({ unit: 'min', description: 'On the machine.' }),
        material: z.enum(['Steel', 'Brass']).default('Steel'),
        rush: z.boolean().default(false),
      },
      run() {
        console.log('Pricing');
        console.error('No stock');
        return [output.table([{ part: 'Hinge', minutes: 3 }]), output.json({ total: 61.5, part: 'Hinge', paid: null })];
      },
    });
    export const check = tool({
      input: { sheet: field.file() },
      run({ sheet }) {
        if (sheet.endsWith('bad.txt')) throw new Error('Bent');
      },
    });`,
}));

/** The app's own switch is tested below; this one also works while a dialog is open. */
async function expectNoFaultsInAnyTheme() {
  const { page } = shared();
  for (const theme of Object.keys(themes)) {
    await page.evaluate(async (name) => {
      document.documentElement.dataset.theme = name;
      const ending = document.getAnimations().filter((animation) => animation instanceof CSSTransition);
      await Promise.allSettled(ending.map(({ finished }) => finished));
    }, theme);
    expect(await accessibilityFaults(page), theme).toEqual([]);
  }
}

test('axe finds nothing in a form with an error, its help and a result', async () => {
  const { app, run, output, field, button, page } = shared();
  await app.openTool('Quote');
  await run.click();
  await expect(output).toContainText('61.5');
  await expect(output.getByRole('log')).toContainText('No stock');
  await field('Minutes').fill('many');
  await run.click();
  await expect(field('Minutes')).toHaveAttribute('aria-invalid', 'true');
  await expect(run).toBeEnabled();
  await button('Help').click();
  await expect(page.getByText('Which rate?')).toBeVisible();
  await expectNoFaultsInAnyTheme();
});

test('axe finds nothing in a batch, a failed run or history', async () => {
  const { app, run, output, button, dialog, page } = shared();
  const folder = tempFolder({ 'good.txt': '', 'bad.txt': '' });
  await app.openTool('Check');
  await app.chooseFiles('Sheet', [join(folder, 'good.txt'), join(folder, 'bad.txt')]);
  await expect(page.getByText(/2 files/)).toBeVisible();
  await run.click();
  await expect(output).toContainText('1 of 2 files done, 1 failed');
  await expectNoFaultsInAnyTheme();

  await button('History').click();
  await dialog.getByRole('button', { name: /bad\.txt/ }).click();
  await dialog.getByText('Details').click();
  await expectNoFaultsInAnyTheme();
  await page.keyboard.press('Escape');
});

test('axe finds nothing in the dialogs and the menu', async () => {
  const { page, button, dialog, menu } = shared();
  const inspect = async (open: Promise<void>, check: () => Promise<void>) => {
    await open;
    await expect(dialog.or(page.getByRole('menu'))).toBeVisible();
    await check();
    await page.keyboard.press('Escape');
  };
  // The rest use no pair of colours that the screens above do not.
  const inThisTheme = async () => expect(await accessibilityFaults(page)).toEqual([]);
  for (const name of ['Search', 'Globals']) await inspect(button(name).click(), expectNoFaultsInAnyTheme);
  for (const name of ['Display', 'Presets', '1 problem', 'Menu']) await inspect(button(name).click(), inThisTheme);
  for (const name of ['Settings', 'Operator mode']) await inspect(menu(name), inThisTheme);
});

test('each theme can be chosen, and System follows the system', async () => {
  const { page, button } = shared();
  await button('Display').click();
  for (const name of Object.keys(themes)) {
    const title = name.replace('-', ' ').replace(/\b\w/g, (letter) => letter.toUpperCase());
    await page.getByRole('radio', { name: title, exact: true }).check();
    await expect(page.locator('html')).toHaveAttribute('data-theme', name);
  }
  await page.getByRole('radiogroup', { name: 'Theme' }).getByRole('radio', { name: 'System' }).check();
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
  }
  await page.keyboard.press('Escape');
});

for (const [name, size] of Object.entries({
  '200% zoom': { width: 683, height: 384 },
  'phone width': { width: 320, height: 640 },
})) {
  test(`at ${name} the result lies below the form, and nothing needs sideways scrolling`, async () => {
    const { app, page, run, output, field, button, dialog, status } = shared();
    const overflow = () =>
      page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
    await page.setViewportSize(size);
    await app.openTool('Quote');
    await field('Minutes').fill(String(size.width));
    await run.click();
    await expect(status).toContainText('Done');
    await expect(output.getByText('Hinge').first()).toBeInViewport();
    expect((await output.boundingBox())!.y).toBeGreaterThan((await run.boundingBox())!.y);
    expect(await overflow()).toBe(0);

    await button('History').click();
    await dialog.getByRole('listitem').first().click();
    await button('Refill the form').click();
    await expect(field('Minutes')).toBeInViewport();
  });
}
