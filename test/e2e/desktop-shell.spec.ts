import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test, type App } from '../support/app';
import { root, tempFolder } from '../support/folders';
import { electronArguments } from '../support/hosts';
import { isRunning, scriptHead } from '../support/traces';

const files = {
  'job.ts': `${scriptHead}
export const job = tool({ title: 'Long job', async run() { console.log('begun'); progress('Runner ' + process.pid, 0.5); await never(); } });
`,
};

const call = (app: App, name: string, payload: object = {}) =>
  app.page.evaluate(([name, payload]) => (window as any).toolcrib.call(name, payload), [name, payload] as const);

async function startJob(app: App) {
  await app.page.getByRole('button', { name: 'Run', exact: true }).click();
  const message = app.page.getByRole('region', { name: 'Output' }).getByText(/Runner \d+/);
  return Number(/\d+/.exec(await message.first().innerText()));
}

const menuLabels = (app: App) =>
  app.electron!.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()!.items.flatMap(({ submenu }) => submenu!.items.map(({ label }) => label)),
  );

test('the page is confined: no Node, network, navigation, permission, or file that it was not given @desktop', async ({
  launch,
}) => {
  const app = await launch({ files });
  const { page } = app;
  await expect(page.getByRole('heading', { name: 'Long job' })).toBeVisible();
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const picture = join(tempFolder({ 'a.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>' }), 'a.svg');

  const found = await page.evaluate(
    async ([url, picture]) => {
      const status = (address: string) =>
        fetch(address).then(
          ({ status }) => status,
          () => 'refused',
        );
      const script = Object.assign(document.createElement('script'), { textContent: 'window.ran = true' });
      document.head.append(script);
      const forged = await (window as any).toolcrib.pathsOf([
        { path: picture },
        Object.defineProperty(new File([], 'a.svg'), 'path', { value: picture }),
      ]);
      return {
        node: [typeof (window as any).require, typeof (window as any).process],
        ran: 'ran' in window,
        forged,
        loads: await Promise.all(
          [
            url,
            `file://${picture}`,
            `/preview?path=${encodeURIComponent(picture)}`,
            '/assets/..%2F..%2Fmain.js',
            '/assets/main.js',
          ].map(status),
        ),
        opened: window.open(url),
        notifications: await Notification.requestPermission(),
        readsClipboard: await navigator.clipboard.readText().then(
          () => true,
          () => false,
        ),
      };
    },
    [url, picture],
  );
  expect(found).toEqual({
    node: ['undefined', 'undefined'],
    ran: false,
    forged: [],
    loads: ['refused', 'refused', 404, 404, 200],
    opened: null,
    notifications: 'denied',
    readsClipboard: false,
  });
  expect(await call(app, 'folder.open', { path: tempFolder(), trust: true })).toEqual({
    ok: false,
    message: 'Choose that folder first.',
  });
  expect(await call(app, 'link.open', { url: `file://${picture}` })).toMatchObject({ ok: false });
  expect(await call(app, 'file.save', { runId: 7 })).toMatchObject({
    ok: false,
    message: expect.stringContaining('not valid'),
  });

  const afterNavigation = await app.electron!.evaluate(async ({ BrowserWindow }, url) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const prevented = new Promise((resolve) =>
      webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
    );
    await webContents.executeJavaScript(`location.href = '${url}'`);
    return prevented;
  }, url);
  expect([afterNavigation, requests]).toEqual([true, 0]);
  server.close();
});

test('a crashed page is restored with its runs, and the log file says so @desktop', async ({ launch }) => {
  const app = await launch({ files });
  const runner = await startJob(app);
  // Playwright cannot follow a page through a crash, so the main process reads it.
  const pageText = () =>
    app.electron!.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    );
  await app.electron!.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const loaded = new Promise((resolve) => webContents.once('did-finish-load', () => resolve(null)));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await loaded;
  });
  await expect.poll(pageText).toContain(`Runner ${runner}`);
  expect(readFileSync(join(app.home, 'logs/toolcrib.log'), 'utf8')).toContain('The page ended');
  expect(await menuLabels(app)).toContain('Open the log file');
});

test('no runner outlives the app when it is killed @desktop', async ({ launch }) => {
  const app = await launch({ files });
  const runner = await startJob(app);
  app.process.kill('SIGKILL');
  await expect.poll(() => isRunning(runner)).toBe(false);
  await app.restart();
  expect((await call(app, 'history.list')).reply.runs).toMatchObject([{ status: 'interrupted' }]);
});

test('quitting during a run asks first @desktop', async ({ launch }) => {
  const app = await launch({ files });
  const runner = await startJob(app);
  const quit = () =>
    app.dialog(() => app.electron!.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close()));
  await (await quit()).closeWith('Escape');
  await expect(app.page.getByRole('button', { name: 'Stop', exact: true })).toBeVisible();
  expect(isRunning(runner)).toBe(true);

  const dialog = await quit();
  await dialog.press('Right');
  await dialog.closeWith('space');
  await expect.poll(() => isRunning(runner)).toBe(false);
  await app.restart();
  expect((await call(app, 'history.list')).reply.runs).toMatchObject([{ status: 'stopped' }]);
});

test('a long run holds off sleep and a shutdown of Windows, until it ends @desktop', async ({ launch }) => {
  const app = await launch({ files });
  const holdsOff = () =>
    app.electron!.evaluate(({ BrowserWindow, powerSaveBlocker }) => {
      let shutdown = false;
      BrowserWindow.getAllWindows()[0].emit('query-session-end', { preventDefault: () => (shutdown = true) });
      return { shutdown, sleep: [0, 1].some((id) => powerSaveBlocker.isStarted(id)) };
    });
  await startJob(app);
  await expect.poll(holdsOff).toEqual({ shutdown: true, sleep: true });
  await app.page.getByRole('button', { name: 'Stop', exact: true }).click();
  await expect.poll(holdsOff).toEqual({ shutdown: false, sleep: false });
});

test("a PDF's paper follows the region, not the language @desktop", async ({ launch }) => {
  test.skip(process.platform !== 'linux', 'Only there can a test set the region.');
  const region = 'en_GB.UTF-8';
  const locales = tempFolder();
  const made = spawnSync('localedef', ['-i', 'en_GB', '-f', 'UTF-8', join(locales, region)]);
  test.skip(made.status !== 0, "The system's locale sources are not installed.");
  const app = await launch({
    files: { 'sum.ts': 'export const sum = () => 3;' },
    env: { LOCPATH: locales, LC_ALL: '', LANG: 'C', LANGUAGE: 'en_US', LC_TIME: region },
  });
  await app.page.getByRole('button', { name: 'Run', exact: true }).click();
  const pdf = await app.saved(() => app.page.getByRole('button', { name: 'Export as PDF' }).click());
  const points = Number(/MediaBox \[0 0 ([\d.]+)/.exec(readFileSync(pdf, 'latin1'))![1]);
  expect(Math.round((points / 72) * 25.4)).toBe(210);
});

test('a second launch hands its folder to the first, and the window size is remembered @desktop', async ({
  launch,
}) => {
  const app = await launch({ files });
  await expect(app.page.getByRole('heading', { name: 'Long job' })).toBeVisible();
  const folder = tempFolder({ 'other.ts': 'export function otherTool() {}' });
  const second = spawn(app.process.spawnfile, electronArguments({ folder, home: app.home }), {
    env: { ...process.env, TOOLCRIB_HOME: app.home },
    stdio: 'ignore',
  });
  expect(await once(second, 'exit')).toEqual([0, null]);
  await expect(app.page.getByRole('heading', { name: 'Other tool' })).toBeVisible();

  const size = () => app.electron!.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getSize());
  await app.electron!.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(900, 600));
  await expect.poll(size).toEqual([900, 600]);
  await app.restart({ folder: undefined });
  await expect(app.page.getByRole('heading', { name: 'Other tool' })).toBeVisible();
  expect(await size()).toEqual([900, 600]);
});

test('operator mode takes the folder choice and the developer tools out of the shell @desktop', async ({ launch }) => {
  const app = await launch({ files });
  await expect
    .poll(() => menuLabels(app))
    .toEqual(expect.arrayContaining(['Choose a scripts folder…', 'Toggle Developer Tools']));
  await call(app, 'operator.lock', { pin: '1234', fullScreen: false });
  await expect.poll(() => menuLabels(app)).toContain('Leave operator mode…');
  expect((await menuLabels(app)).filter((label) => /folder|Developer|Globals|Settings|script/.test(label))).toEqual([]);
  for (const [name, payload] of Object.entries({
    'folder.choose': {},
    'folder.open': { path: app.folder, trust: true },
    'folder.openExamples': {},
    'folder.newScript': { name: 'a' },
  })) {
    expect(await call(app, name, payload)).toEqual({
      ok: false,
      message: expect.stringContaining('Ask your supervisor'),
    });
  }
});

test('the window settings of format version 1 open whole @desktop', async ({ launch }) => {
  const stored = readFileSync(join(root, 'test/fixtures/stored-v1/home/desktop.json'));
  const app = await launch({ home: tempFolder({ 'desktop.json': stored }) });
  await expect(app.page.locator('html')).toHaveAttribute('data-theme', 'solarized');
  await call(app, 'desktop.remember', { lastTool: 'other' });
  expect(JSON.parse(readFileSync(join(app.home, 'desktop.json'), 'utf8'))).toEqual({
    ...JSON.parse(`${stored}`),
    lastTool: 'other',
  });
});

test("damaged window settings are set aside with a notice, and a newer version's are left @desktop", async ({
  launch,
}) => {
  const app = await launch({ files, home: tempFolder({ 'desktop.json': '{"theme": "da' }) });
  await expect(app.page.getByText(/A stored file was damaged/)).toBeVisible();
  const aside = readdirSync(app.home).find((name) => name.startsWith('desktop.json.damaged'))!;
  expect(readFileSync(join(app.home, aside), 'utf8')).toBe('{"theme": "da');

  const home = tempFolder({ 'desktop.json': '{"version": 2}' });
  await app.restart({ home });
  await expect(app.page.getByText(/from a newer version/)).toBeVisible();
  await app.close();
  expect(readFileSync(join(home, 'desktop.json'), 'utf8')).toBe('{"version": 2}');
});
