// Numbers that read well and may mean something else, each beside a clean file that looks much the same.
import { z } from 'toolcrib';
import { readTable, type TableOptions } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { csvWith, cut, formula, readCuts, sheetWith, useRunner } from './layout-support';

useRunner();

const inEuros = cut.extend({ materialCost: z.number().default(0).meta({ unit: 'EUR' }) });
const head = 'Part,Qty,Minutes,Material cost';
const body = 'Side,2,6,4 / Top,3,9,5';
const warningsOf = async (text: string, options?: TableOptions) =>
  (await readTable(csvWith(text), inEuros, options)).warnings;
const cuts = [
  ['Part', 'Qty', 'Minutes'],
  ['Left', 1, 6],
  ['Right', 1, 7],
];

test.each<[string, RegExp, TableOptions?]>([
  ['Part;Qty;Minutes;Material cost / Side;1.000;6;4', /1.000 was read as 1, but could be 1000/, { decimalMark: ',' }],
  [`${head} / Side,1,6,980 / Top,1,7,1.250`, /1.250 was read as 1.25, but could be 1250/, { decimalMark: '.' }],
  [`,,,Total / ${head} / ${body}`, /hold totals/, { columns: { materialCost: 'Material cost' } }],
  [`All prices in USD / ${head} / ${body}`, /read as EUR, though the sheet says "All prices in USD"/],
  [`Currency:,USD / ${head} / ${body}`, /read as EUR, though the sheet says "Currency: USD"/],
  [`Prices ($) / ${head} / ${body}`, /read as EUR, though the sheet says/],
  [`,,,USD / ${head} / ${body}`, /read as EUR, though the sheet says "USD"/],
  [`${head} / ${body} /  / All prices in USD`, /read as EUR, though the sheet says/],
  [`${head},Currency / Side,2,6,4,EUR / Top,3,9,5,USD`, /the column "Currency" says USD/],
  [`All prices in US dollars / ${head} / ${body}`, /read as EUR, though the sheet says/],
  [`Prices in USD, net, ex works / ${head} / ${body}`, /read as EUR, though the sheet says/],
  [`${head} / ${body} / Total USD,,,9`, /read as EUR, though the sheet says/],
  [`${head},Amount (USD) / Side,2,6,4,8 / Top,3,9,5,15`, /the column "Amount \(USD\)" says USD/],
  [`${head},Amount / Side,2,6,4,$8.00 / Top,3,9,5,$15.00`, /the column "Amount" says \$/],
  [`Prices per 100 pieces / ${head} / ${body}`, /though the sheet says "Prices per 100 pieces"/],
  [`${head},PE / Side,2,6,4,100 / Top,3,9,5,1`, /the column "PE" says 100/],
  [`Times: seconds / ${head} / ${body}`, /though the sheet says "Times: seconds"/],
  [`${head},Each / Side,2,6,5,2.5 / Top,3,9,12,4`, /already multiplied by "Qty"/],
  ['Part,Minutes / Side,8 / Top,7 / Total,15 / Target,24', /Row 5 was read as data, but may be/, { keepRows: [5] }],
  ['Part,Minutes / Side,8 / Top,7 /  / Order no.,4711', /Row 5 was read as data, but may be/, { keepRows: [5] }],
  [`${head} / ${body} / Rate per hour,,45,`, /Row 4 was read as data, but may be/, { keepRows: [4] }],
  [`${head} / ${body} / Overhead,,45,`, /Row 4 was read as data, but may be/, { keepRows: [4] }],
  ['Part,Qty,Minutes / Side,2,6 / Discount %,,10 / Top,3,9', /Row 3 was read as data, but may be/, { keepRows: [3] }],
  [`${head} / Side,2,6,4 / Top,9,5 / Shelf,4,3,2`, /fewer cells .* row 3/, { keepRows: [3] }],
  [`${head} (incl. VAT) / ${body}`, /is marked "incl. VAT"/],
  ['Part,Qty,Minutes,Stuff / Side,2,6,4 / Top,3,9,5', /"Stuff" went unused/],
  ['Part,Minutes,No. / Side,6,2 / Top,9,1 / Leg,4,4', /"No." went unused/],
])('%s is a doubt', async (text, doubt, settling) => {
  expect(await warningsOf(text)).toContainEqual(expect.stringMatching(doubt));
  if (settling) expect(await warningsOf(text, settling)).toEqual([]);
});

test.each([
  `${head} / Side,1,6,2 / Top,1,7,1.125`,
  `${head} / Side,1,6,0.750 / Top,1,7,1.250`,
  'Part;Qty;Minutes;Material cost / Side;1.000;6,5;4',
  `,,Total:,9 / ${head} / ${body}`,
  `All prices in EUR / ${head} / ${body}`,
  `Drawn in CAD / ${head} / ${body}`,
  `Customer:,RON Ltd / ${head} / ${body}`,
  `${head},Currency / Side,2,6,4,€ / Top,3,9,5,EUR`,
  `${head} / ${body} / Sanding,1,45,`,
  `${head} / Side,2,6,4 / Sanding,,45, / Top,3,9,5`,
  `${head},Sum / Side,2,6,4,8 / Top,3,9,5,15 / Net,,,,23 / VAT 20%,,,,4.6 / Gross,,,,27.6`,
  `${head},Sum / Side,2,6,4,8 / Top,3,9,5,15 / ,,,,0.00 / Total,,,,23`,
  `${head} (EUR),Price (USD) / Side,2,6,4,4.4 / Top,3,9,5,5.5`,
  `${head},Length / Side,2,6,4,2 / Top,3,9,5,70`,
  'Part,Length (mm),Width,Minutes / Side,720,560,4.5',
  'Part,Minutes / Side,8 / Top,7 / Total,15 / Leg,3 / Rail,1 / Total,4',
  'Part,Minutes / Order 11,8 /  / Order 12,7',
  `${head} (ex VAT) / ${body}`,
  `Part,Qty (total),Minutes,Material cost / ${body}`,
  'Part,Qty,Minutes,Notes / Side,2,6,oak / Top,3,9,round the 2 corners',
  'No.,Part,Minutes / 1,Side,6 / 2,Top,9 / 3,Leg,4',
])('%s is none', async (text) => expect(await warningsOf(text)).toEqual([]));

test('"Total" merged over two columns of the header is a doubt for each', async () => {
  const rows = [
    ['Part', 'Qty', 'Total'],
    [null, null, 'Minutes', 'Material cost'],
    ['Side', 4, 24, 80],
  ];
  expect((await readCuts(sheetWith(rows, { merges: ['A1:A2', 'B1:B2', 'C1:D1'] }))).warnings).toEqual([
    '"Minutes" is marked "Total", so it may hold totals.',
    '"Material cost" is marked "Total", so it may hold totals.',
  ]);
});

test('a cost that the sheet has multiplied by the quantity is a doubt, unless the script asks for such a sum', async () => {
  const path = sheetWith([
    ['Part', 'Qty', 'Minutes', 'Material cost', 'Each'],
    ['Side', 2, 6, formula('B2*E2', 8), 4],
  ]);
  expect((await readCuts(path)).warnings).toEqual([expect.stringContaining('already multiplied by "Qty"')]);
  const amount = z.number().meta({ aliases: ['Material cost'] });
  for (const shape of [{ amount }, { materialCost: z.number(), each: z.number() }])
    expect((await readTable(path, z.object({ quantity: z.int(), ...shape }))).warnings).toEqual([]);
});

test.each([
  [['Frame', formula('B2+B3', 2), formula('C2+C3', 13)]],
  [['Sanding', null, formula('C2+C3', 13)]],
  [['Total station bracket', 1, formula('C2+C3', 13)]],
  [['Longest', null, formula('MAX(C2:C3)', 7)]],
])('%j among the parts is not dropped in silence', async (row) => {
  const path = sheetWith([...cuts, row, ['Shelf', 4, 3]]);
  expect((await readCuts(path)).warnings).toEqual([expect.stringMatching(/^Row 4 .* but may be data/)]);
  const { rows, warnings } = await readCuts(path, { keepRows: [4] });
  expect([rows.length, warnings]).toEqual([4, []]);
});

test('the spare rows of a template are no parts, but a typed zero is', async () => {
  const rows = [[...cuts[0], 'Material cost'], cuts[1], [null, null, null, formula('E3*F3', 0)]];
  expect(await readCuts(sheetWith(rows))).toMatchObject({ cuts: 'Left 1×6', warnings: [] });
  expect((await readCuts(csvWith('Part,Minutes / Side,8 / ,0'))).rows).toHaveLength(2);
});

test('a part with a quantity of its own may take the longest time of others', async () => {
  expect(await readCuts(sheetWith([...cuts, ['Lid', 3, formula('MAX(C2:C3)', 7)]]))).toMatchObject({
    cuts: 'Left 1×6, Right 1×7, Lid 3×7',
    warnings: [],
  });
});
