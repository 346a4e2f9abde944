import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openTestCatalog, toolScript } from '../../support/catalog';
import { openEngine } from '../../support/engine';
import { tempFolder, writeFiles } from '../../support/folders';

const scripts = {
  'a.ts': toolScript('a', 'One', `import './_helper';`),
  '_helper.ts': '',
  'b.ts': 'export const b = (n: number) => n;',
};

async function launch(folder: string, cacheFolder: string, buildId = 'test') {
  const catalog = await openTestCatalog(folder, { cacheFolder, buildId, watch: false });
  const atOnce = catalog.titles();
  await catalog.settled();
  await catalog.close();
  return { atOnce, titles: catalog.titles(), scanned: catalog.scanners.length > 0 };
}

test('a second launch knows the tools at once, and loads scripts only where something changed', async () => {
  const [folder, cache] = [tempFolder(scripts), tempFolder()];
  const titles = ['One', 'B'];
  expect(await launch(folder, cache)).toEqual({ atOnce: [], titles, scanned: true });
  writeFiles(folder, scripts);
  expect(await launch(folder, cache)).toEqual({ atOnce: titles, titles, scanned: false });
  for (const change of [{ '_helper.ts': '// new' }, { 'toolcrib.json': '{ "locale": "fi" }' }]) {
    writeFiles(folder, change as any);
    expect(await launch(folder, cache)).toEqual({ atOnce: titles, titles, scanned: true });
  }
  expect(await launch(folder, cache, 'upgraded')).toEqual({ atOnce: [], titles, scanned: true });

  writeFiles(folder, { 'a.ts': toolScript('a', 'Two') });
  const catalog = await openTestCatalog(folder, { cacheFolder: cache, buildId: 'upgraded' });
  expect(await catalog.find('a')).toMatchObject([{ title: 'Two' }]);
  await expect.poll(() => catalog.scanners.map(({ alive }) => alive)).toEqual([false]);
});

test('caches survive damage, two writers, and having nowhere to go', async () => {
  const [folder, cache] = [tempFolder(scripts), tempFolder({ file: '' })];
  await Promise.all([launch(folder, cache), launch(folder, cache)]);
  expect(await launch(folder, cache)).toMatchObject({ titles: ['One', 'B'], scanned: false });
  const files = readdirSync(cache, { recursive: true }).map((name) => join(cache, String(name)));
  for (const damage of [
    (text: string) => text.replaceAll('One', 'Bad'),
    (text: string) => text.slice(0, text.length / 2),
  ]) {
    for (const file of files.filter((each) => statSync(each).isFile()))
      writeFileSync(file, damage(readFileSync(file, 'utf8')));
    expect(await launch(folder, cache)).toEqual({ atOnce: [], titles: ['One', 'B'], scanned: true });
  }
  expect((await launch(folder, join(cache, 'file'))).titles).toEqual(['One', 'B']);
});

test("a declared tool's worker loads neither esbuild nor the parser", async () => {
  const engine = await openEngine({
    'a.ts': `import { tool } from 'toolcrib'; await 1;
      export const loaded = tool({ run: () => Object.keys(require.cache).filter((path) => /esbuild.(lib|register)|babel/.test(path)).length + ' of ' + Object.keys(require.cache).length });`,
  });
  expect(await engine.result('loaded')).toMatchObject({ outputs: [{ text: expect.stringMatching(/^0 of [1-9]/) }] });
});
