import { chmodSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadStoredCatalog } from '../../electron/engine/catalog/stored-catalog';
import { takeSnapshot } from '../../electron/engine/catalog/snapshot';
import { mostFolders, mostScripts, walk } from '../../electron/engine/catalog/walk';
import { openTestCatalog, toolScript } from '../support/catalog';
import { tempFolder, writeFiles } from '../support/folders';

const posix = process.platform !== 'win32';

test.runIf(posix)('links are followed once, and loops not at all', async () => {
  const outer = tempFolder({
    'tools/real/a.ts': toolScript('a'),
    'shelf/b.ts': toolScript('b'),
    'single/c.ts': toolScript('c', 'c', `import './_beside';`),
    'single/_beside.ts': '',
  });
  const links = {
    'real/loop': '..',
    up: '..',
    alias: 'real',
    self: 'self',
    shelf: '../shelf',
    'c.ts': '../single/c.ts',
    'dead.ts': 'nowhere',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(outer, 'tools', name));
  symlinkSync('tools', join(outer, 'entrance'));
  const { ids, titles, problems } = await openTestCatalog(join(outer, 'entrance'));
  await expect.poll(ids).toEqual(['c:c', 'real/a:a', 'shelf/b:b']);
  expect(problems()).toEqual([{ file: 'dead.ts', line: null, message: 'This is a link that leads to no file.' }]);
  writeFiles(outer, { 'single/c.ts': toolScript('c', 'C2') });
  await expect.poll(titles).toEqual(['C2', 'a', 'b']);
  writeFiles(outer, { 'shelf/b.ts': toolScript('b', 'B2') });
  await expect.poll(titles).toEqual(['C2', 'a', 'B2']);
});

// Root may read anything.
test('nothing is written to the folder, so it may be read-only', async () => {
  const folder = tempFolder({ 'a.ts': toolScript('a', 'a', 'await 1;') });
  chmodSync(folder, 0o555);
  onTestFinished(() => chmodSync(folder, 0o755));
  const catalog = await openTestCatalog(folder);
  await catalog.settled();
  await catalog.close();
  expect([catalog.titles(), readdirSync(folder)]).toEqual([['a'], ['a.ts']]);
});

test('an empty mount point is unreachable, and an emptied folder is empty', async () => {
  const folder = tempFolder();
  const memory = loadStoredCatalog({ folder, cacheFolder: tempFolder(), buildId: '' });
  memory.entries.set('a.ts', { hash: '', tools: [], globals: [], problems: [], files: [] });
  expect(await takeSnapshot(folder, { ...memory, device: statSync(folder).dev }, [])).toMatchObject({ scripts: [] });
  expect(await takeSnapshot(folder, { ...memory, device: -1 }, [])).toBeUndefined();
});

test('past the limits the rest is left out, and node_modules does not count', async () => {
  const folder = tempFolder(
    Object.fromEntries(Array.from({ length: mostScripts + 1 }, (_, n) => [`node_modules/${n}.ts`, ''])),
  );
  expect(await walk(folder)).toMatchObject({ scripts: [], folders: ['.'], problems: [] });
  const scripts = await walk(join(folder, 'node_modules'));
  expect([scripts.scripts.length, scripts.problems[0].message]).toEqual([
    mostScripts,
    expect.stringContaining('more than 10,000 scripts'),
  ]);
  for (let n = 0; n < mostFolders; n++) mkdirSync(join(folder, String(n)));
  expect((await walk(folder)).problems).toMatchObject([
    { message: expect.stringContaining('more than 10,000 sub-folders') },
  ]);
});
