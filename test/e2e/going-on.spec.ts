import type { Locator } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '../support/app';
import { tempFolder } from '../support/folders';
import { hasXdotool, skipDesktop, xdotool } from '../support/native-dialogs';
import { png } from '../support/png';
import { accessibilityFaults, sharedApp } from '../support/window';

const head = `import { readFileSync } from 'node:fs'; import { basename } from 'node:path';
  import { field, output, tool, warn, z } from 'toolcrib';`;
const shared = sharedApp(() => ({
  'make.ts': `${head}
    export const quote = tool({
      input: { part: z.string(), minutes: z.number().meta({ unit: 'min' }), finish: z.enum(['Raw', 'Oiled']).default('Raw') },
      run({ part, minutes }) {
        if (minutes > 100) warn('That is a long time.');
        const colour = minutes > 10 ? 'teal' : 'orange';
        return [
          output.text(part + ' costs ' + minutes * 2 + ' EUR', { title: 'Price' }),
          output.table([{ part, minutes }, { part: 'Setup', minutes: 1.125 }], { title: 'Steps' }),
          output.image('<svg xmlns="http://www.w3.org/2000/svg" width="80" height="50"><circle cx="40" cy="25" r="20" fill="' + colour + '"/></svg>', { name: 'tag.svg' }),
          output.file('terms.pdf', 'The same for all'),
        ];
      },
    });
    export const shout = tool({
      history: false,
      input: { source: field.file({ accept: '.nc' }) },
      run({ source }) {
        const text = readFileSync(source, 'utf8');
        if (text === 'bad') throw new Error('Unreadable');
        return ['Converted', output.file('loud.nc', text.toUpperCase())];
      },
    });`,
  'take.ts': `${head}
    export const addUp = tool({
      input: { steps: field.table(z.object({ part: z.string(), minutes: z.number() })) },
      run: ({ steps }) => 'Sum ' + steps.rows.reduce((sum, row) => sum + row.minutes, 0),
    });
    export const inspect = tool({
      input: { caption: z.string().default('none'), photo: field.file({ accept: 'image' }) },
      run: ({ caption, photo }) => [caption, basename(photo), readFileSync(photo).subarray(1, 4)].join(' / '),
    });
    export const merge = tool({
      input: { programs: z.array(field.file({ accept: '.nc' })) },
      run: ({ programs }) => programs.map((path) => basename(path) + '=' + readFileSync(path)).join(', '),
    });`,
}));

async function quote(part: string, minutes: string) {
  const { app, field, run, output } = shared();
  await app.openTool('Quote');
  await field('Part').fill(part);
  await field('Minutes').fill(minutes);
  await run.click();
  await expect(output).toContainText(`${part} costs ${Number(minutes) * 2} EUR`);
}

const sendButton = (title: string) =>
  shared().output.getByRole('group', { name: title, exact: true }).getByRole('button', { name: 'Send to…' });
const targets = () => shared().dialog.getByRole('listitem').getByRole('button');

test('history tells runs apart, sets two side by side, and is found by the search', async () => {
  const { page, dialog, button } = shared();
  await quote('Bracket', '4');
  await quote('Bracket', '16');
  await quote('Hinge', '7');

  await page.keyboard.press('ControlOrMeta+k');
  await dialog.getByRole('combobox').fill('costs 32');
  await expect(dialog.getByRole('option')).toHaveText([/Bracket costs 32 EUR/]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await button('Compare').click();
  const rows = dialog.getByRole('list', { name: 'Past runs' }).getByRole('button');
  await expect(rows).toHaveText([/Price: Hinge costs 14/, /Price: Bracket costs 32/, /Price: Bracket costs 8/]);
  await expect(rows.first().locator('img')).toHaveJSProperty('naturalWidth', 80);
  await rows.last().click();

  const part = (name: string) =>
    dialog.getByRole('region', { name: 'Comparison' }).getByRole('group', { name, exact: true }).first();
  await expect(part('Minutes').locator('mark')).toHaveText(['4', '16']);
  await expect(part('Other inputs')).toContainText('PartBracket');
  await expect(part('Price').locator('del, ins')).toHaveText(['8', '32']);
  await expect(part('Steps').locator('del, ins')).toHaveText(['4', '16']);
  await expect(part('tag.svg')).toContainText('Different');
  await expect(part('tag.svg').getByRole('img')).toHaveCount(2);
  await expect(part('terms.pdf')).toContainText('Same');
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press('Escape');
});

test('a table, a text and an image go on to the tools that accept them, and outlast their run', async () => {
  const { app, page, dialog, output, run, title, field, button } = shared();
  await quote('Lid', '200');
  await expect(sendButton('Steps')).toBeVisible();
  await expect(sendButton('terms.pdf')).toHaveCount(0);
  await sendButton('Steps').click();
  await expect(targets()).toHaveText([/^Add up/]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await targets().click();
  await expect(title).toHaveText('Add up');
  await expect(page.getByText('from a run of “Quote” with warnings:\nThat is a long time.')).toBeVisible();
  await run.click();
  await expect(output).toContainText('Sum 201.125');

  await app.openTool('Quote');
  await sendButton('Price').click();
  await targets().filter({ hasText: 'Caption' }).click();
  await expect(field('Caption')).toHaveValue('Lid costs 400 EUR');
  await app.openTool('Quote');
  await sendButton('tag.svg').click();
  await expect(targets()).toHaveText([/^Inspect/]);
  await targets().click();
  await expect(page.getByRole('img', { name: 'Preview of tag.svg' })).toBeVisible();

  await button('History').click();
  await dialog.getByLabel('All tools').check();
  await button('Delete all').click();
  await button('Delete').click();
  await expect(dialog).toContainText('No runs yet');
  await page.keyboard.press('Escape');
  await run.click();
  await expect(output).toContainText('Lid costs 400 EUR / tag.svg / svg');
});

test("a batch's results fill a list or become the next batch, and what is missing is said", async () => {
  const { app, page, output, run, button } = shared();
  const folder = tempFolder({ 'a.nc': 'g1', 'b.nc': 'bad', 'c.nc': 'g3' });
  await app.openTool('Shout');
  await app.chooseFiles(
    'Source',
    ['a.nc', 'b.nc', 'c.nc'].map((name) => join(folder, name)),
  );
  await run.click();
  await expect(output).toContainText('2 of 3 files done, 1 failed');
  await button('Send to…').click();
  await expect(targets()).toHaveText([/^Shout.*2 files, one run each/, /^Merge.*2 files/]);
  await targets().last().click();
  await expect(page.getByRole('status').getByText('1 file of the batch gave no result.')).toBeVisible();
  await run.click();
  await expect(output).toContainText('a - loud.nc=G1, c - loud.nc=G3');

  await app.openTool('Shout');
  await button('Send to…').click();
  await targets().first().click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await run.click();
  await expect(output).toContainText('2 of 2 files done');
});

test('an image on the clipboard is pasted into the file field, and copied cells stay text', async () => {
  const { app, page, field, run, output } = shared();
  async function copy(text?: string) {
    await page.evaluate(
      ([bytes, text]) =>
        navigator.clipboard.write([
          new ClipboardItem({
            'image/png': new Blob([new Uint8Array(bytes)], { type: 'image/png' }),
            ...(text && { 'text/plain': new Blob([text], { type: 'text/plain' }) }),
          }),
        ]),
      [[...png(30, 20)], text] as const,
    );
  }
  await app.openTool('Inspect');
  await field('Caption').fill('');
  await copy('From a cell');
  await page.keyboard.press('ControlOrMeta+v');
  await expect(field('Caption')).toHaveValue('From a cell');
  const preview = page.getByRole('img', { name: 'Preview of image.png' });
  await expect(preview).toHaveCount(0);

  await copy();
  await page.keyboard.press('ControlOrMeta+v');
  await expect(preview).toHaveJSProperty('naturalWidth', 30);
  await run.click();
  await expect(output).toContainText('From a cell / image.png / PNG');
});

test('a file that is dragged out names a download of itself @browser', async () => {
  const { page, output } = shared();
  await quote('Shelf', '3');
  const dataTransfer = await page.evaluateHandle(() => new DataTransfer());
  await output.getByText('terms.pdf').dispatchEvent('dragstart', { dataTransfer });
  const offer = await dataTransfer.evaluate((transfer) => transfer.getData('DownloadURL'));
  const [, name, url] = /^[^:]+:([^:]+):(.+)$/.exec(offer)!;
  expect(name).toBe('terms.pdf');
  expect(await page.evaluate(async (address) => (await fetch(address)).text(), url)).toBe('The same for all');
});

test('a file that a file manager copied is pasted as its path @desktop', async () => {
  test.skip(process.platform !== 'linux', "This puts files on the clipboard as Linux's file managers do.");
  const { app, page, field } = shared();
  const path = join(tempFolder({ 'my part.png': png(3, 3) }), 'my part.png');
  await app.openTool('Inspect');
  await app.electron!.evaluate(
    ({ clipboard }, url) => clipboard.writeBuffer('text/uri-list', Buffer.from(url)),
    pathToFileURL(path).href,
  );
  await field('Photo').focus();
  await page.keyboard.press('Control+v');
  await expect(field('Photo')).toHaveValue(path);
});

test('a file is dragged through the system as a copy under its own name @desktop', async () => {
  skipDesktop(!hasXdotool && 'a real drag takes xdotool, on Linux');
  const { app, field, run, output } = shared();
  await app.openTool('Shout');
  await app.chooseFiles('Source', join(tempFolder({ 'one.nc': 'm30' }), 'one.nc'));
  await run.click();
  const corner = await app.electron!.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].getContentBounds(),
  );
  async function moveTo(place: Locator, offset = 0) {
    const { x, y, height } = (await place.boundingBox())!;
    await xdotool(
      'mousemove',
      ...[corner.x + x + 30 + offset, corner.y + y + height / 2].map((at) => `${Math.round(at)}`),
    );
  }
  const file = output.getByText('loud.nc');
  // The system takes over the pointer at a moment that the test cannot see, so a drop may come too early.
  await expect(async () => {
    await moveTo(file);
    await xdotool('mousedown', '1');
    for (let step = 1; step <= 8; step++) await moveTo(file, step * 4);
    for (let step = 1; step <= 8; step++) await moveTo(field('Source'), step * 4);
    await xdotool('mouseup', '1');
    await expect(field('Source')).toHaveValue(/inputs.*loud\.nc$/, { timeout: 3000 });
  }).toPass();
  expect(readFileSync(await field('Source').inputValue(), 'utf8')).toBe('M30');
});
