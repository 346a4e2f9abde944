import { join } from 'node:path';
import { output, z } from 'toolcrib';
import { readTable, streamTable } from 'toolcrib/files';
import { describe, expect, test } from 'vitest';
import { removeDuplicates } from '../../../scripts-examples/data/remove-duplicates';
import { fileWith } from '../../support/sample-files';
import { published, sheetOf, stored } from './stored';

const shopFile = (name: string) => join(import.meta.dirname, '../../fixtures/shop-files', name);
const workbook = shopFile('17-round-trip.xlsx');
const written = async (name: string, data: Parameters<typeof output.file>[1]) =>
  (await stored(output.file(name, data))).read(`files/${name}`);

describe('a workbook that is read and written again', () => {
  test('keeps the type and the format of each cell, and its blanks', async () => {
    const run = await stored(await removeDuplicates({ file: workbook }));
    const cells = sheetOf(run.read('files/17-round-trip without duplicates.xlsx'));
    expect(cells).toMatchObject({
      A2: { t: 'n', v: 123, z: '00000' },
      B2: { t: 'n', v: 46104, z: 'dd/mm/yyyy' },
      C2: { t: 'n', v: expect.closeTo(46104.6041667, 6), z: 'dd/mm/yyyy hh:mm' },
      D2: { t: 'n', v: expect.closeTo(1.1041667, 6), z: '[h]:mm' },
      E2: { v: 0.15, z: '0%' },
      F2: { v: 4.2, z: '"$"0.00' },
      H2: { t: 'b', v: true },
      I2: { v: 1 / 3, z: 'General' },
      D3: { z: 'h:mm', w: '1:00' },
      F3: { v: -5, z: '0' },
      I3: { t: 'e', w: '#N/A' },
    });
    expect([cells.C3, cells.E3, cells['!ref']]).toEqual([undefined, undefined, 'A1:J3']);
  });

  test('is shown with its formats, and gives the values that were read as JSON', async () => {
    const { rows } = await readTable(workbook);
    const run = await stored(rows);
    expect(run.copied().split('\r\n')[1]).toMatch(/^00123\t23\/03\/2026\t23\/03\/2026 14:30\t26:30\t15%\t\$4.20\t/);
    expect((await run.published())[0].rows).toEqual(rows.map(Object.values));
    expect(sheetOf(run.exported('xlsx').bytes).B4).toMatchObject({ v: 46105, z: 'dd/mm/yyyy' });
  });

  test('keeps dates and formats in copied and streamed rows', async () => {
    const copies = (await readTable(workbook)).rows.map((row) => ({ ...row, added: 1 }));
    for (const rows of [copies, await streamTable(workbook)]) {
      expect(sheetOf(await written('a.xlsx', { rows }))).toMatchObject({
        B2: { v: 46104, z: 'dd/mm/yyyy' },
        D2: { t: 'n', w: expect.stringMatching(/^26:30/) },
        E2: { v: 0.15, z: '0%' },
      });
    }
  });

  test('does not give a format to a value that it would misstate', async () => {
    const { rows, columns } = await readTable(workbook);
    const [duration, share, price] = columns.slice(3);
    Object.assign(rows[0], { [duration]: 26.5, [share]: 15, [price]: 0.004 });
    expect((await stored(rows)).rows().rows[0].slice(3, 6)).toEqual([26.5, 15, 0.004]);
  });

  test('keeps formats through a row schema, unless the unit has changed', async () => {
    const [, day, , , share, price] = (await readTable(workbook)).columns;
    const schema = z.object({
      day: z.date(),
      share: z
        .number()
        .default(0)
        .transform((part) => part * 10),
      price: z.number(),
    });
    const { rows } = await readTable(workbook, schema, { columns: { day, share, price } });
    expect(sheetOf(await written('a.xlsx', { rows }))).toMatchObject({
      A2: { v: 46104, z: 'dd/mm/yyyy' },
      B2: { v: 1.5, z: 'General' },
      C2: { v: 4.2, z: '"$"0.00' },
    });
  });

  test('is not rounded on its way to a CSV file', async () => {
    const { rows } = await readTable(workbook);
    expect((await written('a.csv', { rows })).toString()).toContain(
      '00123,2026-03-23,2026-03-23T14:30:00,26:30:00,0.15,4.2,',
    );
  });
});

describe('delimited text that is read and written again', () => {
  const semicolons = shopFile('17-round-trip-semicolons.csv');

  test('keeps its delimiter', async () => {
    const run = await stored(await removeDuplicates({ file: semicolons }));
    expect(run.read('files/17-round-trip-semicolons without duplicates.csv').toString()).toBe(
      '\ufeffTeil;Preis;Datum\r\nTür;4,20;23.03.2026\r\nBein;1.250,00;24.03.2026\r\n',
    );
  });

  test('writes numbers with its decimal mark, unless the script chooses a delimiter', async () => {
    const { rows } = await readTable(semicolons, z.object({ Teil: z.string(), Preis: z.number() }));
    expect((await written('a.csv', { rows })).toString()).toContain('Tür;4,2\r\n');
    expect((await written('a.csv', { rows, formats: { Preis: '0.00' } })).toString()).toContain('Tür;4,20\r\n');
    expect((await written('a.csv', { rows, delimiter: ',' })).toString()).toContain('Tür,4.2\r\n');
  });

  test('is told apart from another file with the same columns, and from a table of the script', async () => {
    const bars = await readTable(fileWith('x|y\n1|-$3.00\n2|=A1\n', 'a.csv'));
    const tabs = await readTable(fileWith('x\ty\n1\t2\n', 'b.tsv'));
    expect((await written('a.csv', { rows: bars.rows })).toString()).toBe("\ufeffx|y\r\n1|-$3.00\r\n2|'=A1\r\n");
    expect((await written('a.csv', { rows: tabs.rows })).toString()).toBe('\ufeffx,y\r\n1,2\r\n');
    expect((await written('a.csv', { rows: [{ own: 1.5, y: 2 }] })).toString()).toBe('\ufeffown,y\r\n1.5,2\r\n');
  });

  test('keeps the order of columns that are named like numbers', async () => {
    const { rows } = await readTable(fileWith('part,2026,2025,note\nLid,1,2,a\nBase,3,4,b\n'));
    const columnsOf = async (returned: unknown) => (await published(returned))[0].columns.join();
    expect(await columnsOf(rows)).toBe('part,2026,2025,note');
    expect(await columnsOf(output.table(rows.filter(({ part }) => part === 'Base')))).toBe('part,2026,2025,note');
    expect(await columnsOf(rows.map((row, rank) => ({ rank, ...row, 2027: 0 })))).toBe('rank,part,2026,2025,note,2027');
    expect(await columnsOf(rows.map((row) => ({ part: row.part, 2026: row[2026], 2025: row[2025] })))).toBe(
      'part,2026,2025',
    );
    expect(await columnsOf(output.table(rows, { columns: ['2025', 'part'] }))).toBe('2025,part');
    expect((await written('a.csv', { rows })).toString()).toContain('part,2026,2025,note\r\nLid,1,2,a');
  });
});
