import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { inspect } from 'node:util';
import { expect, test, type App } from '../support/app';
import { examples, tempFolder, writeFiles } from '../support/folders';
import { png } from '../support/png';
import { accessibilityFaults } from '../support/window';
import { tools } from './forms-script';

let app: App;
const signals = tempFolder();

test.beforeAll(async ({ launchShared }) => {
  const showcase = readFileSync(join(examples, 'showcase/every-field.ts'));
  app = await launchShared({
    files: { 'tools.ts': tools, 'every-field.ts': showcase },
    env: { FORMS_SIGNALS: signals },
  });
});
test.beforeAll(() => app.openTool('Edited'));
test.afterEach(() => expect(app.pageErrors.splice(0)).toEqual([]));
test.afterAll(() => app.close());

const form = () => app.page.locator('form').first();
const box = (label: string) => form().getByLabel(label, { exact: true });
const button = (name: string) => form().getByRole('button', { name, exact: true });
const toggle = (title: string) => form().getByRole('switch', { name: `Use ${title}` });
const alerts = () => form().getByRole('alert');
const received = (text: string) =>
  expect(app.page.getByRole('region', { name: 'Output' })).toContainText(`Got ${text}`);

async function paste(label: string, text: string) {
  await box(label).focus();
  await app.page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await app.page.keyboard.press('ControlOrMeta+v');
}

/** Through the browser's own input pipeline, so that the page gets real files and folders. */
async function drop(label: string, files: string[]) {
  await box(label).scrollIntoViewIfNeeded();
  const { x, y } = (await box(label).boundingBox())!;
  const session = await app.page.context().newCDPSession(app.page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: x + 8,
      y: y + 8,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
  await session.detach();
}

test('each simple widget hands the script its value, and Run goes to the first message', async () => {
  const { page } = app;
  await app.openTool('Scalars');
  await expect(box('Name')).toBeFocused();
  await box('Age').fill('5');
  await expect(alerts()).toHaveText(['Age must be between 18 and 120']);
  await button('Run').click();
  await expect(box('Name')).toBeFocused();
  await expect(box('Name')).toHaveAccessibleDescription('Name is required');

  await paste('Name', 'C:\\new\\\n007');
  await expect(box('Name')).toHaveValue('C:\\new\\\n007');
  await form().getByRole('slider', { name: 'Age' }).press('End');
  await page.keyboard.press('ArrowLeft');
  await expect(box('Age')).toHaveValue('119');
  await box('Price').fill('1.234,56');
  await box('Price').hover();
  await page.mouse.wheel(0, 120);
  await box('Key').fill('hunter2');
  await expect(box('Key')).toHaveAttribute('type', 'password');
  await box('Rush').click();
  await box('Size').selectOption('2');
  await box('Country').fill('29 land');
  await page.getByRole('option', { name: 'Land 129', exact: true }).click();
  await box('Day').fill('03/04/2026');
  await box('Extra').fill('{\n  "a": }');
  await expect(alerts()).toContainText([/3 April 2026 or 4 March 2026/, /Extra: line 2, column 8/]);
  await box('Day').fill('31.12.2026');
  await form().getByLabel('Pick from a palette').fill('#00ff80');
  await box('Extra').fill('[1]');
  await expect(alerts()).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+Enter');
  await received("{ name: 'C:\\\\new\\\\\\n007', age: 119, price: 1234.56,");
  const output = page.getByRole('region', { name: 'Output' });
  await expect(output).toContainText(
    "rush: true, size: 2, country: 'Land 129', day: '2026-12-31', colour: '#00ff80', extra: [ 1 ]",
  );
  await expect(output).toContainText('key: 7');
});

test('off gives no value, and only the chosen branch counts', async () => {
  await app.openTool('Wrappers');
  await expect(toggle('Nickname')).not.toBeChecked();
  await box('Copies').fill('7');
  await toggle('Copies').click();
  await toggle('Address').click();
  await box('Street').fill('High Street');
  await box('Street').clear();
  await box('Radius').fill('nonsense');
  await box('Kind').selectOption('square');
  await expect(box('Radius')).toHaveCount(0);
  await expect(box('Side')).toHaveValue('5');
  await button('Run').click();
  await received("{ copies: undefined, note: null, shape: { kind: 'square', side: 5 } }");
  await toggle('Copies').click();
  await expect(box('Copies')).toHaveValue('7');
});

test('lists take pasted text, show how it was split, and can be rearranged', async () => {
  await app.openTool('Lists');
  const values = () =>
    form()
      .locator('ol')
      .first()
      .getByRole('textbox')
      .evaluateAll((all) => all.map((each: any) => each.value));
  await box('Holes').fill('1,5');
  await expect(alerts()).toContainText(['the one number 1.5 or the numbers 1 and 5']);
  await box('Holes').clear();
  await paste('Holes', '1,5\r\n-2\r\n3\r\n9\r\n');
  await expect(form()).toContainText('Added 4 items, split by line.');
  await expect(box('Item 3')).toHaveAccessibleDescription('Item 3 of Holes must be greater than 0');
  await expect(box('Holes')).toHaveAccessibleDescription('Holes must have at most 4 items');
  await button('Remove item 3').click();
  await button('Move item 3 up').click();
  await app.page.keyboard.press('Enter');
  await expect.poll(values).toEqual(['3', '4', '1,5', '9']);

  await box('Tags').fill('New York');
  await expect(form()).toContainText('2 items, split by space');
  await button('Keep as one').click();
  await box('Tags').fill('a; b c');
  await form().getByRole('checkbox', { name: 'painted' }).check();
  await paste('Parts', 'Lid top\t1,5\n');
  await button('Add to Prices').click();
  await app.page.keyboard.type('steel\n4,2');
  await button('Run').click();
  await received(
    "{ holes: [ 3, 4, 1.5, 9 ], tags: [ 'New York', 'a', 'b c' ], finishes: Set(1) { 'painted' }, " +
      "parts: [ { part: 'Lid top', minutes: 1.5 } ], prices: Map(1) { 'steel' => 4.2 } }",
  );
});

test('a long list draws only its first rows, and still names a bad item', async () => {
  await app.openTool('Many items');
  await paste('Values', '1\n'.repeat(20_000));
  await expect(form()).toContainText('50 of 20,000 items shown');
  await box('Values').fill('x');
  await button('Run').click();
  await expect(alerts()).toHaveText(["Item 20001 of Values: 'x' is not a number"]);
  await expect(box('Values')).toBeFocused();
  await box('Values').fill('2');
  await button('Run').click();
  await received('20001');
});

test('a dependent dropdown drops late replies, clears a pick that is gone, and refreshes after a run', async () => {
  await app.openTool('Dependent');
  const options = () => box('Program').getByRole('option');
  await box('Program').selectOption('saw 0');
  await box('Machine').fill('slow');
  await expect(options().first()).toHaveText('Loading…');
  await expect.poll(() => existsSync(join(signals, 'asked'))).toBe(true);
  await box('Machine').fill('laser');
  await expect(options()).toHaveText(['Choose…', 'any', 'laser 0']);
  await expect(box('Program')).toHaveValue('');
  writeFiles(signals, { go: '' });
  await expect.poll(() => existsSync(join(signals, 'answered'))).toBe(true);

  await box('Program').selectOption('laser 0');
  await button('Run').click();
  await received('laser 0');
  await expect(options()).toHaveText(['Choose…', 'any', 'laser 1']);
  await box('Machine').fill('broken');
  await expect(alerts()).toContainText(['The options could not be loaded: The machine is off.']);
});

test('files are dropped or chosen, previewed and checked', async () => {
  const photo = "#1 (it's) 【final】.png";
  const folder = join(
    tempFolder({ [`my jobs/${photo}`]: png(40, 30), 'my jobs/a, b.txt': 'first', 'my jobs/c.txt': 'second' }),
    'my jobs',
  );
  const [first, second] = [join(folder, 'a, b.txt'), join(folder, 'c.txt')];
  await app.openTool('Files');
  await drop('Photo', [first]);
  await expect(alerts()).toContainText(["file, which 'a, b.txt' is not"]);
  await drop('Photo', [join(folder, photo)]);
  await expect(form().getByRole('img', { name: `Preview of ${photo}` })).toBeVisible();
  // A drop aims at a point, and the next field moves up when the message about the wrong file goes.
  await expect(alerts()).toHaveCount(0);
  await drop('Sheets', [first, second]);
  await button('Move item 2 up').click();
  expect(await accessibilityFaults(app.page)).toEqual([]);
  // Run comes at once, while a browser is still uploading.
  await app.chooseFiles('Letter', first);
  await button('Run').click();
  await received(`[ "${photo}", [ 'second', 'first' ], 'first' ]`);
});

test('many files or a folder on a single-file field make a batch', async () => {
  const folder = tempFolder({ 'a.txt': 'A', 'b.txt': 'B' });
  await app.openTool('One file');
  await app.chooseFiles('Sheet', [join(folder, 'a.txt'), join(folder, 'b.txt')]);
  await expect(form()).toContainText('2 files, one run each');
  await drop('Sheet', [folder]);
  await expect(form()).toContainText(`Each file in ${basename(folder)}, one run each`);
  await button('Clear Sheet').click();
  await drop('Sheet', [join(folder, 'b.txt')]);
  await button('Run').click();
  await received('B');
});

test('a folder and a place to save are picked in native dialogs @desktop', async () => {
  const folder = tempFolder({ 'jobs/a': '' });
  await app.openTool('Places');
  await (await app.dialog(() => button('Browse for Source').click())).choose(join(folder, 'jobs'));
  await expect(box('Source')).toHaveValue(join(folder, 'jobs'));
  await (await app.dialog(() => button('Browse for Target').click())).choose(join(folder, 'report.csv'));
  await expect(box('Target')).toHaveValue(join(folder, 'report.csv'));
  await button('Run').click();
  await received(
    inspect({ source: join(folder, 'jobs'), target: join(folder, 'report.csv') }, { breakLength: Infinity }),
  );
});

test('a scanner fills the form with Enter alone, and runs it from the last field', async () => {
  await app.openTool('Scanned');
  await expect(box('Job')).toBeFocused();
  await app.page.keyboard.type('J-007\nP1\nP2\n\n12\n');
  await received("{ job: 'J-007', parts: [ 'P1', 'P2' ], count: 12 }");
});

test('an edit of the script keeps what was typed, where it still fits', async () => {
  await app.openTool('Edited');
  await box('Kept').fill('by hand');
  await box('Changing').selectOption('b');
  app.write({ 'tools.ts': tools.replace("z.enum(['a', 'b'])", "z.enum(['a', 'c']), added: z.int().default(1)") });
  await expect(box('Added')).toHaveValue('1');
  await expect(box('Kept')).toHaveValue('by hand');
  await expect(box('Changing')).toHaveValue('');
});

test('the example of every field runs untouched, passes axe, and fits a narrow window', async () => {
  const { page } = app;
  await app.openTool('Every field');
  await button('Run').click();
  await expect(page.getByRole('region', { name: 'Output' })).toContainText('Bracket');

  for (const title of ['Website', 'Access code', 'Collection', 'Job folder', 'Report', 'Delivery address'])
    await toggle(title).click();
  await box('Grid').fill('a,b\nc d');
  await box('Quantity').fill('1,234');
  await expect(alerts()).toContainText(['could be 1234 or 1.234']);
  await box('Country').click();
  await expect(page.getByRole('listbox')).toBeVisible();
  expect(await accessibilityFaults(page)).toEqual([]);

  // Half of the smallest window is what 200% zoom leaves.
  await page.keyboard.press('Escape');
  await page.setViewportSize({ width: 360, height: 400 });
  const sticksOut = () =>
    form().evaluate((element) =>
      [...element.querySelectorAll('input, select, textarea, button')]
        .filter((each) => each.getBoundingClientRect().right > innerWidth)
        .map((each) => each.outerHTML),
    );
  await expect.poll(sticksOut).toEqual([]);
});
