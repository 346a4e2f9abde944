import { expect, test } from '@playwright/test';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { exampleInputs, notRunAlone } from '../support/example-inputs';
import { root } from '../support/folders';
import { shippedMessage } from '../support/languages';
import { skipDesktop } from '../support/native-dialogs';
import { packageApp, workstation, type Workstation } from '../support/packaged-app';

const quote = `
import { field, output, tool, z } from 'toolcrib';
import { readTable } from 'toolcrib/files';
import { rate } from './_rate';

export const quote = tool({
  title: 'Cutting quote',
  input: z.object({ cutList: field.file(), setup: z.number().default(10) }),
  async run({ cutList, setup }) {
    const { rows } = await readTable(cutList, z.object({ part: z.string(), minutes: z.number() }));
    const minutes = rows.reduce((sum, row) => sum + row.minutes, setup);
    return [output.text('Total: ' + (minutes * rate).toFixed(2)), output.table(rows)];
  },
});`;

const surroundings = `
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const awaited = await Promise.resolve('at the top');

export async function surroundings() {
  const { z } = await import('zod/mini');
  const [forked] = await once(fork(join(__dirname, '_child.cjs')), 'message');
  const { PATH, ELECTRON_RUN_AS_NODE, ESBUILD_BINARY_PATH } = process.env;
  return { root: process.getuid() === 0, PATH, ELECTRON_RUN_AS_NODE, ESBUILD_BINARY_PATH, awaited, forked, mini: z.parse(z.int(), 3) };
}`;

let user: Workstation;
let app: ReturnType<Workstation['install']>;
let scripts: string;
let cutList: string;

test.beforeAll(() => {
  test.skip(process.platform !== 'linux', 'These tests know the layout of the Linux app.');
  skipDesktop(process.env.TOOLCRIB_TEST_NO_DESKTOP);
  test.setTimeout(600_000);
  const { status, printed, out } = packageApp('dir');
  expect(status, printed).toBe(0);
  user = workstation();
  app = user.install(
    join(
      out,
      readdirSync(out).find((name) => name.endsWith('-unpacked'))!,
    ),
    'Toolcrib (copy)',
  );
  scripts = user.write('my scripts', {
    'quote.ts': quote,
    '_rate.ts': 'export const rate: number = 0.75;',
    'surroundings.ts': surroundings,
    '_child.cjs': 'process.send("forked", () => process.exit());',
  });
  cutList = join(user.write('jobs', { 'cut list.csv': 'part;minutes\nLid;12,5\nBase;30\n' }), 'cut list.csv');
});
test.afterEach(() => user?.closeApps());
test.afterAll(() => user?.remove());

test('runs a tool from a bare folder in the window, and follows an edit', async () => {
  const { page } = await user.open(app.program, '--scripts', scripts);
  await page.getByRole('navigation', { name: 'Tools' }).getByText('Cutting quote').click();
  await page.locator('input[type=file]').setInputFiles(cutList);
  await page.getByLabel('Setup', { exact: true }).fill('7,5');
  const run = page.getByRole('button', { name: 'Run', exact: true });
  const output = page.getByRole('region', { name: 'Output', exact: true });
  await run.click();
  await expect(output).toContainText('Total: 37.50');
  await expect(output).toContainText('Base');

  user.write('my scripts', {
    'quote.ts': quote.replace("'Cutting quote'", "'Laser quote'").replace('Total: ', 'Sum: '),
  });
  await expect(page.getByRole('heading', { name: 'Laser quote' })).toBeVisible();
  await run.click();
  await expect(output).toContainText('Sum: 37.50');
});

test('copies the examples out at a first launch, and runs each that needs no network', async () => {
  test.setTimeout(900_000);
  // Or it would reopen the last test's folder.
  rmSync(join(user.home, '.local'), { recursive: true, force: true });
  const { page, close } = await user.open(app.program);
  await page.getByRole('button', { name: 'Start with the examples' }).click();
  await expect(page.getByRole('navigation', { name: 'Tools' })).toBeVisible();
  await close();

  const inputs = exampleInputs();
  const { tools, problems } = JSON.parse(user.run(app.command, 'list', '--json').stdout);
  expect(problems).toEqual([]);
  expect(tools).toHaveLength(inputs.length + notRunAlone.length);
  for (const { tool, input, shows } of inputs) {
    // The user cannot read the tests' own folders.
    const json = JSON.stringify(input, (key, value) => {
      if (typeof value !== 'string' || !isAbsolute(value)) return value;
      const isFolder = statSync(value).isDirectory();
      const paths = isFolder ? readdirSync(value).map((name) => join(value, name)) : [value];
      const files = Object.fromEntries(paths.map((path) => [basename(path), readFileSync(path)]));
      const copy = user.write(`${tool}-${key}`, files);
      return isFolder ? copy : join(copy, basename(value));
    });
    const { status, stdout, stderr } = user.run(app.command, 'run', tool, '--input', json, '--yes', '--json');
    expect.soft(status, `${tool}: ${stdout}${stderr}`).toBe(0);
    expect.soft(JSON.stringify(JSON.parse(stdout).outputs), tool).toContain(shows);
  }
});

test('carries its languages, and the examples in Spanish', async () => {
  rmSync(join(user.home, '.local'), { recursive: true, force: true });
  const { page } = await user.open(app.program, '--language', 'es');
  await page.getByRole('button', { name: shippedMessage('es', 'Start with the examples') }).click();
  await expect(page.getByRole('navigation').getByText('Presupuesto de corte')).toBeVisible();
  await page.getByRole('button', { name: shippedMessage('es', 'Display'), exact: true }).click();
  await page.getByRole('radio', { name: 'Polski' }).check();
  await expect(page.getByRole('dialog', { name: shippedMessage('pl', 'Display') })).toBeVisible();
  await page.getByRole('radio', { name: 'English' }).check();
  await expect(page.getByRole('dialog', { name: 'Display' })).toBeVisible();

  const { stderr } = user.run(app.command, 'run', 'quote', '--scripts', scripts, '--language', 'zh');
  expect(stderr).toContain(shippedMessage('zh', '{name} is required').replace('{name}', 'Cut list'));
});

test('hands a second launch to the window that is open', async () => {
  const { page, context } = await user.open(app.program, '--scripts', scripts);
  await expect(page).toHaveTitle(/my scripts/);
  user.write('other', { 'count.ts': 'export const countSheets = () => 3;' });
  expect(await once(user.start(app.program, ['--scripts', 'other']), 'exit')).toEqual([0, null]);
  await expect(page.getByRole('navigation', { name: 'Tools' })).toContainText('Count sheets');
  expect(context.pages()).toHaveLength(1);
});

test('has a command that works through a link, and keeps its own variables from scripts', () => {
  const link = join(user.home, 'toolcrib');
  symlinkSync('Toolcrib (copy)/resources/bin/toolcrib', link);
  const { status, stdout, stderr } = user.run(link, 'run', 'surroundings', '--scripts', 'my scripts', '--json');
  expect(status, stdout + stderr).toBe(0);
  expect(JSON.parse(stdout).outputs[0].value).toEqual({
    root: false,
    PATH: '',
    awaited: 'at the top',
    forked: 'forked',
    mini: 3,
  });
});

test("runs a folder's tests, with no Node and no npm", () => {
  const folder = user.write('tested', {
    'add.ts': 'export const add = (a: number, b = 2) => `Sum ${a + b}`;',
    'add.test.ts': `import assert from 'node:assert/strict';
      import { test } from 'node:test';
      import { runTool } from 'toolcrib/testing';
      import { add } from './add';
      test('adds', async () => assert.deepEqual((await runTool(add, { a: 1 })).outputs, [{ kind: 'text', text: 'Sum 3' }]));
      test('is wrong', () => assert.equal(add(1), 'Sum 4'));`,
  });
  const { status, stdout, stderr } = user.run(app.command, 'test', folder);
  expect(stdout, stderr).toMatch(/ok +adds[^]*at add\.test\.ts:6[^]*1 passed, 1 failed/);
  expect(status).toBe(1);
});

test('takes a command itself, without a display, as an AppImage must', () => {
  const args = ['run', 'quote', `cutList=${cutList}`, '--scripts', scripts, '--json'];
  const { stdout, stderr } = user.run(app.program, '--no-sandbox', ...args);
  expect(stdout, stderr).toContain('39.38');
  expect(user.run(app.program, ...args, 'setup=soon').status).toBe(2);
});

test("starts an author's folder, types included", () => {
  expect(user.run(app.command, 'init', 'fresh').status).toBe(0);
  expect(readdirSync(join(user.home, 'fresh'), { recursive: true })).toContainEqual(
    expect.stringMatching(/zod\/index\.d\.ts$/),
  );
  expect(user.run(app.command, 'check', 'fresh').stdout).toContain('1 tool, 0 problems');
});

test('has its fuses set', async () => {
  const { getCurrentFuseWire, FuseV1Options: fuse } = await import('@electron/fuses');
  const wire = await getCurrentFuseWire(app.program);
  const fuses = [
    fuse.RunAsNode,
    fuse.OnlyLoadAppFromAsar,
    fuse.EnableNodeOptionsEnvironmentVariable,
    fuse.EnableNodeCliInspectArguments,
  ];
  expect(fuses.map((each) => String.fromCharCode(wire[each]))).toEqual(['1', '1', '0', '0']);
});

test('holds only what it needs, with the notices for it', async () => {
  const resources = join(app.folder, 'resources');
  expect(readdirSync(resources).toSorted()).toEqual([
    'LICENSE.txt',
    'app.asar',
    'app.asar.unpacked',
    'bin',
    'third-party-notices.txt',
  ]);
  const { listPackage } = await import('@electron/asar');
  const files = listPackage(join(resources, 'app.asar'), { isPack: false });
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const shipped = (name: string) => files.includes(`/node_modules/${name}/package.json`);
  expect(Object.keys(dependencies).filter((name) => !shipped(name))).toEqual([]);
  expect(Object.keys(devDependencies).filter(shipped)).toEqual([]);
  expect(files.filter((file) => /\.(map|d\.ts)$/.test(file))).toEqual([]);

  const notices = readFileSync(join(resources, 'third-party-notices.txt'), 'utf8');
  const included = ['react', 'electron-store', 'unpdf', '@fontsource-variable/inter', ...Object.keys(dependencies)];
  expect(included.filter((name) => !notices.includes(`-\n${name} `))).toEqual([]);
});
