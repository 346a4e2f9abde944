import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startCli } from '../../support/cli';
import { openEngine, type TestEngine } from '../../support/engine';
import { isRunning, scriptHead } from '../../support/traces';

const head = `${scriptHead} import { isMainThread } from 'node:worker_threads';`;
const scripts = {
  'threads.ts': `${head}
    import { spawn } from 'node:child_process';
    export const declared = tool({ mainThread: true, run: () => [isMainThread, typeof process.send].join() });
    export const beside = tool({ run: () => String(isMainThread) });
    export const does = tool({ mainThread: true, input: { code: z.string() }, run: ({ code }) => eval(code) });
    export const inWorker = tool({ input: { code: z.string() }, run: ({ code }) => eval(code) });
    export const spins = tool({ mainThread: true, run() {
      const child = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
      console.log('pids', process.pid, child.pid, '.');
      progress(process.pid + ' ' + child.pid);
      for (;;);
    } });
    export const asks = tool({ mainThread: true, run: () => ask('Size?', z.number()) });`,
  'tagged.ts': `${head}
    process.chdir(import.meta.dirname + '/below');
    /** Where it runs. @mainThread */
    export const tagged = () => isMainThread + ' ' + process.cwd();`,
  'below/empty.txt': '',
  'paired.ts': `${head}
    export const pairedSchema = z.object({});
    /** @mainThread */
    export function paired() { return String(isMainThread); }`,
  '_port.ts': `export { SerialPort } from 'serialport';`,
  'helper.ts': `${head} import { SerialPort } from './_port';
    const listedOn = String(isMainThread);
    export const throughHelper = tool({ description: listedOn, run: () => SerialPort && String(isMainThread) });`,
  'late.ts': `${head} export const late = tool({ run: async () => (await import('serialport')) && String(isMainThread) });`,
  'node_modules/modbus/index.js': `try { exports.port = require('serialport'); } catch {}`,
  'package.ts': `${head} import { port } from 'modbus';
    export const throughPackage = tool({ run: () => port && String(isMainThread) });`,
  'zz-plain.ts': `${head} export const plain = tool({ description: String(isMainThread), run() {} });`,
};

let engine: TestEngine;
beforeAll(async () => {
  engine = await openEngine(scripts, { shared: true });
});
afterAll(() => engine.close());

const textOf = async (tool: string, code?: string) => {
  const { outputs, error } = await engine.result(tool, code ? { code } : {});
  return error?.message ?? (outputs[0] as { text: string }).text;
};

test('a script is listed on the thread that it needs, and others stay in the worker', async () => {
  const { manifests, problems } = await engine.listing();
  const description = (name: string) => manifests.find(({ exportName }) => exportName === name)?.description;
  expect([problems, ...['throughHelper', 'plain', 'tagged'].map(description)]).toEqual([
    [],
    'true',
    'false',
    'Where it runs.',
  ]);
});

test.for([
  ['declared', 'true,undefined'],
  ['beside', 'false'],
  ['paired', 'true'],
  ['throughHelper', 'true'],
  ['late', 'true'],
  ['throughPackage', 'true'],
])('%s runs on the right thread', async ([tool, text]) => {
  expect(await textOf(tool)).toBe(text);
});

test('a folder chosen as the script loads lasts, and one chosen in a run does not', async () => {
  const below = `true ${join(engine.folder, 'below')}`;
  expect([await textOf('tagged'), await textOf('tagged')]).toEqual([below, below]);
  expect(await textOf('does', 'process.chdir(__dirname), process.cwd()')).toBe(engine.folder);
  expect(await textOf('does', 'process.cwd()')).toBe(process.cwd());
  expect(await textOf('inWorker', 'process.chdir("..")')).toContain('"mainThread: true"');
});

test('Stop and a time-out end a busy loop, and the program that it started', async () => {
  const runId = await engine.start('spins');
  const pids = (await engine.until(runId, (run) => run.progress)).progress!.message.split(' ').map(Number);
  await engine.call('run.stop', { runId });
  expect((await engine.ended(runId)).status).toBe('stopped');
  await expect.poll(() => pids.filter(isRunning)).toEqual([]);
  expect((await engine.result('spins', {}, { timeout: 0.2 })).error?.message).toContain('timed out');
});

test('a busy loop dies with its parent', async () => {
  const { child, printed } = startCli(['run', 'spins', '--scripts', engine.folder]);
  await expect.poll(() => printed.stderr).toMatch(/pids \d+ \d+ \./);
  child.kill('SIGKILL');
  await expect.poll(() => printed.stderr.match(/\d+/g)!.map(Number).filter(isRunning)).toEqual([]);
});

test('a question is answered', async () => {
  const runId = await engine.start('asks');
  await engine.until(runId, (run) => run.question);
  await engine.call('run.answer', { runId, question: 0, typed: '7' });
  expect((await engine.publicResult(await engine.ended(runId))).outputs).toMatchObject([{ text: '7' }]);
});

test.for([
  ['const all = []; for (;;) all.push(Buffer.alloc(1e7, 1));', /more than 256 MB of memory/],
  ['const all = []; for (;;) all.push({ text: "x" + all.length });', /more than 256 MB of memory|ran out of memory/],
  ['process.exit(4)', /called process\.exit\(4\)/],
  ['require("node:readline/promises").createInterface({ input: process.stdin }).question("?")', /keyboard input/],
] as const)('%s fails as it does in a worker', async ([code, message]) => {
  await engine.call('settings.change', { runMegabytes: 256 });
  expect(await textOf('does', code)).toMatch(message);
  await engine.call('settings.change', { runMegabytes: 4096 });
});

test.skipIf(process.platform === 'win32').for(['SIGSEGV', 'SIGABRT'])(
  'a native crash by %s suggests the main thread, with no word of memory (needs signals)',
  async (signal) => {
    const message = await textOf('inWorker', `process.kill(process.pid, "${signal}"), never()`);
    expect(message).toMatch(new RegExp(`crashed in native code \\(${signal}\\).*mainThread`));
    expect(message).not.toMatch(/memory/i);
  },
);

test('on the main thread, a native crash does not suggest it', async () => {
  expect(await textOf('does', 'process.abort()')).toMatch(/^The script crashed in native code \(\w+\)\.$/);
});
