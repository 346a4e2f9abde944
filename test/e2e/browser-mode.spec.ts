import type { BrowserContext, Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { scripts } from '../hosts/scripts';
import { mount, token, type TestServer } from '../hosts/server';
import { expect, test } from '../support/app';
import { tempFolder, writeFiles } from '../support/folders';

const folder = tempFolder({
  ...scripts,
  'more.ts': `import { existsSync, writeFileSync } from 'node:fs';
    import { field, progress, tool, z } from 'toolcrib';
    export const gate = tool({
      input: { flag: z.string() },
      async run({ flag }) {
        progress('At the gate');
        while (!existsSync(flag)) await new Promise((resolve) => setTimeout(resolve, 20));
        writeFileSync(flag + '.passed', '');
        return 'Through';
      },
    });
    export const look = tool({ input: { picture: field.file({ accept: 'image' }) }, run() {} });`,
});

// Mounted under a base path, where any address that forgot it would fail.
test.describe('browser mode @browser', () => {
  let server: TestServer;
  let context: BrowserContext;
  let page: Page;
  const address = (path: string) => `${server.origin}/shop/${path}`;
  const run = () => page.getByRole('button', { name: 'Run', exact: true }).click();
  const output = () => page.getByRole('region', { name: 'Output' });
  const uploaded = () =>
    readdirSync(server.home, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.includes('uploads'))
      .map((path) => basename(path));

  async function downloaded(button: string) {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      output().getByRole('button', { name: button }).first().click(),
    ]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  test.beforeAll(async () => void (server = await mount(folder, { basePath: '/shop', maxUploadMegabytes: 1 })));
  test.afterAll(() => server.close());
  test.beforeEach(async ({ chromium }) => {
    context = await (await chromium()).newContext();
    await context.request.get(address(`?token=${token}`));
    page = await context.newPage();
  });
  test.afterEach(() => context.close());

  test('without the token a page asks for it, and then opens what was asked for', async () => {
    await context.clearCookies();
    await page.goto(address('tools/add?a=40'));
    for (const typed of ['wrong', token]) {
      await page.getByLabel('Token').fill(typed);
      await page.getByRole('button', { name: 'Sign in' }).click();
      if (typed !== token) await expect(page.getByText('That token is wrong')).toBeVisible();
    }
    await expect(page.getByLabel('A', { exact: true })).toHaveValue('40');
    expect(page.url()).not.toContain(token);
    await run();
    await expect(output()).toContainText('42');
  });

  test('on a phone, a file goes up and its result comes down under its name', async () => {
    const name = "#1 (it's) 【final】.txt";
    await page.setViewportSize({ width: 360, height: 720 });
    await page.goto(address('tools/shout'));
    const choose = (buffer: Buffer) =>
      page.getByLabel('File', { exact: true }).setInputFiles({ name, mimeType: 'text/plain', buffer });
    await choose(Buffer.alloc(3 * 1024 * 1024));
    await expect(page.getByText('is larger than the limit of 1 MB')).toBeVisible();
    await choose(Buffer.from('oak'));
    await run();
    await expect(output()).toContainText(name);
    expect(await downloaded('Save')).toEqual({ name, bytes: Buffer.from('OAK') });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test('Save all gives one zip file', async () => {
    await page.goto(address('tools/pair'));
    await run();
    const { name, bytes } = await downloaded('Save all');
    expect([name, Object.keys(unzipSync(bytes))]).toEqual(['Results.zip', ['a.txt', 'b.html']]);
  });

  test('a folder arrives whole, picked or dropped', async () => {
    const parent = tempFolder({
      'picked/a.txt': '1',
      'picked/old/b.txt': '2',
      'dropped/c.txt': '3',
      'dropped/new/d.txt': '4',
    });
    await page.goto(address('tools/tree'));
    const field = page.getByLabel('Folder', { exact: true });
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), field.click()]);
    await chooser.setFiles(join(parent, 'picked'));
    await expect(field).toHaveAccessibleDescription('picked');
    await run();
    await expect(output()).toContainText(/picked.*a\.txt.*old.*b\.txt/s);

    const { x, y } = (await field.boundingBox())!;
    const browser = await context.newCDPSession(page);
    const drag = { x: x + 20, y: y + 10, data: { items: [], files: [join(parent, 'dropped')], dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await browser.send('Input.dispatchDragEvent', { type, ...drag });
    await expect(field).toHaveAccessibleDescription('dropped');
    await run();
    await expect(output()).toContainText(/dropped.*c\.txt.*new.*d\.txt/s);
  });

  test('an upload has a preview, and is deleted once its form or its page lets go of it', async () => {
    const buffer = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>');
    await page.goto(address('tools/look'));
    for (const name of ['first.svg', 'second.svg']) {
      const checked = page.waitForRequest(
        (request) => request.url().endsWith('form.check') && request.postData()!.includes(name),
      );
      await page.getByLabel('Picture', { exact: true }).setInputFiles({ name, mimeType: 'image/svg+xml', buffer });
      await checked;
    }
    await expect(page.getByRole('main').locator('img')).toHaveJSProperty('naturalWidth', 7);
    await expect.poll(uploaded).not.toContain('first.svg');
    expect(uploaded()).toContain('second.svg');
    await page.reload();
    await expect.poll(uploaded).not.toContain('second.svg');
  });

  test('an upload that Undo could bring back outlasts one that was replaced after it @slow', async () => {
    const buffer = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>');
    await page.goto(address('tools/look'));
    for (const name of ['undone.svg', 'replaced.svg', 'last.svg']) {
      const checked = page.waitForRequest(
        (request) => request.url().endsWith('form.check') && request.postData()!.includes(name),
      );
      await page.getByLabel('Picture', { exact: true }).setInputFiles({ name, mimeType: 'image/svg+xml', buffer });
      await checked;
      if (name === 'undone.svg') await page.getByRole('button', { name: 'Reset the form' }).click();
    }
    await expect.poll(uploaded).not.toContain('replaced.svg');
    expect(uploaded()).toContain('undone.svg');
  });

  test('a page that lost its connection catches up', async () => {
    const flag = join(tempFolder(), 'flag');
    await page.goto(address(`tools/gate?${new URLSearchParams({ flag })}`));
    await expect(page.getByLabel('Flag')).toHaveValue(flag);
    await run();
    await expect(output()).toContainText('At the gate');
    await context.route('**/ui/**', (route) => route.abort());
    server.dropConnections();
    await expect(page.getByText('The connection was lost')).toBeVisible();
    writeFiles(join(flag, '..'), { flag: '' });
    await expect.poll(() => existsSync(`${flag}.passed`)).toBe(true);
    await context.unrouteAll();
    await expect(output()).toContainText('Through');
    await expect(page.getByText('The connection was lost')).toBeHidden();
  });

  test('a page whose server was restarted shows how its run ended', async () => {
    await page.goto(address(`tools/gate?${new URLSearchParams({ flag: join(tempFolder(), 'flag') })}`));
    await expect(page.getByLabel('Flag')).not.toHaveValue('');
    await run();
    await expect(output()).toContainText('At the gate');
    await context.route('**/ui/**', (route) => route.abort());
    server.dropConnections();
    await server.restart();
    await context.unrouteAll();
    await expect(output().getByRole('status').first()).toContainText('Stopped');
  });

  test('a hidden tab gives up its connection, and catches up when it is shown', async () => {
    // Every tab of an automated browser counts as visible.
    const setHidden = (value: boolean) =>
      page.evaluate((hidden) => {
        Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      }, value);
    await page.goto(address('tools/add'));
    await expect(page.getByLabel('A', { exact: true })).toBeVisible();
    await Promise.all([
      page.waitForEvent('requestfailed', (request) => request.url().endsWith('ui/events')),
      setHidden(true),
    ]);
    writeFiles(folder, { 'late.ts': 'export const aLateTool = () => 1;' });
    await expect.poll(async () => (await server.ask('/shop/api/tools')).text).toContain('aLateTool');
    const link = page.getByRole('link', { name: 'A late tool' });
    await expect(link).toBeHidden();
    await setHidden(false);
    await expect(link).toBeVisible();
  });
});
