import { readFileSync } from 'node:fs';
import { expect, test } from '../support/app';
import { accessibilityFaults, gates, sharedApp } from '../support/window';

const gate = gates();
const shared = sharedApp(() => ({
  ...gate.files,
  'toolcrib.json': '{ "locale": "de-DE" }',
  'shown.ts': `
    import { output, tool } from 'toolcrib';
    import { gate } from './_gate';
    const rows = [{ Part: 'בורג M6 ארוך!', Size: 1.125, Price: 1200 }, { Part: 'Lid', Size: 2, Price: 31.5 }];
    export const prices = tool({ run: () => [
      output.table(rows, { formats: { Price: '#,##0.00' } }),
      output.text('\\x1b[32mבורג M6 ארוך!\\x1b[0m'),
      output.text('Only on screen', { tone: 'info', print: false }),
    ] });
    const days = ['2025-12-20', '2025-12-21', '2025-12-23', '2026-02-10'].map((day, good) => ({ day: new Date(day), good }));
    export const trend = tool({ run: () => (['line', 'scatter'] as const).map((type) => output.chart({ type, rows: days, x: 'day', y: 'good' })) });
    export const copying = tool({ async run() {
      console.log('\\x1b[1;32mPASS\\x1b[0m plain \\x1b[31mFAIL\\x1b[39m \\x1b[38;5;208morange\\x1b[0m');
      process.stdout.write('\\rcopying 25%');
      await gate('half');
      process.stdout.write('\\rcopying 50%');
      await gate('end');
    } });`,
}));

test('a table is shown, saved and printed with its formats, in the locale of the folder', async () => {
  const pane = await shared().runTool('Prices');
  const { page, app } = shared();
  await pane.getByRole('button', { name: 'Price', exact: true }).click();
  await expect(pane.getByRole('cell')).toHaveText(['Lid', '2', '31,50', 'בורג M6 ארוך!', '1,125', '1.200,00']);
  await expect(pane.getByRole('cell').nth(3)).toHaveCSS('direction', 'rtl');
  // Laid out right to left, the text ends at the right edge, and its last character is on the far left.
  const [first, last] = await pane.locator('p', { hasText: /^בורג M6 ארוך!$/ }).evaluate(({ firstChild }) =>
    [0, 12].map((at) => {
      const range = new Range();
      range.setStart(firstChild!, at);
      range.setEnd(firstChild!, at + 1);
      return range.getBoundingClientRect().left;
    }),
  );
  expect(last).toBeLessThan(first);

  const saved = await app.saved(async () => {
    await pane.getByRole('group', { name: 'Table' }).getByRole('button', { name: 'Save' }).click();
    await page.getByRole('menuitem', { name: /CSV/ }).click();
  });
  expect(readFileSync(saved, 'utf8')).toBe('\ufeffPart;Size;Price\r\nLid;2;31,50\r\nבורג M6 ארוך!;1,125;1.200,00\r\n');

  await page.evaluate(
    'window.print = () => void (window.printed = document.querySelector(".print-sheet").textContent); 0',
  );
  await pane.getByRole('button', { name: 'Print' }).click();
  await expect.poll(() => page.evaluate('window.printed')).toContain('31,50');
  expect(await page.evaluate('window.printed')).not.toContain('Only on screen');
  await expect(pane.getByText('Only on screen')).toBeVisible();
});

test('charts of dates are drawn', async () => {
  const pane = await shared().runTool('Trend');
  await expect(pane.getByRole('img', { name: /chart of Good by Day, 4 values/ })).toHaveCount(2);
});

test('the log has colours, and one live line for progress', async () => {
  const log = (await shared().runTool('Copying')).getByRole('log');
  await expect(log.locator('.output-line')).toHaveText(['PASS plain FAIL orange', 'copying 25%']);
  gate.open('half');
  await expect(log.locator('.output-line')).toHaveText(['PASS plain FAIL orange', 'copying 50%']);
  await expect(log.getByText('PASS', { exact: true })).toHaveAttribute('style', /--success/);
  await expect(log.getByText('FAIL', { exact: true })).toHaveAttribute('style', /--danger/);
  expect(await accessibilityFaults(shared().page)).toEqual([]);
  gate.open('end');
});
