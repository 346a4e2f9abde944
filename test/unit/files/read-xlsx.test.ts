import { z } from 'toolcrib';
import { readTable, type TableOptions } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { maxPartBytes, maxSheetBytes } from '../../../electron/system/read-limits';
import { fileWith, styled, styles, workbook, workbookParts, zipOf, type SheetCell } from '../../support/sample-files';

const read = (bytes: Uint8Array, options?: TableOptions) => readTable(fileWith(bytes, 'book.xlsx'), options);

test.each<[SheetCell, unknown]>([
  [1.5, 1.5],
  [true, true],
  ['007', '007'],
  [' a\r\nb & <c> ', ' a\r\nb & <c> '],
  [styled(46085, styles.date), '2026-03-04'],
  [styled(59, styles.date), '1900-02-28'],
  [styled(46085.604166666664, styles.dateTime), '2026-03-04T14:30:00'],
  [styled(0.75, styles.time), '18:00:00'],
  [styled(1.5, styles.duration), '36:00:00'],
  [styled(7, styles.zeros), '007'],
  [styled(2.5, styles.days), 2.5],
  [{ xml: '><f>1+2</f><v>3</v>' }, 3],
  [{ xml: ' t="str"><f>"a"</f><v>a</v>' }, 'a'],
  [{ xml: ' t="d"><v>2026-03-04T00:00:00Z</v>' }, '2026-03-04'],
  [{ xml: '><v>12345678901234567891</v>' }, '12345678901234567891'],
  [{ xml: ' t="inlineStr"><is><r><t>切</t></r><r><t>削</t></r><rPh><t>セッサク</t></rPh></is>' }, '切削'],
])('the cell %j is %j', async (cell, value) => {
  expect(
    await read(
      workbook({
        A: [
          ['name', 'value'],
          ['x', cell],
        ],
      }),
    ),
  ).toMatchObject({ rows: [{ value }], notes: [] });
});

test('the 1904 date system gives the same day', async () => {
  const book = workbook({ A: [['day'], [styled(46085 - 1462, styles.date)]] }, { date1904: true });
  expect((await read(book)).rows).toEqual([{ day: '2026-03-04' }]);
});

test('allText gives numbers as the spreadsheet shows them', async () => {
  expect(
    (
      await read(
        workbook({
          A: [
            ['a', 'b'],
            [0.1 + 0.2, false],
          ],
        }),
        { allText: true },
      )
    ).rows,
  ).toEqual([{ a: '0.3', b: 'false' }]);
});

test('errors and formulas without a result are noted', async () => {
  const { rows, notes } = await read(
    workbook({
      A: [
        ['a', 'b'],
        [{ xml: ' t="e"><v>#N/A</v>' }, { xml: '><f>1+2</f>' }],
      ],
    }),
  );
  expect(rows).toEqual([{ a: '#N/A', b: '' }]);
  expect(notes).toEqual([
    expect.stringMatching(/^Errors .* row 2\.$/),
    expect.stringMatching(/^Formulas without .* row 2\.$/),
  ]);
});

test('finds a table behind an empty and a hidden sheet, below a title and off the edge', async () => {
  const jobs = [[], [null, 'Jobs in March'], [], [null, 'part', 'minutes'], [null, 'shelf', 3], [], [null, 'door']];
  const book = workbook({ Empty: [], Lists: [['x'], ['y']], Jobs: jobs }, { hidden: 'Lists' });
  expect(await read(book)).toEqual({
    columns: ['part', 'minutes'],
    rows: [
      { part: 'shelf', minutes: 3 },
      { part: 'door', minutes: '' },
    ],
    notes: [
      'The sheet "Jobs" was read, and not "Empty", "Lists".',
      'Row 2 was skipped as a title above the table: "Jobs in March".',
      'Empty rows were skipped: row 6.',
    ],
    warnings: [],
  });
  for (const sheet of ['lists', 2, '2']) expect((await read(book, { sheet })).rows).toEqual([{ x: 'y' }]);
  await expect(read(book, { sheet: 'May' })).rejects.toThrow(
    'has no sheet "May". Its sheets are "Empty", "Lists", "Jobs".',
  );
});

test('passes over a cover sheet, and with a schema over any sheet that lacks its columns', async () => {
  const book = workbook({
    Cover: [['Export'], ['4 March']],
    Rates: [
      ['a', 'b'],
      [1, 2],
    ],
    Jobs: [
      ['part', 'n'],
      ['x', 3],
    ],
  });
  expect((await read(book)).rows).toEqual([{ a: 1, b: 2 }]);
  expect((await readTable(fileWith(book), z.object({ part: z.string() }))).rows).toEqual([{ part: 'x' }]);
});

test('a workbook is known by its content, whatever its name', async () => {
  expect((await readTable(fileWith(workbook({ A: [['a'], [1]] }), 'book.csv'))).rows).toEqual([{ a: 1 }]);
  expect((await read(Buffer.from('a\n1\n'))).rows).toEqual([{ a: '1' }]);
});

test.each([
  [workbook({ A: [] }), 'is empty.'],
  [workbook({ A: [['a']] }).subarray(0, 300), 'is damaged or incomplete'],
  [zipOf({ ...workbookParts({ A: [['a']] }), 'xl/sheet0.xml': '<worksheet><row>' }), 'is damaged or incomplete'],
  [zipOf({ 'content.xml': '<a/>' }), 'is an OpenDocument file'],
  [zipOf({ 'word/document.xml': '<a/>' }), 'is a Word document'],
])('refuses workbook %# with its cause', (bytes, message) => expect(read(bytes)).rejects.toThrow(message));

/** Changes the unpacked size that the archive's directory states for a part. */
function claiming(part: string, size: number) {
  const book = workbook({ A: [['a'], ['b']] });
  book.writeUInt32LE(size, book.lastIndexOf(part) - 22);
  return book;
}

test('refuses a part that unpacks past its limit, or to more than it claims', async () => {
  await expect(read(claiming('xl/sheet0.xml', maxSheetBytes + 1))).rejects.toThrow('unpacks to more than 2048 MB');
  await expect(read(claiming('xl/text.xml', maxPartBytes + 1))).rejects.toThrow('unpacks to more than 512 MB');
  await expect(read(claiming('xl/sheet0.xml', 10))).rejects.toThrow('is damaged');
});
