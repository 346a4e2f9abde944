import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { SaxesParser } from 'saxes';
import { output } from 'toolcrib';
import { describe, expect, test } from 'vitest';
import { published, seeded, stored } from './stored';

const column = (values: unknown[]) => stored(output.table(values.map((value) => ({ value }))));
const byValue = (descending = false) => ({ sort: { column: 0, descending } });
const formulas = ['=1+1', '+1', '-1+2', '@SUM(A1)', ' =A1', '\t=A1'];
const anyRows = fc.array(
  fc.tuple(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'",;\t\r\n a<&_x0D') })),
);

/** Each cell of a sheet by its address, read with a strict XML parser. */
function sheetCells(workbook: Buffer, sheet = 1) {
  const cells: Record<string, string | number | boolean> = {};
  const parser = new SaxesParser();
  let cell: Record<string, string> = {};
  let text = '';
  parser.on('opentag', ({ name, attributes }) => name === 'c' && ([cell, text] = [attributes as any, '']));
  parser.on('text', (part) => (text += part));
  parser.on('closetag', ({ name }) => {
    expect(name).not.toBe('f');
    const unescaped = text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
    if (name === 'c') cells[cell.r] = cell.t === 'inlineStr' ? unescaped : cell.t === 'b' ? text === '1' : Number(text);
  });
  parser.write(strFromU8(unzipSync(workbook)[`xl/worksheets/sheet${sheet}.xml`])).close();
  return cells;
}

describe('columns', () => {
  test('are the union of all keys, also one that only the last of many rows has', async () => {
    const run = await stored([...Array.from({ length: 5000 }, (_, a) => ({ a })), { late: 1, a: 2 }]);
    expect(run.first.columns).toEqual(['a', 'late']);
    expect(run.first.rows).toMatchObject({ count: 5001, first: { length: 200 } });
    expect(run.rows(undefined, 4999)).toEqual({
      total: 5001,
      rows: [
        [4999, null],
        [2, 1],
      ],
    });
  });

  test('may be named __proto__ or constructor, and inherit nothing', async () => {
    const rows = JSON.parse('[{"__proto__":"p","constructor":"c"},{"a":1}]');
    const table = {
      kind: 'table',
      columns: ['__proto__', 'constructor', 'a'],
      rows: [
        ['p', 'c', null],
        [null, null, 1],
      ],
    };
    expect(await published(rows)).toEqual([table]);
  });

  test('can be given, for objects, arrays and generators', async () => {
    function* rows() {
      yield { b: 2, a: 1, left: 'out' };
      yield [3];
    }
    expect((await published(output.table(rows(), { columns: ['a', 'b'] })))[0].rows).toEqual([
      [1, 2],
      [3, null],
    ]);
    await expect(stored(output.table([[1, 2]], { columns: ['a'] }))).rejects.toThrow(
      'A row has 2 cells, but the table has 1 column.',
    );
  });
});

test('cells keep what JSON cannot hold', async () => {
  const run = await column([2n ** 64n, NaN, new Date('2026-03-04'), { a: [1] }, undefined, new Date(NaN)]);
  expect((await run.published())[0].rows.flat()).toEqual([
    '18446744073709551616',
    'NaN',
    '2026-03-04',
    { a: [1] },
    null,
    'Invalid Date',
  ]);
});

test('a long cell is cut for the view only', async () => {
  const run = await column(['x'.repeat(50_000)]);
  expect(run.rows().rows[0][0]).toHaveLength(1001);
  expect(run.rows(undefined, 0, 1, true).rows[0][0]).toHaveLength(50_000);
  expect(run.copied()).toHaveLength(50_009);
});

describe('sorting', () => {
  test('puts numbers by value, then text as people count, and empty cells last either way', async () => {
    const run = await column(['part 10', null, 10, 'Émile', '9', 'part 2', -1.5, 'zebra']);
    expect(run.rows(byValue()).rows.flat()).toEqual([-1.5, '9', 10, 'Émile', 'part 2', 'part 10', 'zebra', null]);
    expect(run.rows(byValue(true)).rows.flat()).toEqual(['zebra', 'part 10', 'part 2', 'Émile', 10, '9', -1.5, null]);
  });

  test('agrees with the numbers, however long they are', async () => {
    const near = fc.tuple(fc.constantFrom(-(2n ** 80n), 0n, 2n ** 80n), fc.bigInt(-9n, 9n)).map(([a, b]) => a + b);
    await fc.assert(
      fc.asyncProperty(fc.array(near), async (numbers) => {
        const sorted = (await column(numbers)).rows(byValue()).rows.map(([cell]: any) => BigInt(cell.text));
        expect(sorted).toEqual(numbers.toSorted((a, b) => Number(a - b)));
      }),
      seeded,
    );
  });
});

test('a search needs every word, in any column, case or accent, and carries over to Copy and Save', async () => {
  const run = await stored([
    { a: 'Crème', b: 1 },
    { a: 'creme', b: 22 },
    { a: 'other', b: 2 },
    { a: 'CREME', b: 21 },
  ]);
  const query = { search: ' creme 2', sort: { column: 1, descending: false } };
  expect(run.rows(query)).toEqual({
    total: 2,
    rows: [
      ['CREME', 21],
      ['creme', 22],
    ],
  });
  expect(run.copied(query)).toBe('a\tb\r\nCREME\t21\r\ncreme\t22\r\n');
  expect(run.exported('csv', query).bytes.toString()).toBe('\ufeffa,b\r\nCREME,21\r\ncreme,22\r\n');
  expect(run.rows({ search: '.*' }).total).toBe(0);
});

describe('CSV and copied text', () => {
  test('keep a formula as text and a number as a number', async () => {
    const run = await stored(output.table([...formulas, -5, -5n, '-2.5', 1e21].map((value) => ({ '=head': value }))));
    const expected = ["'=head", ...formulas.map((text) => `'${text}`), '-5', '-5', '-2.5', '1e+21'];
    const read = (text: string, delimiter: string) => Papa.parse(text, { delimiter, skipEmptyLines: true }).data.flat();
    expect(read(run.exported('csv').bytes.toString(), ',')).toEqual(expected);
    expect(read(run.copied(), '\t')).toEqual(expected);
  });

  test('are read back as they were by another parser', async () => {
    await fc.assert(
      fc.asyncProperty(anyRows, async (rows) => {
        const run = await stored(output.table(rows, { columns: ['a', 'b'] }));
        const guarded = rows.map((row) => row.map((text) => (/^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text)));
        for (const [text, delimiter] of [
          [run.exported('csv').bytes.toString(), ','],
          [run.copied(), '\t'],
        ]) {
          expect(Papa.parse(text, { delimiter, newline: '\r\n' }).data.slice(1, -1)).toEqual(guarded);
        }
      }),
      seeded,
    );
  });
});

describe('a workbook', () => {
  test('has numbers, dates and booleans as such, and formulas as unchanged text', async () => {
    const values = [-5.5, true, new Date('2026-03-04'), 12n, 2n ** 64n, '007', ...formulas];
    const { name, bytes } = (await column(values)).exported('xlsx');
    expect(name).toBe('table.xlsx');
    expect(Object.values(sheetCells(bytes))).toEqual([
      'value',
      -5.5,
      true,
      46085,
      12,
      '18446744073709551616',
      '007',
      ...formulas,
    ]);
  });

  test('holds any text', async () => {
    await fc.assert(
      fc.asyncProperty(anyRows, async (rows) => {
        const { bytes } = (await stored(output.table(rows, { columns: ['a', 'b'] }))).exported('xlsx');
        expect(Object.values(sheetCells(bytes)).slice(2)).toEqual(rows.flat());
      }),
      { ...seeded, numRuns: 60 },
    );
  });

  test('names columns past Z', async () => {
    const { bytes } = (await stored(output.table([Array.from({ length: 703 }, (_, at) => at + 1)]))).exported('xlsx');
    expect(sheetCells(bytes)).toMatchObject({ Z2: 26, AA2: 27, ZZ2: 702, AAA2: 703 });
  });

  test('continues on a second sheet', async () => {
    function* rows() {
      for (let at = 1; at <= 1_048_577; at++) yield at < 1_048_576 ? [] : [at];
    }
    const run = await stored(output.file('big.xlsx', { rows: rows(), columns: ['n'] }));
    expect(sheetCells(run.read(run.first.file), 2)).toEqual({ A1: 'n', A2: 1_048_576, A3: 1_048_577 });
  });

  test('refuses a cell that Excel would cut, and leaves no part of a file', async () => {
    const run = await column(['x'.repeat(32_768)]);
    expect(() => run.exported('xlsx')).toThrow('Cell A2 has more than the 32,767 characters');
    expect(run.files().filter((file) => /partial|xlsx/.test(file))).toEqual([]);
  });
});
