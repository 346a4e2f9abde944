import fc from 'fast-check';
import { z } from 'toolcrib';
import { readTable, streamTable, type TableOptions } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { fileWith, styled, styles, workbook } from '../../support/sample-files';

const cut = z.object({ part: z.string(), minutes: z.number() });

/** One column of cells, read with `schema`. */
async function column(schema: z.ZodType, cells: string[], options?: TableOptions) {
  const text = ['id,Value', ...cells.map((cell) => `x,"${cell}"`)].join('\n');
  const { rows } = await readTable(fileWith(text), z.object({ id: z.string(), value: schema }), options);
  return rows.map(({ value }) => value);
}

test.each<[z.ZodType, string[], unknown[]]>([
  [z.string(), ['007', ' a ', ''], ['007', 'a', '']],
  [z.number(), ['2,5', ' -1e-4 ', '1 234,56'], [2.5, -0.0001, 1234.56]],
  [z.number(), ['1,234', '2,5'], [1.234, 2.5]],
  [z.number(), ['1,234', '2.5'], [1234, 2.5]],
  [z.number(), ['1.234', '2,5'], [1234, 2.5]],
  [z.number(), ['$1,200.50', '-$3', '4 €'], [1200.5, -3, 4]],
  [z.number().optional(), ['', '1'], [undefined, 1]],
  [z.number().nullable(), [' '], [null]],
  [z.number().default(7), [''], [7]],
  [z.number().catch(0), ['n/a', '2'], [0, 2]],
  [z.number().transform((value) => value * 2), ['2,5'], [5]],
  [z.number().refine(async (value) => value > 0), ['1', '2'], [1, 2]],
  [z.bigint(), ['12345678901234567890'], [12345678901234567890n]],
  [z.boolean(), ['TRUE', 'no', '1'], [true, false, true]],
  [z.enum(['Oak', 'Birch']), ['oak ', 'BIRCH'], ['Oak', 'Birch']],
  [z.literal([3, 6]), ['6'], [6]],
  [z.iso.date(), ['03/04/2026', '31/12/2026'], ['2026-04-03', '2026-12-31']],
  [z.iso.date(), ['03/04/2026', '12/31/2026', '4 March 2026'], ['2026-03-04', '2026-12-31', '2026-03-04']],
  [z.iso.date(), ['1/2/26', '1/13/99 9:30', '04-Mar-26'], ['2026-01-02', '1999-01-13', '2026-03-04']],
  [z.date(), ['2026-03-04T10:00Z'], [new Date('2026-03-04T10:00Z')]],
  [z.iso.datetime(), ['2026-03-04 10:00+02:00'], ['2026-03-04T08:00:00Z']],
  [z.iso.datetime({ local: true }), ['31.12.2026 14:30'], ['2026-12-31T14:30:00']],
  [z.iso.time(), ['2:30 pm'], ['14:30']],
  [z.array(z.number()), ['1; 2,5'], [[1, 2.5]]],
  [z.union([z.number(), z.literal('n/a')]), ['2,5', 'N/A'], [2.5, 'n/a']],
])('case %# reads its cells', async (schema, cells, values) => expect(await column(schema, cells)).toEqual(values));

test.each<[z.ZodType, string[], string]>([
  [z.number(), ['1', 'n/a'], "Row 3, Value: 'n/a' is not a number"],
  [z.number().default(1), ['abc'], "Row 2, Value: 'abc' is not a number"],
  [z.number(), [''], 'Row 2, Value: the cell is empty'],
  [z.string().min(1), [''], 'Row 2, Value: the cell is empty'],
  [z.number(), ['1,234', '12'], "Row 2, Value: '1,234' could be 1234 or 1.234"],
  [z.number(), ['2,5', '2.5', '1.234'], "Row 4, Value: '1.234' could be 1234 or 1.234"],
  [z.iso.date(), ['03/04/2026'], "Row 2, Value: '03/04/2026' could be 3 April 2026 or 4 March 2026"],
  [z.iso.date(), ['31/12/2026', '12/31/2026', '03/04/2026'], "Row 4, Value: '03/04/2026' could be"],
  [z.iso.date(), ['26-03-04'], "'26-03-04' needs a year of four digits"],
  [z.int(), ['2,5'], "Row 2, Value: '2,5' must be a whole number"],
  [z.number().positive(), ['0'], "Row 2, Value: '0' must be greater than 0"],
  [z.date().min(new Date('2026-03-04')), ['2026-03-03'], "'2026-03-03' must be on or after 2026-03-04"],
  [z.date().check(z.gt(new Date('2026-03-04'))), ['2026-03-03'], "'2026-03-03' must be after 2026-03-04"],
  [z.date().check(z.lt(new Date('2026-03-04'))), ['2026-03-04'], "'2026-03-04' must be before 2026-03-04"],
  [z.string().max(2), ['abc'], "'abc' must have at most 2 characters"],
  [z.email(), ['ann'], "'ann' must be an email address"],
  [z.number().max(5, 'That is too thick.'), ['6'], 'Row 2, Value: That is too thick.'],
  [z.enum(['Oak', 'Birch']), ['Pine'], "'Pine' is not one of Oak, Birch"],
])('case %# is refused with row, column and cause', (schema, cells, message) =>
  expect(column(schema, cells)).rejects.toThrow(message),
);

test('options settle what a column cannot', async () => {
  expect(await column(z.number(), ['1,234'], { decimalMark: ',' })).toEqual([1.234]);
  expect(await column(z.iso.date(), ['03/04/2026'], { dateOrder: 'month-first' })).toEqual(['2026-03-04']);
});

test('a cell far down settles its column, a column that proves nothing follows the others, and notes say so', async () => {
  const file = fileWith(`a;b\n${'1.234;1.500\n'.repeat(20_000)}2,5;3\n`);
  const { rows, notes } = await readTable(file, z.object({ a: z.number(), b: z.number() }));
  expect(rows[0]).toEqual({ a: 1234, b: 1500 });
  expect(notes).toContain('"b" was read with a decimal comma, so 1.500 is 1500.');
});

test('columns that the schema leaves out settle those that it reads', async () => {
  const file = fileWith('n;due;price;ordered\n1.200;03/04/26;2,5;31/01/26\n');
  const { rows, notes } = await readTable(file, z.object({ n: z.number(), due: z.iso.date() }));
  expect(rows).toEqual([{ n: 1200, due: '2026-04-03' }]);
  expect(notes).toContain('Years of two digits in "due" were read as 1950 to 2049.');
});

test('of two columns that differ only in their brackets, neither is picked by chance', async () => {
  const file = fileWith('part,Minutes (est.),Minutes (actual)\na,1,2\n');
  await expect(readTable(file, cut)).rejects.toThrow('has the columns "Minutes (est.)", "Minutes (actual)"');
  const actual = z.object({ minutes: z.number().meta({ title: 'Minutes (actual)' }) });
  expect((await readTable(file, actual)).rows).toEqual([{ minutes: 2 }]);
});

test('numbers come back exactly, in the way that any of four countries writes them', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer()),
      fc.constantFrom('en', 'de', 'fr', 'de-CH'),
      async (thousandths, locale) => {
        const values = [...thousandths.map((each) => each / 1000), 0.5];
        expect(
          await column(
            z.number(),
            values.map((value) => value.toLocaleString(locale)),
          ),
        ).toEqual(values);
      },
    ),
    { seed: 5 },
  );
});

test('headers match by key or title, whatever their case, spacing, unit and order', async () => {
  const schema = z.object({
    partNo: z.string(),
    minutes: z.number(),
    n: z.int().meta({ title: 'Stück' }).optional(),
    x: z.int().default(1),
  });
  expect(
    await readTable(fileWith('Customer,Acme,Job,12\nSTÜCK,Note, Minutes (est.) ,PART_NO\n2,4 off,1.5,007\n'), schema),
  ).toEqual({
    columns: ['partNo', 'minutes', 'n', 'x'],
    rows: [{ partNo: '007', minutes: 1.5, n: 2, x: 1 }],
    notes: [
      'Row 1 was skipped as a title above the table: "Customer Acme Job 12".',
      'Columns that were not used: "Note".',
      'Optional columns that were not found: "X".',
      expect.stringContaining('went unused'),
    ],
    warnings: [expect.stringMatching(/"X".*"Note" went unused/)],
  });
  expect((await readTable(fileWith('shelf,3\n'), cut, { header: false })).rows).toEqual([
    { part: 'shelf', minutes: 3 },
  ]);
  await expect(readTable(fileWith('Part,Time\na,1\n'), cut)).rejects.toThrow(
    'has no column "Minutes". Its columns are "Part", "Time".',
  );
  const other = fileWith('Day,Time\na,1\n');
  await expect(readTable(other, cut.extend({ note: z.string().optional() }))).rejects.toThrow(
    'has no column "Part", "Minutes". Its',
  );
  await expect(readTable(other, cut.partial())).rejects.toThrow('has no column "Part", "Minutes". Its');
});

test('loose and strict objects keep and refuse other columns, and __proto__ is never dropped silently', async () => {
  const file = fileWith('part,minutes,note\na,1,b\n');
  expect((await readTable(file, cut.loose())).rows).toEqual([{ part: 'a', minutes: 1, note: 'b' }]);
  await expect(readTable(file, cut.strict())).rejects.toThrow('has columns that are not expected: "note".');
  const hostile = fileWith('part,minutes,__proto__\na,1,b\n');
  expect((await readTable(hostile, cut)).notes).toEqual(['Columns that were not used: "__proto__".']);
  await expect(readTable(hostile, cut.loose())).rejects.toThrow('has a column "__proto__"');
});

test('a workbook’s numbers and dates are never ambiguous', async () => {
  const book = workbook({
    A: [
      ['id', 'size', 'day'],
      [7, 1.234, styled(46085, styles.date)],
      ['x', '2,5', '31.12.2026'],
    ],
  });
  const { rows } = await readTable(fileWith(book), z.object({ id: z.string(), size: z.number(), day: z.iso.date() }));
  expect(rows).toEqual([
    { id: '7', size: 1.234, day: '2026-03-04' },
    { id: 'x', size: 2.5, day: '2026-12-31' },
  ]);
});

test('one error lists the bad rows, or the notes do where they are to be skipped', async () => {
  const file = fileWith(`part,minutes\nok,1\nshifted,2,5\n${'bad,x\n'.repeat(24)}last,3\n`);
  const list =
    /25 rows with mistakes:\nRow 3: it has more cells than the header.*\nRow 4, minutes: [^]*\n… and 5 more rows\./;
  await expect(readTable(file, cut)).rejects.toThrow(list);
  const stream = await streamTable(file, cut, { skipInvalid: true });
  const parts = [];
  for await (const { part } of stream) parts.push(part);
  expect(parts).toEqual(['ok', 'last']);
  expect(stream.notes.join('\n')).toMatch(list);
});

test('a last row of totals is skipped only where it adds up, and only with a schema', async () => {
  const file = (total: string) => fileWith(`part,minutes\na,0.1\nb,0.2\nTotal,${total}\n`);
  const outcome = ({ rows, notes }: { rows: unknown[]; notes: string[] }) => `${rows.length} rows. ${notes}`;
  expect(outcome(await readTable(file('0.3'), cut))).toMatch(/^2 rows. Row 4 holds the totals/);
  expect(outcome(await readTable(file('5'), cut))).toMatch(/^3 rows. Row 4 .* does not add up/);
  expect(outcome(await readTable(file('0.3')))).toMatch(/^3 rows. Row 4 looks like a total/);
});

test.each([z.string(), { part: z.string() }])('wrong row schema %# says what to write', (schema) =>
  expect(readTable(fileWith('a\n1\n'), schema as never)).rejects.toThrow('z.object('),
);
