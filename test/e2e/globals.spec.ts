import { expect, test } from '../support/app';
import { windowOf } from '../support/window';

const files = {
  'quote.ts': `import { field, globalVariable, tool, z } from 'toolcrib';
    const rate = globalVariable('hourlyRate', z.number().positive().default(45));
    const key = globalVariable('serviceKey', field.secret().default(''));
    export const quote = tool({ run: () => 'Rate ' + rate.value + ', key of ' + key.value.length });`,
};

test('globals are checked, used by the next run, kept, and reset; a secret is never shown again', async ({
  launch,
}) => {
  const app = await launch({ files });
  {
    const { page, button, field, dialog, run, output } = windowOf(app);
    await run.click();
    await expect(output).toContainText('Rate 45, key of 0');

    await button('Globals').click();
    await expect(field('Hourly rate')).toHaveValue('45');
    await field('Hourly rate').fill('-1');
    await button('Save').click();
    await expect(dialog).toContainText(/Hourly rate must be/);
    await page.keyboard.press('Escape');
    await page
      .getByRole('dialog', { name: /without saving/ })
      .getByRole('button', { name: 'Cancel' })
      .click();

    await field('Hourly rate').fill('52,5');
    await expect(field('Service key')).toHaveAttribute('type', 'password');
    await field('Service key').fill('hunter2-secret');
    await button('Save').click();
    await expect(dialog).toBeHidden();
    await run.click();
    await expect(output).toContainText('Rate 52.5, key of 14');
  }

  await app.restart();
  const { page, button, field, dialog, run, output } = windowOf(app);
  await button('Globals').click();
  await expect(field('Hourly rate')).toHaveValue('52,5');
  await expect(field('Service key')).toHaveValue('');
  await expect(dialog).toContainText('A secret is saved');
  await expect(dialog).toContainText(/keychain/);

  await button('Reset Hourly rate').click();
  await expect(field('Hourly rate')).toHaveValue('45');
  await page.keyboard.press('Escape');
  await run.click();
  await expect(output).toContainText('Rate 45, key of 14');
});
