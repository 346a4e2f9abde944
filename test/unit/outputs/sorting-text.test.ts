import { output } from 'toolcrib';
import { readTable } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { fileWith } from '../../support/sample-files';
import { stored } from './stored';

async function sorted(returned: unknown, locale = 'en', descending = false) {
  const { rows } = (await stored(returned, { locale })).rows({ sort: { column: 0, descending } });
  return rows.map(([cell]) => cell);
}
const table = (values: unknown[]) => output.table(values.map((value) => ({ value })));

test.each([
  ['85.5', '950', '1,200'],
  ['85,5', '950', '1.200'],
  ['1,200', '1,3', '950'],
  ['999.5', '1 200', "1'300.25", '1,200,000'],
  ['-$300.00', '$-20.00', '$85.50', '$1,200.00'],
  ['-300,00 €', '85,50 €', '1.200,00 €'],
  ['(1,234.00)', '$(900.00)', '500.00-', '−4.00', '0.00', 'USD 12.50'],
  ['2.125 mm', '2.5 mm', '10 mm'],
  ['2.125mm', '2.5mm', '10mm'],
  ['900 mm', '95 cm', '1.2 m'],
  ['45 s', '10 min', '1.5 h'],
  ['-10%', '4.25%', '4.3%', '100%'],
  ['1/8"', '3/16"', '1/2"', '1"', '1 1/2"'],
  ['2.5e-4', '0.001', '1E3'],
  ['15.12.2026', '02.01.2027', '01.02.2027'],
  ['15.12.26', '02.01.27'],
  ['02/03/2026', '01/04/2026', '25/04/2026'],
  ['01/04/2026', '02/03/2026', '04/25/2026'],
  ['15.12.2026 9:00', '15.12.2026 14:00', '02.01.2027 08:00'],
  ['Dec 15, 2026', '2 Jan 2027', '01-Feb-2027'],
  ['11/2026', '02/2027'],
  ['Dec 2026', 'Apr 2027'],
  ['9:30 AM', '12:15 PM', '1:00 PM'],
  ['-0:30', '9:05', '26:30:00'],
  ['1.2', '1.2.1', '1.9', '1.10'],
  ['10.0.0.2', '10.0.0.10', '192.168.1.1', '192.168.100.200'],
  ['9B', '10A', '10A1', '11'],
  ['2.5W', '85W', '120.5W'],
  ['M4', 'M6', 'M10'],
  ['85.5', '950', '1,200', 'n/a'],
])('%s comes before %s, whatever the locale', async (...values) => {
  for (const locale of ['en-US', 'de-DE']) {
    expect(await sorted(table(values.toReversed()), locale)).toEqual(values);
    expect(await sorted(table(values), locale, true)).toEqual(values.toReversed());
  }
});

test('a column that fits two conventions follows the locale', async () => {
  expect(await sorted(table(['1,200', '950']), 'en')).toEqual(['950', '1,200']);
  expect(await sorted(table(['950', '1,200']), 'de')).toEqual(['1,200', '950']);
  expect(await sorted(table(['02/01/2027', '01/02/2027']), 'en-US')).toEqual(['01/02/2027', '02/01/2027']);
  expect(await sorted(table(['01/02/2027', '02/01/2027']), 'en-GB')).toEqual(['02/01/2027', '01/02/2027']);
  expect(await sorted(table(['01.02.2027', '02.01.2027']), 'en-US')).toEqual(['02.01.2027', '01.02.2027']);
});

test('or the rest of the file that it was read from', async () => {
  const { rows } = await readTable(fileWith('stock;price\n1.200;4,20\n950;3,10\n'));
  expect(await sorted(rows)).toEqual(['950', '1.200']);
});

test('one cell far down settles the convention of the column', async () => {
  const values = await sorted(table([...Array<string>(900).fill('1,200'), '950', '2,5']));
  expect([values[0], values.at(-1)]).toEqual(['1,200', '950']);
});
