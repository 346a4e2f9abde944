import { z } from 'toolcrib';
import { readTable } from 'toolcrib/files';
import { describe, expect, test } from 'vitest';
import { csvWith, formula, readCuts, sheetWith, useRunner } from './layout-support';

useRunner();

const two = 'Shelf 1×10, Door 2×20';
const head = 'Part,Quantity,Minutes';
const body = 'Shelf,1,10 / Door,2,20';
const table = `${head} / ${body}`;

describe('with a row schema', () => {
  test.each<[string, string, string?]>([
    ['short headers', 'Item;Qty;Time (min) / Shelf;1;10 / Door;2;20'],
    ['German headers', 'Bezeichnung;Stück;Dauer [min] / Shelf;1;10 / Door;2;20'],
    ['Spanish headers', 'Pieza;Cant.;Minutos / Shelf;1;10 / Door;2;20'],
    ['a unit after the name', 'Part,Pcs,time_sec / Shelf,1,600 / Door,2,1200'],
    ['"Min" for minutes', `Part,Qty,Min. / ${body}`],
    ['times as a clock shows them', 'Part,Qty,Time (h:mm) / Shelf,1,0:10 / Door,2,0:20'],
    ['ruled lines', `${head} / -----,---,--- / ${body} / ,===,=== / Total,3,30`],
    ['a part named like a tax', `${table} / Subtotal,3,30 / Net holder,1,3`, `${two}, Net holder 1×3`],
    ['a unit as the name', 'Part,Qty,Hours / Shelf,1,0.5', 'Shelf 1×30'],
    ['a word in brackets that is no unit', `Part,Quantity (pcs),Minutes (each) / ${body}`],
    ['a row of units', `Part,Quantity,Time / ,pcs,[s] / Shelf,1,600 / Door,2,1200`],
    ['a row of units that has none', `${head} / ,-,- / ${body}`],
    ['a row of units with a label', `${head} / Unit,-,min / ${body}`],
    ['a header of two rows', `Part,Order,Machine / ,Quantity,Minutes / ${body}`],
    ['a unit in the second row of a header', `,Quantity,Time / Part,,(min) / ${body}`],
    ['a header in two languages', `${head} / Teil,Menge,Minuten / ${body}`],
    ['a title block that names columns', `Part:,Cabinet,Minutes:,30 / Quantity:,2 /  / ${table}`],
    ['a total of quantity times minutes', `${table} / Total,,50`],
    ['a rounded total', `${head} / Shelf,1,0.33 / Door,1,0.33 / Sum,,0.67`, 'Shelf 1×0.33, Door 1×0.33'],
    ['a label next to the sum', `${table} / ,Total:,30`],
    ['a total without numbers', `${table} / Total,,`],
    [
      'a total in a column that is not used',
      `Part,Quantity,Minutes,Material cost,Sum / Shelf,1,10,0,5 / Door,2,20,0,6 / ,,,,11`,
    ],
    [
      'subtotals named after their groups',
      `${head} / Oak: / Shelf,1,10 / Total Oak,1,10 / Pine: / Door,2,20 / Pine total,2,20 / Grand Total,3,30`,
    ],
    ...[
      'Summe',
      'Gesamtzeit',
      'Tot.',
      'Zwischensumme',
      'Gesamt:',
      'Sous-total',
      'Total général',
      'TOTALE',
      'Totaal',
      'Razem',
      'Итого',
      '合計',
      'I alt',
      'Total (2 parts)',
      'Total for March',
    ].map((label): [string, string] => [`the label ${label}`, `${table} / ${label},3,30`]),
    [
      'pages',
      `Cut list,,Page 1 of 2 / ${head} / Shelf,1,10 / Carried forward,1,10 /  / Cut list,,Page 2 of 2 / ${head} / Door,2,20`,
    ],
    ['a sign-off', `${table} / Checked by,Bob,Monday /  / Date:,23/03/2026`],
    ['a note with commas', `${table} /  / Prices exclude VAT, delivery, fitting, and paint`],
    [
      'a part that is the sum of the others',
      'Part,Minutes / Shelf,10 / Door,20 / Frame,30',
      'Shelf 1×10, Door 1×20, Frame 1×30',
    ],
    ['a part named like a total', `${table} / Total station mount,3,5`, `${two}, Total station mount 3×5`],
    ['rows that grow in step', `${table} / Frame,3,30`, `${two}, Frame 3×30`],
    ['numbered parts that add up', `${head} / P1,4,10 / P2,2,20 / P3,6,30`, 'P1 4×10, P2 2×20, P3 6×30'],
    ['equal rows', `${head} / Shelf,1,10 / Door,1,10`, 'Shelf 1×10, Door 1×10'],
    [
      'line numbers that add up',
      `Pos,Part,Quantity,Minutes,Material cost / 1,A,1,10, / 2,B,1,20, / 3,C,1,30,`,
      'A 1×10, B 1×20, C 1×30',
    ],
    ['empty rows between parts', `${head} /  / Shelf,1,10 /  / Door,2,20`],
    ['a column that is not used', 'Part,Quantity,Minutes,Material cost,Remarks / Shelf,1,10,4,rush / Door,2,20,3,'],
  ])('%s: no doubt', async (_, text, cuts = two) => {
    expect(await readCuts(csvWith(text))).toMatchObject({ cuts, warnings: [] });
  });

  test.each<[string, string, RegExp, string?]>([
    [
      'a default beside an unused column',
      `Part,Lots,Minutes / ${body}`,
      /"Quantity".*"Lots" went unused/,
      'Shelf 1×10, Door 1×20',
    ],
    ['two columns for one key', 'Part,Qty,Minutes,Pcs / Shelf,1,10,5 / Door,2,20,5', /"Pcs" could be meant/],
    ['a repeated column', `${head},Minutes / Shelf,1,10,5 / Door,2,20,5`, /"Minutes 2" could be meant/],
    ['a unit that is not known', `Part,Quantity,Minutes (ticks) / ${body}`, /marked "ticks"/],
    ['a unit of something else', `Part,Quantity,Minutes (mm) / ${body}`, /marked "mm"/],
    ['a unit in the title', `All times in seconds / ${table}`, /the sheet says "All times in seconds"/],
    ['a sum with gaps', `${table} / Kitchen,,30`, /may be a total/, `${two}, Kitchen 1×30`],
    ['dozens', `Part,Quantity (dozen),Minutes / ${body}`, /marked "dozen"/],
    ['headings', `${head} / Kitchen,, / Shelf,1,10 / Hall,, / Door,2,20`, /Row 2 was skipped as a heading/],
    ['a name below the table', `${table} /  / Leg,,`, /Row 5 was skipped .* may be data/],
    ['tax after a total', `${table} / Subtotal,,30 / VAT 20%,,6 / Total,,36`, /Row 5 looks like a total/],
    [
      'a total in an unknown language',
      `${table} / Leg,1,5 / Jumla,4,35`,
      /Row 5 looks like a total/,
      `${two}, Leg 1×5`,
    ],
    [
      'a row that adds up twice',
      `${head} / Shelf,4,10 / Door,2,20 / Frame,6,30`,
      /Row 4 .* may be a total/,
      'Shelf 4×10, Door 2×20, Frame 6×30',
    ],
    ['a total that is wrong', `${table} / Total,4,35`, /does not add up/, `${two}, Total 4×35`],
    ['a nameless last row', `${table} / ,,35`, /may be a total/, `${two},  1×35`],
    [
      'a second table',
      `${table} /  / Hardware / Item,Boxes,Price / Hinge,4,2 / Screw,9,1`,
      /Another table seems to start in row 6/,
    ],
    ['data above the header', `Leg,4,5 / ${table}`, /Row 1 stands above the header/],
    ['a ditto mark', `${head} / Shelf,2,10 / Door,dto.,20`, /ditto mark.*row 3/, 'Shelf 2×10, Door 2×20'],
    [
      'a split number before an empty cell',
      `${head},Material cost, / Shelf,1,10,4,20, / Door,2,20,3,`,
      /4,20 may be one number/,
    ],
  ])('%s: a warning', async (_, text, warning, cuts = two) => {
    const table = await readCuts(csvWith(text));
    expect([table.cuts, table.warnings.join('\n')]).toEqual([cuts, expect.stringMatching(warning)]);
  });

  test.each([
    [`${table} / Leg,2,`, 'Row 4, Minutes: the cell is empty'],
    [`${table} / Leg,two,n/a / Top,1,1`, "Row 4, Minutes: 'n/a' is not a number"],
    [`${head} / Shelf,, / Door,,`, 'Row 2, Minutes: the cell is empty'],
    ['Part,Minutes / Shelf,10 / Door, / Leg,5', 'Row 3, Minutes: the cell is empty'],
  ])('a part with a mistake is still refused: %s', (text, message) =>
    expect(readCuts(csvWith(text))).rejects.toThrow(message),
  );

  test('a schema of text alone also leaves out totals and notes', async () => {
    const { rows } = await readTable(
      csvWith(`${table} / Total,3,30 /  / Prices exclude VAT`),
      z.object({ part: z.string() }),
    );
    expect(rows).toEqual([{ part: 'Shelf' }, { part: 'Door' }]);
  });

  test('aliases name a column', async () => {
    const schema = z.object({ minutes: z.number().meta({ aliases: ['Time'] }) });
    expect(await readTable(csvWith('Part,TIME / Shelf,10'), schema)).toMatchObject({
      rows: [{ minutes: 10 }],
      warnings: [],
    });
  });
});

describe('in a workbook', () => {
  const rows = [
    ['Part', 'Quantity', 'Minutes'],
    ['Shelf', 1, 10],
    ['Door', 2, 20],
  ];

  test.each(['SUM(C2:C3)', 'C2+C3', 'ROUND(SUMPRODUCT(B2:B3,$C$2:$C$3),2)', 'SUBTOTAL(109,Cuts[Minutes])'])(
    '%s is a total, whatever its label',
    async (text) => {
      expect(await readCuts(sheetWith([...rows, ['Kitchen', null, formula(text, 50)]]))).toMatchObject({
        cuts: two,
        warnings: [],
      });
    },
  );

  test.each(['C3+5', 'SUM(D4:F4)', 'SUM(Times!C2:C3)', 'C3*2', 'B4*C3'])('%s is data', async (text) => {
    expect(await readCuts(sheetWith([...rows, ['Leg', 1, formula(text, 25)]]))).toMatchObject({
      cuts: `${two}, Leg 1×25`,
      warnings: [],
    });
  });

  test('a total may count the hidden rows that are skipped', async () => {
    const book = sheetWith([...rows, ['Leg', 4, 5], ['Total', 7, 35]], { hiddenRows: [4] });
    expect(await readCuts(book, { hiddenRows: 'skip' })).toMatchObject({ cuts: two, warnings: [] });
  });

  test('a hidden column is a doubt where it is read', async () => {
    expect((await readCuts(sheetWith(rows, { hiddenColumn: 2 }))).warnings).toEqual([
      expect.stringContaining('"Quantity" is hidden'),
    ]);
    expect((await readTable(sheetWith(rows, { hiddenColumn: 2 }), z.object({ part: z.string() }))).warnings).toEqual(
      [],
    );
  });

  test('rows that are merged all the way across are not counted twice', async () => {
    const book = sheetWith([rows[0]!, rows[1]!, [], rows[2]!], { merges: ['A2:A3', 'B2:B3', 'C2:C3'] });
    expect(await readCuts(book)).toMatchObject({ cuts: two, warnings: [] });
  });

  test('the unit over a group of columns holds for each', async () => {
    const book = sheetWith(
      [
        [null, 'Size (cm)'],
        ['Part', 'Length', 'Width'],
        ['Shelf', 80, 30],
      ],
      { merges: ['B1:C1'] },
    );
    const mm = z.number().meta({ unit: 'mm' });
    expect((await readTable(book, z.object({ length: mm, width: mm }))).rows).toEqual([{ length: 800, width: 300 }]);
  });
});

describe('without a row schema', () => {
  test.each<[string, string, number?]>([
    ['keys and values without a gap', `Customer:,Smith,Date:,23/03/2026 / ${table}`],
    ['keys and values in words', `Cut list / Customer:,Smith,Project:,Kitchen /  / ${table}`],
    ['keys without colons', `Kunde,Smith,Auftrag,4711 / Datum,23.03.2026,Seite,1 /  / ${table}`],
    ['keys and values in one cell', `Customer: Smith,Job: 12,Rev: B / ${table}`],
    ['keys in a language that is not known', `Tilaaja,Smith,Työ / ${table}`],
    ['keys without colons or a gap', `Cut list / Customer,Smith,Job / ${table}`],
    ['a name and a date', `ACME Ltd,,2026-03-23 /  / ${table}`],
    ['a title over an empty table', `Cut list /  / ${head}`, 0],
  ])('the header is found below %s', async (_, text, count = 2) => {
    const { columns, rows, warnings } = await readTable(csvWith(text));
    expect([columns.join(), rows.length]).toEqual([head, count]);
    expect(warnings).toEqual(count === 0 ? ['The table has no rows of data.'] : []);
  });

  test.each([
    ['Part,Material / Shelf,Oak / Door,Pine /  / Geprüft von,Bob,Montag', 2],
    ['Part,Qty / Shelf,1 /  / Seen,Bob,Monday / Sent,Ann,Friday', 1],
    ['Part,Qty / Shelf,1 / Door,2 /  / Item,Boxes,Price / Hinge,4,2', 4],
  ])('what stands below a table is not its header: %s', async (text, count) => {
    const { columns, rows } = await readTable(csvWith(text));
    expect([columns[0], rows.length]).toEqual(['Part', count]);
  });

  test.each<[string, string, number, RegExp?]>([
    ['Shelf,10 / Door,20', 'Column 1', 2, /may be the header/],
    ['Oak,10,20,30 / Pine,7,5,6', 'Oak', 1, /may be data/],
    ['Thickness,3,6 / Oak,7,5', 'Thickness', 1],
    ['Board,10 mm,20 mm / Oak,7,5', 'Board', 1],
    ['Site,2026-01-01,2026-02-01 / North,7,5', 'Site', 1],
  ])('a first row with numbers: %s', async (text, first, count, warning) => {
    const { columns, rows, warnings } = await readTable(csvWith(text));
    expect([columns[0], rows.length, warnings]).toEqual([
      first,
      count,
      warning ? [expect.stringMatching(warning)] : [],
    ]);
  });

  test.each([
    [`${table} / Subtotal,3,30 / Leg,1,5`, 4, /Row 4 looks like a total/],
    [`${table} / ${head} / Leg,1,5`, 4, /repeat of the header.*row 4/],
    [`${head} / ,pcs,min / ${body}`, 3, /Row 2 looks like a part of the header/],
    [`${table} / Leg,1,5,5`, 3, /beyond the header.*row 4/],
  ])('rows that may not be data are kept, with a warning: %s', async (text, count, warning) => {
    const { rows, warnings } = await readTable(csvWith(text));
    expect([rows.length, warnings]).toEqual([count, [expect.stringMatching(warning)]]);
  });
});

test.each([
  ['B2+B3', 19],
  ['B2+B3+4', 23],
  ['SUM(B2:B3)*0.5', 9.5],
])('a part whose minutes are %s is not left out in silence', async (text, value) => {
  const rows = [
    ['Part', 'Minutes'],
    ['Leg', 12],
    ['Top', 7],
    ['Rail', formula(text, value)],
    ['Door', 2],
    ['Shelf', 5],
  ];
  expect((await readCuts(sheetWith(rows))).warnings).toEqual([
    expect.stringContaining('Row 4 looks like a total and was skipped, but may be data'),
  ]);
});

test('"total" in a header is one doubt and no unit, and choosing the column ends it', async () => {
  const rows = [
    ['Part', 'Minutes (total, sec)'],
    ['Leg', 90],
  ];
  expect((await readCuts(sheetWith(rows))).warnings).toEqual([expect.stringContaining('seems to hold totals')]);
  expect(await readCuts(sheetWith(rows), { columns: { minutes: 'Minutes (total, sec)' } })).toMatchObject({
    cuts: 'Leg 1×1.5',
    warnings: [],
  });
});

test('"total" in the row of units is a doubt as well', async () => {
  const rows = [
    ['Part', 'Quantity', 'Minutes'],
    [null, '(pcs)', '(total)'],
    ['Leg', 2, 90],
    ['Top', 1, 7],
  ];
  expect((await readCuts(sheetWith(rows))).warnings).toEqual(['"Minutes" is marked "total", so it may hold totals.']);
});
