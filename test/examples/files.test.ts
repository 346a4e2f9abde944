import iconv from 'iconv-lite';
import { cpSync, readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../support/engine';
import { examples, tempFolder } from '../support/folders';
import { treeOf } from '../support/tree';
import { fileWith } from '../support/sample-files';

let engine: TestEngine;
beforeAll(async () => {
  const folder = tempFolder();
  cpSync(join(examples, 'files'), folder, { recursive: true });
  engine = await openEngine(folder, { shared: true, watch: false });
});
afterAll(() => engine.close());

const applied = async (tool: string, json: object) =>
  engine.applyChanges(await engine.run(tool, {}, { input: { json } }));

function photos() {
  const folder = tempFolder({ 'IMG 10.jpg': 'ten', 'IMG 2.JPG': 'two', 'img.txt': 'text', '.hidden': '' });
  for (const name of ['IMG 10.jpg', 'IMG 2.JPG']) utimesSync(join(folder, name), 1e9, new Date(2026, 2, 4, 23, 30));
  return folder;
}

test.each<[object, Record<string, string>, string[]]>([
  [{ kind: 'Find and replace', find: 'img ', replaceWith: '$&' }, { '$&10.jpg': 'ten', '$&2.JPG': 'two' }, []],
  [{ kind: 'Pattern', pattern: '{date} {n}' }, { '2026-03-04 002.jpg': 'ten', '2026-03-04 001.JPG': 'two' }, []],
  [
    {
      kind: 'From a table',
      names: fileWith('Old name,New name\nimg 10,007\nIMG 2.JPG,lid.png\ngone,x\n', 'names.csv'),
    },
    { '007.jpg': 'ten', 'lid.png': 'two' },
    ['The folder has no file "gone".'],
  ],
  [
    {
      kind: 'From a table',
      names: fileWith('Old name,New name\nIMG 10.jpg,Plate 1.5\nIMG 2.JPG,Lid rev.B\n', 'dots.csv'),
    },
    { 'Plate 1.5.jpg': 'ten', 'Lid rev.B.JPG': 'two' },
    [],
  ],
])('renaming by %j', async (method, renamed, warnings) => {
  const folder = photos();
  expect(await applied('renameFiles', { folder, extensions: ['*.jpg'], method })).toMatchObject({
    status: 'ok',
    warnings,
  });
  expect(treeOf(folder)).toEqual({ ...renamed, 'img.txt': 'text', '.hidden': '' });
});

test.each(['../{name}', '{nmae}', 'same'])('the pattern %s changes nothing', async (pattern) => {
  const folder = tempFolder({ 'a.txt': 'a', 'b.txt': 'b' });
  expect((await applied('renameFiles', { folder, method: { kind: 'Pattern', pattern } })).status).toBe('failed');
  expect(treeOf(folder)).toEqual({ 'a.txt': 'a', 'b.txt': 'b' });
});

test('files are sorted by type, or copied by month', async () => {
  const [folder, into] = [photos(), tempFolder()];
  await applied('sortFiles', { folder, into, by: 'month', extensions: ['jpg'], keepOriginals: true });
  expect(Object.keys(treeOf(into))).toEqual(['2026-03/', '2026-03/IMG 10.jpg', '2026-03/IMG 2.JPG']);
  await applied('sortFiles', { folder });
  expect(Object.keys(treeOf(folder))).toEqual([
    '.hidden',
    'JPG/',
    'JPG/IMG 10.jpg',
    'JPG/IMG 2.JPG',
    'TXT/',
    'TXT/img.txt',
  ]);
});

test('replaced text keeps each file’s encoding, mark and line ends, and what cannot is left with a warning', async () => {
  const kinds = ['utf8', 'utf8 mark', 'utf16le mark', 'utf16be mark', 'win1252'];
  const encoded = (kind: string, text: string) =>
    iconv.encode(text, kind.split(' ')[0], { addBOM: kind.endsWith('mark') });
  const japanese = iconv.encode('old\nline 部品の名前を確認してください', 'shift_jis');
  const folder = tempFolder({
    ...Object.fromEntries(kinds.map((kind) => [kind, encoded(kind, 'Größe für Müller\r\nold\r\nline\nend')])),
    japanese,
    binary: Buffer.from([1, 0, 2, 0, 0, 0, 3]),
  });
  const { warnings } = await applied('replaceText', { folder, find: 'old\nline', replaceWith: '5 €\nnew' });
  for (const kind of kinds)
    expect(readFileSync(join(folder, kind)), kind).toEqual(encoded(kind, 'Größe für Müller\r\n5 €\r\nnew\nend'));
  expect(readFileSync(join(folder, 'japanese'))).toEqual(japanese);
  expect(warnings.join('\n')).toMatch(/Not searched: "binary"[^]*"japanese" is left out/);
});

test.each([
  ['Größe für Müller', 'Ø', 'windows-1252'],
  ['Größe für Müller', 'č', 'windows-1250'],
  ['Size', 'Ø', 'UTF-8'],
])('where "%s" leaves open how to write %s, a warning names the choice', async (words, letter, encoding) => {
  const folder = tempFolder({ 'sub/a.txt': iconv.encode(`${words} D=5`, 'win1252') });
  const { warnings } = await applied('replaceText', { folder, subfolders: true, find: 'D=', replaceWith: letter });
  expect(readFileSync(join(folder, 'sub/a.txt'))).toEqual(iconv.encode(`${words} ${letter}5`, encoding));
  expect(warnings.join('\n')).toContain(`a.txt" could have several encodings, and is written as ${encoding}.`);
});

test('a file that cannot be read in full is not passed over in silence', async () => {
  const folder = tempFolder({ 'tape.nc': '%\0\0\0\nO100 (old)\r\n' });
  const { warnings } = await applied('replaceText', { folder, find: 'old', replaceWith: 'new' });
  expect(warnings).toEqual([expect.stringContaining('Not searched in full: "tape.nc"')]);
});

test.each(['renameFiles', 'sortFiles', 'replaceText'])(
  'applying the sample of %s leaves the examples alone',
  async (tool) => {
    const before = treeOf(engine.folder);
    const run = await engine.run(tool, await engine.call('tool.sample', { toolId: await engine.idOf(tool) }));
    const { outputs, warnings } = await engine.publicResult(await engine.applyChanges(run));
    expect([outputs, warnings]).toMatchObject([[{ applied: true, conflicts: [] }], []]);
    expect((await engine.call('changes.state', { runId: run.id, skip: [] })).done.length).toBeGreaterThanOrEqual(3);
    expect(treeOf(engine.folder)).toEqual(before);
  },
);
