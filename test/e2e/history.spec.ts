import { expect, test } from '../support/app';
import { windowOf } from '../support/window';

const script = (fields: string) => `import { field, tool, z } from 'toolcrib';
  export const quote = tool({
    input: { part: z.string(), ${fields}, key: field.secret().default('none') },
    presets: { Sample: { part: 'Washer' } },
    run({ part, key }) {
      console.log('Pricing ' + part + ' with ' + key);
      if (part === 'Gear') throw new Error('No price for gears');
      return 'Quoted ' + part;
    },
  });`;

test('runs, last values and presets outlast a restart, without their secrets', async ({ launch }) => {
  const app = await launch({ files: { 'quote.ts': script("finish: z.string().default('raw')") } });

  await test.step('three runs and a preset', async () => {
    const { page, field, run, output, button, dialog } = windowOf(app);
    await field('Key').fill('hunter2-secret');
    await field('Finish').fill('anodised');
    for (const [part, result] of [
      ['Bracket', 'Quoted Bracket'],
      ['Gear', 'No price'],
      ['Hinge', 'Quoted Hinge'],
    ]) {
      await field('Part').fill(part);
      await run.click();
      await expect(output).toContainText(result);
    }
    await button('Presets').click();
    await expect(field('Name')).toBeFocused();
    await page.keyboard.type('Hinges\n');
    await expect(dialog).toBeHidden();
  });

  await app.restart();
  const { page, field, output, button, dialog, title } = windowOf(app);
  const rows = dialog.getByRole('list', { name: 'Past runs' }).getByRole('button');
  const confirm = () =>
    page
      .getByRole('dialog', { name: /^Delete/ })
      .getByRole('button', { name: 'Delete' })
      .click();

  await test.step('the form reopens with its last values, and nothing runs', async () => {
    await expect(field('Part')).toHaveValue('Hinge');
    await expect(field('Key')).toHaveValue('');
    await expect(output).toContainText('Nothing here yet');
  });

  await test.step('search, reopen and refill', async () => {
    await button('History').click();
    await expect(rows).toHaveText([/Hinge/, /Gear/, /Bracket/]);
    await dialog.getByRole('searchbox').fill('brack');
    await expect(rows).toHaveText([/Bracket/]);
    await rows.click();
    await expect(dialog).toContainText('Quoted Bracket');
    await expect(dialog.getByRole('log')).toContainText('Pricing Bracket');
    await expect(dialog).not.toContainText('hunter2');
    await button('Refill the form').click();
    await expect(field('Part')).toHaveValue('Bracket');
    await expect(field('Part')).toBeFocused();
  });

  await test.step('delete one, then all', async () => {
    await button('History').click();
    await rows.filter({ hasText: 'Gear' }).click();
    await expect(dialog).toContainText('No price for gears');
    await button('Delete').click();
    await confirm();
    await expect(rows).toHaveText([/Hinge/, /Bracket/]);
    await button('Delete all').click();
    await confirm();
    await expect(dialog).toContainText('No runs yet');
    await page.reload();
    await button('History').click();
    await expect(dialog).toContainText('No runs yet');
    await page.keyboard.press('Escape');
    await expect(title).toHaveText('Quote');
  });

  await test.step('a preset loads what still fits, and says what does not', async () => {
    await button('Sample').click();
    await expect(field('Part')).toHaveValue('Washer');
    app.write({ 'quote.ts': script('copies: z.number().default(1)') });
    await expect(field('Copies')).toBeVisible();
    await button('Hinges').click();
    await expect(field('Part')).toHaveValue('Hinge');
    await expect(field('Key')).toHaveValue('');
    await expect(page.getByText('no longer fits and was left out: Finish.')).toBeVisible();
  });

  await test.step("a saved preset can be renamed and deleted, the author's cannot", async () => {
    await button('Presets').click();
    await expect(button('Delete Sample')).toHaveCount(0);
    await button('Rename Hinges').click();
    await field('New name').fill('Doors');
    await button('Rename').click();
    await button('Delete Doors').click();
    await confirm();
    await expect(dialog.getByRole('listitem')).toHaveText([/^Sample/]);
  });
});
