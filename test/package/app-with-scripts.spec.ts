import { expect, test } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder, writeFiles } from '../support/folders';
import { skipDesktop } from '../support/native-dialogs';
import { packageApp, workstation, type Workstation } from '../support/packaged-app';
import { python, pythonFolder } from '../support/python';

const title = 'Müller & Sons: tools';
const label = (word: string) => `
import { tool, z } from 'toolcrib';
import { shout } from 'shout';
export const label = tool({ input: z.object({ job: z.string() }), run: ({ job }) => shout('${word} ' + job) });`;

let user: Workstation;

test.beforeEach(() => {
  test.skip(process.platform !== 'linux', 'These tests know the layout of the Linux app.');
  skipDesktop(process.env.TOOLCRIB_TEST_NO_DESKTOP);
  user = workstation();
});
test.afterEach(async () => {
  await user?.closeApps();
  user?.remove();
});

function build(target: string, folder: string) {
  const { status, printed, out } = packageApp(target, '--scripts', folder);
  expect(status, printed).toBe(0);
  return (ending: string) =>
    join(
      out,
      readdirSync(out).find((name) => name.endsWith(ending))!,
    );
}

async function expectHistory(program: string, job: string) {
  const { page, close } = await user.open(program);
  await expect(page).toHaveTitle(new RegExp(title));
  await page.getByRole('navigation', { name: 'Tools' }).getByText('Label').click();
  await page.getByRole('button', { name: 'History', exact: true }).click();
  await expect(page.getByRole('dialog')).toContainText(job);
  await close();
}

test('opens onto its own folder, and keeps its data through a move and an upgrade to a deb', async () => {
  test.setTimeout(900_000);
  const folder = tempFolder({
    'toolcrib.json': `{ "title": "${title}" } // no id`,
    'label.ts': label('job'),
    'node_modules/shout/package.json': '{ "type": "module", "exports": "./index.js" }',
    'node_modules/shout/index.js': 'export const shout = (text) => text.toUpperCase();',
    '.git/config': '',
  });
  const first = user.install(build('dir', folder)('-unpacked'), 'first place');
  expect(existsSync(join(first.folder, 'resources/scripts/.git'))).toBe(false);
  writeFiles(folder, { 'label.ts': label('order') });
  const deb = build('deb', folder)('.deb');
  rmSync(folder, { recursive: true });

  await test.step('the window and the command need no --scripts', async () => {
    const { page, close } = await user.open(first.program);
    await page.getByRole('navigation', { name: 'Tools' }).getByText('Label').click();
    await page.getByLabel('Job', { exact: true }).fill('hinge-17');
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await expect(page.getByRole('region', { name: 'Output', exact: true })).toContainText('JOB HINGE-17');
    await close();
    expect(user.run(first.command, 'run', 'label', 'job=lid-4').stdout).toContain('JOB LID-4');
  });

  await test.step('moved', async () => {
    await expectHistory(user.install(first.folder, 'second place').program, 'hinge-17');
  });

  await test.step('upgraded', async () => {
    const tree = tempFolder();
    execFileSync('dpkg-deb', ['--extract', deb, tree]);
    const name = execFileSync('dpkg-deb', ['--field', deb, 'Package'], { encoding: 'utf8' }).trim();
    const installed = '/opt/Müller & Sons tools';
    expect(name).toMatch(/^toolcrib-muller-sons-tools-\w{8}$/);
    expect(readFileSync(join(tree, 'usr/bin', name), 'utf8')).toContain(`"${installed}/resources/bin/${name}"`);
    const shortcut = readFileSync(join(tree, `usr/share/applications/${name}-desktop.desktop`), 'utf8');
    expect(shortcut).toContain(`Name=Müller & Sons tools\nExec="${installed}/${name}-desktop"`);
    expect(existsSync(join(tree, `usr/share/icons/hicolor/256x256/apps/${name}-desktop.png`))).toBe(true);

    const upgraded = user.install(join(tree, installed), 'third place');
    expect(user.run(upgraded.command, 'run', 'label', 'job=lid-5').stdout).toContain('ORDER LID-5');
    await expectHistory(upgraded.program, 'hinge-17');
  });
});

test('refuses a folder whose scripts need a file from outside it', () => {
  const folder = tempFolder({
    'shared.ts': 'export const rate = 2;',
    'tools/price.ts': "import { rate } from '../shared';\nexport const price = (count: number) => count * rate;",
  });
  const { status, printed, out } = packageApp('dir', '--scripts', join(folder, 'tools'));
  expect(status).toBe(1);
  expect(printed).toMatch(/price\.ts.*\.\.\/shared[^]*Nothing was packaged/);
  expect(readdirSync(out)).toEqual([]);
});

test('says that the workstation will need Python, and runs a Python script there', () => {
  test.skip(!python?.startsWith('/usr/'), 'The workstation has no PATH, so it needs a Python of the system');
  test.setTimeout(900_000);
  const script = 'from toolcrib import output\ndef double(size: int): return output.text(size * 2)';
  const { status, printed, out } = packageApp('dir', '--scripts', tempFolder(pythonFolder({ 'double.py': script })));
  expect(status, printed).toBe(0);
  expect(printed).toContain(`The workstation will need Python 3.9 or later as "${python}"`);
  const unpacked = readdirSync(out).find((name) => name.endsWith('-unpacked'))!;
  const { command } = user.install(join(out, unpacked), 'app');
  expect(user.run(command, 'run', 'double', 'size=21').stdout).toBe('42\n');
});
