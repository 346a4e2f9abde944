import { join } from 'node:path';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { decodeZpl, loopbackPrinter } from '../support/label-printer';
import { lacking, pageTexts } from '../support/pdf-tools';
import { accessibilityFaults, sharedApp } from '../support/window';

const window = sharedApp(
  () => ({
    'labels.ts': `import { output, tool, z } from 'toolcrib';
      const numbered = (length) =>
        Array.from({ length }, (_, at) => ({ code: { type: 'qr', text: 'N' + (at + 1), caption: true } }));
      const stock = { width: 50, height: 25 };
      export const sheet = tool({ run: () => output.labels(numbered(20), { stock: 'avery-l7160' }) });
      export const many = tool({ run: () => output.labels(numbered(14), { stock }) });
      export const scan = tool({
        input: { part: z.string() },
        clearAfterRun: true,
        run: ({ part }) => output.labels([{ code: { type: 'code128', text: part } }], { stock, printer: 'boxes' }),
      });`,
  }),
  // So that no real printer of this machine is offered.
  () => ({ CUPS_SERVER: join(tempFolder(), 'none') }),
);

test('a roll is paged, and a used sheet is started at the label that is touched', async () => {
  const { app, page, output, runTool, button, field } = window();
  await runTool('Many');
  await expect(output.getByRole('img', { name: 'N6' })).toBeVisible();
  await button('Next').click();
  await button('Next').click();
  await expect(output.getByRole('img', { name: /^N/ })).toHaveCount(2);
  await expect(output.getByText('13 to 14 of 14')).toBeVisible();
  await expect(button('Print')).toBeHidden();

  await runTool('Sheet');
  await output.locator('[data-position="5"]').click();
  await expect(field('Start at position')).toHaveValue('5');
  await expect(output.getByRole('img', { name: /^N1 .* N17$/ })).toBeVisible();
  await expect(output.getByText('Sheet 1 of 2')).toBeVisible();
  expect(await accessibilityFaults(page)).toEqual([]);
  const pdf = await app.saved(() => button('Save PDF').click());
  if (!lacking('pdftotext')) expect(pageTexts(pdf)[1]).toBe('N18 N19 N20');
  if (app.host === 'desktop') await button('Dismiss').click();
});

test('a role is asked about, set up and tested, and then prints with one touch and by itself', async () => {
  const { app, page, output, dialog, button, field, menu } = window();
  const printer = await loopbackPrinter();
  const printed = () => printer.jobs.flatMap(decodeZpl).map(({ texts }) => texts[0]);
  const scan = async (part: string) => {
    await expect(field('Part')).toBeFocused();
    await page.keyboard.type(`${part}\n`);
    await expect(output.getByRole('img', { name: part })).toBeVisible();
  };
  try {
    await app.openTool('Scan');
    await field('Part').click();
    await scan('A1');
    await button('Print labels').click();
    await expect(dialog).toContainText('No printer is set up for "boxes"');
    await expect(dialog.getByText('Loading…')).toBeHidden();
    await page.keyboard.press('Enter');
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Set up a printer').click();
    await expect(field('Role')).toHaveValue('boxes');
    await field('Printer').selectOption('zpl');
    await field('Address').fill('127.000.000.001');
    await field('Move right (mm)').fill('abc');
    await button('Test print').click();
    await expect(dialog).toContainText('Enter a name or an IP address');
    await expect(dialog).toContainText('Enter a number from -10 to 10.');
    await field('Address').fill(`127.0.0.1:${printer.port}`);
    await field('Move right (mm)').fill('0,5');
    await button('Test print').click();
    await expect(dialog).toContainText('1 label was sent');
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Save').click();
    await expect(dialog).toBeHidden();
    expect(printed()).toEqual(['boxes']);

    await field('Part').click();
    await button('Print labels').dblclick();
    await expect(output).toContainText('1 label was sent');
    await expect(button('Print again')).toBeVisible();
    await scan('A2');

    await menu('Settings');
    await dialog.getByRole('group', { name: 'boxes' }).getByRole('button', { name: 'Change' }).click();
    const change = page.getByRole('dialog', { name: 'Change the printer' });
    await expect(field('Move right (mm)')).toHaveValue('0.5');
    await field('Print by itself').selectOption({ label: 'After each scan' });
    await change.getByRole('button', { name: 'Save' }).click();
    await expect(change).toBeHidden();
    await button('Cancel').click();
    await field('Part').click();
    await scan('A3');
    await expect(output).toContainText('1 label was sent');
    expect(printed()).toEqual(['boxes', 'A1', 'A3']);
  } finally {
    await printer.close();
  }

  // The word that a label is missing outlasts the next scan.
  await scan('A4');
  const missed = page.locator('[data-toasts]').getByRole('alert');
  await expect(missed).toContainText(/Scan at .*: Nothing was sent/);
  await scan('A5');
  await expect(missed).toContainText('Check the labels of 2 runs');
  await expect(output.getByRole('alert')).toContainText('refuses the connection');
});
