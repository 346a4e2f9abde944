import { existsSync, readdirSync, utimesSync } from 'node:fs';
import { join, parse } from 'node:path';
import { expect, test } from 'vitest';
import { expandWildcards } from '../../electron/hosts/cli/run/wildcards';
import { adoptSystemLocale, folderDetails } from '../../electron/engine/catalog/folder-settings';
import { walk } from '../../electron/engine/catalog/walk';
import { cacheDays, sweepCache } from '../../electron/engine/storage/cache-sweep';
import { folderKey, homeFolder, nameFor } from '../../electron/engine/storage/home';
import { ensureFolder, isSavableName } from '../../electron/system/file-names';
import { taskkillCommand } from '../../electron/system/process-tree';
import { tempFolder } from '../support/folders';

test.each([
  ['win32', { LOCALAPPDATA: 'D:\\Local' }, 'C:\\Users\\ada', 'D:\\Local\\Toolcrib'],
  ['win32', {}, 'C:\\Users\\ada', 'C:\\Users\\ada\\AppData\\Local\\Toolcrib'],
  ['win32', { TOOLCRIB_HOME: '//nas/tools/data/' }, 'C:\\Users\\ada', '\\\\nas\\tools\\data'],
  ['darwin', {}, '/Users/ada', '/Users/ada/Library/Application Support/Toolcrib'],
] as const)('stored data on %s with %j', (platform, env, user, home) => {
  expect(homeFolder(env, platform, user)).toBe(home);
});

test.each([
  ['win32', 'C:\\Tools\\Laser', 'c:/tools/LASER/'],
  ['win32', '\\\\NAS\\Tools\\laser', '//nas/tools/x/../Laser'],
  ['darwin', '/Volumes/S\u00e4ge', '/volumes/sa\u0308ge/'],
] as const)('on %s, %s and %s are one folder', (platform, one, other) => {
  expect(folderKey(one, platform)).toBe(folderKey(other, platform));
});

test('folders on other drives or servers keep their data apart, under names that Windows allows', () => {
  const folders = ['C:\\', 'D:\\', '\\\\a\\tools', '\\\\b\\tools', 'C:\\con'];
  const names = [...folders.map((folder) => nameFor(folderKey(folder, 'win32'))), nameFor('nul')];
  expect(new Set(names).size).toBe(6);
  expect(names.filter((name) => !isSavableName(name, 'win32'))).toEqual([]);
});

test.each(['con', 'NUL.csv', 'com1.tar.gz', 'shift 10:30.csv', 'what?.txt', 'report.'])(
  'Windows cannot save as %j',
  (name) => {
    expect([isSavableName(name, 'win32'), isSavableName(name, 'linux')]).toEqual([false, true]);
  },
);

test('Windows can save under names that only look reserved', () => {
  const names = ['console.txt', 'com10.csv', "#1 (it's) 【final】.csv"];
  expect(names.filter((name) => isSavableName(name, 'win32'))).toEqual(names);
});

test("Windows' tree kill needs nothing on PATH", () => {
  expect(taskkillCommand(42, 'D:\\WINNT')).toEqual(['D:\\WINNT\\System32\\taskkill.exe', ['/pid', '42', '/t', '/f']]);
});

test('--each expands wildcards where the shell does not', () => {
  const folder = tempFolder({ 'b.CSV': '', 'a (1).csv': '', '~$a.csv': '', acsv: '', 'old.csv/c.csv': '' });
  const inFolder = (...names: string[]) => names.map((name) => join(folder, name));
  const words = inFolder('*.csv', 'a (?).*', '*.xlsx', 'gone/*');
  expect(expandWildcards(words, 'win32')).toEqual(inFolder('a (1).csv', 'b.CSV', 'a (1).csv', '*.xlsx', 'gone/*'));
  expect(expandWildcards(words, 'linux')).toEqual(words);
});

test('the top of a drive can take output, and can be a scripts folder', async () => {
  const drive = tempFolder({ 'a.ts': '', '$RECYCLE.BIN/S-1/deleted.ts': '', 'System Volume Information/b.js': '' });
  expect((await walk(drive)).scripts).toEqual(['a.ts']);
  await ensureFolder(parse(drive).root);
  await ensureFolder(join(drive, 'new/deep'));
  expect(existsSync(join(drive, 'new/deep'))).toBe(true);
  await expect(ensureFolder(join(drive, 'a.ts'))).rejects.toMatchObject({ code: 'EEXIST' });
});

test("the system's regional format applies where the folder sets none", () => {
  adoptSystemLocale('en-DE');
  expect([{}, { locale: 'fr' }].map((values) => folderDetails('tools', values).locale)).toEqual(['en-DE', 'fr']);
});

test("the caches that a portable app's earlier launches left are removed in time", async () => {
  const kept = ['compiled/new', 'today/catalog'];
  const home = tempFolder(
    Object.fromEntries([...kept, 'compiled/old', 'past/catalog'].map((name) => [`cache/${name}`, ''])),
  );
  const past = new Date(Date.now() - (cacheDays + 1) * 86_400_000);
  for (const name of ['compiled/old', 'past']) utimesSync(join(home, 'cache', name), past, past);
  await sweepCache(home);
  expect(readdirSync(join(home, 'cache')).toSorted()).toEqual(['compiled', 'today']);
  expect(readdirSync(join(home, 'cache/compiled'))).toEqual(['new']);
});
