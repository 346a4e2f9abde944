import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extractText } from 'unpdf';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { sharedApp } from '../support/window';

let notes: string;
const linesOf = (name: string) =>
  existsSync(join(notes, name)) ? readFileSync(join(notes, name), 'utf8').split('\n').slice(0, -1) : [];

const shared = sharedApp(() => {
  notes = tempFolder();
  return {
    'broken.ts': 'export const broken = (;',
    'floor.ts': `import { appendFileSync, existsSync, readFileSync } from 'node:fs';
      import { join } from 'node:path';
      import { field, output, tool, z } from 'toolcrib';
      const notes = ${JSON.stringify(notes)};
      const note = (name, line) => appendFileSync(join(notes, name), line + '\\n');
      export const bookIn = tool({
        clearAfterRun: true,
        help: '### The label is torn\\n\\nType its **number** instead.',
        input: { code: z.string().regex(/^P/) },
        run: ({ code }) => (note('scans', code), 'Booked ' + code),
      });
      export const tally = tool({ input: { by: z.string() }, run: ({ by }) => (note('tally', by), 'Counted by ' + by) });
      export const purge = tool({ confirm: 'Really delete the old jobs?', run: () => (note('purges', 'once'), 'Purged') });
      export const jam = tool({ run() { throw new Error('The feeder is jammed'); } });
      export const report = tool({ run: () => Array.from({ length: 300 }, (_, at) => ({ job: 'Job-' + (at + 1) })) });
      export const weigh = tool({
        input: { ticket: field.file({ accept: ['.txt'] }), unit: z.string() },
        async run({ ticket, unit }) {
          const text = readFileSync(ticket, 'utf8');
          if (text === '7' && existsSync(join(notes, 'smudged'))) throw new Error('The ticket is smudged');
          // Keeps the batch from ending before Stop is pressed.
          if (text === '999' && existsSync(join(notes, 'smudged'))) await new Promise((go) => setTimeout(go, 600_000));
          return output.file(text + '.txt', text + ' ' + unit);
        },
      });`,
  };
});

test.describe.configure({ mode: 'serial' });

test('the supervisor locks the app, which hides the set-up and the technical details', async () => {
  const { app, page, menu, field, button, dialog, tools, run, output } = shared();
  await expect(tools).toContainText('1 problem');
  await menu('Operator mode');
  await field('PIN').fill('2468');
  await field('Repeat it').fill('2469');
  await button('Lock').click();
  await expect(dialog).toContainText('not the same');
  await field('Repeat it').fill('2468');
  await button('Lock').click();

  await expect(tools).toContainText('Ask your supervisor');
  await expect(button('Globals').or(button('Menu')).or(button('1 problem'))).toHaveCount(0);
  await app.openTool('Jam');
  await run.click();
  await expect(output.getByRole('alert')).toHaveText('The feeder is jammedAsk your supervisor if you need help.');
  await button('History').click();
  await dialog.getByRole('listitem').getByRole('button').click();
  await expect(button('Refill the form')).toBeVisible();
  await expect(dialog.getByRole('button', { name: /Delete/ })).toHaveCount(0);
  await page.keyboard.press('Escape');
});

test('50 fast scans are 50 runs in order, and a bad one among them stays listed', async () => {
  const { app, page, field, output, button } = shared();
  await app.openTool('Book in');
  await expect(field('Code')).toBeFocused();
  // Two alike, as when two parts of one kind follow each other.
  const codes = Array.from({ length: 50 }, (_, at) => `P${Math.max(1, at)}`);
  await page.keyboard.type([...codes.slice(0, 20), 'X9', ...codes.slice(20), ''].join('\n'));
  await expect(output).toContainText('Booked P49');
  expect(linesOf('scans')).toEqual(codes);
  await expect(field('Code')).toBeFocused();
  await expect(field('Code')).toHaveValue('');

  await expect(output.getByRole('alert')).toContainText('Not done: X9');
  await button('Edit').click();
  await expect(field('Code')).toHaveValue('X9');
  await expect(field('Code')).toHaveAttribute('aria-invalid', 'true');
});

test('help opens beside the form', async () => {
  const { page, button, field } = shared();
  await button('Help').click();
  const help = page.getByRole('region', { name: 'Help' });
  await expect(help.locator('strong')).toHaveText('number');
  await expect(help).toBeInViewport();
  await expect(field('Code')).toBeInViewport();
});

test('a double click is one run, however quick the tool', async () => {
  const { app, page, field, run, output } = shared();
  await app.openTool('Tally');
  await field('By').fill('double');
  await run.dblclick();
  await expect(output).toContainText('Counted by double');
  await expect(run).toBeEnabled();
  // The second click of a double click, arriving after the run has ended.
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await field('By').fill('single');
  await run.click();
  await expect(output).toContainText('Counted by single');
  expect(linesOf('tally')).toEqual(['double', 'single']);
});

test('a tool that asks first runs only after a yes, which Enter alone does not give', async () => {
  const { app, page, run, dialog, button, output } = shared();
  await app.openTool('Purge');
  await run.click();
  await expect(dialog).toContainText('Really delete the old jobs?');
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();
  await run.click();
  await button('Yes').click();
  await expect(output).toContainText('Purged');
  expect(linesOf('purges')).toEqual(['once']);
});

test('1,000 files are a batch that can be stopped, retried and summed up', async () => {
  const { app, page, field, run, output, button, status, dialog } = shared();
  const names = Array.from({ length: 1000 }, (_, at) => `ticket-${String(at).padStart(4, '0')}.txt`);
  const folder = tempFolder(Object.fromEntries(names.map((name, at) => [name, String(at)])));
  writeFileSync(join(notes, 'smudged'), '');
  await app.openTool('Weigh');
  await app.chooseFiles(
    'Ticket',
    names.map((name) => join(folder, name)),
  );
  await expect(page.getByText(/1,000 files/)).toBeVisible();
  await run.click();
  await expect(field('Unit')).toBeFocused();
  await field('Unit').fill('kg');
  await run.click();

  await expect(output).toContainText('1 failed');
  await button('Stop').click();
  await expect(status).toHaveText('Stopped');
  await expect(output).toContainText(/1 failed, \d+ stopped/);
  const rows = output.getByRole('list', { name: 'Files' }).getByRole('button');
  expect(await rows.count()).toBeLessThan(60);
  await field('Only failed').check();
  await expect(rows).toHaveText([/ticket-0007.txt.*The ticket is smudged/]);

  rmSync(join(notes, 'smudged'));
  await button('Retry failed').click();
  await expect(output).toContainText('1,000 of 1,000 files done', { timeout: 150_000 });
  await rows.filter({ hasText: 'ticket-0007.txt' }).click();
  await expect(dialog).toContainText('7.txt');
  await page.keyboard.press('Escape');
  const summary = readFileSync(await app.saved(() => button('Export summary').click()), 'utf8');
  expect(summary.match(/ticket-\d+/g)).toHaveLength(1000);
});

test("a batch's results are saved to a folder @desktop", async () => {
  const { app, page, button } = shared();
  const target = tempFolder();
  await (await app.dialog(() => button('Save all results').click())).choose(target);
  await expect(page.getByText(`Saved to ${target}`, { exact: true })).toBeVisible();
  expect(readdirSync(target)).toHaveLength(1000);
});

test('a result is saved as a PDF with its whole table @desktop', async () => {
  const { app, run, button } = shared();
  await app.openTool('Report');
  await run.click();
  const pdf = await app.saved(() => button('Export as PDF').click());
  const { text } = await extractText(new Uint8Array(readFileSync(pdf)), { mergePages: true });
  expect(text.match(/Job-\d+/g)).toHaveLength(300);
  expect(text).not.toContain('History');
});

test('Print hands the whole table to the browser @browser', async () => {
  const { app, page, run, button } = shared();
  await app.openTool('Report');
  await run.click();
  await page.evaluate(
    `addEventListener('beforeprint', () => (window.printed = document.querySelector('.print-sheet').textContent))`,
  );
  await button('Print').click();
  await expect.poll(() => page.evaluate('window.printed')).toMatch(/Job-1Job-2.*Job-300/);
});

test('the lock outlasts a restart, and only the PIN lifts it', async () => {
  await shared().app.restart();
  const { page, button, field, dialog, tools } = shared();
  await button('Leave operator mode').click();
  await expect(field('PIN')).toBeFocused();
  await page.keyboard.type('1111\n');
  await expect(field('PIN')).toHaveAttribute('aria-invalid', 'true');
  await page.keyboard.type('2468\n');
  await expect(dialog).toBeHidden();
  await expect(tools).toContainText('1 problem');
  await expect(button('Globals')).toBeVisible();
});
