import { readFileSync } from 'node:fs';
import { extractText } from 'unpdf';
import { expect, test } from '../support/app';
import { png } from '../support/png';
import { sharedApp } from '../support/window';

const shared = sharedApp(() => ({
  'printed.ts': `
    import { output, tool } from 'toolcrib';
    const list = (length, item) => Array.from({ length }, (_, at) => item(at));
    const image = Buffer.from('${png(600, 300, { dpi: 300 }).toString('hex')}', 'hex');
    export const report = tool({ run: () => [
      output.table(list(1200, (at) => ({ part: 'P' + at + 'X' }))),
      output.table([Object.fromEntries(list(60, (at) => ['c' + at, 'W' + at + 'X']))]),
      output.image(image, { title: 'Stated' }),
      output.image(image, { title: 'Given', dpi: 600 }),
      output.image('<svg xmlns="http://www.w3.org/2000/svg" width="38.1mm" height="10mm"/>', { title: 'Drawn' }),
      output.markdown('**MarkdownEnd**'),
      output.html(list(150, (at) => '<p>H' + at + 'X</p>').join('')),
      output.json({ deep: ['JsonEnd'] }),
    ] });
    export const notes = tool({ run: () => [{ Note: 'Urgent', Text: 'Sand it. '.repeat(200), More: 'Oil it. '.repeat(200) }] });
    export const tooLong = tool({ run: () => list(20_001, (at) => ({ at })) });`,
}));

test('a printed result has every row, and images at their size', async () => {
  const pane = await shared().runTool('Report');
  const { page } = shared().app;
  // The system's print dialog cannot be worked from here, so this looks at the sheet in its place.
  await page.evaluate(() => {
    window.print = () => {
      const sheet = document.querySelector('.print-sheet')!;
      const inches = Array.from(sheet.querySelectorAll('img'), ({ alt, width }) => [alt, width / 96]);
      Object.assign(window, {
        printed: { rows: sheet.querySelector('tbody')!.rows.length, ...Object.fromEntries(inches) },
      });
    };
  });
  await pane.getByRole('button', { name: 'Print' }).click();
  await expect.poll(() => page.evaluate('window.printed')).toEqual({ rows: 1200, Stated: 2, Given: 1, Drawn: 1.5 });
  await expect(page.locator('.print-sheet')).toHaveCount(0);
});

test('its PDF holds all of the result and none of the window @desktop', async () => {
  const pane = await shared().runTool('Report');
  const path = await shared().app.saved(() => pane.getByRole('button', { name: /PDF/ }).click());
  const { text: pages } = await extractText(new Uint8Array(readFileSync(path)));
  const text = pages.join('\n');
  const found = (letter: string) => new Set(text.match(new RegExp(`${letter}\\d+X`, 'g'))).size;
  expect([found('P'), found('W'), found('H')]).toEqual([1200, 60, 150]);
  expect(pages[1]).toMatch(/^part/);
  expect(text).toMatch(/MarkdownEnd.*JsonEnd/s);
  expect(text).not.toMatch(/Search|Copy/);
});

test('a short column beside long ones keeps its words whole @desktop', async () => {
  const pane = await shared().runTool('Notes');
  const pdf = await shared().app.saved(() => pane.getByRole('button', { name: 'Export as PDF' }).click());
  const { text } = await extractText(new Uint8Array(readFileSync(pdf)), { mergePages: true });
  expect(text).toMatch(/Note Text More\s+Urgent/);
});

test('a result that is too long to print says so', async () => {
  await (await shared().runTool('Too long')).getByRole('button', { name: 'Print' }).click();
  await expect(shared().page.getByText('too long to print: the limit is 20,000 lines. Save it instead.')).toBeVisible();
});
