import type { Page } from '@playwright/test';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test, type App } from './app';
import { root, tempFolder, type Files } from './folders';

/** The parts of the window, found as a screen reader would find them. */
export function windowOf(app: App) {
  const { page } = app;
  const output = page.getByRole('region', { name: 'Output' });
  return {
    page,
    output,
    tools: page.getByRole('navigation', { name: 'Tools' }),
    dialog: page.getByRole('dialog'),
    run: page.getByRole('button', { name: 'Run', exact: true }),
    title: page.getByRole('heading', { level: 1 }),
    status: output.getByRole('status').first(),
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    field: (label: string) => page.getByLabel(label, { exact: true }),
    /** Opens the tool, presses Run and gives the output pane. */
    async runTool(title: string) {
      await app.openTool(title);
      await page.getByRole('button', { name: 'Run', exact: true }).click();
      return output;
    },
    async menu(item: string) {
      await page.getByRole('button', { name: 'Menu' }).click();
      await page.getByRole('menuitem', { name: item }).click();
    },
  };
}

/** One app for all the tests of a file, since a launch takes longer than most of them. */
export function sharedApp(files: () => Files, env?: () => Record<string, string>) {
  let app: App;
  test.beforeAll(async ({ launchShared }) => void (app = await launchShared({ files: files(), env: env?.() })));
  test.afterEach(async ({}, info) => {
    if (info.status !== info.expectedStatus) await app.page.screenshot({ path: info.outputPath('failure.png') });
    expect(app.pageErrors.splice(0)).toEqual([]);
  });
  test.afterAll(() => app?.close());
  return () => ({ app, ...windowOf(app) });
}

/** Holds a script at `await gate(name)` until the test opens that gate, so that no test depends on timing. */
export function gates() {
  const folder = tempFolder();
  return {
    open: (name: string) => writeFileSync(join(folder, name), ''),
    isReached: (name: string) => existsSync(join(folder, `${name}.reached`)),
    files: {
      '_gate.ts': `import { existsSync, writeFileSync } from 'node:fs';
        import { join } from 'node:path';
        export async function gate(name: string) {
          writeFileSync(join(${JSON.stringify(folder)}, name + '.reached'), '');
          while (!existsSync(join(${JSON.stringify(folder)}, name))) await new Promise((go) => setTimeout(go, 25));
        }`,
    },
  };
}

/** What axe finds on the page, a line each. */
export async function accessibilityFaults(page: Page) {
  if (!(await page.evaluate('"axe" in window'))) {
    await page.evaluate(readFileSync(createRequire(join(root, 'package.json')).resolve('axe-core/axe.min.js'), 'utf8'));
  }
  const { violations } = await page.evaluate<import('axe-core').AxeResults>('axe.run({ resultTypes: ["violations"] })');
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}
