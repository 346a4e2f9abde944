// Rows that pass for data at first sight, each beside a clean file that looks much the same.
import iconv from 'iconv-lite';
import { join } from 'node:path';
import { z } from 'toolcrib';
import { readTable } from 'toolcrib/files';
import { describe, expect, test } from 'vitest';
import { fileWith } from '../../support/sample-files';
import { csvWith, readCuts, useRunner } from './layout-support';

useRunner();

const [one, two] = ['Part,Minutes', 'Part,Quantity,Minutes'];
const rowsIn = (warnings: string[]) => warnings.map((warning) => Number(/row (\d+)/i.exec(warning)?.[1]));

describe('a total that has no known label', () => {
  test.each<[string, string, number[]]>([
    ['is too exact for chance', `${one} / Shelf,12.35 / Door,7.2 / Kitchen,19.55`, [4]],
    ['ends each of two groups', `${one} / Shelf,10 / Door,20 / Kitchen,30 / Leg,5 / Top,7 / Hall,12`, [4, 7]],
    ['stands apart', `${one} / Shelf,10 / Door,20 /  / Job 4471,30`, [5]],
    ['ends in a colon', `${one} / Shelf,10 / Door,20 / Kitchen:,30`, [4]],
    ['covers one row, and repeats its heading', `${one} / Hall: / Shelf,10 / Hall,10`, [4]],
    ['covers one row, and leaves a cell empty', `${two} / Shelf,2,10 / Hall,,10`, [3]],
    ['covers one row, after another', `${two} / Shelf,2,12 / Door,4,7 / Kitchen,6,19 / Leg,1,3 / Hall,1,3`, [4, 6]],
    ['heads each group', `${two} / Kitchen,6,19 / Shelf,2,12 / Door,4,7 / Hall,4,40 / Leg,1,31 / Top,3,9`, [2, 5]],
    ['heads the table', `${one} / Job,65 / Shelf,10 / Door,20 / Leg,5 / Top,30`, [2]],
    ['is out of date', `${one} / Regal,12 / Tür,7 / Summe Küche,25`, [4]],
  ])('is a doubt where it %s', async (_, text, doubted) => {
    const { warnings } = await readCuts(csvWith(text));
    expect([rowsIn(warnings), warnings.join()]).toEqual([doubted, expect.stringContaining('may be a total')]);
    expect((await readCuts(csvWith(text), { keepRows: doubted })).warnings).toEqual([]);
  });

  test.each([
    `${one} / Shelf,12 / Door,19 / Frame,31`,
    `${one} / Frame,30 / Shelf,10 / Door,20`,
    `${one} / Shelf,10 / Door,20 / Frame,30 / Top,60`,
    `${one} / Shelf,5 / Door,10 / Frame,15 / Leg,5 / Top,10 / Lid,15 / Rail,5 / Back,10 / Side,15`,
    `${one} / Shelf,10 / Door,20 /  / Frame,30 / Leg,4`,
    `${one} / Tripod,12 / Prism,7 / Total station,25`,
    `${one} / Schütz,12 / Klemme,7 / Summe-Relais,25`,
    `${two} / Left,1,5 / Right,1,5 / Shelf,2,10 / Back,1,7`,
    `${two} / Shelf,2,10 / Door,,10 / Leg,1,4`,
    `${two} / Shelf,1,10 / Door,2,20 / Lines,7,4`,
  ])('is not seen in %s', async (text) => {
    const { rows, warnings } = await readCuts(csvWith(text));
    expect([rows.length, warnings]).toEqual([text.match(/,\d+( |$)/g)!.length, []]);
  });
});

test.each([
  ['stars for totals', 'Shelf,1,10 / *,1,10 / Door,2,20 / *,2,20 / **,3,30', []],
  ['a count of the records', 'Shelf,1,10 / Door,2,20 / Records:,2,', []],
  ['a count that could be a part', 'Shelf,1,10 / Door,2,20 / Count,2,2', [4]],
  ['a sentence', 'Shelf,1,10 / Door,2,20 /  / All times are estimates', []],
  ['text below a sign-off', 'Shelf,1,10 / Door,2,20 /  / Checked by: J.B. / Miller Joinery', []],
])('%s: left out', async (_, text, doubted) => {
  const { cuts, warnings } = await readCuts(csvWith(`${two} / ${text}`));
  expect([cuts, rowsIn(warnings)]).toEqual(['Shelf 1×10, Door 2×20', doubted]);
});

test.each<[string, string?]>([
  ['Shelf,12 / Door,4,20 / Leg,31', '4,20'],
  ['Shelf,12,3 / Door,4,05 / Leg,31,2', '4,05'],
  ['Shelf,12, / Door,4,20 / Leg,31,'],
  ['Shelf,12.5 / Door,4,20 / Leg,31'],
  ['Shelf,12,15 / Door,4,05 / Leg,31,00'],
])('a comma between two columns of numbers: %s', async (text, split) => {
  const { warnings } = await readCuts(csvWith(`${one},Material cost / ${text}`));
  expect(warnings).toEqual(split ? [expect.stringContaining(`Row 3: ${split} may be one number`)] : []);
});

test('a number with a decimal point is not the end of a split one', async () => {
  const { warnings } = await readCuts(
    csvWith(`Material cost,${two},Note / 1,Shelf,2,12,oak / 1,Door,4,7.5,20 / 1,Leg,1,31,ash`),
  );
  expect(warnings).toEqual([]);
});

// One sheet, saved by LibreOffice in each format.
test.each(['xlsx', 'xls', 'ods'])('a row that is struck through in an .%s file is a doubt', async (extension) => {
  const path = join(import.meta.dirname, `../../fixtures/formats/struck.${extension}`);
  const warning = 'Cells that are struck through in the sheet were read too: row 3.';
  expect((await readCuts(path)).warnings).toEqual([warning]);
  expect((await readTable(path)).warnings).toEqual([warning]);
  expect((await readCuts(path, { keepRows: [3] })).warnings).toEqual([]);
  expect(await readCuts(path, { skipRows: [3] })).toMatchObject({
    cuts: 'Shelf 2×12, Door 4×7.5, Frame 1×31',
    warnings: [],
  });
});

describe('without a row schema', () => {
  const parts = Array.from({ length: 1500 }, (_, at) => `P${at},${1 + (at % 7)}`).join('\n');
  const warningsWith = async (row: string) =>
    (await readTable(fileWith(`${one}\n${parts}\n${row}\n${parts}\n`))).warnings;

  test.each(['Subtotal,5995', 'Kitchen total,5995', 'ИТОГО,5995', ',5995', one])(
    '%s is a doubt far down a file',
    async (row) => expect(rowsIn(await warningsWith(row))).toEqual([1502]),
  );

  test.each(['Total station,5995', 'Sump pump,3', ',3'])('%s is none', async (row) =>
    expect(await warningsWith(row)).toEqual([]),
  );

  test('a total that does not add up is a doubt above a sign-off too', async () => {
    const { warnings } = await readTable(csvWith(`${one} / Shelf,10 / Door,20 / Total,35 / Checked by,Bob`));
    expect(rowsIn(warnings)).toEqual([4]);
  });
});

test('a code with a leading zero stays text where the column takes both', async () => {
  const schema = z.object({ code: z.union([z.number(), z.string()]) });
  expect((await readTable(csvWith('Code / 007 / 0.5 / 12'), schema)).rows).toEqual([
    { code: '007' },
    { code: 0.5 },
    { code: 12 },
  ]);
});

test('a few common Japanese words are enough to be sure of Shift JIS', async () => {
  const path = fileWith(iconv.encode('部品,数量,Minutes\n棚,2,12\n扉,4,7.5\n枠,1,31\n合計,7,50.5\n', 'shift_jis'));
  expect(await readCuts(path)).toMatchObject({ cuts: '棚 2×12, 扉 4×7.5, 枠 1×31', warnings: [] });
});
