import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { gate, isRunning, scriptHead } from '../support/traces';
import { scripts } from './run-scripts';

let engine: TestEngine;
beforeAll(async () => void (engine = await openEngine(scripts, { shared: true })));
afterAll(() => engine.close());

const text = (text: string) => [{ kind: 'text', text }];

describe('a run', () => {
  test('gives its result, and its worker stays warm', async () => {
    expect(await engine.result('counts')).toEqual({
      id: expect.any(String),
      status: 'ok',
      outputs: text('1'),
      issues: [],
      warnings: [],
    });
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
    // On Windows, what is not UTF-8 is read in the OEM code page, where 0xFF is a no-break space.
    const odd = process.platform === 'win32' ? 'a\u00a0b' : 'a\ufffdb';
    expect(await lines(999_999, 9)).toEqual(['line 999999', odd, `${'x'.repeat(4000)}…`]);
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
    expect(await engine.publicResult(run)).toEqual({
      id: run.id,
      status: 'stopped',
      outputs: text('so far'),
      issues: [],
      warnings: [],
    });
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
