import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { isActive } from '../../electron/common/runs';
import { batchFiles, largestBatch } from '../../electron/engine/batches/batch-files';
import { openEngine, type TestEngine } from '../support/engine';
import { tempFolder, writeFiles } from '../support/folders';
import { gate, scriptHead } from '../support/traces';

const scripts = {
  'shout.ts': `${scriptHead}
import { readFileSync } from 'node:fs';
import { warn } from 'toolcrib';
export const shout = tool({
  input: { file: field.file({ accept: ['.txt'] }), end: z.string().default('!'), gate: z.string().optional() },
  async run({ file, end, gate }) {
    if (gate) await passed(gate);
    const text = readFileSync(file, 'utf8');
    if (text === 'throw') throw new Error('=Unreadable');
    if (text === 'doubt') warn('Too long for the saw.');
    if (text === 'crash') process.kill(process.pid, 'SIGKILL');
    return [output.text(text + end), output.file('loud.txt', text.toUpperCase())];
  },
});
export const quick = tool({ run: () => 'quick' });
`,
};

const items = async (engine: TestEngine) => (await engine.call('engine.state', {})).batches[0].items;
const statuses = async (engine: TestEngine) => (await items(engine)).map(({ status }) => status);
const start = async (engine: TestEngine, files: string[], typed = {}) =>
  engine.call('batch.start', { toolId: await engine.idOf('shout'), typed, path: ['file'], files });
const finished = (engine: TestEngine) =>
  expect.poll(async () => (await statuses(engine)).some(isActive), { timeout: 110_000 }).toBe(false);

test('a folder runs once per accepted file; failures touch no other, can be retried, and all can be exported', async () => {
  const engine = await openEngine(scripts);
  const folder = tempFolder({
    '10.txt': 'ten',
    '2.txt': 'throw',
    '3.TXT': 'crash',
    'in/4.txt': 'four',
    'x.png': '',
    '~$2.txt': '',
    '.hidden.txt': '',
  });
  const batch = await start(engine, [folder, join(folder, 'gone.txt')], { end: '?' });
  await finished(engine);
  expect((await items(engine)).map(({ file, status }) => `${basename(file)} ${status}`)).toEqual([
    '2.txt failed',
    '3.TXT failed',
    '10.txt ok',
    '4.txt ok',
    'gone.txt invalid',
  ]);

  const summary = await engine.call('batch.exportSummary', batch);
  const lines = readFileSync(await engine.runFilePath(summary.runId, summary.file), 'utf8').split('\r\n');
  expect(lines[0]).toBe('\ufeffFile,Status,Seconds,Result,Message,Warnings');
  expect(lines[1]).toMatch(/2\.txt,Failed,[\d.]+,,'=Unreadable,$/);
  expect(lines[3]).toMatch(/10\.txt,Done,[\d.]+,"ten\?; loud\.txt",,$/);

  const before = await items(engine).then((all) => all.map(({ runId }) => runId));
  writeFiles(folder, { '2.txt': 'two', '3.TXT': 'three', 'gone.txt': 'back' });
  await engine.call('batch.retry', batch);
  await finished(engine);
  expect(await statuses(engine)).toEqual(Array(5).fill('ok'));
  expect((await items(engine)).map(({ runId }, at) => runId === before[at])).toEqual([false, false, true, true, false]);

  const loud = (await engine.call('batch.exportResults', batch)).filter(({ name }) => name.endsWith('loud.txt'));
  expect(loud.map(({ name }) => name)).toEqual(['2', '3', '10', '4', 'gone'].map((name) => `${name} - loud.txt`));
  expect(readFileSync(await engine.runFilePath(loud[0].runId, loud[0].file), 'utf8')).toBe('TWO');

  await engine.call('history.delete', { runId: loud[0].runId });
  await expect(engine.call('batch.exportResults', batch)).rejects.toThrow('The result of "2.txt" has been deleted');
});

test('a batch runs up to the limit, lets another tool in, and can be stopped', async () => {
  const engine = await openEngine(scripts);
  await engine.call('settings.change', { parallelRuns: 2 });
  const folder = tempFolder(Object.fromEntries([1, 2, 3, 4].map((name) => [`${name}.txt`, 'a'])));
  const batch = await start(engine, [folder], { gate: gate().path });
  expect(await statuses(engine)).toEqual(['running', 'running', 'queued', 'queued']);
  await expect(start(engine, [folder])).rejects.toThrow('still working');

  const quick = await engine.start('quick');
  await engine.call('run.stop', { runId: (await items(engine))[0].runId! });
  expect((await engine.ended(quick)).status).toBe('ok');
  await engine.call('batch.stop', batch);
  await finished(engine);
  expect(await statuses(engine)).toEqual(Array(4).fill('stopped'));
});

test('a thousand files all run, and the page is told of each one @slow', async () => {
  const engine = await openEngine(scripts);
  await start(engine, [
    tempFolder(Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`${at}.txt`, `${at}`]))),
  ]);
  await finished(engine);
  const told = () =>
    new Map(
      engine.events
        .flatMap((event) => (event.type === 'batchItems' ? event.changes : []))
        .map(({ index, item }) => [index, item.status]),
    );
  await expect.poll(() => [...told().values()]).toEqual(Array(1000).fill('ok'));
  expect(engine.events.filter(({ type }) => type === 'run')).toEqual([]);
});

test('a batch of nothing, or of too many files, is refused', async () => {
  await expect(batchFiles([tempFolder({ 'a.png': '' })], ['.txt'])).rejects.toThrow('There are no .txt files to run.');
  const many = Array.from({ length: largestBatch + 1 }, (_, at) => `${at}.txt`);
  await expect(batchFiles(many, [], tempFolder())).rejects.toThrow('A batch can have up to 20,000 files.');
});

test('a saved result takes its warnings along', async () => {
  const engine = await openEngine(scripts);
  const batch = await start(engine, [tempFolder({ 'a.txt': 'fine', 'b.txt': 'doubt' })]);
  await finished(engine);
  const results = await engine.call('batch.exportResults', batch);
  const warned = results.filter(({ warnings }) => warnings);
  expect(warned.map(({ name }) => name[0]).join('')).toMatch(/^b+$/);
  expect(warned).toHaveLength(results.length / 2);
  const path = await engine.runFilePath(warned[0].warnings!.runId, warned[0].warnings!.file);
  expect(readFileSync(path, 'utf8')).toBe('Warning: Too long for the saw.\n');
});
