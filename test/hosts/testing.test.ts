import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, startCli } from '../support/cli';
import { root, tempFolder, type Files } from '../support/folders';
import { linksWork } from '../support/platform';

const head = `import assert from 'node:assert/strict'; import { after, describe, it, mock, test } from 'node:test'; import { runTool } from 'toolcrib/testing';\n`;

const scripts: Files = {
  'toolcrib.json': '{ "locale": "de-DE" }',
  'rates.txt': '7',
  'quote.ts': `import { ask, field, globalVariable, output, tool, warn, z } from 'toolcrib';
    const rate = globalVariable('rate', z.number().positive().default(45));
    const key = globalVariable('key', field.secret().default('none'));
    export const quote = tool({
      input: { minutes: z.number().positive(), due: z.date().optional() },
      async run({ minutes, due }) {
        if (minutes > 100) warn(\`\${minutes} is a lot, says \${key.value}.\`);
        if (minutes === 999) throw new Error('The key ' + key.value + ' was refused.');
        return [output.table([{ price: minutes * rate.value, year: due?.getFullYear() ?? 0 }]), 'Key ' + key.value];
      },
    });
    export const asks = tool({ run: async () => (await ask('Name?', z.string())) + (await ask('Count?', z.int().min(1))) });`,
  'plain.ts': `import { z } from 'zod'; import { micromark } from 'micromark';
    /** @param b @min 1 */
    export function add(a: number, b = 2) { return micromark(String(a + b)); }`,
  'paired.mts': `import { z } from 'zod'; await 1; export const greetSchema = z.object({ name: z.string().min(2) });
    export const greet = ({ name }) => 'Hello, ' + name; export const helper = () => 1;`,
};

test('runTool gives what the command line gives', async () => {
  const runs: [tool: string, input: object, globals?: Record<string, unknown>][] = [
    ['quote', { minutes: 200, due: '2026-03-04' }, { rate: 1.5, key: 'sesame-123' }],
    ['quote', { minutes: -1 }],
    ['quote', { minutes: 999 }, { key: 'sesame-123' }],
    ['asks', {}],
    ['add', { a: 1 }],
    ['greet', { name: 'A' }],
  ];
  const folder = tempFolder({
    ...scripts,
    'all.test.ts': `${head}import { writeFileSync } from 'node:fs';
      import * as a from './quote'; import * as b from './plain.js'; import * as c from './paired.mjs';
      test('runs', async () => {
        const runs = ${JSON.stringify(runs)}.map(([name, input, globals]) => runTool({ ...a, ...b, ...c }[name], input, { globals }));
        writeFileSync('_results.json', JSON.stringify(await Promise.all(runs)));
      });`,
  });
  const home = tempFolder();
  expect(await cli(['test', folder], { home })).toMatchObject({ code: 0, stderr: '' });
  const results = JSON.parse(readFileSync(join(folder, '_results.json'), 'utf8'));
  expect(results.map(({ status }: any) => status)).toEqual(['ok', 'invalid', 'failed', 'failed', 'ok', 'invalid']);
  expect(results[0].warnings).toEqual(['200 is a lot, says [secret].']);
  expect(readdirSync(home)).toEqual(['cache']);
  for (const [index, [tool, input, globals = {}]] of runs.entries()) {
    const pairs = Object.entries(globals).flatMap(([name, value]) => ['--global', `${name}=${value}`]);
    const printed = await cli(
      ['run', tool, '--scripts', folder, '--json', '--input', JSON.stringify(input), ...pairs],
      { home },
    );
    expect(results[index]).toEqual({ ...printed.json(), id: undefined });
  }
});

test('runs keep to themselves, take answers, wait for their work and say what is wrong', async () => {
  const folder = tempFolder({
    ...scripts,
    'early.ts': `import { globalVariable, tool, z } from 'toolcrib';
      const fee = globalVariable('fee', z.number().default(1)).value; export const early = tool({ run: () => fee });`,
    '_lib/behaviour.test.ts': `${head}import fs from 'node:fs'; import zlib from 'node:zlib'; import crypto from 'node:crypto';
      import { globalVariable, output, stopSignal, tempDir, tool, warn, z } from 'toolcrib';
      import { asks, quote } from '../quote'; import { helper } from '../paired.mts'; import { early } from '../early';
      const text = ({ outputs }) => outputs[0]?.text;
      const name = globalVariable('name', z.string());
      test('side by side', async () => {
        let open; const both = new Promise((resolve) => (open = resolve)); let inside = 0;
        const meet = tool({ async run() { if (++inside === 2) open(); await both; warn(name.value); return name.value; } });
        const results = await Promise.all(['a', 'b'].map((name) => runTool(meet, {}, { globals: { name } })));
        assert.deepEqual(results.map((each) => [text(each), each.warnings]), [['a', ['a']], ['b', ['b']]]);
      });
      test('answers', async () => {
        assert.equal(text(await runTool(asks, {}, { answers: ['Ada', 3] })), 'Ada3');
        assert.equal(text(await runTool(asks, {}, { answers: { 'Count?': 2, 'Name?': 'Bo' } })), 'Bo2');
        assert.match((await runTool(asks, {}, { answers: ['Ada'] })).error.message, /Nobody .*Count\\?/);
        assert.match((await runTool(asks, {}, { answers: ['Ada', 0] })).error.message, /answer to "Count\\?" is refused/);
      });
      test('globals', async () => {
        for (const [globals, message] of [[{ rat: 1 }, /no global "rat"/], [{ rate: -1 }, /global rate: /]]) {
          const { status, error } = await runTool(quote, { minutes: 1 }, { globals });
          assert.equal(status, 'invalid'); assert.match(error.message, message);
        }
        await assert.rejects(runTool(early, {}, { globals: { fee: 2 } }), /read as its script loaded/);
      });
      test('no tool', async () => {
        await assert.rejects(runTool(helper), /helper is not a tool/);
        await assert.rejects(runTool('quote'), /takes the tool itself/);
        await assert.rejects(runTool(quote, {}, { global: {} }), /no option "global"/);
      });
      test('work that is not awaited', async () => {
        const bytes = crypto.randomBytes(3e6); let late = false; fs.writeFileSync('_in', bytes);
        const result = await runTool(tool({ run() {
          fs.createReadStream('_in').pipe(zlib.createGzip()).pipe(fs.createWriteStream('_out'));
          setTimeout(() => (late = true), 50); setInterval(() => {}, 10); setTimeout(() => {}, 1e7);
        } }));
        assert.deepEqual([result.warnings, late], [[], true]);
        assert.ok(zlib.gunzipSync(fs.readFileSync('_out')).equals(bytes));
      });
      test('files', async () => {
        let temp;
        const { outputs } = await runTool(tool({ run() { temp = tempDir(); return output.file('a.txt', fs.readFileSync('rates.txt')); } }));
        assert.deepEqual([fs.readFileSync(outputs[0].path, 'utf8'), fs.existsSync(temp)], ['7', false]);
      });
      test('endings', async () => {
        let signal;
        const slow = await runTool(tool({ timeout: 0.05, run: () => new Promise(() => (signal = stopSignal())) }));
        assert.match(slow.error.message, /timed out/); assert.ok(signal.aborted);
        assert.match((await runTool(tool({ run: () => process.exit(0) }))).error.message, /process.exit\\(0\\)/);
        assert.match((await runTool(tool({ async run() { await 1; process.exitCode = 3; } }))).warnings[0], /exit code 3/);
      });
      test('mocks', async (t) => {
        t.mock.method(Math, 'random', () => 0.25);
        assert.match(text(await runTool(tool({ run: () => 'Drew ' + Math.random() }))), /0.25/);
      });`,
  });
  const { code, stdout } = await cli(['test', '--scripts', folder]);
  expect([code, stdout.split('\n').at(-2)], stdout).toEqual([0, '8 tests in 1 file: 8 passed, 0 failed.']);
});

test('a failure names the line that the author wrote, and no way of failing passes for success', async () => {
  const folder = tempFolder({
    'a.test.ts': `${head}interface Unused { a: 1 }
      describe('Sums', () => {
        it('add up', () => assert.equal(1 + 1, 2));
        it('are wrong', () => {
          assert.ok(1 + 1 === 3);
        });
        it.skip('later', () => {});
      });`,
    'b.test.js': `${head}\nimport './missing';`,
    'c.test.cjs': `require('node:test').test('leaves', () => process.exit(0));`,
    'd.test.mts': `${head}await 1; test('leaves a server open', () => void require('node:net').createServer().listen(0, '127.0.0.1'));`,
    'e.test.ts': `${head}test('throws late', () => void setTimeout(() => { throw new Error('Too late.'); }, 10));`,
    'f.test.ts': `${head}test('never ends', () => new Promise(() => {}));`,
    'node_modules/g/g.test.js': 'throw 1;',
  });
  const { code, stdout } = await cli(['test', folder]);
  expect(code).toBe(1);
  expect(stdout).toContain('  ok    Sums > add up\n  FAIL  Sums > are wrong\n');
  expect(stdout).toContain('at a.test.ts:6  assert.ok(1 + 1 === 3);');
  expect(stdout).toContain('  skip  Sums > later');
  expect(stdout).toMatch(/"\.\/missing" does not exist.*\n +at b\.test\.js:3/);
  expect(stdout).toContain('exit code 0 before its tests had finished');
  expect(stdout).toContain('Failures in: a.test.ts, b.test.js, c.test.cjs, e.test.ts, f.test.ts\n');
});

test('a folder without tests, or no folder, is no success', async () => {
  expect(await cli(['test', tempFolder()])).toMatchObject({ code: 1, stderr: expect.stringContaining('no tests') });
  expect((await cli(['test', tempFolder({ 'a.test.ts': '' })])).code).toBe(1);
  const { code, stderr } = await cli(['test', join(tempFolder(), 'gone')]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('could not be read')]);
});

test("the manual's example prints what the manual shows", async () => {
  const page = readFileSync(join(root, 'docs/testing-tools.md'), 'utf8').replaceAll('\r', '');
  const [script, tests, shown] = [...page.matchAll(/^```\w+\n([^]*?)^```/gm)].map(([, code]) => code);
  const { stdout } = await cli(['test', tempFolder({ 'labour.ts': script, 'labour.test.ts': tests })]);
  expect(`$ toolcrib test\n${stdout}`).toBe(shown);
});

test('tests run in the working folder of toolcrib.json', async () => {
  const folder = tempFolder({
    'toolcrib.json': '{ "workingFolder": "data" }',
    'data/rate.txt': '7',
    'a.test.js': `${head}test('reads', () => assert.equal(require('node:fs').readFileSync('rate.txt', 'utf8'), '7'));`,
  });
  expect((await cli(['test', folder])).code).toBe(0);
});

test.skipIf(process.platform === 'win32')('Ctrl+C ends a test that spins (Windows cannot send it)', async () => {
  const folder = tempFolder({
    'a.test.ts': `${head}test('spins', () => { require('node:fs').writeSync(1, 'pid ' + process.pid + '\\n'); for (;;); });`,
  });
  const { child, printed, ended } = startCli(['test', folder]);
  await expect.poll(() => printed.stdout, { timeout: 60_000 }).toMatch(/pid \d+/);
  child.kill('SIGINT');
  // Its output closes only once the test's own process has gone too.
  expect((await ended).code).toBe(130);
});

test.skipIf(!linksWork)('under plain Node, the package runs a tool whose script was imported first', () => {
  const folder = tempFolder({
    'tool.mjs': `import { globalVariable, tool, z } from 'toolcrib';
      const rate = globalVariable('rate', z.number().default(1));
      export const price = tool({ input: { n: z.number() }, run: ({ n }) => 'Price ' + n * rate.value });`,
    'main.mjs': `import { price } from './tool.mjs'; import { runTool } from 'toolcrib/testing';
      const plain = await runTool((n) => n).catch((error) => error.message);
      console.log(JSON.stringify([await runTool(price, { n: 2 }, { globals: { rate: 4 } }), await price({ n: 2 }), plain]));`,
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/toolcrib'), 'junction');
  const { stdout, stderr } = spawnSync(process.execPath, ['main.mjs'], { cwd: folder, encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual([
    { status: 'ok', outputs: [{ kind: 'text', text: 'Price 8' }], issues: [], warnings: [] },
    'Price 2',
    expect.stringContaining('needs "toolcrib test"'),
  ]);
});
