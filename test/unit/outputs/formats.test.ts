import { output } from 'toolcrib';
import { describe, expect, test } from 'vitest';
import { published, sheetOf, stored } from './stored';

const rows = [
  { Part: 'Lid', Price: 31.5, Share: 0.125, Due: new Date('2026-03-04') },
  { Part: 'Base', Price: -1200, Share: null, Due: '2026-01-31' },
  { Part: 'Door', Price: '4.2', Share: 'n/a', Due: null },
];
const formats = { Price: '$#,##0.00', Share: '0.0%', Due: 'dd.mm.yyyy' };
const table = () => stored(output.table(rows, { formats }));

describe('a column with a format', () => {
  test('is copied and saved as CSV as it is shown', async () => {
    const run = await table();
    expect(run.exported('csv').bytes.toString()).toBe(
      '\ufeffPart,Price,Share,Due\r\nLid,$31.50,12.5%,04.03.2026\r\nBase,"-$1,200.00",,31.01.2026\r\nDoor,$4.20,n/a,\r\n',
    );
    expect(run.copied()).toContain('Base\t-$1,200.00\t\t31.01.2026\r\n');
  });

  test('is saved in a workbook as numbers with that format, also in a file that the script names', async () => {
    const named = (await stored(output.file('a.xlsx', { rows, formats }))).read('files/a.xlsx');
    for (const workbook of [(await table()).exported('xlsx').bytes, named]) {
      expect(sheetOf(workbook)).toMatchObject({
        B2: { t: 'n', v: 31.5, z: '$#,##0.00', w: '$31.50' },
        B4: { t: 'n', v: 4.2 },
        C2: { v: 0.125, w: '12.5%' },
        C4: { t: 's', v: 'n/a' },
        D2: { t: 'n', v: 46085, z: 'dd.mm.yyyy' },
      });
    }
  });

  test('is sorted by value, and found by what it shows or holds', async () => {
    const run = await table();
    const parts = (query: Parameters<typeof run.rows>[0]) => run.rows(query).rows.map(([part]) => part);
    expect(parts({ sort: { column: 1, descending: false } })).toEqual(['Base', 'Door', 'Lid']);
    expect(parts({ sort: { column: 3, descending: false } })).toEqual(['Base', 'Lid', 'Door']);
    expect([parts({ search: '31.50' }), parts({ search: '1200' })]).toEqual([['Lid'], ['Base']]);
  });

  test('keeps its values in JSON', async () => {
    expect(await published(output.table(rows, { formats }))).toEqual(await published(output.table(rows)));
  });

  test('cannot carry a formula into CSV', async () => {
    const run = await stored(output.table([{ a: 1, b: 1 }], { formats: { a: '"=A"0', b: '"-SUM("0")"' } }));
    expect(run.copied()).toBe("a\tb\r\n'=A1\t'-SUM(1)\r\n");
  });
});

test.each([
  '0.00',
  '#,##0.0 "mm"',
  '0.00E+00',
  '[$€-407] #,##0.00;[Red](0)',
  '# ?/?',
  '[h]:mm',
  'h:mm AM/PM',
  'General',
])('%s is a format', (code) => expect(output.table(rows, { formats: { Price: code } }).kind).toBe('table'));

test.each(['', 'price', 'currency', '%.2f', '0.0 kg', '0.00 mm', '"open', '0;0;0;0;0', 2, null])(
  '%j is refused at the call',
  (code) => {
    const call = () => output.table(rows, { formats: { Price: code as string } });
    expect(call).toThrow('for "Price", which is not an Excel number format');
  },
);

test('a format for an unknown column is refused, as soon as the columns are known', async () => {
  const message = 'output.table has a format for "price", which is not among its columns: Part, Price, Share, Due.';
  const options = { formats: { price: '0.00' } };
  expect(() => output.table(rows, options)).toThrow(message);
  expect(() => output.table([], { ...options, columns: Object.keys(rows[0]) })).toThrow(message);
  await expect(stored(output.table(rows.values(), options))).rejects.toThrow(message);
  expect((await published(output.table([], options)))[0].rows).toEqual([]);
});

describe('where the decimal mark is a comma', () => {
  const parts = [{ part: 'a, b', size: 1.125, text: '1.125' }];

  test('Save and Copy write one, and Save puts semicolons between the cells', async () => {
    const run = await stored(parts, { locale: 'de-DE' });
    expect(run.exported('csv').bytes.toString()).toBe('\ufeffpart;size;text\r\na, b;1,125;1.125\r\n');
    expect(run.copied()).toBe('part\tsize\ttext\r\na, b\t1,125\t1.125\r\n');
  });

  test("so does a chart's data", async () => {
    const run = await stored(output.chart({ type: 'bar', rows: parts, x: 'part', y: 'size' }), { locale: 'fr' });
    expect(run.exported('csv').bytes.toString()).toBe('\ufeffPart;Size\r\na, b;1,125\r\n');
  });

  test('a file that the script names stays as it is', async () => {
    const run = await stored(output.file('a.csv', { rows: parts }), { locale: 'de-DE' });
    expect(run.exported().bytes.toString()).toBe('\ufeffpart,size,text\r\n"a, b",1.125,1.125\r\n');
  });
});
