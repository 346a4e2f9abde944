import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkedSteps } from '../../../electron/sdk/change-steps';
import { output, type ChangeStep } from '../../../electron/sdk/output';
import { moveWithoutReplacing } from '../../../electron/system/safe-move';
import { tempFolder, writeFiles } from '../../support/folders';
import { ignoresCase, twoDisks } from '../../support/plans';
import { treeOf } from '../../support/tree';
import { planIn, stopAt } from './direct';

const files = { a: 'A', b: 'B', 'dir/x': 'X' };
const move = (from: string, to: string): ChangeStep => ({ move: from, to });
const onWindows = process.platform === 'win32';

test.each<[string, ChangeStep[], number[]]>([
  ['It does not exist', [move('gone', 'c'), { remove: 'gone2' }, { copy: 'gone3', to: 'd' }], [0, 1, 2]],
  ['The target already exists', [move('a', 'b'), { write: 'dir', data: '' }], [0, 1]],
  ['The target already exists', [move('dir', 'new'), move('a', 'new/x')], [1]],
  ['Another step has the same target', [move('a', 'c'), { copy: 'b', to: 'c' }], [0, 1]],
  ['Another step moves or removes it too', [move('a', 'c'), { remove: 'a' }], [0, 1]],
  ['is not allowed as a name', [move('a', 'n'.repeat(256))], [0]],
  ['cannot be put inside itself', [move('dir', 'dir/sub/dir'), { copy: 'dir', to: 'dir/again' }], [0, 1]],
  ['"b" is a file, not a folder', [move('a', 'b/a')], [0]],
  ['A later step moves or removes the folder', [move('a', 'dir/a'), { remove: 'dir' }], [0]],
  ['A later step moves or removes this file', [{ write: 'a', data: 'new' }, move('a', 'c')], [0]],
  ['A later step moves or removes this file', [{ write: 'a', data: 'A' }, move('a', 'c')], [0]],
])('conflict: %s', async (message, steps, expected) => {
  const root = tempFolder(files);
  const plan = await planIn(root, steps);
  expect((await plan.state()).problems).toEqual(expected.map((step) => [step, expect.stringContaining(message)]));
  await expect(plan.apply()).rejects.toThrow(message);
  expect(treeOf(root)).toEqual({ ...files, 'dir/': '' });
});

test.runIf(onWindows).each(['con.txt', 'a?b', 'a:b', 'dot.', 'nul/x'])('Windows forbids "%s"', async (name) => {
  const { problems } = await (await planIn(tempFolder(files), [move('a', name)])).state();
  expect(problems).toEqual([[0, expect.stringContaining('not allowed')]]);
});

test('names that differ in case clash only where the file system takes them for one', async () => {
  const steps = [move('a', 'B'), move('dir/x', 'New'), { write: 'new', data: '' }];
  const { problems } = await (await planIn(tempFolder(files), steps)).state();
  expect(problems.map(([step]) => step)).toEqual(ignoresCase ? [0, 1, 2] : []);
});

test.each<[string, ChangeStep[], Record<string, string>]>([
  ['a swap', [move('a', 'b'), move('b', 'a')], { a: 'B', b: 'A', 'dir/': '', 'dir/x': 'X' }],
  ['a chain', [move('a', 'b'), move('b', 'c')], { b: 'A', c: 'B', 'dir/': '', 'dir/x': 'X' }],
  ['letter case', [move('a', 'A'), move('dir', 'Dir')], { A: 'A', b: 'B', 'Dir/': '', 'Dir/x': 'X' }],
  ['missing folders', [move('a', 'a/1/a'), { remove: 'dir' }], { 'a/': '', 'a/1/': '', 'a/1/a': 'A', b: 'B' }],
  [
    'a folder and its files',
    [move('dir', 'new'), move('dir/x', 'dir/y')],
    { a: 'A', b: 'B', 'new/': '', 'new/y': 'X' },
  ],
  ['emptying a folder', [move('dir/x', 'x'), { remove: 'dir' }], { a: 'A', b: 'B', x: 'X' }],
  [
    'backups',
    [{ write: 'a', data: '1' }, { copy: 'a', to: 'a.bak' }, move('b', 'b.bak'), { write: 'b', data: '2' }],
    { a: '1', 'a.bak': 'A', b: '2', 'b.bak': 'B', 'dir/': '', 'dir/x': 'X' },
  ],
])('no conflict: %s', async (_, steps, after) => {
  const root = tempFolder(files);
  const before = treeOf(root, { details: true });
  const plan = await planIn(root, steps);
  expect((await plan.apply()).phase).toBe('applied');
  expect(treeOf(root)).toEqual(after);
  expect((await plan.undo()).phase).toBe('undone');
  expect(treeOf(root, { details: true })).toEqual(before);
  await expect(plan.apply()).rejects.toThrow('were undone');
});

test.runIf(ignoresCase)('a file keeps its name when a step spells it in another case', async () => {
  const root = tempFolder(files);
  const plan = await planIn(root, [{ write: 'A', data: 'new' }, move('B', 'c'), { remove: 'DIR' }]);
  await plan.apply();
  expect(treeOf(root)).toEqual({ a: 'new', c: 'B' });
  await plan.undo();
  expect(treeOf(root)).toEqual({ ...files, 'dir/': '' });
});

test('unticking a step shows the conflicts that it had prevented, and never turns a new file into a rewrite', async () => {
  const plan = await planIn(tempFolder(files), [move('a', 'c'), { write: 'a', data: 'new' }]);
  expect((await plan.state([0])).problems).toEqual([[1, 'The target already exists.']]);
});

test('what has changed since the preview is refused by name, even with its size and time as they were', async () => {
  const root = twoDisks({ ...files, c: 'C' });
  const plan = await planIn(root, [move('a', 'a2'), { write: 'b', data: 'new' }, { remove: 'dir' }, move('c', 'c2')]);
  const { atime, mtime } = fs.statSync(join(root, 'b'));
  writeFiles(root, { a: 'edited', b: 'b', 'dir/more': '', c2: 'new here' });
  fs.utimesSync(join(root, 'b'), atime, mtime);
  const before = treeOf(root);
  const lines = ['a', 'b', 'dir'].map((name) => `${join(root, name)}: It has changed since the preview.`);
  await expect(plan.apply()).rejects.toThrow([...lines, `${join(root, 'c')}: The target already exists.`].join('\n'));
  expect(treeOf(root)).toEqual(before);
});

test('going on stops at a file that was edited, or a name that was taken, in the meantime', async () => {
  const root = tempFolder(files);
  const plan = await planIn(root, [move('a', 'a2'), { write: 'b', data: 'new' }]);
  await plan.apply([], stopAt(1));
  writeFiles(root, { a2: '', b: 'edited' });
  expect(await plan.apply()).toMatchObject({ done: [], reason: expect.stringContaining('a2 already exists') });
  fs.rmSync(join(root, 'a2'));
  expect(await plan.apply()).toMatchObject({ done: [0], reason: expect.stringContaining('changed since the preview') });
  expect(treeOf(root)).toEqual({ a2: 'A', b: 'edited', 'dir/': '', 'dir/x': 'X' });
});

test('going on stops at a folder that has gained a file, but not at one that the plan itself has emptied', async () => {
  const root = tempFolder({ ...files, 'old/y': 'Y' });
  const plan = await planIn(root, [move('dir/x', 'x'), { remove: 'dir' }, { remove: 'old' }]);
  expect((await plan.apply([], stopAt(2))).done).toEqual([0]);
  writeFiles(root, { 'old/new': 'needed' });
  const reason = `It stopped at ${join(root, 'old')}: it has changed since the preview.`;
  expect(await plan.apply()).toMatchObject({ phase: 'partlyApplied', done: [0], reason });
  fs.rmSync(join(root, 'old/new'));
  await plan.apply();
  expect(treeOf(root)).toEqual({ a: 'A', b: 'B', x: 'X' });
});

test('Undo takes neither a new folder of the old name nor a twin for what has gone', async () => {
  const root = tempFolder(files);
  for (const name of 'ab') fs.utimesSync(join(root, name), 1e9, 1e9);
  const plan = await planIn(root, [move('dir', 'done'), move('a', 'b'), move('b', 'c')]);
  await plan.apply();
  fs.renameSync(join(root, 'done'), join(root, 'elsewhere'));
  fs.mkdirSync(join(root, 'dir'));
  fs.rmSync(join(root, 'c'));
  expect(await plan.undo()).toMatchObject({
    phase: 'partlyUndone',
    problems: [0, 2].map((step) => [step, expect.stringContaining('is no longer there')]),
  });
  expect(treeOf(root)).toEqual({ a: 'A', 'dir/': '', 'elsewhere/': '', 'elsewhere/x': 'X' });
});

test('Undo counts what was put back by hand as undone', async () => {
  const root = tempFolder(files);
  const plan = await planIn(root, [move('dir', 'done'), move('a', 'c'), { write: 'b', data: 'new' }]);
  await plan.apply();
  fs.renameSync(join(root, 'done'), join(root, 'dir'));
  fs.renameSync(join(root, 'c'), join(root, 'a'));
  fs.renameSync(join(plan.runFolder, 'changes/kept/2-b'), join(root, 'b'));
  expect(await plan.undo()).toMatchObject({ phase: 'undone', problems: [] });
  expect(treeOf(root)).toEqual({ ...files, 'dir/': '' });
});

test('Undo says where it keeps a copy that had become the only one', async () => {
  const root = tempFolder(files);
  const plan = await planIn(
    root,
    ['a', 'b'].map((name) => ({ copy: name, to: `${name}2` })),
  );
  await plan.apply();
  fs.rmSync(join(root, 'a'));
  const kept = join(plan.runFolder, 'changes/kept');
  expect((await plan.undo()).reason).toContain(`1 copy is kept in ${kept} for 30 days`);
  expect(treeOf(kept)).toEqual({ '0-undone-a': 'A' });
});

test.runIf(onWindows)('a file that another program holds open stops the plan, which goes on later', async () => {
  const root = tempFolder(files);
  const plan = await planIn(root, [move('a', 'b'), move('b', 'a')]);
  // libuv's flag for opening a file without sharing it.
  const held = fs.openSync(join(root, 'b'), fs.constants.O_RDONLY | 0x10000000);
  const state = await plan.apply().finally(() => fs.closeSync(held));
  expect(state).toMatchObject({ done: [], reason: expect.stringContaining('another program is using it') });
  expect(treeOf(root)).toEqual({ ...files, 'dir/': '' });
  await plan.apply();
  expect(treeOf(root)).toMatchObject({ a: 'B', b: 'A' });
});

test('Undo leaves what was edited, with the rest of its swap, restores all else, and can be asked again', async () => {
  const root = tempFolder({ ...files, c: 'C', d: 'D', e: 'E', f: 'F' });
  const plan = await planIn(root, [
    move('a', 'b'),
    move('b', 'a'),
    { write: 'c', data: 'written' },
    { remove: 'd' },
    move('e', 'new/e'),
    { copy: 'dir', to: 'copy' },
    { copy: 'f', to: 'f2' },
  ]);
  await plan.apply();
  writeFiles(root, { a: 'edited', c: 'WRITTEN', d: 'another', 'copy/x': 'edited' });
  fs.rmSync(join(root, 'f'));
  const { phase, problems } = await plan.undo();
  expect(phase).toBe('partlyUndone');
  expect(problems).toEqual([
    [0, expect.stringContaining('depends on another change')],
    [1, expect.stringContaining('edited since')],
    [2, expect.stringMatching(/edited since.* earlier version is at .*2-c\.$/)],
    [3, expect.stringMatching(/Something else is at .* original is at .*3-d\.$/)],
    [5, expect.stringContaining('edited since')],
  ]);
  const rest = { a: 'edited', b: 'A', c: 'WRITTEN', e: 'E', 'dir/': '', 'dir/x': 'X', 'copy/': '', 'copy/x': 'edited' };
  expect(treeOf(root)).toEqual({ ...rest, d: 'another' });
  // The copy of "f" had become the only one.
  expect(treeOf(join(plan.runFolder, 'changes/kept'))).toEqual({ '2-c': 'C', '3-d': 'D', '6-undone-f': 'F' });

  for (const name of ['c', 'd']) fs.rmSync(join(root, name));
  expect((await plan.undo()).done).toEqual([0, 1, 5]);
  expect(treeOf(root)).toEqual({ ...rest, c: 'C', d: 'D' });
});

test.each([0, 2, 5, 9])('Undo restores everything when a power cut left the journal %i of its lines', async (lines) => {
  const root = twoDisks({ ...files, c: 'C', d: 'D' });
  const before = treeOf(root, { details: true });
  const steps = [
    move('a', 'b'),
    move('b', 'a'),
    { write: 'c', data: 'new' },
    { copy: 'dir', to: 'copy' },
    move('d', 'D'),
  ];
  const plan = await planIn(root, steps);
  await plan.apply();
  const journal = join(plan.runFolder, 'changes/1.jsonl');
  const kept = fs
    .readFileSync(journal, 'utf8')
    .split('\n')
    .slice(0, 1 + lines);
  fs.writeFileSync(journal, `${kept.join('\n')}\n{"do`);
  // From before the machine started.
  fs.utimesSync(journal, 1e9, 1e9);
  expect(await plan.undo()).toMatchObject({ phase: 'undone', problems: [] });
  expect(treeOf(root, { details: true })).toEqual(before);
});

test.skipIf(onWindows)('links are moved as links, written through, and seen through in a path', async () => {
  const root = twoDisks(files);
  for (const [name, target] of Object.entries({ toA: 'a', toDir: 'dir', 'dir/broken': 'nowhere' }))
    fs.symlinkSync(target, join(root, name));
  const clash = await planIn(root, [move('a', 'toDir/n'), move('b', 'dir/n')]);
  expect((await clash.state()).problems).toHaveLength(2);
  await (await planIn(root, [{ write: 'toA', data: 'new' }, move('dir', 'far/dir'), { remove: 'toDir' }])).apply();
  expect(treeOf(root)).toEqual({
    a: 'new',
    b: 'B',
    toA: '-> a',
    'far/': '',
    'far/dir/': '',
    'far/dir/x': 'X',
    'far/dir/broken': '-> nowhere',
  });
});

test('a move keeps times and permissions, also to another disk, and of two for one name only one succeeds', async () => {
  const root = twoDisks(files);
  const { a, 'dir/x': x } = treeOf(root, { details: true });
  const at = (name: string) => join(root, name);
  await moveWithoutReplacing(at('a'), at('far/a'));
  await moveWithoutReplacing(at('dir'), at('far/dir'));
  expect(treeOf(root, { details: true })).toMatchObject({ 'far/a': a, 'far/dir/x': x });
  const both = await Promise.allSettled(['b', 'far/a'].map((name) => moveWithoutReplacing(at(name), at('one'))));
  expect(both.filter(({ status }) => status === 'rejected')).toMatchObject([{ reason: { code: 'EEXIST' } }]);
  expect(Object.values(treeOf(root)).filter(Boolean).sort()).toEqual(['A', 'B', 'X']);
});

test('each write has the bytes that its buffer held at the time', () => {
  function* steps() {
    const data = Buffer.alloc(1);
    for (const write of 'ab') yield { write, data: data.fill(write) };
  }
  expect(checkedSteps(steps())).toEqual([...'ab'].map((write) => ({ write, data: Buffer.from(write) })));
});

test.each<[unknown, string]>([
  [{ move: 'a' }, 'a step is { move, to }'],
  [{ move: 'a', to: 'b', overwrite: true }, 'a step is { move, to }'],
  [null, 'a step is'],
  [{ remove: '' }, '"remove" must be a path'],
  [{ move: 'a', to: undefined }, '"to" must be a path'],
  [{ move: 'a', to: 'folder/' }, 'must end with the new name'],
  [{ write: 'a', data: undefined }, 'text or bytes'],
  [{ write: 'a', data: { rows: [] } }, 'text or bytes'],
])('output.changes refuses %j', (step, message) => {
  expect(() => output.changes([step as ChangeStep])).toThrow(message);
});
