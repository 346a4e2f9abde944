import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTcpServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { isRunning, scriptHead } from '../../support/traces';

/** Each ends by calling `done`, long after its tool has returned. */
const finishing = {
  timer: 'setTimeout(done, 300)',
  chainOfTimers: 'void (async () => { for (let n = 0; n < 5; n++) await sleep(60); done(); })()',
  immediates: 'let n = 0; const next = () => (++n < 5000 ? setImmediate(next) : done()); next()',
  exec: 'exec(`"${process.execPath}" -e "setTimeout(() => {}, 300)"`, done)',
  runProgram: 'void runProgram(process.execPath, ["-v"]).then(done)',
  crypto: 'pbkdf2("a", "b", 3e5, 32, "sha512", done)',
  webCrypto: 'void webcrypto.subtle.digest("SHA-512", Buffer.alloc(5e7)).then(done)',
  zlib: 'gzip(randomBytes(1e7), done)',
  nativePackage:
    'void require("@napi-rs/image").Transformer.fromRgbaPixels(randomBytes(4e6), 1000, 1000).png().then(done)',
  thread: 'new Worker("setTimeout(() => {}, 300)", { eval: true }).on("exit", done)',
  fetch: 'void fetch(web + "/slow").then((reply) => reply.text()).then(done)',
  httpGet: 'get(web + "/slow", (reply) => reply.resume().on("end", done))',
  plainConnection: 'connect(tcp, "127.0.0.1").on("data", done).write("ask")',
  exitsAfterwards: 'setTimeout(() => { done(); process.exit(0); writeFileSync(file, "too far"); }, 100)',
  besideALongTimer: 'setTimeout(() => {}, 6e5); setInterval(() => {}, 5); gzip(randomBytes(5e6), done)',
};

/** None of these is work. A wait for any of them would end in a warning, or not at all. */
const idle = {
  longTimer: 'setTimeout(done, 6e4); void sleep(6e4)',
  interval: 'setInterval(() => console.log("tick"), 10)',
  busyInterval:
    'setInterval(() => { void sleep(200); get(web + "/slow", (reply) => reply.resume()); }, 20); await sleep(50)',
  connection: 'await once(connect(tcp, "127.0.0.1").on("data", done), "connect")',
  keptAlive:
    'await (await fetch(web)).text(); await once(get(web, { agent: new Agent({ keepAlive: true }) }), "response")',
  unreadBody: 'await fetch(web + "/large")',
  server: 'await once(createServer().listen(0, "127.0.0.1"), "listening"); watch(dirname(file))',
};

const others = {
  archive: 'createReadStream(file).pipe(createGzip()).pipe(createWriteStream(file + ".gz"))',
  silentProgram: 'writeFileSync(file, String(spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"]).pid))',
  talkingProgram:
    'execFile(process.execPath, ["-e", "let n = 0; setInterval(() => ++n > 13 ? process.exit() : console.log(n), 500)"], done)',
  silentRequest: 'get(web + "/never", done)',
  endlessChain: 'const again = () => setTimeout(again, 100); again()',
  writingChain: 'let n = 0; const again = () => ++n > 22 ? done() : (console.log(n), setTimeout(again, 500)); again()',
  endlessWork: 'const again = () => { console.log("on"); setTimeout(again, 20); }; again()',
  failingStream: 'createReadStream(file).pipe(createWriteStream(join(file, "inside")))',
  exitsBadly: 'setTimeout(() => process.exit(2), 100)',
  exitCode: 'process.exitCode = 1',
  nothing: '',
};

const head = `${scriptHead}
import { exec, execFile, spawn } from 'node:child_process';
import { pbkdf2, randomBytes, webcrypto } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, createWriteStream, promises, watch, writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { connect, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { createGzip, gzip } from 'node:zlib';
import { runProgram } from 'toolcrib';`;

const cases = Object.entries({ ...finishing, ...idle, ...others }).map(
  ([name, code]) => `async ${name}() { ${code}; }`,
);
const declare = (name: string, options = '') => `export const ${name} = tool({ ${options}
  input: { name: z.string(), file: z.string(), web: z.string(), tcp: z.number() },
  async run({ name, file, web, tcp }) {
    const done = () => writeFileSync(file, 'done');
    await ({ ${cases.join(',\n')} } as any)[name]();
    return process.pid;
  } });`;

const web = createServer(({ url }, reply) => {
  if (url === '/slow') setTimeout(() => reply.write('a', () => setTimeout(() => reply.end('b'), 200)), 200);
  else if (url !== '/never') reply.end(url === '/large' ? Buffer.alloc(2e7) : 'here');
});
const tcp = createTcpServer((socket) =>
  socket.on('error', () => {}).on('data', () => setTimeout(() => socket.write('answer'), 200)),
);
let engine: TestEngine;

beforeAll(async () => {
  await Promise.all([web, tcp].map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  engine = await openEngine(
    {
      'work.ts': `${head} ${declare('inWorker')} ${declare('onMainThread', 'mainThread: true,')}`,
      'returns.ts': `${head} export const returns = tool({ run: () =>
        output.file('out', spawn(process.execPath, ['-e', 'process.stdout.write(Buffer.alloc(5e6))']).stdout as any) });`,
      'polls.ts': `${head}
        void (async () => { for (;;) await promises.stat(__filename).then(() => sleep(20)); })();
        export const polls = tool({ input: { file: z.string() }, run({ file }) { setTimeout(() => writeFileSync(file, 'done'), 200); } });`,
    },
    { shared: true },
  );
  await engine.call('settings.change', { parallelRuns: 8 });
});
afterAll(async () => {
  await engine.close();
  web.closeAllConnections();
  for (const server of [web, tcp]) server.close();
});

function typed(name: string, content: string | Uint8Array = '') {
  const [webPort, tcpPort] = [web, tcp].map((server) => (server.address() as AddressInfo).port);
  const file = join(tempFolder({ file: content }), 'file');
  return { name, file, web: `http://127.0.0.1:${webPort}`, tcp: String(tcpPort) };
}

async function run(name: string, { tool = 'inWorker', content = '' as string | Uint8Array, timeout = 100 } = {}) {
  const input = typed(name, content);
  const result = await engine.result(tool, input, { parallel: true, timeout });
  return { ...result, file: input.file, left: readFileSync(input.file, 'latin1') };
}

// Under Wine, Node's fetch cannot connect at all.
const possible = (names: string[]) =>
  names.filter((name) => !process.env.WINEPREFIX || !/fetch|keptAlive|unreadBody/.test(name));

test.for(possible(Object.keys(finishing)))('%s, not awaited, finishes before the run does', async (name) => {
  expect(await run(name)).toMatchObject({ status: 'ok', warnings: [], left: 'done' });
});

test.for(['timer', 'exec', 'zlib', 'httpGet'])('so does %s on the main thread', async (name) => {
  expect(await run(name, { tool: 'onMainThread' })).toMatchObject({ status: 'ok', warnings: [], left: 'done' });
});

test.for(possible(Object.keys(idle)))('a forgotten %s is not waited for, and gives no warning', async (name) => {
  expect(await run(name)).toMatchObject({ status: 'ok', warnings: [], left: '' });
});

test('a piped archive of 30 MB is whole', async () => {
  const content = randomBytes(3e7);
  const { status, warnings, file } = await run('archive', { content });
  expect([status, warnings]).toEqual(['ok', []]);
  expect(gunzipSync(readFileSync(`${file}.gz`)).equals(content)).toBe(true);
});

test("a program whose output is the tool's result is read to its end", async () => {
  const { outputs, warnings } = await engine.result('returns');
  expect([readFileSync((outputs[0] as { path: string }).path).length, warnings]).toEqual([5e6, []]);
});

test('an error in that work fails the run', async () => {
  expect((await run('failingStream')).error?.message).toContain('inside');
  expect((await run('exitsBadly')).error?.message).toContain('process.exit(2)');
});

test('a runner whose work has finished stays warm, and an exit code is a warning of that run alone', async () => {
  const [first, second, third] = [await run('zlib'), await run('exitCode'), await run('nothing')];
  expect([second.status, second.warnings]).toEqual(['ok', [expect.stringContaining('exit code 1')]]);
  expect([third.warnings, third.outputs]).toEqual([[], first.outputs]);
});

test('a loop that the script began as it loaded is not the work of its runs', async () => {
  for (const { file } of [typed(''), typed('')]) {
    expect(await engine.result('polls', { file }, { timeout: 100 })).toMatchObject({ status: 'ok', warnings: [] });
    expect(readFileSync(file, 'utf8')).toBe('done');
  }
});

test('the wait says what it is, and Stop and the time-out end it', async () => {
  const runId = await engine.start('inWorker', typed('endlessWork'));
  const { progress } = await engine.until(runId, (each) => each.progress);
  expect(progress).toEqual({ message: 'Waiting for work that the tool left running' });
  await engine.call('run.stop', { runId });
  expect((await engine.ended(runId)).status).toBe('stopped');
  expect((await run('endlessWork', { timeout: 0.5 })).error?.message).toContain('timed out');
});

describe.concurrent('past the time that silent work gets @slow', () => {
  test('a program is ended, and named', async ({ expect }) => {
    const { status, warnings, left } = await run('silentProgram');
    expect([status, warnings]).toEqual([
      'ok',
      [expect.stringMatching(/^The program "node(\.exe)?" was still running/)],
    ]);
    await expect.poll(() => isRunning(Number(left))).toBe(false);
  });

  test.for([
    ['silentRequest', 'A request to 127.0.0.1'],
    ['endlessChain', 'A timer'],
  ])('%s is cut off, and named', async ([name, words], { expect }) => {
    expect(await run(name)).toMatchObject({ status: 'ok', warnings: [expect.stringContaining(words)] });
  });

  test.for(['talkingProgram', 'writingChain'])('%s is still waited for', async (name, { expect }) => {
    expect(await run(name)).toMatchObject({ status: 'ok', warnings: [], left: 'done' });
  });
});
