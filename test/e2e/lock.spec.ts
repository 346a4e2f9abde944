import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { accessibilityFaults, windowOf } from '../support/window';

const files = {
  'floor/tools.ts': `import { tool, z } from 'toolcrib';
    export const pack = tool({ input: { box: z.string().default('S') }, presets: { Large: { box: 'L' } }, run: () => 'Packed' });
    export const scrap = tool({ run: () => 'Scrapped' });`,
  'office/tools.ts': `export const payroll = () => 'Paid'; export const prices = () => 'Priced';`,
};

test('a supervisor without a keyboard chooses the tools, and no link or other folder gets around it', async ({
  launch,
}) => {
  const app = await launch({ files });
  let ui = windowOf(app);
  async function tap(digits: string[]) {
    const keypad = ui.dialog.getByRole('group', { name: 'Keypad' });
    for (const name of digits) await keypad.getByRole('button', { name, exact: true }).click();
  }
  const box = (name: string) => ui.dialog.getByRole('checkbox', { name, exact: true });

  await expect(await ui.runTool('Payroll')).toContainText('Paid');
  await ui.menu('Operator mode');
  await tap([...'2469', 'Erase', '8']);
  await ui.field('Repeat it').click();
  await tap([...'2468']);
  await box('office').uncheck();
  await box('Scrap').uncheck();
  await expect(box('floor')).toHaveJSProperty('indeterminate', true);
  expect(await accessibilityFaults(ui.page)).toEqual([]);
  await ui.button('Lock').click();
  await expect(ui.dialog).toBeHidden();
  await expect(ui.page.locator('body')).not.toContainText(/Payroll|Paid|Scrap|office/i);

  await ui.page.keyboard.press('ControlOrMeta+k');
  await ui.dialog.getByRole('combobox').fill('pay');
  await expect(ui.dialog).toContainText('No tool matches');
  await ui.page.keyboard.press('Escape');
  await app.openTool('Pack');
  await ui.button('Presets').click();
  await expect(ui.dialog).toContainText('Presets cannot be changed');
  await expect(ui.button('Save')).toHaveCount(0);
  await ui.page.keyboard.press('Escape');

  if (app.host === 'browser') {
    await ui.page.goto(new URL(`/tools/${encodeURIComponent('office/tools:payroll')}`, app.url).href);
    await expect(ui.title).toHaveText('No such tool');
  } else {
    await app.restart({ folder: tempFolder({ 'own.ts': 'export const anything = () => 1;' }) });
    ui = windowOf(app);
    await expect(ui.page.getByText(`only the scripts folder ${app.folder} opens`)).toBeVisible();
    await expect(ui.title).toHaveText('Pack');
  }

  await ui.button('Leave operator mode').click();
  await tap(['1', 'Clear', ...'2468']);
  await ui.button('Unlock').click();
  await expect(ui.dialog).toBeHidden();
  await app.openTool('Payroll');
  await ui.menu('Operator mode');
  await expect(box('Pack')).toBeChecked();
  await expect(box('Prices')).not.toBeChecked();
});
