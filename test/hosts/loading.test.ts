import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { splitSummary } from '../../electron/runner/load/plain/jsdoc';
import { cli } from '../support/cli';
import { openEngine } from '../support/engine';
import { dist, root, tempFolder } from '../support/folders';

test('no script is the main program', async () => {
  const main = `function main() { require('node:fs').writeFileSync(__dirname + '/ran', ''); }
    if (!module.parent || require.main === module || import.meta.main) main();`;
  const engine = await openEngine({
    'a.js': `${main} require('./_b'); exports.where = () => module.filename === __filename && 'here';`,
    '_b.js': main,
  });
  expect((await engine.result('where')).outputs).toEqual([{ kind: 'text', text: 'here' }]);
  expect(existsSync(join(engine.folder, 'ran'))).toBe(false);
});

test('a native package for another runtime names the command that rebuilds it, as it loads and in a run', async () => {
  const engine = await openEngine({
    'node_modules/@shop/native/index.js': `module.exports = require('./build/addon.node');`,
    'node_modules/@shop/native/build/addon.node': 'built for another system'.repeat(50),
    'node_modules/prebuilt/index.js': `throw new Error('No native build was found for abi=1\\n    loaded from: ' + __dirname);`,
    'a.ts': `import native from '@shop/native'; export const early = () => native;`,
    'b.ts': `export const late = () => require('prebuilt');`,
  });
  expect((await engine.listing()).problems).toEqual([
    { file: 'a.ts', line: 1, message: expect.stringContaining('Run "npm rebuild @shop/native"') },
  ]);
  expect((await engine.result('late')).error?.message).toContain('Run "npm rebuild prebuilt"');
});

test('check says why a file makes no tool, and still succeeds', async () => {
  const folder = tempFolder({
    'job.js': 'console.log(1);',
    'view.tsx': 'export const view = () => 1;',
    'rates.ts': 'export const rate = 2;',
    'part.tsx': 'export const part = 1;',
    'good.ts': `import { rate } from './rates'; import { part } from './part'; export const good = () => rate + part;`,
    'good.test.ts': '',
  });
  const { code, stdout } = await cli(['check', folder]);
  expect([code, ...stdout.trim().split('\n')]).toEqual([
    0,
    expect.stringMatching(/^job\.js: note: It exports no function/),
    expect.stringMatching(/^view\.tsx: note: A \.tsx file is not a script/),
    '1 tool, 0 problems, 0 warnings.',
  ]);
  expect((await cli(['check', folder, '--json'])).json().notes).toMatchObject([
    { file: 'job.js' },
    { file: 'view.tsx' },
  ]);
});

test("watching the shared state loads none of Node's lazy globals, and still sees a change", () => {
  const contents = `import { watchSharedState } from './electron/runner/load/shared-state';
    const atStart = process.moduleLoadList.length;
    const changed = watchSharedState();
    const loaded = process.moduleLoadList.slice(atStart).filter((name) => /undici|webstreams/.test(name));
    const before = changed();
    globalThis.Date = class extends Date {};
    console.log(JSON.stringify([loaded, before, changed()]));`;
  const outfile = join(tempFolder(), 'probe.cjs');
  const alias = { zod: join(dist, 'zod.js') };
  buildSync({ stdin: { contents, resolveDir: root }, bundle: true, platform: 'node', alias, outfile });
  expect(JSON.parse(spawnSync(process.execPath, [outfile], { encoding: 'utf8' }).stdout)).toEqual([[], false, true]);
});

test('a long text without paragraphs is cut after a sentence or a word, and nothing is lost', () => {
  expect(splitSummary('Short.\n\nAnd more.')).toEqual({ summary: 'Short.\n\nAnd more.' });
  const sentences = 'It cuts sheets. '.repeat(1000).trim();
  const { summary, rest } = splitSummary(sentences);
  expect([summary.length < 500, `${summary} ${rest}`]).toEqual([true, sentences]);
  const words = 'word '.repeat(1000);
  expect(splitSummary(words)).toEqual({ summary: expect.stringMatching(/^[a-z ]{400,500}…$/), rest: words });
});
