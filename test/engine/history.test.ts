import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { newRunId } from '../../electron/engine/history/run-id';
import { openEngine, type TestEngine } from '../support/engine';
import { tempFolder, writeFiles } from '../support/folders';
import { filesHolding, filesIn, scriptHead } from '../support/traces';

const scripts = {
  'jobs.ts': `${scriptHead}
export const echo = tool({ input: { word: z.string() }, run({ word }) { console.log('saw', word); return word.toUpperCase() + ' back'; } });
export const big = tool({ run: () => output.file('big.bin', new Uint8Array(400_000)) });
export const quiet = tool({ history: false, input: { word: z.string() }, run({ word }) { console.log(word); return output.file('a.txt', word); } });
`,
};

const listed = async (engine: TestEngine, query = {}) => (await engine.call('history.list', query)).runs;
const folderOf = (engine: TestEngine, id: string) =>
  dirname(filesIn(engine.home).find((file) => file.endsWith(join(id, 'run.json')))!);

/** Copies of a real run, as if it had been made at those times. */
function backdate(engine: TestEngine, run: { id: string; toolId: string }, times: number[]) {
  const source = folderOf(engine, run.id);
  const record = JSON.parse(readFileSync(join(source, 'run.json'), 'utf8'));
  return times.map((startedAt) => {
    const id = newRunId(run.toolId, startedAt);
    cpSync(source, join(source, '..', id), { recursive: true });
    writeFileSync(join(source, '..', id, 'run.json'), JSON.stringify({ ...record, id, startedAt }));
    return id;
  });
}

test('a run is recorded whole, survives a restart, and is neither shown nor run again', async () => {
  const first = await openEngine(scripts);
  const run = await first.ended(await first.start('echo', { word: 'oak' }));
  const { hash } = await first.findTool('echo');
  await first.close();

  const second = await openEngine(first.folder, { home: first.home });
  expect((await second.call('engine.state', {})).runs).toEqual([]);
  expect(await listed(second)).toMatchObject([
    { id: run.id, status: 'ok', typed: { word: 'oak' }, scriptHash: hash, duration: run.duration },
  ]);
  expect((await second.call('run.get', { runId: run.id })).outputs).toEqual(run.outputs);
  expect(await second.log(run)).toEqual(['saw oak']);
});

test('history is searched by input, result and title, filtered by tool, and paged', async () => {
  const engine = await openEngine(scripts);
  const [oak, ash, big] = [
    await engine.run('echo', { word: 'oak' }),
    await engine.run('echo', { word: 'ash' }),
    await engine.run('big'),
  ];
  const ids = async (query: object) => (await listed(engine, query)).map(({ id }) => id);
  expect(await ids({})).toEqual([big.id, ash.id, oak.id]);
  expect(await ids({ toolId: oak.toolId })).toEqual([ash.id, oak.id]);
  expect(await ids({ search: 'OAK echo back' })).toEqual([oak.id]);
  expect(await ids({ search: 'big.bin' })).toEqual([big.id]);
  expect(await ids({ search: 'elm' })).toEqual([]);

  const older = backdate(
    engine,
    oak,
    Array.from({ length: 60 }, (_, at) => Date.now() - 60_000 * (at + 1)),
  );
  const page = await engine.call('history.list', {});
  expect([page.runs.length, page.more]).toEqual([50, true]);
  expect(await engine.call('history.list', { before: page.runs[49].id })).toMatchObject({
    runs: older.slice(47).map((id) => ({ id })),
    more: false,
  });
});

test('one run, or all, can be deleted, with their files', async () => {
  const engine = await openEngine(scripts);
  const oak = await engine.ended(await engine.start('echo', { word: 'oak' }));
  const [ash, big] = [await engine.run('echo', { word: 'ash' }), await engine.run('big')];
  const folder = folderOf(engine, oak.id);
  await engine.call('history.delete', { runId: oak.id });
  expect(existsSync(folder)).toBe(false);
  expect(engine.events).toContainEqual({ type: 'history', deleted: [oak.id] });
  await expect(engine.call('run.get', { runId: oak.id })).rejects.toThrow('no longer stored');
  await engine.call('history.clear', { toolId: ash.toolId });
  expect(await listed(engine)).toMatchObject([{ id: big.id }]);
  await engine.call('history.clear', {});
  expect(readdirSync(dirname(folder)).filter((name) => name !== 'usage.json')).toEqual([]);
});

test('a tool with history: false keeps nothing', async () => {
  const engine = await openEngine(scripts);
  const run = await engine.ended(await engine.start('quiet', { word: 'confidential' }));
  expect(await engine.log(run)).toEqual(['confidential']);
  expect(await listed(engine)).toEqual([]);
  await engine.close();
  expect(filesHolding(engine.home, 'confidential')).toEqual([]);
});

test.skipIf(process.platform === 'win32')('results lie in folders that only their owner can open', async () => {
  const engine = await openEngine({
    'a.ts': `${scriptHead} export const a = tool({ history: false, run: () => output.file('a.txt', 'a') });`,
  });
  await engine.run('a');
  expect(statSync(join(engine.home, 'tmp')).mode & 0o777).toBe(0o700);
});

test('history is bounded by age', async () => {
  const engine = await openEngine(scripts);
  const run = await engine.run('echo', { word: 'oak' });
  const [twoDays] = backdate(
    engine,
    run,
    [2, 4].map((days) => Date.now() - days * 86_400_000),
  );
  await engine.call('settings.change', { historyDays: 3 });
  expect((await listed(engine)).map(({ id }) => id)).toEqual([run.id, twoDays]);
});

test('a limit that another process has raised is not enforced at its old value', async () => {
  const server = await openEngine(scripts);
  const desktop = await openEngine(server.folder, { home: server.home });
  await desktop.call('settings.change', { historyDays: 365 });
  backdate(server, await server.run('echo', { word: 'oak' }), [Date.now() - 200 * 86_400_000]);
  await server.close();
  expect(await listed(desktop)).toHaveLength(2);
});

test('a run that cannot be deleted does not hold up the others', async () => {
  const engine = await openEngine(scripts);
  const [older, stuck, newer] = [await engine.run('big'), await engine.run('big'), await engine.run('big')];
  // In the way of the rename, as a program that has an output open is on Windows.
  writeFiles(`${folderOf(engine, stuck.id)}.deleted`, { obstacle: '' });
  await expect(engine.call('history.clear', {})).rejects.toThrow('1 run could not be deleted');
  expect(await listed(engine)).toMatchObject([{ id: stuck.id }]);
  expect(engine.events).toContainEqual({ type: 'history', deleted: [newer.id, older.id] });
});

test('of 10,000 runs, the launch reads none and the list only its page', async () => {
  const first = await openEngine(scripts);
  const run = await first.run('echo', { word: 'oak' });
  await first.close();
  const minutesAgo = Array.from({ length: 9999 }, (_, at) => Date.now() - 60_000 * (at + 1));
  const history = dirname(folderOf(first, run.id));
  backdate(first, run, minutesAgo.splice(0, 50));
  // A damaged record is reported as soon as it is read.
  writeFiles(history, Object.fromEntries(minutesAgo.map((time) => [`${newRunId(run.toolId, time)}/run.json`, '{'])));

  const engine = await openEngine(first.folder, { home: first.home });
  const notices = async () => (await engine.call('engine.state', {})).notices;
  await engine.ended(await engine.start('big'));
  expect(await listed(engine)).toHaveLength(50);
  expect(await notices()).toEqual([]);
  await listed(engine, { before: newRunId(run.toolId, minutesAgo.at(-5)) });
  expect(await notices()).not.toEqual([]);
});

test('a limit that was damaged does not fall back to a default that deletes', async () => {
  const engine = await openEngine(scripts, {
    home: tempFolder({ 'settings/historyDays.json': '{"version":1,"histo' }),
  });
  backdate(engine, await engine.run('echo', { word: 'oak' }), [Date.now() - 400 * 86_400_000]);
  await engine.call('settings.change', { historyMegabytes: 500 });
  expect(await listed(engine)).toHaveLength(2);
});

test('history is bounded by size, also when each run has a process to itself', async () => {
  const [folder, home] = [tempFolder(scripts), tempFolder()];
  const ids: string[] = [];
  for (let launch = 0; launch < 4; launch++) {
    const engine = await openEngine(folder, { home });
    if (launch === 0) await engine.call('settings.change', { historyMegabytes: 1 });
    ids.unshift((await engine.run('big')).id);
    await engine.close();
  }
  expect((await listed(await openEngine(folder, { home }))).map(({ id }) => id)).toEqual(ids.slice(0, 2));
});

test('an id in toolcrib.json keeps the data when the folder moves', async () => {
  const files = { ...scripts, 'toolcrib.json': '{ "id": "joinery" }' };
  const first = await openEngine(files);
  const { id } = await first.run('echo', { word: 'oak' });
  expect(await listed(await openEngine(files, { home: first.home }))).toMatchObject([{ id }]);
  expect(await listed(await openEngine(scripts, { home: first.home }))).toEqual([]);
});
