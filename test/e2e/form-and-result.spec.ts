import { join } from 'node:path';
import { expect, test } from '../support/app';
import { tempFolder, writeFiles } from '../support/folders';
import { gates, sharedApp } from '../support/window';

const gate = gates();

const edited = (word: string) => ({ 'edited.ts': `export const edited = () => '${word}';` });

const weigh = (word: string) => ({
  'weigh.ts': `import { readFileSync } from 'node:fs';
    import { field, globalVariable, tool, z } from 'toolcrib';
    const rate = globalVariable('rate', z.number().default(2));
    export const weigh = tool({
      input: { load: field.file() },
      run: ({ load }) => '${word} ' + z.number().parse(Number(readFileSync(load, 'utf8'))) * rate.value,
    });
    export const bookIn = tool({ clearAfterRun: true, input: { slip: field.file() }, run: () => 'Booked' });`,
});

const shared = sharedApp(() => ({
  ...weigh('Costs'),
  ...gate.files,
  ...edited('First'),
  'tools.ts': `import { readFileSync } from 'node:fs';
    import { field, tool, z } from 'toolcrib';
    import { gate } from './_gate';
    export const price = tool({
      input: { hours: z.number(), code: field.secret().default('') },
      async run({ hours }) {
        if (hours === 9) await gate('price');
        return 'Costs ' + hours * 10;
      },
    });
    export const pack = tool({
      input: { parts: z.array(z.string()), box: z.string().default('Small') },
      presets: { Export: { box: 'Crate' } },
      run: ({ parts, box }) => parts.length + ' in ' + box,
    });
    export const check = tool({
      input: { sheet: field.file(), limit: z.int().default(1) },
      run({ sheet }) {
        if (sheet.endsWith('bad.txt')) throw new Error('Bent');
        return readFileSync(sheet, 'utf8');
      },
    });
    export const shout = tool({
      live: true,
      input: { text: z.string().min(2).meta({ title: 'Words' }) },
      async run({ text }) {
        if (text === 'late' || text === 'never') await gate(text);
        return text.toUpperCase();
      },
    });`,
}));

test('a result says when its form or its script has changed', async () => {
  const { app, field, run, output } = shared();
  const notice = output.getByText('Out of date');
  await app.openTool('Price');
  await field('Hours').fill('2');
  await run.click();
  await expect(output).toContainText('Costs 20');
  await expect(notice).toBeHidden();
  for (const [label, other, same] of [
    ['Hours', '3', '2'],
    ['Code', 'hush', ''],
  ]) {
    await field(label).fill(other);
    await expect(notice).toBeVisible();
    await field(label).fill(same);
    await expect(notice).toBeHidden();
  }

  // Changed while it runs.
  await field('Hours').fill('9');
  await run.click();
  await field('Hours').fill('4');
  gate.open('price');
  await expect(output).toContainText('Costs 90');
  await expect(notice).toBeVisible();

  await shared().runTool('Edited');
  await expect(output).toContainText('First');
  app.write(edited('Second'));
  await expect(output).toContainText('Out of date. The tool has been updated');
  await run.click();
  await expect(output).toContainText('Second');
  await expect(notice).toBeHidden();
});

test("a long list's box stays in view, and a Reset, a preset and a refill can be undone", async () => {
  const { app, page, field, button, run, output, dialog } = shared();
  const box = page.getByPlaceholder('Type or paste items');
  await app.openTool('Pack');
  await expect(button('Undo in this form')).toBeHidden();
  await box.focus();
  for (let number = 1; number <= 30; number++) await page.keyboard.type(`P${number}\n`);
  const [entry, runButton] = [(await box.boundingBox())!, (await run.boundingBox())!];
  expect(entry.y + entry.height).toBeLessThan(runButton.y);
  await run.click();
  await expect(output).toContainText('30 in Small');

  await button('Reset the form').click();
  await button('Reset the form').click();
  await expect(page.getByText('30 items')).toBeHidden();
  await button('Undo in this form').click();
  await expect(page.getByText('30 items')).toBeVisible();
  await expect(output.getByText('Out of date')).toBeHidden();

  await button('Export').click();
  await field('Box').fill('Crate, lined');
  await button('Undo in this form').click();
  await expect(field('Box')).toHaveValue('Small');
  await button('Redo').click();
  await expect(field('Box')).toHaveValue('Crate, lined');

  await button('History').click();
  await dialog.getByRole('button', { name: /P1/ }).first().click();
  await button('Refill the form').click();
  await expect(field('Box')).toHaveValue('Small');
  await button('Undo in this form').click();
  await expect(field('Box')).toHaveValue('Crate, lined');
});

test('a finished batch keeps its files, and is red only where nothing went well', async () => {
  const { app, page, field, button, run, status, output } = shared();
  const folder = tempFolder({ 'good.txt': 'Flat', 'bad.txt': '', 'also bad.txt': '' });
  const staged = page.getByText('2 files, one run each');
  await app.openTool('Check');
  await app.chooseFiles('Sheet', [join(folder, 'good.txt'), join(folder, 'bad.txt')]);
  await expect(staged).toBeVisible();
  await run.click();
  await expect(status).toHaveText('Finished, but 1 file failed');
  await expect(status.locator('svg')).toHaveClass(/text-warning/);
  await expect(staged).toBeVisible();
  await expect(output.getByText('Out of date')).toBeHidden();
  await field('Limit').fill('2');
  await expect(output.getByText('Out of date')).toBeVisible();

  await button('Reset the form').click();
  await expect(staged).toBeHidden();
  await button('Undo in this form').click();
  await expect(staged).toBeVisible();

  await button('Clear Sheet').click();
  await app.chooseFiles('Sheet', [join(folder, 'also bad.txt'), join(folder, 'bad.txt')]);
  await expect(staged).toBeVisible();
  await run.click();
  await expect(status).toHaveText('Failed');
});

test("a batch shows each file's result, and is out of date if any was made with other globals or an older script @slow", async () => {
  const { app, page, field, button, run, status, output, dialog } = shared();
  const folder = tempFolder({ 'a.txt': 'none', 'b.txt': '10' });
  const files = ['a.txt', 'b.txt'].map((name) => join(folder, name));
  const notice = output.getByText('Out of date');
  await app.openTool('Weigh');
  await app.chooseFiles('Load', files);
  await expect(page.getByText('2 files, one run each')).toBeVisible();
  await run.click();
  await expect(status).toHaveText('Finished, but 1 file failed');

  await button('Change these values').click();
  await field('Rate').fill('3');
  // Escape comes before the save has been answered, and must not ask about discarding it.
  await button('Save').evaluate((save: HTMLElement) => {
    save.click();
    save.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true }));
  });
  await expect(dialog).toHaveCount(0);
  await expect(notice).toBeVisible();

  if (app.host === 'desktop') {
    // A browser holds a copy of the file, which cannot be mended.
    writeFiles(folder, { 'a.txt': '10' });
    await button('Retry failed').click();
    await expect(status).toHaveText('Finished');
    await expect(output.getByRole('listitem')).toHaveText([/^a\.txt.*Costs 30$/, /^b\.txt.*Costs 20$/]);
    await expect(output).toContainText('Out of date. Changed since this result: Rate.');
  }
  await run.click();
  await expect(output.getByRole('listitem').last()).toContainText('Costs 30');
  await expect(status).toContainText('Finished');
  await expect(notice).toBeHidden();
  app.write(weigh('Weighs'));
  await expect(output).toContainText('Out of date. The tool has been updated');

  // This form empties itself, which is no change.
  await app.openTool('Book in');
  await app.chooseFiles('Slip', files);
  await expect(page.getByText('2 files, one run each')).toBeVisible();
  await run.click();
  await expect(status).toHaveText('Finished');
  await expect(page.getByText('2 files, one run each')).toBeHidden();
  await expect(notice).toBeHidden();
});

test('a live tool follows its form, drops late replies and keeps only what Run was pressed for', async () => {
  const { app, page, field, button, run, status, output, dialog } = shared();
  await app.openTool('Shout');
  await field('Words').fill('one');
  await expect(output).toContainText('ONE');
  await output.evaluate((pane) => {
    const look = () => pane.textContent!.includes('LATE') && document.body.setAttribute('data-saw-late', '');
    new MutationObserver(look).observe(pane, { subtree: true, childList: true, characterData: true });
  });

  for (const [held, next] of [
    ['late', 'two'],
    ['never', 'three'],
  ]) {
    await field('Words').fill(held);
    await expect.poll(() => gate.isReached(held)).toBe(true);
    await expect(status).toHaveText('Updating…');
    await field('Words').fill(next);
    gate.open('late');
    await expect(output).toContainText(next.toUpperCase());
  }
  await expect(page.locator('[data-saw-late]')).toHaveCount(0);

  await field('Words').fill('x');
  await expect(output).toContainText('Out of date');
  await expect(output).toContainText('THREE');
  await expect(field('Words')).toBeFocused();

  await field('Words').fill('kept');
  await run.click();
  await expect(output).toContainText('KEPT');
  await expect(status).toContainText('Done');
  await button('History').click();
  await expect(dialog.getByRole('listitem')).toHaveText([/kept/]);
  await page.keyboard.press('Escape');
});
