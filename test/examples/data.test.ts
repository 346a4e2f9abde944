import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compareFiles } from '../../scripts-examples/data/compare-files';
import { csvToJson } from '../../scripts-examples/data/csv-to-json';
import { removeDuplicates } from '../../scripts-examples/data/remove-duplicates';
import { outputsOf, textFrom } from '../support/returned';
import { fileWith, pdf, styled, styles, workbook } from '../support/sample-files';
import { stored } from '../unit/outputs/stored';

describe('CSV to JSON', () => {
  async function convert(content: string | Uint8Array, options = {}) {
    const [json, notes] = await outputsOf(csvToJson({ file: fileWith(content, 'jobs.csv'), ...options }));
    return { name: json!.name, rows: JSON.parse(readFileSync(json!.path, 'utf8')), notes: notes?.text };
  }

  test('keeps text as it is, and says how the file was read', async () => {
    expect(await convert('id\tname\n007\tBjörk\n')).toEqual({
      name: 'jobs.json',
      rows: [{ id: '007', name: 'Björk' }],
      notes: 'Cells are separated by tabs.',
    });
  });

  test('reads a chosen sheet and header row', async () => {
    const book = workbook({
      A: [['x']],
      B: [
        ['a', 'b'],
        [1.5, styled(46085, styles.date)],
      ],
    });
    expect((await convert(book, { sheet: 'B' })).rows).toEqual([{ a: '1.5', b: '2026-03-04' }]);
    expect((await convert('a\nb\n', { headerRow: 0 })).rows).toEqual([{ 'Column 1': 'a' }, { 'Column 1': 'b' }]);
  });

  test('writes valid JSON for no rows, for many batches and for __proto__', async () => {
    expect((await convert('a,b\n')).rows).toEqual([]);
    const { rows } = await convert(`__proto__,b\n${'x,y\n'.repeat(100_000)}`);
    expect([rows.length, JSON.stringify(rows.at(-1))]).toEqual([100_000, '{"__proto__":"x","b":"y"}']);
  });
});

describe('Remove duplicate rows', () => {
  const file = fileWith('id;mail\n1;a@x\n2;b@x\n3; A@x\n2;b@x\n4;a@x\n', 'people.csv');

  test.each([
    [{}, '1234', '2'],
    [{ columns: ['mail'] }, '123', '24'],
    [{ columns: ['mail'], keep: 'last' as const }, '324', '12'],
    [{ columns: ['mail'], ignoreCase: true }, '12', '324'],
  ])('with %j keeps %s and removes %s', async (options, kept, removed) => {
    const [summary, saved, ...tables] = await outputsOf(removeDuplicates({ file, ...options }));
    const ids = (rows: { id: string }[]) => rows.map(({ id }) => id).join('');
    expect(summary!.text).toBe(`Rows kept: ${kept.length}. Duplicates removed: ${removed.length}.`);
    expect([saved!.name, ids(tables[0]!.rows), ids(tables[1]!.rows)]).toEqual([
      'people without duplicates.csv',
      kept,
      removed,
    ]);
  });

  test('changes no cell in the file that it writes', async () => {
    const row = '+44 20;"a, ""b""";=A1\r\n';
    const run = await stored(await removeDuplicates({ file: fileWith(`phone;note;sum\r\n${row}${row}`, 'a.csv') }));
    expect(run.read('files/a without duplicates.csv').toString()).toBe(`\ufeffphone;note;sum\r\n${row}`);
  });

  test('names a column that the file lacks', () =>
    expect(removeDuplicates({ file, columns: ['phone'] })).rejects.toThrow('phone'));
});

describe('Compare two files', () => {
  const compare = (before: string | Uint8Array, after: string | Uint8Array, options = {}, name = 'a.txt') =>
    compareFiles({ before: fileWith(before, name), after: fileWith(after, name), ...options });

  test('shows changed text side by side, also against an empty file', async () => {
    expect(await compare('a\r\nb\r\n', 'a\nc\n')).toMatchObject({ kind: 'diff', before: 'a\nb\n', after: 'a\nc\n' });
    expect(await compare('', 'a')).toMatchObject({ kind: 'diff', before: '', after: 'a' });
  });

  test('says which file had its encoding guessed', async () => {
    expect(await compare(Buffer.from('Müller', 'latin1'), 'Miller')).toMatchObject([
      { kind: 'diff', before: 'Müller' },
      { tone: 'info', text: expect.stringMatching(/^a\.txt: .*windows-1252/) },
    ]);
  });

  test('tells apart the ways of being the same', async () => {
    expect(await textFrom(compare(pdf([{}]), pdf([{}])))).toContain('identical');
    expect(await textFrom(compare('é\n', iconv.encode('é\r\n', 'utf-16')))).toContain('only in encoding or line ends');
    expect(await textFrom(compare('a  b\n\n', ' a b', { ignoreSpacing: true }))).toContain('only in spacing');
  });

  test('compares workbooks by their cells, and says why other files cannot be shown', async () => {
    const [before, after] = [1, 2].map((value) =>
      workbook({
        A: [
          ['a', 'b'],
          ['x', value],
        ],
      }),
    );
    expect(await compare(before!, after!, {}, 'a.xlsx')).toMatchObject({
      before: 'a\tb\nx\t1\n',
      after: 'a\tb\nx\t2\n',
    });
    expect(await textFrom(compare(pdf([{}]), pdf([{}, {}])))).toMatch(/^The files differ.*is a PDF/);
  });
});
