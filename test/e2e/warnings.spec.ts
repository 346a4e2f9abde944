import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { join } from 'node:path';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { treeOf } from '../support/tree';
import { accessibilityFaults, gates, sharedApp } from '../support/window';

const gate = gates();
const shared = sharedApp(() => ({
  ...gate.files,
  'tools.ts': `import { readFileSync } from 'node:fs';
    import { field, globalVariable, output, tool, warn } from 'toolcrib';
    import { z } from 'zod';
    import { gate } from './_gate';
    const rate = globalVariable('rate', z.number().default(60).meta({ title: 'Hourly rate', unit: '€/h' }));
    export const quote = tool({
      input: { doubts: z.int().default(1) },
      run({ doubts }) {
        for (let row = 1; row <= doubts; row++) warn('Row ' + row + ' may be a total.');
        return output.text('Price: ' + rate.value, { tone: 'success' });
      },
    });
    export const check = tool({
      input: { list: field.file() },
      run({ list }) {
        if (readFileSync(list, 'utf8') === 'odd') warn('A row is hidden.');
        return 'Checked';
      },
    });
    export const slow = tool({ input: {}, run: async () => (await gate('slow'), warn('Late doubt.'), 1) });
    export const scan = tool({
      clearAfterRun: true,
      input: { code: z.string() },
      run: ({ code }) => (code === 'old' && warn('That lot has expired.'), 'Booked ' + code),
    });`,
}));

/** The theme's names for the colours of the text and the signs in it. */
function signalColours(part: Locator) {
  return part.evaluate((root) => {
    const used = [...root.querySelectorAll('*')].map((element) => getComputedStyle(element).color);
    return ['success', 'warning'].filter((name) => {
      const probe = root.appendChild(document.createElement('i'));
      probe.style.color = `var(--${name})`;
      const { color } = getComputedStyle(probe);
      probe.remove();
      return used.includes(color);
    });
  });
}

async function printed(page: Page) {
  const text = page.evaluate(
    () => new Promise((resolve) => (window.print = () => resolve(document.querySelector('.print-sheet')?.textContent))),
  );
  await page.getByRole('button', { name: 'Print', exact: true }).click();
  return text;
}

test('a result with warnings is amber and never green, on screen, on paper and in history', async () => {
  const { app, page, field, run, output, status, button, dialog } = shared();
  await app.openTool('Quote');
  await field('Doubts').fill('0');
  await run.click();
  await expect(status).toHaveText(/^Done in /);
  expect(await signalColours(output)).toEqual(['success']);

  await field('Doubts').fill('7');
  await run.click();
  await expect(status).toHaveText(/^Done, with warnings/);
  await expect(output).toContainText(/Row 1 may be a total.*Show 2 more warnings.*Price: 60.*Hourly rate60 €\/h/);
  expect(await signalColours(output)).toEqual(['warning']);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await printed(page)).toMatch(/Done, with warningsRow 1.*Row 7 may be a total\.Price: 60.*Hourly rate60 €\/h/);
  await button('Show 2 more warnings').click();
  await expect(output.getByRole('list', { name: 'Warnings' }).getByRole('listitem')).toHaveCount(7);

  await button('History').click();
  const rows = dialog.getByRole('list', { name: 'Past runs' }).getByRole('button');
  await expect(rows.first()).toContainText('Done, with warnings');
  await expect(rows.last()).not.toContainText('warnings');
  await rows.first().click();
  await expect(dialog).toContainText('Row 1 may be a total.');
  await button('Close').click();
});

test('refilling an old run says which globals have changed since', async () => {
  const { app, page, field, run, status, button, dialog } = shared();
  const refill = async () => {
    await button('History').click();
    await dialog.getByRole('listitem').getByRole('button').first().click();
    await button('Refill the form').click();
    await expect(field('Doubts')).toHaveValue('2');
  };
  await app.openTool('Quote');
  await field('Doubts').fill('2');
  await run.click();
  await expect(page.getByRole('list', { name: 'Warnings' }).getByRole('listitem')).toHaveCount(2);
  await expect(status).toHaveText(/^Done/);
  await field('Doubts').fill('3');
  await refill();
  await expect(page.locator('#tool-form')).not.toContainText('has changed');

  await button('Globals').click();
  await dialog.getByLabel('Hourly rate', { exact: true }).fill('75');
  await button('Save').click();
  await expect(dialog).toBeHidden();
  await refill();
  await expect(page.locator('#tool-form')).toContainText(
    'Hourly rate has changed since that run: it was 60 €/h, and is now 75 €/h.',
  );
});

test('a batch names the files with warnings', async () => {
  const { app, page, run, output, status, field } = shared();
  const folder = tempFolder({ 'a.txt': 'fine', 'b.txt': 'odd' });
  await app.openTool('Check');
  await app.chooseFiles('List', [join(folder, 'a.txt'), join(folder, 'b.txt')]);
  await expect(page.getByText('2 files, one run each')).toBeVisible();
  await run.click();
  await expect(output).toContainText('2 of 2 files done, 1 with warnings');
  await expect(status).toHaveText('Done, with warnings');
  await field('Only with warnings').check();
  await expect(output.getByRole('listitem')).toHaveText(['b.txtDone, with warningsCheckedA row is hidden.']);
  expect(await signalColours(output)).toEqual(['warning']);
});

test("a batch's saved results have their warnings beside them", async () => {
  const { app, page, button } = shared();
  const save = () => button('Save all results').click();
  if (app.host === 'browser') {
    const names = Object.keys(unzipSync(readFileSync(await app.saved(save))));
    return expect(names).toEqual(['a - result.txt', 'b - result.txt', 'b - result.txt.warnings.txt']);
  }
  const target = tempFolder({ 'a - result.txt.warnings.txt': 'Of an earlier result.', 'b - result.txt': 'Earlier.' });
  await (await app.dialog(save)).choose(target);
  await expect(page.getByText(`Saved to ${target}`, { exact: true })).toBeVisible();
  expect(treeOf(target)).toEqual({
    'a - result.txt.warnings.txt': 'Of an earlier result.',
    'a - result (2).txt': 'Checked',
    'b - result.txt': 'Earlier.',
    'b - result (2).txt': 'Checked',
    'b - result (2).txt.warnings.txt': 'Warning: A row is hidden.\n',
  });
});

test('warnings of a tool that is not on screen are announced', async () => {
  const { app, page, runTool, status, tools } = shared();
  await runTool('Slow');
  await expect(status).toHaveText('Running');
  await app.openTool('Quote');
  gate.open('slow');
  await expect(page.getByRole('status').filter({ hasText: 'Slow: done, with warnings.' })).toBeVisible();
  await expect(tools.getByRole('img', { name: 'Done, with warnings' })).toBeVisible();
});

test("the next scan does not wipe a scan's warning away", async () => {
  const { app, page, field, output } = shared();
  await app.openTool('Scan');
  await expect(field('Code')).toBeFocused();
  await page.keyboard.type('old\nnew\n');
  await expect(output).toContainText('Booked new');
  await expect(output).toContainText('Done, with warnings: old. That lot has expired.');
});
