import { linkSync, mkdirSync, renameSync, statSync, utimesSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startChangeDetector } from '../../../electron/engine/catalog/change-detector';
import { renameWithRetry } from '../../../electron/system/rename-with-retry';
import { openTestCatalog, toolScript } from '../../support/catalog';
import { openEngine } from '../../support/engine';
import { tempFolder, writeFiles } from '../../support/folders';
import { onWine } from '../../support/platform';

const titledBy = (specifier: string) =>
  `import { tool } from 'toolcrib'; import { title } from '${specifier}'; export const f = tool({ title, run() {} });`;

test('adding, saving, renaming and deleting show by themselves', async () => {
  const { folder, write, ids, titles } = await openTestCatalog({ 'a.ts': toolScript('a') });
  await expect.poll(ids).toEqual(['a:a']);
  write({ 'a.ts': toolScript('a', 'Saved'), 'new.v2/deep/b.ts': toolScript('b') });
  await expect.poll(titles).toEqual(['Saved', 'b']);
  await renameWithRetry(join(folder, 'new.v2'), join(folder, 'moved'));
  await expect.poll(ids).toEqual(['a:a', 'moved/deep/b:b']);
  // Not the synchronous kind: Windows removes a file only once the catalog, in this process, has closed it.
  await rm(join(folder, 'a.ts'));
  await rm(join(folder, 'moved'), { recursive: true, maxRetries: 20 });
  write({ 'moved/deep/c.ts': toolScript('c') });
  await expect.poll(ids).toEqual(['moved/deep/c:c']);
  // Under Wine, even a bare fs.watch often hears nothing more from a folder that was removed and made again.
  if (onWine) return;
  write({ 'moved/deep/c.ts': toolScript('c', 'Still watched') });
  await expect.poll(titles).toEqual(['Still watched']);
});

test('a helper two imports deep refreshes every tool that uses it, and no other', async () => {
  const outer = tempFolder({
    'tools/a.ts': titledBy('./_lib/near'),
    'tools/b.ts': titledBy('./_lib/near.js'),
    'tools/c.ts': toolScript('c'),
    'tools/_lib/near.ts': `export * from '../../common/far';`,
    'common/far.ts': `export const title = 'One';`,
  });
  const { titles, problems, hashOf } = await openTestCatalog(join(outer, 'tools'));
  await expect.poll(titles).toEqual(['One', 'One', 'c']);
  const [a, c] = [hashOf('a.ts'), hashOf('c.ts')];
  writeFiles(outer, { 'common/far.ts': `\nexport const title = ;` });
  await expect
    .poll(problems)
    .toEqual([{ file: '../common/far.ts', line: 2, message: 'Unexpected ";" (imported by a.ts, b.ts)' }]);
  writeFiles(outer, { 'common/far.ts': `export const title = 'Two';` });
  await expect.poll(titles).toEqual(['Two', 'Two', 'c']);
  expect([hashOf('a.ts') === a, hashOf('c.ts') === c, problems()]).toEqual([false, true, []]);
});

test('a missing helper, package or tsconfig path mends its script by arriving', async () => {
  const { write, titles, problems } = await openTestCatalog({
    'a.ts': titledBy('./_later/deep/title'),
    'b.ts': titledBy('words'),
    'c.ts': titledBy('@/title'),
  });
  await expect.poll(problems).toHaveLength(3);
  write({ '_later/deep/title.ts': `export const title = 'Helper';` });
  await expect.poll(titles).toEqual(['Helper']);
  write({
    'node_modules/words/main.js': `exports.title = 'Old';`,
    'node_modules/words/package.json': '{ "main": "main.js" }',
  });
  await expect.poll(titles).toEqual(['Helper', 'Old']);
  write({ 'node_modules/words/main.js': `exports.title = 'New';` });
  await expect.poll(titles).toEqual(['Helper', 'New']);
  write({ 'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./_later/deep/*"] } } }' });
  await expect.poll(titles).toEqual(['Helper', 'New', 'Helper']);
});

test('a helper that is new to a look is looked at again, as it may have arrived during that look', async () => {
  const look = vi.fn(async () => {});
  const detector = startChangeDetector({ folder: tempFolder(), polling: 'auto', look, onNotice() {} });
  onTestFinished(detector.close);
  detector.follow({ folders: ['.'], files: ['a.ts'] });
  await expect.poll(() => look).toHaveBeenCalled();
  look.mockClear();
  detector.follow({ folders: ['.'], files: ['a.ts', '_helper.ts'] });
  await expect.poll(() => look).toHaveBeenCalled();
});

test('a half-written or atomically replaced file settles to the right state', async () => {
  const { folder, write, titles, problems } = await openTestCatalog({ 'a.ts': toolScript('a').slice(0, -9) });
  await expect.poll(problems).toHaveLength(1);
  for (let version = 1; version <= 30; version++) {
    write({ 'a.ts.tmp': toolScript('a', `Version ${version}`) });
    // As editors do: Windows refuses while any program, Toolcrib included, is reading the file.
    await renameWithRetry(join(folder, 'a.ts.tmp'), join(folder, 'a.ts'));
    await new Promise((resolve) => setTimeout(resolve, version));
  }
  await expect.poll(() => [titles(), problems()]).toEqual([['Version 30'], []]);
});

test('over 500 files change at once, and one more between two launches', async () => {
  const files = (title: string) =>
    Object.fromEntries(Array.from({ length: 501 }, (_, n) => [`d${n % 9}/s${n}.ts`, toolScript('f', title)]));
  const { write, titles, close, folder, cacheFolder } = await openTestCatalog(files('Old'));
  await expect.poll(titles).toContain('Old');
  write(files('New'));
  await expect.poll(titles, { timeout: 110_000 }).toEqual(Array(501).fill('New'));
  await close();
  write({ 'd0/s0.ts': toolScript('f', 'Last') });
  const next = await openTestCatalog(folder, { cacheFolder });
  expect(next.titles()).toHaveLength(501);
  await expect.poll(next.titles).toContain('Last');
});

test('toolcrib.json applies as it is saved, and a broken one changes nothing', async () => {
  const catalog = await openTestCatalog({
    'toolcrib.json': '{ "title": "Shop", "id": "shop", "locale": "en" }',
    'a.ts': 'export const f = (n = 1.5) => n;',
  });
  const shownDefault = () => (catalog.manifest('a:f')?.form as any)?.fields[0].field.default;
  await expect.poll(shownDefault).toBe('1.5');
  catalog.write({ 'toolcrib.json': '{ "title": "Werkstatt", "id": "shop", "locale": "de-DE" }' });
  await expect.poll(shownDefault).toBe('1,5');
  catalog.write({ 'toolcrib.json': '{\n"title": ' });
  await expect.poll(catalog.problems).toMatchObject([{ file: 'toolcrib.json', line: 2 }]);
  expect([catalog.view().folder.title, catalog.dataId()]).toEqual(['Werkstatt', 'shop']);
});

test('a folder that vanishes is unreachable, not empty, and comes back by itself', async () => {
  const outer = tempFolder({ 'share/tools/a.ts': toolScript('a') });
  const { state, titles, write, problems } = await openTestCatalog(join(outer, 'share/tools'));
  await expect.poll(state).toBe('ready');
  renameSync(join(outer, 'share'), join(outer, 'unplugged'));
  await expect.poll(state).toBe('unreachable');
  expect([titles(), problems()]).toEqual([['a'], []]);
  writeFiles(outer, { 'unplugged/tools/b.ts': toolScript('b') });
  renameSync(join(outer, 'unplugged'), join(outer, 'share'));
  await expect.poll(() => [state(), titles()]).toEqual(['ready', ['a', 'b']]);
  write({ 'a.ts': toolScript('a', 'Watched again') });
  await expect.poll(titles).toEqual(['Watched again', 'b']);
});

test('polling sees a change that raises no event', async () => {
  // A write through a second name, in another folder, is not reported to the watcher of the first.
  const outer = tempFolder({ 'elsewhere.ts': toolScript('a', 'One') });
  mkdirSync(join(outer, 'tools'));
  linkSync(join(outer, 'elsewhere.ts'), join(outer, 'tools/a.ts'));
  const { titles, setPolling, settled } = await openTestCatalog(join(outer, 'tools'));
  await expect.poll(titles).toEqual(['One']);
  await settled();
  setPolling('always');
  for (const title of ['Two', 'Six']) {
    const { atime, mtime } = statSync(join(outer, 'elsewhere.ts'));
    writeFiles(outer, { 'elsewhere.ts': toolScript('a', title) });
    utimesSync(join(outer, 'elsewhere.ts'), atime, mtime);
    await expect.poll(titles).toEqual([title]);
  }
});

test('a save during a run does not change that run, even in a helper that it imports late', async () => {
  const engine = await openEngine({
    'a.ts': `import { ask, z } from 'toolcrib';
      export async function f(wait = false) { if (wait) await ask('Go on?', z.string()); return (await import('./_word')).word; }`,
    '_word.ts': `export const word = 'old';`,
  });
  const { hash } = await engine.findTool('f');
  const runId = await engine.start('f', { wait: 'yes' });
  const { question } = await engine.until(runId, (run) => run.question);
  engine.write({ '_word.ts': `export const word = 'new';` });
  await expect.poll(async () => (await engine.findTool('f')).hash).not.toBe(hash);
  await engine.call('run.answer', { runId, question: question!.number, typed: 'yes' });
  expect(await engine.publicResult(await engine.ended(runId))).toMatchObject({ outputs: [{ text: 'old' }] });
  expect(await engine.result('f')).toMatchObject({ outputs: [{ text: 'new' }] });
});

test('a newly installed package that is slow to load gets to finish', async () => {
  const { write, titles, problems } = await openTestCatalog({ 'a.ts': titledBy('slow') });
  await expect.poll(problems).toHaveLength(1);
  write({
    'node_modules/slow/index.js': `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500); exports.title = 'Slow';`,
    'node_modules/slow/package.json': '{}',
  });
  await expect.poll(titles).toEqual(['Slow']);
});
