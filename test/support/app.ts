import { test as base, expect, type Browser } from '@playwright/test';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from './chromium';
import { tempFolder, writeFiles, type Files } from './folders';
import { startDesktop, startInBrowser, type RunningHost, type Start } from './hosts';
import { nativeDialog, skipDesktop } from './native-dialogs';

export { expect };

export interface HostOptions {
  host: 'desktop' | 'browser';
}

/** With neither `files` nor `folder`, the app starts as it does when it is double-clicked. */
type LaunchOptions = Partial<Start> & { files?: Files };
export type App = Awaited<ReturnType<typeof launchApp>>;

async function launchApp(host: HostOptions['host'], browser: () => Promise<Browser>, options: LaunchOptions) {
  skipDesktop(host === 'desktop' && process.env.TOOLCRIB_TEST_NO_DESKTOP);
  const folder = options.files ? tempFolder(options.files) : options.folder;
  const start: Start = { ...options, folder, home: options.home ?? tempFolder() };
  const pageErrors: string[] = [];
  let running: RunningHost;

  async function begin(change?: Partial<Start>) {
    const now = { ...start, ...change };
    running = await (host === 'desktop' ? startDesktop(now) : startInBrowser(now, await browser()));
    running.page.on('pageerror', (error) => pageErrors.push(error.stack ?? error.message));
  }
  await begin();

  const app = {
    host,
    folder: folder!,
    home: start.home,
    /** The test fails if any are left here when it ends. */
    pageErrors,
    // Getters, because a restart replaces them.
    get page() {
      return running.page;
    },
    get electron() {
      return running.electron;
    },
    get process() {
      return running.process;
    },
    get url() {
      return running.url;
    },
    write: (files: Files) => writeFiles(folder!, files),
    close: () => running.close(),
    async restart(change?: Partial<Start>) {
      await running.close();
      await begin(change);
    },

    /** Through the search, which finds a tool in any group. */
    async openTool(title: string) {
      const { page } = running;
      await page
        .getByRole('button', { name: /^Search/ })
        .first()
        .click();
      const dialog = page.getByRole('dialog');
      await dialog.getByRole('combobox').fill(title);
      await dialog
        .getByRole('option')
        .filter({ has: page.getByText(title, { exact: true }) })
        .first()
        .click();
      await expect(dialog).toBeHidden();
      await expect(page.getByRole('heading', { name: title, exact: true })).toBeVisible();
      await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeVisible();
    },

    /** Hands real files to the file field with this label, as a drop does. */
    async chooseFiles(label: string, paths: string | string[]) {
      const field = running.page
        .getByLabel(label, { exact: true })
        .locator('xpath=ancestor::*[.//input[@type="file"]][1]');
      await field.locator('input[type=file]').first().setInputFiles(paths);
    },

    clipboard: (): Promise<string> =>
      running.electron?.evaluate(({ clipboard }) => clipboard.readText()) ??
      running.page.evaluate(() => navigator.clipboard.readText()),

    /** Desktop only. */
    dialog: (open: () => Promise<unknown>) => nativeDialog(running.process.pid!, open),

    /** Does what saves one file, answers the Save dialog or takes the download, and gives the file's path. */
    async saved(save: () => Promise<unknown>) {
      const target = tempFolder();
      if (host === 'browser') {
        const [download] = await Promise.all([running.page.waitForEvent('download'), save()]);
        await download.saveAs(join(target, download.suggestedFilename()));
      } else {
        const dialog = await app.dialog(save);
        // The folder goes in front of the name that the app offered.
        await dialog.press('Home');
        await dialog.type(`${target}/`);
        await dialog.closeWith('Return');
      }
      const finished = () => readdirSync(target).filter((name) => !name.endsWith('.partial'));
      await expect.poll(finished).toHaveLength(1);
      return join(target, finished()[0]);
    },
  };
  return app;
}

type Launch = (options?: LaunchOptions) => Promise<App>;

export const test = base.extend<
  { launch: Launch },
  HostOptions & { chromium(): Promise<Browser>; launchShared: Launch }
>({
  host: ['desktop', { option: true, scope: 'worker' }],

  chromium: [
    async ({}, use) => {
      let browser: Promise<Browser> | undefined;
      await use(() => (browser ??= launchChromium()));
      await (await browser)?.close();
    },
    { scope: 'worker' },
  ],

  /** For `beforeAll`; the caller closes the app in `afterAll`. */
  launchShared: [
    ({ host, chromium }, use) => use((options = {}) => launchApp(host, chromium, options)),
    { scope: 'worker' },
  ],

  async launch({ launchShared }, use, info) {
    const apps: App[] = [];
    await use(async (options) => apps[apps.push(await launchShared(options)) - 1]);
    for (const [number, app] of apps.entries()) {
      const path = info.outputPath(`failure-${number}.png`);
      if (info.status !== info.expectedStatus) await app.page.screenshot({ path, timeout: 5000 }).catch(() => {});
      await app.close();
    }
    expect(apps.flatMap((app) => app.pageErrors)).toEqual([]);
  },
});
