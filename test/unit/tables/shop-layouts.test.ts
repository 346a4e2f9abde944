import { z } from 'toolcrib';
import { readTable, streamTable } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { previewTable } from '../../../electron/tables/preview';
import { fileWith } from '../../support/sample-files';
import { csvWith, cut, readCuts, shopFile, useRunner } from './layout-support';

const warningsOfRun = useRunner();

/** At 45 an hour, and 20% on material. */
const priceOf = (rows: z.output<typeof cut>[]) =>
  rows.reduce((sum, row) => sum + row.quantity * (row.minutes * 0.75 + row.materialCost * 1.2), 0).toFixed(2);

test.each<[string, string, RegExp?]>([
  ['01-total-unlabelled.csv', '22.50'],
  ['01-job-total.csv', '22.50'],
  ['01-total-unlabelled.xlsx', '28.50'],
  ['01-subtotals.csv', '63.30'],
  ['01-subtotals.xlsx', '63.30'],
  ['02-merged-quantity.xlsx', '79.20', /merged.*row 3/],
  ['03-filtered.xlsx', '473.40', /hidden.*row 3/],
  ['05-other-unit.csv', '1.13'],
  ['06-shifted-row.csv', '12.30', /4,20 may be one number that was split/],
  ['08-title-block.csv', '32.34'],
  ['08-title-block.xlsx', '32.34'],
  ['11-two-row-header-quote.xlsx', '22.44'],
  ['12-qty.csv', '396.00'],
  ['14-note-below.csv', '28.50'],
  ['14-units-row.csv', '7.50'],
  ['14-repeated-header.csv', '22.50'],
  ['15-duration-minutes.xlsx', '1261.13'],
])('%s is quoted at %s', async (name, price, warning) => {
  const { rows, warnings } = await readCuts(shopFile(name));
  expect(priceOf(rows)).toBe(price);
  expect(warnings).toEqual(warning ? expect.arrayContaining([expect.stringMatching(warning)]) : []);
});

test.each([
  ['05-other-unit.csv', 'converted from sec to min'],
  ['12-qty.csv', '"Qty" was read as "Quantity".'],
  ['14-note-below.csv', 'Row 5 was skipped'],
  ['14-units-row.csv', 'Row 2 holds the units'],
  ['14-repeated-header.csv', 'Row 3 repeats the header'],
])('%s has a note', async (name, note) => expect((await readCuts(shopFile(name))).notes.join()).toContain(note));

test('a job log with a merged date, or a header of two rows', async () => {
  const job = z.object({
    date: z.iso.date(),
    machine: z.string(),
    minutes: z.number(),
    good: z.int(),
    scrap: z.int().default(0),
  });
  expect((await readTable(shopFile('02-merged-date.xlsx'), job)).rows.map(({ date }) => date)).toEqual([
    '2026-03-23',
    '2026-03-23',
  ]);
  expect(await readTable(shopFile('11-two-row-header-log.xlsx'), job)).toMatchObject({
    rows: [{ good: 10, scrap: 1 }],
    warnings: [],
  });
});

test.each<[string, string[], number]>([
  ['08-title-block.csv', ['Part', 'Quantity', 'Minutes', 'Material cost'], 2],
  ['08-title-block.xlsx', ['Part', 'Quantity', 'Minutes', 'Material cost'], 2],
  ['08-no-header.csv', ['Column 1', 'Column 2', 'Column 3'], 2],
  ['10-signoff-eats-table.csv', ['Part', 'Qty'], 2],
  ['01-subtotals.csv', ['Part', 'Quantity', 'Minutes', 'Material cost'], 6],
  ['14-note-below.csv', ['Part', 'Quantity', 'Minutes', 'Material cost'], 3],
  ['14-units-row.csv', ['Part', 'Quantity', 'Minutes'], 2],
  ['14-repeated-header.csv', ['Part', 'Minutes'], 3],
])('without a schema, %s has the columns %j and %i rows', async (name, columns, count) => {
  const table = await readTable(shopFile(name));
  expect([table.columns, table.rows.length]).toEqual([columns, count]);
});

test('text is what the sheet shows', async () => {
  const { rows } = await readCuts(shopFile('09-part-formats.xlsx'));
  expect(rows.map(({ part }) => part)).toEqual(['00123', '123-4567', '1.10', '4006381333931']);
});

test('the forms of numbers in one column', async () => {
  const { rows, warnings } = await readTable(shopFile('15-number-forms.csv'), z.object({ value: z.number() }), {
    skipInvalid: true,
  });
  // The first two cells show that the comma in "$1,234" groups thousands.
  expect(rows.map(({ value }) => value)).toEqual([-1234, -1234, 0, 0.15, 1.5, 12.5, 12.5, 1234]);
  expect(warnings.join()).toContain("Row 9, Value: '26:30'");
});

test('a choice ends the doubt about it', async () => {
  const filtered = shopFile('03-filtered.xlsx');
  for (const [options, price] of [
    [{ hiddenRows: 'skip' }, '19.80'],
    [{ hiddenRows: 'read' }, '473.40'],
    [{ skipRows: [3] }, '19.80'],
    [{ hiddenRows: 'skip', keepRows: [3] }, '473.40'],
  ] as const) {
    const { rows, warnings } = await readCuts(filtered, options);
    expect([priceOf(rows), warnings]).toEqual([price, []]);
  }
  const file = csvWith('Part,Dauer,Lots / Shelf,10,4 / Total,5,1');
  const columns = { minutes: 'Dauer' };
  expect((await readCuts(file, { columns })).warnings).toHaveLength(2);
  expect(await readCuts(file, { columns: { ...columns, quantity: 'Lots' }, keepRows: [3] })).toMatchObject({
    cuts: 'Shelf 4×10, Total 1×5',
    warnings: [],
  });
  expect(
    await readCuts(file, { columns: { ...columns, quantity: false, materialCost: false }, skipRows: [3] }),
  ).toMatchObject({ cuts: 'Shelf 1×10', warnings: [] });
  await expect(readCuts(file, { columns: { ...columns, quantity: 'Qty' } })).rejects.toThrow('has no column "Qty"');
  await expect(readCuts(file, { columns: { minuets: 'Dauer' } })).rejects.toThrow(
    "the row schema's keys are part, minutes",
  );
});

test('a missing column is refused with the columns that there are, as text and as data', async () => {
  await expect(readCuts(csvWith('Cut list /  / Part,Qty,Dauer / Shelf,1,10'))).rejects.toMatchObject({
    message: expect.stringMatching(/has no column "Minutes". Its columns are "Part", "Qty", "Dauer". .*rename/),
    code: 'MISSING_COLUMNS',
    missing: [{ key: 'minutes', title: 'Minutes' }],
    headers: ['Part', 'Qty', 'Dauer'],
  });
});

test('each doubt warns the run once, also where a stream is left early or read twice', async () => {
  const filtered = shopFile('03-filtered.xlsx');
  const { warnings } = await readCuts(filtered);
  expect(await warningsOfRun(() => readCuts(filtered))).toEqual(warnings);
  const leftEarly = await warningsOfRun(async () => {
    const stream = await streamTable(filtered);
    for (const _ of [1, 2]) for await (const row of stream) if (row) break;
  });
  expect(leftEarly).toEqual(warnings);
});

test('the warnings of a run that reads several tables name their files', async () => {
  const warnings = await warningsOfRun(async () => {
    await readCuts(shopFile('03-filtered.xlsx'));
    await readCuts(shopFile('02-merged-quantity.xlsx'));
  });
  expect(warnings).toEqual([
    expect.stringContaining('hidden'),
    expect.stringContaining('"03-filtered.xlsx"'),
    expect.stringMatching(/^"02-merged-quantity.xlsx": .*merged/),
  ]);
});

test('a preview shows the header, the columns and the rows left out, though a required column is missing', async () => {
  const file = csvWith('Cut list /  / Part,Qty,Dauer / Shelf,1,10 / Door,2,20 / Total,3,30');
  const preview = await previewTable(file, cut, {});
  expect(preview).toMatchObject({
    header: 3,
    columns: [
      { header: 'Part' },
      { key: 'minutes', required: true, header: undefined },
      { header: 'Qty' },
      { required: false },
    ],
    leftOut: [{ number: 6, cells: ['Total', '3', '30'], reason: 'A total', canKeep: true }],
    rowCount: 2,
    error: undefined,
  });
  expect(preview.rows.map(({ number }) => number)).toEqual([1, 3, 4, 5, 6]);
  expect((await previewTable(csvWith('Part,Minutes / Shelf,x'), cut, {})).error).toContain(
    "Row 2, Minutes: 'x' is not a number",
  );
  expect(await previewTable(shopFile('03-filtered.xlsx'), undefined, {})).toMatchObject({
    hasHiddenRows: true,
    rowCount: 3,
  });
});

test('a preview does not read a long file to its end', async () => {
  const preview = await previewTable(fileWith(`Part,Minutes\n${'Shelf,10\n'.repeat(100_000)}Door,x\n`), cut, {});
  expect(preview).toMatchObject({ rowCount: undefined, error: undefined });
});
