import type { Locator, Page } from '@playwright/test';
import { join } from 'node:path';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { accessibilityFaults, sharedApp } from '../support/window';

const hebrew = 'בורג M6 ארוך!';
const long = 'Stainless steel sheet, cold rolled, brushed on one side, with protective film, 2000 × 1000 ×';

const shared = sharedApp(() => ({
  'tools.ts': `import { field, output, tool } from 'toolcrib';
    import { z } from 'zod';
    const seen: string[] = [];
    export const scan = tool({ clearAfterRun: true, input: { code: z.string() }, run: ({ code }) => JSON.stringify((seen.push(code), seen)) });
    export const plain = tool({ input: { code: z.string() }, run: ({ code }) => JSON.stringify(code) });
    export const bolt = tool({ title: ${JSON.stringify(hebrew)}, input: { part: z.string().default('${hebrew}').meta({ title: 'שם!' }) }, run: ({ part }) => [output.text(part), output.table([{ part }])] });
    export const sheet = tool({ input: { stock: z.enum(['Offcut', '${long} 1.5', '${long} 2.0']) }, run: () => 1 });
    export const parts = tool({
      input: { part: z.enum(Array.from({ length: 150 }, (_, index) => 'Part ' + index)) },
      run: ({ part }) => 'Got ' + part,
    });
    export const quote = tool({
      input: { list: field.file(), rate: z.number() },
      presets: { Rush: { rate: 90 } },
      run: ({ list, rate }) => list.split(/[\\\\/]/).at(-1) + ' at ' + rate,
    });`,
}));

/** Each key carries its own time, so a busy machine cannot make a scanner look like a person. */
async function keys(page: Page, gap: number, ...all: string[]) {
  const session = await page.context().newCDPSession(page);
  let timestamp = Date.now() / 1000;
  for (const name of all) {
    timestamp += gap / 1000;
    const key =
      name === 'Tab'
        ? { key: 'Tab', windowsVirtualKeyCode: 9 }
        : name === 'Ctrl+]'
          ? { key: ']', code: 'BracketRight', modifiers: 2 }
          : { key: name, text: name };
    await session.send('Input.dispatchKeyEvent', { type: 'keyDown', timestamp, ...key });
    await session.send('Input.dispatchKeyEvent', { type: 'keyUp', timestamp, key: key.key });
  }
  await session.detach();
}

const direction = (element: Locator) => element.evaluate((node) => getComputedStyle(node).direction);

test("each scan that ends with Tab runs, and a person's Tab moves on", async () => {
  const { app, page, field, output, run } = shared();
  await app.openTool('Scan');
  await expect(field('Code')).toBeFocused();
  await keys(page, 5, ...'A-100', 'Tab', ...'A-101', 'Tab', ...'10', 'Ctrl+]', ...'21', 'Tab');
  await expect(output).toContainText('["A-100","A-101","10\\u001d21"]');
  await expect(field('Code')).toBeFocused();

  await keys(page, 120, ...'A-102', 'Tab');
  await expect(run).toBeFocused();
  await expect(field('Code')).toHaveValue('A-102');
});

test("in other tools a scanner's Tab only moves on, and its separator is still typed", async () => {
  const { app, page, field, output, run } = shared();
  await app.openTool('Plain');
  await expect(field('Code')).toBeFocused();
  await keys(page, 5, ...'10AB', 'Ctrl+]', ...'21', 'Tab');
  await expect(run).toBeFocused();
  await expect(output).toContainText('Nothing here yet');
  await expect(field('Code')).toHaveValue('10AB\u001d21');
});

test('right-to-left text is laid out so in titles, fields, cells and results', async () => {
  const { app, page, field, title, tools, run, output } = shared();
  await app.openTool(hebrew);
  const parts = [title, tools.getByText(hebrew), page.getByText('שם!'), field('שם!')];
  expect(await Promise.all(parts.map(direction))).toEqual(['rtl', 'rtl', 'rtl', 'rtl']);
  await run.click();
  await expect(output.getByText(hebrew)).toHaveCount(2);
  // Its last character, the exclamation mark, must stand to the left of its first.
  const endsOnTheLeft = await output.getByText(hebrew).evaluateAll((elements) =>
    elements.map((element) => {
      const text = document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode()!;
      const leftOf = (offset: number) => {
        const range = new Range();
        range.setStart(text, offset);
        range.setEnd(text, offset + 1);
        return range.getBoundingClientRect().left;
      };
      return leftOf(text.textContent!.length - 1) < leftOf(0);
    }),
  );
  expect(endsOnTheLeft).toEqual([true, true]);
  await field('שם!').fill('M6');
  expect(await direction(field('שם!'))).toBe('ltr');
});

test('a chosen option that is cut off can be read in full', async () => {
  const { app, page, field } = shared();
  await app.openTool('Sheet');
  const repeated = page.locator('#tool-form fieldset p');
  await field('Stock').selectOption(`${long} 2.0`);
  await expect(repeated).toHaveText(`${long} 2.0`);
  await field('Stock').selectOption('Offcut');
  await expect(repeated).toHaveCount(0);
});

test('a long dropdown is searched, and picked from by key, pointer or scan', async () => {
  const { app, page, field, output } = shared();
  await app.openTool('Parts');
  const options = page.getByRole('listbox').getByRole('option');
  await expect(field('Part')).toHaveRole('combobox');
  await expect(field('Part')).toBeFocused();
  await field('Part').click();
  await expect(options).toHaveCount(100);
  await expect(page.getByText('50 more options: type to narrow them.')).toBeVisible();
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.keyboard.type('t 14');
  await expect(options.first()).toHaveText('Part 14');
  await options.nth(3).hover();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(field('Part')).toHaveValue('Part 114');
  await expect(options).toHaveCount(0);
  await expect(output).toContainText('Nothing here yet');

  await field('Part').fill('part 7');
  await page.keyboard.press('Enter');
  await expect(output).toContainText('Got Part 7');

  await field('Part').click();
  await options.getByText('Part 3', { exact: true }).click();
  await expect(field('Part')).toHaveValue('Part 3');

  await field('Part').fill('Part');
  await page.keyboard.press('Escape');
  await expect(options).toHaveCount(0);
  await field('Part').fill('Par');
  await page.keyboard.press('Tab');
  await expect(field('Part')).toHaveValue('Par');
});

test('a preset that names no file keeps the chosen file, or files', async () => {
  const { app, page, field, button, output, run } = shared();
  const folder = tempFolder({ 'a.txt': 'a', 'b.txt': 'b' });
  await app.openTool('Quote');
  await app.chooseFiles('List', join(folder, 'a.txt'));
  await expect(button('Clear List')).toBeVisible();
  await button('Rush').click();
  await expect(field('Rate')).toHaveValue('90');
  await run.click();
  await expect(output).toContainText('a.txt at 90');

  await app.chooseFiles('List', [join(folder, 'a.txt'), join(folder, 'b.txt')]);
  await expect(page.getByText('2 files, one run each')).toBeVisible();
  await field('Rate').fill('1');
  await button('Rush').click();
  await expect(field('Rate')).toHaveValue('90');
  await run.click();
  await expect(output).toContainText('2 of 2 files done');
});
