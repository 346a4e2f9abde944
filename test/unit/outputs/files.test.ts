import fc from 'fast-check';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, win32 } from 'node:path';
import { output } from 'toolcrib';
import { describe, expect, test } from 'vitest';
import { storageProblem } from '../../../electron/common/outputs';
import { copyWithoutReplacing, safeFileName } from '../../../electron/system/file-names';
import { tempFolder } from '../../support/folders';
import { png } from '../../support/png';
import { published, seeded, stored } from './stored';

describe('a name is only a name', () => {
  test.each([
    ['../../outside.txt', 'outside.txt'],
    ['C:\\Jobs\\cut.csv', 'cut.csv'],
    ['..', 'file'],
    ['', 'file'],
    ['CON.txt', '_CON.txt'],
    ['a.txt:stream', 'a.txt_stream'],
    ['ends. ', 'ends'],
    ['line\r\nbreak.txt', 'line__break.txt'],
    ['photo\u202egpj.exe', 'photo_gpj.exe'],
    ["#1 (it's) 【final】.csv", "#1 (it's) 【final】.csv"],
    [`${'語'.repeat(300)}.csv`, `${'語'.repeat(65)}.csv`],
  ])('%j becomes %j', (name, safe) => expect(safeFileName(name)).toBe(safe));

  test('whatever it is', () => {
    const names = fc.oneof(
      fc.string({ unit: 'binary', size: 'medium' }),
      fc.string({ unit: fc.constantFrom('.', '/', '\\', ' ', ':', 'nul', 'a') }),
    );
    fc.assert(
      fc.property(names, (name) => {
        const safe = safeFileName(name);
        expect([
          basename(join('folder', safe)),
          win32.basename(win32.join('folder', safe)),
          safeFileName(safe),
        ]).toEqual([safe, safe, safe]);
        expect(Buffer.byteLength(safe)).toBeLessThanOrEqual(200);
      }),
      { ...seeded, numRuns: 1000 },
    );
  });

  test('repeats are numbered, also those that differ only in case', async () => {
    const names = ['a.txt', 'x/A.TXT', 'a (2).txt', 'a.txt'];
    const files = await published(names.map((name, at) => output.file(name, String(at))));
    expect(files.map(({ name, path }) => [name, readFileSync(path, 'utf8')])).toEqual([
      ['a.txt', '0'],
      ['A (2).TXT', '1'],
      ['a (2) (2).txt', '2'],
      ['a (3).txt', '3'],
    ]);
  });

  test('a copy replaces nothing, also when several are made at once', async () => {
    const [source, target] = [join(tempFolder({ new: 'new' }), 'new'), tempFolder({ 'a.txt': 'old' })];
    await Promise.all([1, 2].map(() => copyWithoutReplacing(source, target, '../a.txt')));
    expect(readdirSync(target).sort()).toEqual(['a (2).txt', 'a (3).txt', 'a.txt']);
    expect(readFileSync(join(target, 'a.txt'), 'utf8')).toBe('old');
  });
});

describe('a file', () => {
  test('is text, bytes, a blob or rows', async () => {
    const bytes = new Uint8Array([9, 0, 255, 9]).subarray(1, 3);
    const run = await stored([
      output.file('a.txt', 'é'),
      output.file('b.bin', bytes),
      output.file('c.txt', new Blob([])),
      output.file('d.tsv', { rows: [{ a: 1, b: 2 }] }),
    ]);
    expect(run.outputs.map(({ file, isText }: any) => [[...run.read(file)], isText])).toEqual([
      [[0xc3, 0xa9], true],
      [[0, 255], false],
      [[], true],
      [[...Buffer.from('\ufeffa\tb\r\n1\t2\r\n')], true],
    ]);
  });

  test('outlasts the temporary folder, and later changes to its source', async () => {
    const [temp, own] = [tempFolder({ 'a.txt': 'temporary' }), tempFolder({ 'b.txt': 'own' })];
    const paths = [join(temp, 'a.txt'), join(temp, 'a.txt'), join(own, 'b.txt')];
    const run = await stored(
      paths.map((path) => output.file('out.txt', { path })),
      { tempFolder: temp },
    );
    rmSync(temp, { recursive: true });
    writeFileSync(paths[2], 'changed');
    expect(run.outputs.map(({ file }: any) => run.read(file).toString())).toEqual(['temporary', 'temporary', 'own']);
  });

  test('that is missing or a folder is named', async () => {
    const folder = tempFolder();
    await expect(stored(output.file('a', { path: join(folder, 'gone') }))).rejects.toThrow(
      'gone" cannot be used: it does not exist.',
    );
    await expect(stored(output.file('a', { path: folder }))).rejects.toThrow('it is a folder');
  });

  test('that the disk refuses becomes a notice, and the other outputs stay', async () => {
    const runFolder = join(tempFolder({ blocked: '' }), 'blocked', 'run');
    const { outputs } = await stored([output.file('a.txt', 'x'), output.text('kept')], { runFolder });
    expect(outputs).toMatchObject([{ tone: 'error' }, { content: { text: 'kept' } }]);
    expect(storageProblem(outputs)).toMatch(/^"a.txt" could not be stored: /);
  });

  test('that was deleted says so', async () => {
    const run = await stored('x'.repeat(100_000));
    rmSync(run.folder, { recursive: true });
    await expect(run.published()).rejects.toThrow('This result is no longer stored. Run the tool again.');
  });
});

describe('an image', () => {
  test('has its size, its resolution and a truthful extension', async () => {
    const { outputs } = await stored([
      output.image(png(30, 20, { dpi: 300 }), { name: 'cut.exe' }),
      output.image(png(30, 20, { dpi: 300 }), { name: 'cut.jpg', dpi: 50 }),
      output.image('<?xml version="1.0"?><!-- a --><svg width="8" height="4"/>', { title: 'In/out' }),
    ]);
    expect(outputs).toMatchObject([
      { name: 'cut.exe.png', width: 30, height: 20, dpi: 300 },
      { name: 'cut.png', dpi: 50 },
      { name: 'In-out.svg', width: 8, height: 4 },
    ]);
  });

  test('that is none is refused', async () => {
    for (const data of [Buffer.from('text'), png(1, 1).subarray(0, 10), '<html><svg></svg></html>']) {
      await expect(stored(output.image(data))).rejects.toThrow('is not a readable PNG, JPEG');
    }
  });
});

test('a returned File or Blob is a file', async () => {
  expect(await published(new File(['G1'], 'cut.nc'))).toMatchObject([{ kind: 'file', name: 'cut.nc' }]);
  expect(await published(new Blob(['G1']))).toMatchObject([{ kind: 'file', name: 'result.bin' }]);
});
