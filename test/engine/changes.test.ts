import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { ChangeStep } from '../../electron/sdk/output';
import { openEngine, type TestEngine } from '../support/engine';
import { root as checkout, tempFolder, writeFiles } from '../support/folders';
import { planScript, within } from '../support/plans';
import { treeOf } from '../support/tree';

const scripts = {
  'plan.ts': planScript,
  'others.ts': `import { writeFileSync } from 'node:fs';
    import { output, tempDir, tool, z } from 'toolcrib';
    const input = { path: z.string() };
    export const unkept = tool({ history: false, input, run: ({ path }) => output.changes([{ remove: path }]) });
    export const slow = tool({ input, async run({ path }) {
      await new Promise((resolve) => setTimeout(resolve, 50));
      writeFileSync(path, 'saved meanwhile');
      return output.changes([{ write: path, data: 'from the old text' }]);
    } });
    export const twice = tool({ run: () => [output.changes([]), output.changes([])] });
    export const made = tool({ input, run({ path }) {
      writeFileSync(tempDir() + '/made', 'made');
      return output.changes([{ move: tempDir() + '/made', to: path }]);
    } });`,
};
const plan = (engine: TestEngine, root: string, steps: ChangeStep[]) =>
  engine.run('plan', { steps: JSON.stringify(within(root, steps)) });

test('an operator applies a plan once, however often and wherever it is asked for, and no page gets what it keeps', async () => {
  const engine = await openEngine(scripts);
  const other = await openEngine(engine.folder, { home: engine.home });
  const root = tempFolder({ a: 'A', b: 'B', c: 'C', d: 'one\ntwo\n', same: 'S' });
  const steps = [{ move: 'a', to: 'b' }, { move: 'b', to: 'a' }, { remove: 'c' }, { write: 'd', data: 'one\n2\n' }];
  const run = await plan(engine, root, [{ move: 'same', to: 'same' }, { write: 'same', data: 'S' }, ...steps]);
  const runId = run.id;
  expect(run.outputs).toMatchObject([{ kind: 'changes', unchanged: 2, rows: { count: 4 } }]);
  await engine.call('operator.lock', { pin: '1234', fullScreen: false });
  expect(await engine.call('changes.diff', { runId, step: 3 })).toContainEqual(['changed', 2, 'two\n', 2, '2\n']);

  const press = (host: TestEngine) => host.call('changes.apply', { runId, skip: [] });
  const presses = await Promise.allSettled([engine, other, engine, other].map(press));
  for (const result of presses)
    if (result.status === 'rejected') expect(result.reason.message).toContain('Another Toolcrib');
  await press(engine);
  await press(other);
  expect(treeOf(root)).toEqual({ a: 'B', b: 'A', d: 'one\n2\n', same: 'S' });
  await expect(engine.runFilePath(runId, 'changes/kept/2-c')).rejects.toThrow('no such file');
  await other.call('changes.undo', { runId });
  expect(treeOf(root)).toEqual({ a: 'A', b: 'B', c: 'C', d: 'one\ntwo\n', same: 'S' });
});

test('a plan needs history, a run has one, and it can place what the tool made in its temporary folder', async () => {
  const engine = await openEngine(scripts);
  const root = tempFolder({ a: 'A' });
  const unkept = await engine.applyChanges(await engine.run('unkept', { path: join(root, 'a') }));
  expect(unkept).toMatchObject({ status: 'failed', error: { message: expect.stringContaining('not in history') } });
  expect((await engine.run('twice')).error?.message).toContain('one plan');
  const own = await engine.run('plan', { steps: JSON.stringify([{ remove: engine.home }]) });
  expect((await engine.applyChanges(own)).error?.message).toContain('keeps its own data');
  await engine.applyChanges(await engine.run('made', { path: join(root, 'b') }));
  expect(treeOf(root)).toEqual({ a: 'A', b: 'made' });
});

test('a rewrite of a file that was saved while the tool ran has a warning', async () => {
  const engine = await openEngine(scripts);
  const root = tempFolder({ a: 'A', ahead: '' });
  fs.utimesSync(join(root, 'ahead'), 4e9, 4e9);
  expect(
    (
      await plan(
        engine,
        root,
        ['a', 'ahead'].map((write) => ({ write, data: 'new' })),
      )
    ).warnings,
  ).toEqual([]);
  const { warnings } = await engine.run('slow', { path: join(root, 'a') });
  expect(warnings).toEqual([expect.stringContaining(`${join(root, 'a')} was saved while the tool ran`)]);
});

test('neither the size limit nor Clear takes a fresh undo, which goes like any run after its time', async () => {
  const engine = await openEngine(scripts);
  const root = tempFolder({ big: '' });
  fs.truncateSync(join(root, 'big'), 200 * 2 ** 20);
  const { id: runId } = await engine.applyChanges(await plan(engine, root, [{ remove: 'big' }]));
  const { undoUntil } = await engine.call('changes.state', { runId, skip: [] });
  expect(Math.round((undoUntil! - Date.now()) / 86_400_000)).toBe(30);
  const listed = async () => (await engine.call('history.list', {})).runs.map(({ plan }) => plan);
  await plan(engine, root, []);
  await expect(engine.call('history.clear', {})).rejects.toThrow('1 run stays');
  await plan(engine, root, []);
  await engine.call('settings.change', { historyMegabytes: 100 });
  const [data] = fs.readdirSync(join(engine.home, 'folders'));
  const history = join(engine.home, 'folders', data, 'history');
  await expect.poll(() => fs.existsSync(join(history, 'usage.json'))).toBe(true);
  expect(await listed()).toEqual(['planned', 'applied']);

  fs.utimesSync(join(history, runId, 'changes/1.jsonl'), 1e9, 1e9);
  await engine.call('settings.change', { historyMegabytes: 101 });
  await expect.poll(listed).toEqual(['planned']);
});

test('a plan that this format stored half applied can be finished and undone', async () => {
  const [home, root] = [tempFolder(), tempFolder()];
  const fixture = join(checkout, 'test/fixtures/stored-changes-v1');
  const placed = (text: string) =>
    text.replace(/"\/ROOT([^"]*)"/g, (_, rest: string) => JSON.stringify(join(root, rest)));
  for (const [name, text] of Object.entries(treeOf(join(fixture, 'home'))))
    if (!name.endsWith('/')) writeFiles(home, { [name]: name.includes('/changes/') ? placed(text) : text });
  fs.cpSync(join(fixture, 'files'), root, { recursive: true });
  // Git keeps no times, and the journal knows the files by theirs.
  for (const folder of [home, root])
    for (const name of Object.keys(treeOf(folder))) fs.utimesSync(join(folder, name), 1.6e9, 1.6e9);

  const engine = await openEngine({ 'toolcrib.json': '{ "id": "fixture" }' }, { home });
  const [{ id: runId }] = (await engine.call('history.list', {})).runs;
  expect(await engine.call('changes.state', { runId, skip: [] })).toMatchObject({
    phase: 'partlyApplied',
    done: [0, 1, 4],
    skipped: [5],
  });
  expect(await engine.call('changes.diff', { runId, step: 1 })).toEqual([['changed', 1, 'D', 1, 'new']]);
  await engine.call('changes.apply', { runId, skip: [] });
  expect(treeOf(root)).toEqual({ a: 'B', b: 'A', d: 'new', 'sub/': '', 'sub/e': 'E', f: 'F' });
  await engine.call('changes.undo', { runId });
  expect(treeOf(root)).toEqual({ a: 'A', b: 'B', c: 'C', d: 'D', e: 'E', f: 'F' });
});
