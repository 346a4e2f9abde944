import { z } from 'toolcrib';
import { readTable } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { fileWith, styled, styles } from '../../support/sample-files';
import { sheetWith, useRunner } from './layout-support';

useRunner();

const numberIn = (unit?: string) => z.object({ id: z.string(), value: z.number().meta({ unit }) });

async function read(cells: string[], unit?: string, header = 'Value') {
  const text = [`id\t${header}`, ...cells.map((cell) => `x\t"${cell.replaceAll('"', '""')}"`)].join('\n');
  const { rows, warnings } = await readTable(fileWith(text), numberIn(unit));
  return { values: rows.map(({ value }) => value), warnings };
}

test.each<[string, number, string?]>([
  ['(1,234.00)', -1234],
  ['($12.50)', -12.5],
  ['$(12.50)', -12.5],
  ['(12,50 €)', -12.5],
  ['1234.00-', -1234],
  ['1.234,50- EUR', -1234.5],
  ['12.50 CR', NaN],
  [' $ -   ', 0],
  ['-', 0],
  ['–', 0],
  ['- €', 0],
  ['12,-', 12],
  ['Fr. 12.–', 12],
  ['15%', 0.15],
  ['-7,5 %', -0.075],
  ['15%', 15, '%'],
  ['1 1/2', 1.5],
  ['-1-1/2', -1.5],
  ['3/4', 0.75],
  ['2¼', 2.25],
  ['EUR 12.50', 12.5],
  ['R$ 12,50', 12.5],
  ['12.50 kr', 12.5],
  ['12,50 zł', 12.5],
  ['4 pcs', 4],
  ['4x', 4],
  ['x4', 4],
  ['1e3', 1000],
  ['12 mm', 12, 'mm'],
  ['1,2 m', 1200, 'mm'],
  ['1 1/2"', 38.1, 'mm'],
  [`5' 6"`, 66, 'in'],
  ['2 m²', 2, 'm2'],
  ['90 s', 1.5, 'min'],
  ['1h 30m', 90, 'min'],
  ['1h30', 90, 'min'],
  ['2 min 30 sec', 2.5, 'min'],
  ['1:05:00', 65, 'min'],
  ['26:30:00', 26.5, 'h'],
  ...['(-5)', '--5', '5-6', '12/25', '1/0', '5 apples', 'M6', '3 x 4', '$', 'kg', '1:05:00', '2026-03-04'].map(
    (text): [string, number] => [text, NaN],
  ),
])('%s is %d', async (cell, value, unit) => {
  if (Number.isNaN(value)) await expect(read([cell], unit)).rejects.toThrow(`Row 2, Value: '${cell}'`);
  else expect(await read([cell], unit)).toEqual({ values: [value], warnings: [] });
});

test('text with two readings is refused, unless its header settles it', async () => {
  await expect(read(['$1,234'])).rejects.toThrow('could be 1234 or 1.234');
  await expect(read(['26:30'], 'min')).rejects.toThrow('could be 1590 or 26.5 min');
  expect(await read(['26:30'], 'min', 'Value (mm:ss)')).toEqual({ values: [26.5], warnings: [] });
  expect(await read(['26:30'], 'min', 'Value (h:mm)')).toEqual({ values: [1590], warnings: [] });
});

test("a cell's own unit comes before its header's", async () => {
  expect(await read(['2', '5 mm'], 'mm', 'Value (cm)')).toEqual({ values: [20, 5], warnings: [] });
  expect(await read(['2', '5 mm'], undefined, 'Value (cm)')).toEqual({ values: [2, 0.5], warnings: [] });
});

test.each<[string[], string | undefined, RegExp]>([
  [['5 mm'], undefined, /does not say which unit/],
  [['5 kg'], 'mm', /marked "kg", but was read as mm/],
  [['5 EUR', '$5'], undefined, /amounts in \$, which were not converted to EUR/],
  [['£5'], 'EUR', /amounts in £/],
  [['15%', '15'], undefined, /percent/],
  [['15%'], 'mm', /marked "%"/],
])('%j in %s is a doubt', async (cells, unit, warning) => {
  expect((await read(cells, unit)).warnings).toEqual([expect.stringMatching(warning)]);
});

test('a unit that only the key names is converted with a warning', async () => {
  const table = await readTable(
    fileWith('Length (in),Minutes (sec)\n2,90\n'),
    z.object({ lengthMm: z.number(), minutes: z.number() }),
  );
  expect([table.rows, table.warnings.length]).toEqual([[{ lengthMm: 50.8, minutes: 1.5 }], 2]);
});

test('a column of units that disagrees is a doubt', async () => {
  const { warnings } = await readTable(fileWith('id,Value,Unit\na,5,mm\nb,2,m\n'), numberIn('mm'));
  expect(warnings).toEqual([expect.stringContaining('"Unit" says m')]);
});

test.each<[string, number, string | undefined, number]>([
  ['0%', 0.15, undefined, 0.15],
  ['0%', 0.15, '%', 15],
  ['0"%"', 15, '%', 15],
  ['0.0 "cm"', 2, 'mm', 20],
  ['[h]:mm', 1.5, 'h', 36],
])('a cell formatted as %s', async (format, stored, unit, value) => {
  const book = sheetWith(
    [
      ['id', 'Value'],
      ['x', styled(stored, styles.days)],
    ],
    { format },
  );
  expect(await readTable(book, numberIn(unit))).toMatchObject({ rows: [{ value }], warnings: [] });
});

test('a union with text keeps what is not a plain number', async () => {
  const { rows } = await readTable(
    fileWith('id,a\nx,5\nx,-\nx,3/4\n'),
    z.object({ a: z.union([z.number(), z.string()]) }),
  );
  expect(rows).toEqual([{ a: 5 }, { a: '-' }, { a: '3/4' }]);
});
