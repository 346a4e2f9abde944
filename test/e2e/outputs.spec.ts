import type { Locator } from '@playwright/test';
import { unzipSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { themes } from '../../electron/common/themes';
import { expect, test } from '../support/app';
import { examples, tempFolder } from '../support/folders';
import { png } from '../support/png';
import { accessibilityFaults, sharedApp } from '../support/window';

const bigJson = '{"id":12345678901234567890123,"parts":["a","b"]}';
const shared = sharedApp(() => ({
  'every-output.ts': readFileSync(join(examples, 'showcase/every-output.ts')),
  'multi-step.ts': readFileSync(join(examples, 'showcase/multi-step.ts')),
  'results.ts': `
    import { output, tool } from 'toolcrib';
    const image = Buffer.from('${png(60, 40).toString('hex')}', 'hex');
    export const answer = tool({ run: () => 'Total: 61.50' });
    export const jsonText = tool({ run: () => '${bigJson}' });
    export const oddValues = tool({ run: () => ({ big: 5n, set: new Set([NaN]) }) });
    export const parts = tool({ run: () => [{ part: 'bolt', size: 10 }, { part: '=1+1', size: -2 }, { part: 'bolt cap', size: 9 }] });
    export const pictures = tool({ run: () => [output.image(image, { title: 'One' }), output.image(image, { title: 'Two' })] });
    export const bars = tool({ run: () => output.chart({ type: 'bar', rows: [{ x: 'a', y: 2 }], x: 'x', y: 'y' }) });
    export const longDiff = tool({ run() {
      const lines = (word) => Array.from({ length: 300 }, (_, at) => word + ' ' + at + '\\n').join('');
      return output.diff(lines('old'), lines('new'));
    } });
    export const twoFiles = tool({ run: () => [output.file('../a.txt', 'first'), output.file('a.txt', 'second')] });`,
}));

const button = (within: Locator, name: string) => within.getByRole('button', { name, exact: true });
const pngSize = (bytes: Buffer) => [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];

async function expectCopy(pane: Locator, text: string) {
  await pane.getByRole('button', { name: 'Copy' }).click();
  await expect.poll(() => shared().app.clipboard()).toBe(text);
}

function saveAs(pane: Locator, format: RegExp) {
  return shared().app.saved(async () => {
    await button(pane, 'Save').click();
    await shared().page.getByRole('menuitem', { name: format }).click();
  });
}

/** The size of the picture on the clipboard. */
function copiedPicture() {
  const { electron, page } = shared().app;
  const fromPage = async () => {
    const [item] = await navigator.clipboard.read();
    if (!item?.types.includes('image/png')) return undefined;
    const { width, height } = await createImageBitmap(await item.getType('image/png'));
    return { width, height };
  };
  const fromMain = async ({ clipboard, nativeImage }: any) => {
    if (clipboard.readImage) return clipboard.readImage().getSize();
    const [item] = await clipboard.read();
    if (!item?.types.includes('image/png')) return undefined;
    return nativeImage.createFromBuffer(Buffer.from(await (await item.getType('image/png')).arrayBuffer())).getSize();
  };
  return electron?.evaluate(fromMain) ?? page.evaluate(fromPage);
}

test('text is shown, copied and saved, and loads no heavy view', async () => {
  const loaded: string[] = [];
  shared().page.on('request', (request) => loaded.push(request.url()));
  const pane = await shared().runTool('Answer');
  await expect(pane.getByText('Total: 61.50')).toBeVisible();
  await expectCopy(pane, 'Total: 61.50');
  const path = await shared().app.saved(() => button(pane, 'Save').click());
  expect([basename(path), readFileSync(path, 'utf8')]).toEqual(['result.txt', 'Total: 61.50']);
  expect(loaded.filter((url) => /chart-view|diff-view|sanitise|markdown/.test(url))).toEqual([]);

  await expect((await shared().runTool('Bars')).getByRole('img', { name: /^Bar chart/ })).toBeVisible();
  expect(loaded.filter((url) => url.includes('chart-view'))).toHaveLength(1);
});

test('JSON in a string folds, keeps its digits and is copied unchanged', async () => {
  const pane = await shared().runTool('Json text');
  await expect(pane).toContainText('"id": 12345678901234567890123,');
  await pane.getByRole('button', { name: '"parts"', expanded: true }).click();
  await expect(pane).not.toContainText('"a"');
  await pane.getByRole('button', { name: '"parts"', expanded: false }).click();
  await expect(pane).toContainText('"a"');
  await expectCopy(pane, bigJson);
  await button(pane, 'View as text').click();
  await expect(pane.getByText(bigJson)).toBeVisible();
});

test('values that JSON lacks are shown as what they are, and copied as JSON', async () => {
  const pane = await shared().runTool('Odd values');
  await expect(pane).toContainText('"big": 5n,"set": Set [NaN]');
  await expectCopy(pane, JSON.stringify({ big: '5', set: ['NaN'] }, null, 2));
});

test('a table sorts, searches, copies and saves', async () => {
  const pane = await shared().runTool('Parts');
  const cells = pane.getByRole('cell');
  await expectCopy(pane, "part\tsize\r\nbolt\t10\r\n'=1+1\t-2\r\nbolt cap\t9\r\n");
  await button(pane, 'size').click();
  await expect(cells).toHaveText(['=1+1', '-2', 'bolt cap', '9', 'bolt', '10']);
  await expect(pane.getByRole('columnheader', { name: 'size' })).toHaveAttribute('aria-sort', 'ascending');
  await pane.getByRole('searchbox', { name: 'Search rows' }).fill('BOLT');
  await expect(cells).toHaveText(['bolt cap', '9', 'bolt', '10']);
  await expect(pane).toContainText('2 of 3 rows');
  expect(readFileSync(await saveAs(pane, /CSV/), 'utf8')).toBe('\ufeffpart,size\r\nbolt cap,9\r\nbolt,10\r\n');
  expect(basename(await saveAs(pane, /Excel/))).toBe('table.xlsx');
  await pane.getByRole('searchbox', { name: 'Search rows' }).fill('washer');
  await expect(pane).toContainText('No row matches.');
  await pane.getByRole('searchbox', { name: 'Search rows' }).fill('');
  await expect(cells).toHaveCount(6);
});

test('a gallery zooms, turns, copies and saves', async () => {
  const pane = await shared().runTool('Pictures');
  const second = pane.getByRole('listitem', { name: 'Two' });
  await button(second, 'Copy').click();
  await expect.poll(copiedPicture).toEqual({ width: 60, height: 40 });
  expect(readFileSync(await shared().app.saved(() => button(second, 'Save').click()))).toEqual(png(60, 40));

  await button(pane, 'Zoom One').click();
  const dialog = shared().page.getByRole('dialog');
  await expect(dialog.getByRole('img', { name: 'One' })).toHaveJSProperty('naturalWidth', 60);
  await button(dialog, 'Zoom in').click();
  await expect(dialog.getByRole('img', { name: 'One' })).toHaveCSS('width', '90px');
  await button(dialog, 'Next image').click();
  await expect(dialog.getByRole('img', { name: 'Two' })).toBeVisible();
  await shared().page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
});

test('a chart follows the theme, has tooltips and is saved as a picture', async () => {
  const { page } = shared().app;
  const pane = await shared().runTool('Bars');
  const chart = pane.getByRole('img', { name: 'Bar chart of Y by X, 1 value' });
  const corner = () =>
    chart.evaluate((canvas: HTMLCanvasElement) => canvas.getContext('2d')!.getImageData(0, 0, 1, 1).data[0]);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(corner).toBeLessThan(64);
  await page.emulateMedia({ colorScheme: 'light' });
  await expect.poll(corner).toBe(255);

  const picture = () => chart.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await picture();
  await chart.hover();
  await expect.poll(async () => (await picture()) !== before).toBe(true);
  expect(pngSize(readFileSync(await saveAs(pane, /Picture/)))).toEqual([1600, 900]);
});

test('a diff marks what changed, a page at a time', async () => {
  const pane = await shared().runTool('Long diff');
  await expect(pane).toContainText('300 added, 300 removed');
  await button(pane, 'Next page').click();
  const last = pane.getByRole('row').last();
  await expect(last.getByRole('cell')).toHaveText(['300 −', 'old 299', '300 +', 'new 299']);
  await expect(last.locator('del, ins')).toHaveText(['old', 'new']);
});

test('a file is saved under its numbered name', async () => {
  const pane = await shared().runTool('Two files');
  const path = await shared().app.saved(() => button(pane.getByRole('group', { name: 'a (2).txt' }), 'Save').click());
  expect([basename(path), readFileSync(path, 'utf8')]).toEqual(['a (2).txt', 'second']);
});

test('a flow asks its questions, and a row opens the hidden tool filled in', async () => {
  const { page } = shared().app;
  const pane = await shared().runTool('Stock count');
  for (const [material, counted] of [
    ['Birch', '24'],
    ['Acrylic', '5'],
    ['Walnut', '29'],
  ]) {
    const field = page.getByRole('dialog').filter({ hasText: material }).getByLabel('Counted');
    await field.fill(counted);
    await field.press('Enter');
  }
  await button(pane.getByRole('row', { name: /Acrylic/ }), 'Order').click();
  await expect(page.getByLabel('Sheets', { exact: true })).toHaveValue('7');
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(pane).toContainText('Please send 7 sheets of Acrylic 3 mm.');
});

test('Save all keeps every output, and replaces no file', async () => {
  const pane = await shared().runTool('Two files');
  const saveAll = () => button(pane, 'Save all').click();
  if (shared().app.host === 'browser') {
    expect(Object.keys(unzipSync(readFileSync(await shared().app.saved(saveAll))))).toEqual(['a.txt', 'a (2).txt']);
    return;
  }
  const folder = tempFolder({ 'a.txt': 'mine' });
  await (await shared().app.dialog(saveAll)).choose(folder);
  const contents = () => readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  await expect.poll(() => contents().sort()).toEqual(['first', 'mine', 'second']);
});

test('every kind of output is accessible in every theme @browser', async () => {
  const { page } = shared().app;
  const pane = await shared().runTool('Every output');
  await expect(pane.getByRole('heading', { name: 'Before you cut' })).toBeVisible();
  await expect(pane.getByText('Loading…')).toHaveCount(0);
  // Contrast is checked only for what is in view.
  await page.setViewportSize({ width: 1280, height: 4000 });
  for (const theme of Object.keys(themes)) {
    await page.evaluate((name) => void (document.documentElement.dataset.theme = name), theme);
    expect(await accessibilityFaults(page), theme).toEqual([]);
  }
});
