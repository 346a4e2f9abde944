import { expect, test } from '../support/app';
import { gates, sharedApp } from '../support/window';

let gate: ReturnType<typeof gates>;
const shared = sharedApp(() => ({
  ...(gate = gates()).files,
  'live.ts': `import { ask, progress, tool, z } from 'toolcrib';
    import { gate } from './_gate';
    const run = async ({ job }) => {
      console.log('Clamped ' + job);
      progress('Cutting ' + job, 0.4);
      await gate(job);
      return 'Finished ' + job;
    };
    export const cut = tool({ input: { job: z.string() }, run });
    export const drill = tool({ input: { job: z.string() }, run });
    export const order = tool({
      async run() {
        const { sheets } = await ask('How many?', z.object({ sheets: z.number().max(9) }));
        return 'Ordered ' + sheets;
      },
    });`,
}));

async function start(tool: string, job: string) {
  const { app, field, run } = shared();
  await app.openTool(tool);
  await field('Job').fill(job);
  await run.click();
}

test('a run shows its progress and log, outlasts a reload, and tells when it ends out of sight', async () => {
  const { app, page, output, tools, button, field } = shared();
  await start('Cut', 'first');
  const expectLive = async () => {
    await expect(output).toContainText('Cutting first');
    await expect(output.getByRole('progressbar')).toHaveAttribute('aria-valuenow', '40');
    await expect(output.getByRole('log')).toContainText('Clamped first');
    await expect(tools.getByRole('link', { name: /^Cut/ })).toContainText('40%');
  };
  await expectLive();
  await page.reload();
  await expectLive();

  await app.openTool('Drill');
  gate.open('first');
  await expect(page.getByText('Cut: done.')).toBeVisible();
  await expect(tools.getByRole('link', { name: /^Cut/ })).toHaveAccessibleName('Cut Done');
  await button('Show').click();
  await expect(page.getByText('Cut: done.')).toBeHidden();
  await expect(output).toContainText('Finished first');
  await expect(field('Job')).toHaveValue('first');
});

test('Stop ends the run and those in line behind it, and the next run works', async () => {
  const { field, run, status, button, output } = shared();
  await start('Cut', 'endless');
  await expect(output).toContainText('Cutting endless');
  await expect(run).toHaveAttribute('aria-disabled', 'true');
  await field('Job').fill('behind');
  await run.click();
  await expect(status).toContainText('1 more in line');
  await button('Stop').click();
  await expect(status).toContainText('Stopped');

  gate.open('next');
  await start('Cut', 'next');
  await expect(output).toContainText('Finished next');
});

test('a question pauses the run, checks the answer and can be put aside', async () => {
  const { app, page, run, dialog, field, button, output } = shared();
  await app.openTool('Order');
  await run.click();
  await expect(dialog).toContainText('How many?');
  await expect(field('Sheets')).toBeFocused();
  await page.keyboard.type('12\n');
  await expect(dialog).toContainText(/Sheets must be.* 9/);

  await page.keyboard.press('Escape');
  await expect(output).toContainText('Waiting for your answer');
  await button('Answer').click();
  await expect(field('Sheets')).toHaveValue('12');
  await field('Sheets').fill('3');
  await button('Continue').click();
  await expect(output).toContainText('Ordered 3');
});

test('past the limit, a run waits its turn in plain sight', async () => {
  const { menu, field, button, dialog, status, output, tools } = shared();
  await menu('Settings');
  await field('Runs at once').fill('0');
  await button('Save').click();
  await expect(dialog).toContainText('Enter a whole number from 1 to 32.');
  await field('Runs at once').fill('1');
  await button('Save').click();
  await expect(dialog).toBeHidden();

  await start('Cut', 'ahead');
  await expect(output).toContainText('Cutting ahead');
  await start('Drill', 'waiting');
  await expect(status).toContainText('Queued');
  await expect(tools.getByRole('link', { name: /^Drill/ })).toHaveAccessibleName('Drill Queued');
  gate.open('ahead');
  gate.open('waiting');
  await expect(output).toContainText('Finished waiting');
});
