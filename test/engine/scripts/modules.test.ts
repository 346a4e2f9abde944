import iconv from 'iconv-lite';
import { cpSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { findElectron } from '../../../build/electron.mjs';
import { startRunner } from '../../../electron/engine/pool/runner-process';
import { openEngine, type TestEngine } from '../../support/engine';
import { dist, root, tempFolder, type Files } from '../../support/folders';

const euro = `// Größe\r\nexport const f = () => 'ok “5 €”';\r\n`;
const zodScript = `import { z } from 'zod'; export const fSchema = z.object({ n: z.number().default(1) });`;

const helpers: Files = {
  '_ok.ts': `export default 'ok'; export const word: string = 'ok';`,
  '_größe ü.ts': `export default 'ok';`,
  '_data.json': '\uFEFF{ "word": "ok" }',
  '_order.ts': `export const order: string[] = [];`,
  '_first.ts': `import { order } from './_order'; order.push('first');`,
  '_slow.ts': `import { order } from './_order'; import word from './_ok';
    for await (const each of [Promise.resolve('slow')]) order.push(each);
    export default await Promise.resolve(word); export * from './_ok';`,
  '_between.ts': `import slow from './_slow'; export const seen = slow;`,
  '_ping.ts': `import { pong } from './_pong'; export const ping = () => 'o' + pong();`,
  '_pong.ts': `import { ping } from './_ping'; export const pong = () => (ping ? 'k' : '');`,
  'typed/package.json': '{ "type": "module" }',
  'typed/_helper.js': `export const word = 'ok';`,
  'mapped/tsconfig.json': '{ /* shared */ "extends": "./_config/base", }',
  'mapped/_config/base.json': '{ "compilerOptions": { "paths": { "@lib/*": ["../_lib/*"], "zod": ["./zod.d.ts"] } } }',
  'mapped/_config/zod.d.ts': 'export {};',
  'mapped/_lib/words/index.ts': `export const word = 'ok';`,
  'node_modules/esm-only/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
  'node_modules/esm-only/main.js': `export default await Promise.resolve(import.meta.url.endsWith('main.js') && 'ok');`,
  'node_modules/esm-main/package.json': '{ "type": "module", "main": "main.js" }',
  'node_modules/esm-main/main.js': `export const word = 'ok';`,
  'node_modules/toolcrib/index.js': `throw new Error('This copy must not be used.');`,
  'node_modules/shelf/index.js': `exports.f = require('toolcrib').tool({ run: () => 'ok' });`,
  'own/node_modules/micromark/index.js': `exports.micromark = () => 'ok';`,
  '_fails.ts': `type Unused = 1;\n\nexport function fail(): never {\n  throw new Error('No such sheet.');\n}`,
};

/** Each has one tool, whose result starts with "ok". */
const working: Files = {
  'a.mts': `import word from './_ok.js'; export const f = (): string => word;`,
  'b.cts': `import ok = require('./_ok'); export const f = () => ok.word;`,
  'c.mjs': `#!/usr/bin/env node\nimport word from './_größe ü.ts'; export const f = () => word;`,
  'd.cjs': `const { word } = require('./_ok'); module.exports = () => word;`,
  'typed/e.js': `import { word } from './_helper.js'; export const f = () => word;`,
  'json.ts': `import data from './_data.json' with { type: 'json' }; export const f = () => data.word;`,
  'cycle.ts': `import { ping } from './_ping'; export const f = () => ping();`,
  'await.ts': `const word = await Promise.resolve('ok'); export const f = () => word;`,
  'await-helper.ts': `import './_first'; import { seen } from './_between'; import { word } from './_slow'; import { order } from './_order';
    export const f = () => order.join() === 'first,slow' && word === 'ok' && seen;`,
  'await-import.ts': `const { word } = await import('./_ok'); export const f = async () => word && (await import('./_slow')).default;`,
  'computed.ts': `export const f = async (name = 'ok') => (await import('./_' + name + '.js')).word;`,
  'meta.ts': `import { dirname } from 'node:path'; import { fileURLToPath } from 'node:url'; import { createRequire } from 'node:module';
    const __dirname = dirname(fileURLToPath(import.meta.url)); const require = createRequire(import.meta.url);
    export const f = () => __dirname === import.meta.dirname && import.meta.filename.endsWith('meta.ts') && require('./_ok.ts').word;`,
  'strict.ts': `export function f() { try { Object.freeze({}).a = 1; } catch { return 'ok'; } }`,
  'optional.cjs': `let word = 'ok'; try { word = require('absent'); } catch {} exports.f = () => word;`,
  'mapped/paths.ts': `import { word } from '@lib/words'; ${zodScript} export const f = () => word;`,
  'esm.ts': `import ok from 'esm-only'; import { word } from 'esm-main'; export const f = () => word && ok;`,
  'esm-late.ts': `export const f = async () => (await import('esm-only')).default;`,
  'native/hash.ts': `import { Transformer } from '@napi-rs/image';
    export const f = () => require.resolve('@napi-rs/image').includes('native') && Transformer.fromRgbaPixels(new Uint8Array(4), 1, 1).pngSync().length && 'ok';`,
  'shelf.ts': `export { f } from 'shelf';`,
  'supplied.ts': `import { micromark } from 'micromark'; export const f = () => micromark('ok').slice(3);`,
  'own/library.ts': `import { micromark } from 'micromark'; export const f = () => micromark();`,
  'own/zod.ts': `${zodScript} import { z as app } from 'toolcrib'; export const f = ({ n }) => n === 1 && app.string !== z.string && 'ok';`,
  'mini.ts': `import * as z from 'zod/mini'; export const fSchema = z.object({}); export const f = () => 'ok';`,
};

const encoded: Files = {
  'utf-8-bom.ts': `\uFEFF${euro}`,
  'utf-16le.ts': iconv.encode(euro, 'utf-16le', { addBOM: true }),
  'utf-16be.ts': iconv.encode(euro, 'utf-16be', { addBOM: true }),
  'utf-16-bare.ts': iconv.encode(euro, 'utf-16le'),
  'windows-1252.ts': iconv.encode(euro, 'windows-1252'),
};

const broken: Record<string, [source: string | Buffer, line: number | null, message: RegExp]> = {
  'syntax.ts': ['export const f = () => 1;\nconst a: = 2;', 2, /Unexpected "="/],
  'throws.ts': [`interface A {\n}\nexport const f = () => 1;\nthrow new Error('Not today.');`, 4, /^Not today\.$/],
  'await-throws.ts': [
    `interface A {\n}\nawait 1;\nthrow new Error('Not now.');\nexport const f = () => 1;`,
    4,
    /^Not now\.$/,
  ],
  'package.ts': [`\nimport a from '@acme/absent/sub'; export const f = () => a;`, 2, /npm install @acme\/absent"/],
  'await-package.ts': [`import a from 'absent'; await 1; export const f = () => a;`, 1, /npm install absent/],
  'file.ts': [`\n\nimport a from './_absent'; export const f = () => a;`, 3, /"\.\/_absent" does not exist/],
  'zod-3.ts': [
    `import { z } from 'zod/v3';\nexport const fSchema = z.object({});\nexport const f = () => 1;`,
    3,
    /zod 3.*zod@4/,
  ],
  'zod-3-field.ts': [
    `import { z } from 'zod/v3'; import { tool } from 'toolcrib';\nexport const f = tool({ input: { a: z.string() }, run() {} });`,
    2,
    /zod 3/,
  ],
  'mixed.ts': [
    Buffer.concat([Buffer.from('// é\n'), iconv.encode(euro, 'windows-1252')]),
    null,
    /^Line 2 is not UTF-8/,
  ],
  'huge.ts': [`export const f = () => 1; //${'x'.repeat(10 * 2 ** 20)}`, null, /limit of 10 MB/],
};

describe.for([
  ['Node', process.execPath],
  [
    "Electron's Node",
    process.env.TOOLCRIB_TEST_NO_DESKTOP ? undefined : (findElectron() as { program?: string }).program,
  ],
])('on %s', ([, program]) => {
  if (!program) return void test.skip('Electron is not installed', () => {});
  const { execPath } = process;
  let engine: TestEngine;

  beforeAll(async () => {
    const folder = tempFolder({
      ...helpers,
      ...working,
      ...encoded,
      ...Object.fromEntries(Object.entries(broken).map(([name, [source]]) => [name, source])),
      'stack.ts': `import { fail } from './_fails';\ninterface A {\n}\nexport async function f() {\n  await 1;\n  fail();\n}`,
    });
    const packages = realpathSync(join(root, 'node_modules'));
    cpSync(join(packages, 'zod'), join(folder, 'own/node_modules/zod'), {
      recursive: true,
      filter: (path) => !/\.[cm]?ts$/.test(path),
    });
    for (const name of readdirSync(join(packages, '@napi-rs')).filter((each) => each.startsWith('image'))) {
      cpSync(join(packages, '@napi-rs', name), join(folder, 'native/node_modules/@napi-rs', name), { recursive: true });
    }
    // Runners are forks of this program, as they are of Electron in the desktop app.
    process.execPath = program;
    engine = await openEngine(folder, { shared: true, watch: false });
  });
  afterAll(async () => {
    process.execPath = execPath;
    await engine.close();
  });

  async function toolOf(script: string) {
    const { manifests, problems } = await engine.listing();
    expect(problems.filter(({ file }) => file === script)).toEqual([]);
    return manifests.find((each) => each.script === script)!;
  }

  test.each(Object.keys(working))('%s', async (script) => {
    expect(await engine.result((await toolOf(script)).id)).toMatchObject({
      outputs: [{ text: expect.stringMatching(/^ok/) }],
    });
  });

  test.each(Object.keys(encoded))('%s', async (script) => {
    const { id, warnings } = await toolOf(script);
    expect(await engine.result(id)).toMatchObject({ outputs: [{ text: 'ok “5 €”' }] });
    expect(warnings).toEqual(script.includes('1252') ? [expect.stringContaining('read as Windows-1252')] : []);
  });

  test.each(Object.entries(broken))('%s is a problem', async (script, [, line, message]) => {
    const { problems } = await engine.listing();
    expect(problems.filter(({ file }) => file === script)).toEqual([
      { file: script, line, message: expect.stringMatching(message) },
    ]);
  });

  test("ordinary scripts leave a scanner fit for the next, and never see the path of esbuild's program", async () => {
    const folder = tempFolder({
      ...helpers,
      ...working,
      'binary.ts': `if (process.env.ESBUILD_BINARY_PATH) throw new Error('It leaked.'); export const f = () => 1;`,
      'bad-json.ts': `export { default } from './_bad.json';`,
      '_bad.json': '{\n"a":,}',
    });
    const binary = process.platform === 'win32' ? 'esbuild.exe' : 'bin/esbuild';
    vi.stubEnv('ESBUILD_BINARY_PATH', join(root, `node_modules/@esbuild/${process.platform}-${process.arch}`, binary));
    const scanner = startRunner(dist, {
      folder,
      locale: 'en',
      globals: [],
      cacheFolder: tempFolder(),
      megabytes: 1024,
    });
    vi.unstubAllEnvs();
    onTestFinished(() => scanner.end());
    for (const script of ['binary.ts', 'await.ts', 'esm.ts', 'mapped/paths.ts', 'shelf.ts', 'd.cjs']) {
      expect(await scanner.request('describe', { script })).toMatchObject({ tools: [{ script }], spoiled: false });
    }
    const { problems } = await scanner.request('describe', { script: 'bad-json.ts' });
    expect(problems).toEqual([{ file: '_bad.json', line: 2, message: expect.stringContaining('not valid JSON') }]);
  });

  test('a stack points at the TypeScript lines', async () => {
    const { error } = await engine.run('stack:f');
    expect(error?.stack?.split('\n').slice(0, 3)).toEqual([
      'Error: No such sheet.',
      expect.stringContaining(`${join(engine.folder, '_fails.ts')}:4:9`),
      expect.stringContaining(`${join(engine.folder, 'stack.ts')}:6:3`),
    ]);
  });
});
