import type { Locator } from '@playwright/test';
import { expect, test } from '../support/app';
import { sharedApp } from '../support/window';

const shared = sharedApp(() => ({
  'large.ts': `
    import { existsSync } from 'node:fs';
    import { setTimeout as wait } from 'node:timers/promises';
    import { output, tool } from 'toolcrib';
    const list = (length, item) => Array.from({ length }, (_, at) => item(at));
    export const millionRows = tool({ run: () => list(1e6, (id) => ({ id, name: 'part ' + id, note: id === 3 ? 'long '.repeat(400) + 'end' : '' })) });
    export const wideTable = tool({ run: () => list(300, (row) => Object.fromEntries(list(2000, (at) => ['c' + at, row + '/' + at]))) });
    export const largeJson = tool({ run: () => ({ rows: list(100_000, (id) => ({ id })), after: 'the rows' }) });
    export const largeText = tool({ run: () => list(1e6, (at) => 'line ' + at).join('\\n') });
    export const manyOutputs = tool({ run: () => list(60, (at) => output.text('number ' + at)) });
    export const longMarkdown = tool({ run: () => output.markdown('# Heading\\n'.repeat(30_000)) });
    export const longHtml = tool({ run: () => output.html('<p>Paragraph</p>\\n'.repeat(300_000)) });
    export const crowd = tool({ run: () => output.chart({ type: 'scatter', rows: list(100_000, (at) => ({ x: at % 500, y: Math.floor(at / 500) })), x: 'x', y: 'y' }) });
    export const flood = tool({ async run() {
      for (let at = 0; at < 1000; at++) process.stdout.write(list(1000, (line) => 'logged ' + (at * 1000 + line) + '\\n').join(''));
      while (!existsSync(__dirname + '/go-on.txt')) await wait(20);
      process.stderr.write('\\u001b[31mthe last line\\u001b[0m\\n');
    } });`,
}));

const scroll = (box: Locator, fraction: number) =>
  box.evaluate((element, to) => element.scrollTo(0, (element.scrollHeight - element.clientHeight) * to), fraction);

test('a million rows scroll to the last, row by row under the wheel, and sort and search', async () => {
  const pane = await shared().runTool('Million rows');
  const table = pane.getByRole('table');
  const cell = (name: string) => table.getByRole('cell', { name, exact: true });
  await expect(cell('part 0')).toBeVisible();
  await expect(pane).toContainText('1,000,000 rows');

  await table.getByRole('button', { name: /^long long/ }).click();
  await expect(shared().page.getByRole('dialog', { name: 'note' })).toContainText('long end');
  await shared().page.keyboard.press('Escape');

  await scroll(table, 1);
  await expect(cell('part 999999')).toBeInViewport({ ratio: 0.9 });
  expect(await table.getByRole('row').count()).toBeLessThan(200);

  await scroll(table, 0.5);
  await expect(cell('part 500000')).toBeInViewport();
  const place = async () => Math.round((await cell('part 500000').boundingBox())!.y);
  const before = await place();
  await table.hover();
  await table.evaluate((element) => element.scrollBy(0, 66));
  await expect.poll(place).toBe(before - 66);

  await pane.getByRole('button', { name: 'name', exact: true }).dblclick();
  await expect(table.getByRole('row').nth(1)).toContainText('part 999999');
  await expect(cell('part 999999')).toBeInViewport();
  await pane.getByRole('searchbox', { name: 'Search rows' }).fill('765432');
  await expect(table.getByRole('cell')).toHaveText(['765432', 'part 765432', '']);
});

test('a table of 2,000 columns draws only those in view', async () => {
  const table = (await shared().runTool('Wide table')).getByRole('table');
  await expect(table.getByRole('cell', { name: '0/0', exact: true })).toBeVisible();
  await table.evaluate((element) => element.scrollTo(element.scrollWidth, element.scrollHeight));
  await expect(table.getByRole('cell', { name: '299/1999' })).toBeInViewport();
  expect(await table.getByRole('columnheader').count()).toBeLessThan(100);
});

test('large JSON folds across its pages', async () => {
  const pane = await shared().runTool('Large json');
  await pane.getByRole('button', { name: '"rows"' }).click();
  await expect(pane.getByText('"the rows"')).toBeInViewport();
});

test('a million lines of text scroll to the last, by keyboard', async () => {
  const pane = await shared().runTool('Large text');
  await pane.getByRole('group', { name: 'Lines' }).press('End');
  await expect(pane.getByText('line 999999')).toBeInViewport();
});

test('many outputs come some at a time', async () => {
  const pane = await shared().runTool('Many outputs');
  await pane.getByRole('button', { name: 'Show more (12 outputs left)' }).click();
  await expect(pane.getByText('number 59')).toBeVisible();
});

test('Markdown and HTML past their limits are shown as source', async () => {
  await expect(await shared().runTool('Long markdown')).toContainText(
    /Markdown of more than 256 KB is shown as its source.*# Heading/,
  );
  await expect(await shared().runTool('Long html')).toContainText(
    /HTML of more than 4 MB is shown as its source.*<p>Paragraph/,
  );
});

test('the log follows a million lines, and stays put once it is scrolled', async () => {
  const pane = await shared().runTool('Flood');
  const log = pane.getByRole('log');
  await expect(log.getByText('logged 999999')).toBeInViewport();
  await scroll(log, 0);
  await expect(log.getByText('logged 0', { exact: true })).toBeInViewport();

  shared().app.write({ 'go-on.txt': '' });
  await expect(pane).toContainText('1,000,001 lines');
  await expect(log.getByText('logged 0', { exact: true })).toBeInViewport();
  await pane.getByRole('button', { name: 'Go to end' }).click();
  await expect(log.getByText('the last line', { exact: true })).toBeInViewport();
});

test('every point of a crowded scatter chart is drawn', async () => {
  const chart = (await shared().runTool('Crowd')).getByRole('img', { name: /100,000 values/ });
  // The points fill a rectangle, so its middle has one colour, which is not the background's.
  const colours = () =>
    chart.evaluate((canvas: HTMLCanvasElement) => {
      const read = (...box: [number, number, number, number]) =>
        new Set(new Int32Array(canvas.getContext('2d')!.getImageData(...box).data.buffer));
      const middle = read(canvas.width / 2, canvas.height / 3, 80, 50);
      return { count: middle.size, isBackground: middle.has([...read(0, 0, 1, 1)][0]) };
    });
  await expect.poll(colours).toEqual({ count: 1, isBackground: false });
});
