import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { gate, isRunning, scriptHead } from '../support/traces';

const scripts = {
  'runs.ts': `${scriptHead}
import { spawn } from 'node:child_process';
import { createWriteStream, promises, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
let counter = 0;
export const counts = tool({ run: () => ++counter });
export const callsWrongly = tool({ run: () => double({ amount: 11 }) });
export const allFail = tool({ run: () => Promise.any([Promise.reject(new Error('down'))]).catch(({ errors }) => { throw new AggregateError(errors); }) });
export const yields = tool({ async *run() { yield 1; yield 2; } });
export const double = tool({ input: { amount: z.number().max(10) }, run: ({ amount }) => amount * 2 });
export const waits = tool({ input: { gate: z.string() }, async run({ gate }) { progress('Waiting', 0.25); await passed(gate); return 'through'; } });
export const alsoWaits = tool({ input: { gate: z.string() }, run: ({ gate }) => passed(gate) });
export const busy = tool({ run() { console.log('first'); console.error('second'); process.stdout.write('third'); progress('Looping'); for (;;); } });
export const tidy = tool({ async run() {
  const signal = stopSignal();
  progress('Ready');
  await new Promise((go) => signal.addEventListener('abort', go));
  console.log('cleaned up');
  return 'so far';
} });
export const parent = tool({ async run() {
  stopSignal();
  const child = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { detached: true, stdio: 'ignore' });
  writeFileSync(join(tempDir(), 'x'), '');
  progress(JSON.stringify([process.pid, child.pid, tempDir()]));
  await never();
} });
export const slow = tool({ timeout: 0.2, async run() { stopSignal().onabort = () => console.log('told'); await never(); } });
export const reads = tool({ async run() { let text = readFileSync(0, 'utf8'); for await (const chunk of process.stdin) text += chunk; return text.length; } });
export const listens = tool({ run: () => new Promise((go) => process.stdin.resume().on('end', () => go('ended'))) });
export const prompts = tool({ run: () => require('node:readline/promises').createInterface({ input: process.stdin }).question('Name?') });
export const asks = tool({ timeout: 30, async run() {
  const size = await ask('Which size?', z.number().min(1));
  const { name } = await ask('For whom?', z.object({ name: z.string() }));
  return name + size;
} });
export const keeps = tool({ input: { fail: z.boolean().default(false) }, run({ fail }) {
  const path = join(tempDir(), 'kept.txt');
  writeFileSync(path, 'kept');
  console.log(tempDir());
  if (fail) throw new Error('no');
  return output.file('kept.txt', { path });
} });
export const names = tool({ input: { file: field.file() }, run: ({ file }) => basename(file) + readFileSync(file, 'utf8') });
export const floods = tool({ run() {
  for (let line = 0; line < 1e6; line += 1000) console.log(Array.from({ length: 1000 }, (_, at) => 'line ' + (line + at)).join('\\n'));
  process.stdout.write(Buffer.from([0x61, 0xff, 0x62, 10]));
  console.log('x'.repeat(1e6));
} });
export const hasty = tool({ run() {
  const path = join(tempDir(), 'lines.txt');
  const stream = createWriteStream(path);
  for (const line of ['one', 'two']) stream.write(line);
  stream.end();
  return output.file('lines.txt', { path });
} });
export const careless = tool({ input: { file: z.string() }, run({ file }) { void promises.cp(file, file + '.copy', { recursive: true }).then(() => promises.readFile(file + '.missing')); } });
export const careful = tool({ confirm: 'Really?', run: () => 'did it' });
`,
  'throws.ts': `export function fails(): void {\n  const reason: string = 'The saw is blunt';\n  throw new Error(reason);\n}\n`,
};

let engine: TestEngine;
beforeAll(async () => void (engine = await openEngine(scripts, { shared: true })));
afterAll(() => engine.close());

const text = (text: string) => [{ kind: 'text', text }];

describe('a run', () => {
  test('gives its result, and its worker stays warm', async () => {
    expect(await engine.result('counts')).toEqual({ status: 'ok', outputs: text('1'), issues: [] });
    expect((await engine.result('counts')).outputs).toEqual(text('2'));
  });

  test('with invalid input never reaches the script or history', async () => {
    const run = await engine.run('double', { amount: '11' });
    expect(run).toMatchObject({ status: 'invalid', outputs: [], issues: [{ path: ['amount'] }] });
    expect((await engine.call('history.list', { toolId: run.toolId })).runs).toEqual([]);
  });

  test('that throws has the message, and a stack that points at the TypeScript line', async () => {
    const { status, error } = await engine.run('fails');
    expect([status, error?.message]).toEqual(['failed', 'The saw is blunt']);
    expect(error?.stack).toMatch(/^Error: The saw is blunt\n +at .*throws\.ts:3:9\)$/);
  });

  test('that fails with a zod error or several errors names each fault', async () => {
    expect((await engine.result('callsWrongly')).error?.message).toBe('amount: Too big: expected number to be <=10');
    expect((await engine.result('allFail')).error?.message).toBe('down');
  });

  test('of a generator gives what it yields', async () => {
    expect((await engine.result('yields')).outputs).toEqual([{ kind: 'json', value: [1, 2] }]);
  });

  test('gets end-of-file from standard input', async () => {
    expect((await engine.result('reads')).outputs).toEqual(text('0'));
  });

  test('gets end-of-file again in its next run, and fails where it would wait for a keyboard', async () => {
    expect((await engine.result('listens')).outputs).toEqual(text('ended'));
    expect((await engine.result('listens')).outputs).toEqual(text('ended'));
    expect((await engine.result('prompts')).error?.message).toContain('waiting for keyboard input');
  });

  test('gets an awkwardly named file under that name', async () => {
    const name = "#1 (it's) 【final】.csv";
    const file = join(tempFolder({ [`with spaces/${name}`]: '!' }), 'with spaces', name);
    expect((await engine.result('names', { file })).outputs).toEqual(text(`${name}!`));
  });

  test('keeps a file returned from its temporary folder, which is removed however it ends', async () => {
    const run = await engine.run('keeps');
    const { path } = (await engine.publicResult(run)).outputs[0] as { path: string };
    expect([basename(path), readFileSync(path, 'utf8')]).toEqual(['kept.txt', 'kept']);
    for (const each of [run, await engine.run('keeps', { fail: 'true' })]) {
      const [folder] = await engine.log(each);
      expect(folder).toContain(engine.scratch);
      expect(existsSync(folder)).toBe(false);
    }
  });

  test('ends when the files that it did not wait for are written, and answers for their errors', async () => {
    const { outputs, error } = await engine.result('hasty');
    expect(error).toBeUndefined();
    expect(readFileSync((outputs[0] as { path: string }).path, 'utf8')).toBe('onetwo');
    const file = join(tempFolder({ 'a.txt': 'a' }), 'a.txt');
    expect((await engine.result('careless', { file })).error?.message).toContain('a.txt.missing');
  });

  test('of a tool that asks first is refused until it is confirmed', async () => {
    await expect(engine.run('careful')).rejects.toThrow('Really?');
    await expect(engine.start('careful')).rejects.toThrow('Really?');
    expect((await engine.result('careful', {}, { confirmed: true })).outputs).toEqual(text('did it'));
  });

  test('goes on unchanged when its script is saved', async () => {
    const source = (
      word: string,
    ) => `${scriptHead} export const edited = tool({ input: { gate: z.string() }, async run({ gate }) {
      progress('Begun'); await passed(gate); return '${word}'; } });`;
    const own = await openEngine({ 'edited.ts': source('before') });
    const { path, open } = gate();
    const id = await own.start('edited', { gate: path });
    const { scriptHash } = await own.until(id, (run) => run.progress);
    own.write({ 'edited.ts': source('after') });
    await expect.poll(async () => (await own.findTool('edited')).hash).not.toBe(scriptHash);
    open();
    expect(await own.publicResult(await own.ended(id))).toMatchObject({ outputs: text('before') });
    expect((await own.result('edited', { gate: path })).outputs).toEqual(text('after'));
  });
});

describe('the log', () => {
  test('and progress arrive from a busy loop, which Stop ends', async () => {
    const id = await engine.start('busy');
    await engine.until(id, (run) => run.logLines === 3 && run.progress?.message === 'Looping');
    expect(await engine.call('run.log', { runId: id, start: 0, count: 9 })).toEqual([
      { text: 'first', error: false },
      { text: 'second', error: true },
      { text: 'third', error: false },
    ]);
    await engine.call('run.stop', { runId: id });
    expect((await engine.ended(id)).status).toBe('stopped');
    const { file } = await engine.call('run.exportLog', { runId: id });
    expect(readFileSync(await engine.runFilePath(id, file), 'utf8')).toBe('first\nsecond\nthird');
  });

  test('is read in parts: a million lines, a byte that is not UTF-8, and a very long line', async () => {
    const run = await engine.run('floods');
    const lines = async (start: number, count: number) =>
      (await engine.call('run.log', { runId: run.id, start, count })).map(({ text }) => text);
    expect(run.logLines).toBe(1_000_002);
    expect(await lines(999_999, 9)).toEqual(['line 999999', 'a\ufffdb', `${'x'.repeat(4000)}…`]);
    for (const at of [0, 999, 1000, 654_321]) expect(await lines(at, 2)).toEqual([`line ${at}`, `line ${at + 1}`]);
    expect(await lines(2_000_000, 2)).toEqual([]);
  });
});

describe('Stop', () => {
  test('fires the signal and lets the script finish', async () => {
    const id = await engine.start('tidy');
    await engine.until(id, (run) => run.progress);
    await engine.call('run.stop', { runId: id });
    const run = await engine.ended(id);
    expect(await engine.publicResult(run)).toEqual({ status: 'stopped', outputs: text('so far'), issues: [] });
    expect(await engine.log(run)).toEqual(['cleaned up']);
  });

  test.for(['Stop', 'quitting'])('by %s is announced only when every process has ended', async (way) => {
    const own = await openEngine(scripts);
    const id = await own.start('parent');
    const [runner, child, temp] = JSON.parse((await own.until(id, (run) => run.progress)).progress!.message);
    const left = () => [isRunning(runner), isRunning(child), existsSync(temp)];
    expect(left()).toEqual([true, true, true]);
    const atTheEnd = own.ended(id).then((run) => [run.status, ...left()]);
    await (way === 'Stop' ? own.call('run.stop', { runId: id }) : own.close());
    expect(await atTheEnd).toEqual(['stopped', false, false, false]);
  });

  test("and a tool's time-out take the same path", async () => {
    const run = await engine.run('slow');
    expect(run).toMatchObject({ status: 'failed', error: { message: 'The run timed out after 0.2 seconds.' } });
    expect(await engine.log(run)).toEqual(['told']);
    expect((await engine.run('busy', {}, { timeout: 0.1 })).error?.message).toBe(
      'The run timed out after 0.1 seconds.',
    );
  });
});

describe('the queue', () => {
  test('holds runs beyond the limit, and a waiting run can be stopped', async () => {
    const own = await openEngine(scripts);
    await own.call('settings.change', { parallelRuns: 2 });
    const { path, open } = gate();
    const first = await own.start('waits', { gate: path });
    const second = await own.start('alsoWaits', { gate: path });
    const [third, fourth] = [await own.start('counts'), await own.start('double', { amount: '1' })];
    expect((await own.until(first, (run) => run.progress)).progress).toEqual({ message: 'Waiting', fraction: 0.25 });
    expect((await own.call('engine.state', {})).runs.map((run) => run.status)).toEqual([
      'running',
      'running',
      'queued',
      'queued',
    ]);
    await own.call('run.stop', { runId: fourth });
    expect((await own.ended(fourth)).status).toBe('stopped');
    open();
    for (const id of [first, second, third]) expect((await own.ended(id)).status).toBe('ok');
  });

  test("keeps one tool's runs in order", async () => {
    const own = await openEngine(scripts);
    const toolId = await own.idOf('counts');
    const started = await Promise.all(Array.from({ length: 50 }, () => own.call('run.start', { toolId, typed: {} })));
    const runs = await Promise.all(started.map(({ runId }) => own.ended(runId)));
    expect(runs.map((run) => run.outputs[0])).toMatchObject(runs.map((_, at) => ({ content: { text: `${at + 1}` } })));
  });

  test('lets a form be checked while its tool is busy', async () => {
    const id = await engine.start('busy');
    await engine.until(id, (run) => run.progress);
    expect(await engine.call('form.check', { owner: { toolId: await engine.idOf('busy') }, typed: {} })).toEqual([]);
    await engine.call('run.stop', { runId: id });
    await engine.ended(id);
  });
});

describe('a question', () => {
  test('pauses the run until it has a valid answer', async () => {
    const runId = await engine.start('asks');
    expect((await engine.until(runId, (run) => run.question)).question).toMatchObject({
      number: 0,
      message: 'Which size?',
    });
    expect(await engine.call('form.check', { owner: { runId }, typed: 'x' })).toHaveLength(1);
    expect(await engine.call('run.answer', { runId, question: 0, typed: '0' })).toHaveLength(1);
    expect(await engine.call('run.answer', { runId, question: 0, typed: '2,5' })).toEqual([]);
    await engine.until(runId, (run) => run.question?.number === 1);
    await expect(engine.call('run.answer', { runId, question: 0, typed: '3' })).rejects.toThrow(
      'already been answered',
    );
    await engine.call('run.answer', { runId, question: 1, typed: { name: 'Size ' } });
    expect((await engine.publicResult(await engine.ended(runId))).outputs).toEqual(text('Size 2.5'));
  });

  test('can be stopped', async () => {
    const runId = await engine.start('asks');
    await engine.until(runId, (run) => run.question);
    await engine.call('run.stop', { runId });
    expect(await engine.ended(runId)).toMatchObject({ status: 'stopped', question: undefined });
  });

  test('fails an unattended run with its text', async () => {
    expect(await engine.result('asks')).toMatchObject({
      status: 'failed',
      error: { message: expect.stringContaining('Which size?') },
    });
  });
});

test('a call from a page is checked', async () => {
  expect(await engine.answer('constructor', {})).toEqual({
    ok: false,
    message: 'There is no call named "constructor".',
  });
  expect(await engine.answer('run.get', { runId: '../x' })).toMatchObject({
    ok: false,
    message: expect.stringContaining('runId'),
  });
  const run = await engine.run('keeps');
  for (const file of ['run.json', 'log.txt', 'files/../run.json', '../x/y', '/etc/passwd', 'files\\..\\run.json']) {
    await expect(engine.runFilePath(run.id, file)).rejects.toThrow('no such file');
  }
});
