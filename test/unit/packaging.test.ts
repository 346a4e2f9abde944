import { imageMeta } from 'image-meta';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { iconIcns, iconIco } from '../../build/icon.mjs';
import { identityOf, plainIdentity } from '../../build/package/identity.mjs';
import { launcher } from '../../build/package/launchers.mjs';
import { stageScripts } from '../../build/package/stage-scripts.mjs';
import { root, tempFolder, writeFiles } from '../support/folders';

const onWindows = process.platform === 'win32';
const named = (title: string) => identityOf({ title, id: title });

describe('the names of an app built around a folder', () => {
  test.each([
    ['Workshop tools', 'Workshop tools', /^toolcrib-workshop-tools$/],
    ['Größe: "A/B" $(x) `y` 50%', 'Größe A B (x) y 50', /^toolcrib-gro-e-a-b-x-y-50-\w{8}$/],
    ["Bob's bench...", 'Bob’s bench', /^toolcrib-bob-s-bench-\w{8}$/],
    ['工具', '工具', /^toolcrib-\w{8}$/],
    ['CON', 'Toolcrib con', /^toolcrib-con$/],
    ['Toolcrib', 'Toolcrib toolcrib', /^toolcrib-toolcrib$/],
    ['Desktop', 'Desktop', /^toolcrib-desktop-\w{8}$/],
  ])('%s', (given, title, name) => {
    expect(named(given)).toMatchObject({ title, name: expect.stringMatching(name) });
  });

  test('differ for different folders, and but for the title follow the id', () => {
    const apps = [plainIdentity, named('工具'), named('道具'), named('A/B'), named('A B')];
    expect(new Set(apps.flatMap(({ name, appId }) => [name, appId])).size).toBe(10);
    expect(identityOf({ title: 'New', id: 'shop' })).toEqual({
      ...identityOf({ title: 'Old', id: 'shop' }),
      title: 'New',
    });
  });
});

describe('the copy of a scripts folder', () => {
  async function copyOf(folder: string) {
    const copy = join(tempFolder(), 'scripts');
    await stageScripts(folder, copy, join(folder, 'release'));
    return copy;
  }
  const settingsIn = (copy: string) => JSON.parse(readFileSync(join(copy, 'toolcrib.json'), 'utf8'));

  test('gets a title and an id, keeps those it has, and leaves the original alone', async () => {
    const bare = join(tempFolder({ 'Laser/a.ts': '', 'Laser/release/old.deb': '' }), 'Laser');
    const copy = await copyOf(bare);
    expect(settingsIn(copy)).toEqual({ title: 'Laser', id: 'Laser' });
    expect(readdirSync(copy).toSorted()).toEqual(['a.ts', 'toolcrib.json']);
    expect(existsSync(join(bare, 'toolcrib.json'))).toBe(false);

    const settings = { title: 'Säge', id: 'saw', locale: 'de-DE' };
    const utf16 = Buffer.from(`\ufeff${JSON.stringify(settings)}`, 'utf16le');
    expect(settingsIn(await copyOf(tempFolder({ 'toolcrib.json': utf16 })))).toEqual(settings);
  });

  test('is refused where toolcrib.json cannot be read', async () => {
    await expect(copyOf(tempFolder({ 'toolcrib.json': '{\n"titel": "x" }' }))).rejects.toThrow(
      'toolcrib.json:2: "titel"',
    );
  });

  test.skipIf(onWindows)('keeps links within it, takes in what others lead to, and can be read by all', async () => {
    const outside = tempFolder({ 'rates.ts': 'rates' });
    const folder = tempFolder({ 'node_modules/.pnpm/a/index.js': '', 'private.ts': '' });
    chmodSync(join(folder, 'private.ts'), 0o600);
    symlinkSync(join(folder, 'node_modules/.pnpm/a'), join(folder, 'node_modules/a'));
    symlinkSync(outside, join(folder, '_shared'));
    symlinkSync(outside, join(outside, 'loop'));
    symlinkSync(outside, join(folder, 'node_modules/toolcrib'));
    symlinkSync('gone', join(folder, 'broken'));

    const copy = await copyOf(folder);
    expect(readlinkSync(join(copy, 'node_modules/a'))).toBe('.pnpm/a');
    expect(lstatSync(join(copy, '_shared')).isDirectory()).toBe(true);
    expect(readdirSync(join(copy, '_shared'))).toEqual(['rates.ts']);
    expect(readdirSync(join(copy, 'node_modules')).toSorted()).toEqual(['.pnpm', 'a']);
    expect(statSync(join(copy, 'private.ts')).mode & 0o777).toBe(0o644);
  });
});

test.skipIf(onWindows)("macOS' command finds its app from a link, and passes arguments on untouched", () => {
  const identity = named('R&D (new)');
  const { name, text } = launcher(identity, 'darwin');
  const contents = join(tempFolder(), `${identity.title}.app/Contents`);
  const files = {
    [`Resources/bin/${name}`]: text,
    [`MacOS/${identity.title}`]: '#!/bin/sh\nprintf "%s\\n" "$ELECTRON_RUN_AS_NODE" "$@"',
  };
  writeFiles(contents, files);
  for (const file of Object.keys(files)) chmodSync(join(contents, file), 0o755);
  const link = join(tempFolder(), name);
  symlinkSync(join(contents, 'Resources/bin', name), link);
  const { stdout } = spawnSync(link, ['note=a $b *', ''], { env: { PATH: '' }, encoding: 'utf8' });
  expect(stdout.split('\n')).toEqual(['1', join(contents, 'Resources/app.asar/dist/cli.js'), 'note=a $b *', '', '']);
});

test("Windows' command is plain ASCII whatever the title, because cmd reads it in the console's code page", () => {
  const identity = named('Müller 工具');
  const { text } = launcher(identity, 'win32');
  expect(text).toMatch(/^([ -~]+\r\n)+$/);
  expect(text).toContain(`"%~dp0..\\..\\${identity.executable}.exe"`);
});

test('the icons hold the sizes that Windows and macOS ask for', () => {
  const widths = (icon: Buffer) => imageMeta(icon).images?.map(({ width }) => width);
  expect(widths(iconIco())).toEqual([16, 24, 32, 48, 64, 128, 256]);
  expect(widths(iconIcns())).toEqual(expect.arrayContaining([32, 128, 512, 1024]));
});

test.each([
  [[onWindows ? 'dmg' : 'nsis'], 'must be built on the system that it is for'],
  [['msi'], 'There is no target "msi"'],
  [['--scripts', 'no-such-folder'], 'There is no folder'],
  [['--scrips'], "Unknown option '--scrips'"],
])('npm run package refuses %j before it builds', (args, message) => {
  const { status, stderr } = spawnSync(process.execPath, [join(root, 'build/package.mjs'), ...args], {
    encoding: 'utf8',
  });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
});
