import { z } from 'toolcrib';
import { readTable, streamTable, type TableOptions } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { maxColumns, maxRowLength, maxTableCells } from '../../../electron/system/read-limits';
import { fileWith, painted } from '../../support/sample-files';

const read = (text: string | Uint8Array, options?: TableOptions) => readTable(fileWith(text), options);

/** The header and the rows, with | between cells. */
async function grid(text: string, options?: TableOptions) {
  const { columns, rows } = await read(text, options);
  return [columns, ...rows.map((row) => columns.map((name) => row[name]))].map((cells) => cells.join('|'));
}

test('cells stay text, and an ordinary file needs no notes', async () => {
  expect(await read('id,size\n007, 1.50 \n')).toEqual({
    columns: ['id', 'size'],
    rows: [{ id: '007', size: ' 1.50 ' }],
    notes: [],
    warnings: [],
  });
});

test.each([
  ['semicolons with decimal commas', 'a;b\n1,5;2,5\n', ['a|b', '1,5|2,5']],
  ['a comma in a header between semicolons', 'Size, mm;Price, net\n1,5;2,5\n', ['Size, mm|Price, net', '1,5|2,5']],
  ['semicolons inside cells', 'a,b\nx;y;z,1\nu;v;w,2\n', ['a|b', 'x;y;z|1', 'u;v;w|2']],
  ['tabs', 'a\tb\n1,2\t3\n', ['a|b', '1,2|3']],
  ['bars', 'a|b\n1|2\n', ['a|b', '1|2']],
  ['sep=', 'sep=^\r\na^b\r\n1,2^3\r\n', ['a|b', '1,2|3']],
  ['mixed line ends', 'a,b\r\n1,2\n3,4\r5,6', ['a|b', '1|2', '3|4', '5|6']],
  ['doubled carriage returns', 'a,b\r\r\n1,2\r\r\n', ['a|b', '1|2']],
  ['quotes', 'a,b\n"x,""y""\r\nz",""\n', ['a|b', 'x,"y"\r\nz|']],
  ['a space before a quote', 'a, b\n1, "x, y"\n', ['a|b', '1|x, y']],
  ['a space after every comma', 'a, b\n1, 2\n', ['a|b', '1|2']],
  ['inch marks', 'a,b\n3" bolt,2\n5" nut,4\n', ['a|b', '3" bolt|2', '5" nut|4']],
  ['a cell that only starts with a quote', 'a,b\n"Big" Bob,2\nx,4\n', ['a|b', '"Big" Bob|2', 'x|4']],
  ['Windows paths', 'a,b\nC:\\new\\,2\n"D:\\",4\n', ['a|b', 'C:\\new\\|2', 'D:\\|4']],
  ['backslash escapes', 'a,b\nx\\, y,2\nz,4\n', ['a|b', 'x, y|2', 'z|4']],
  ['one column', 'name\nSmith, Ann\nLee, Bo\n', ['name', 'Smith, Ann', 'Lee, Bo']],
  ['one column with decimal commas', 'size\n1,5\n2,5\n', ['size', '1,5', '2,5']],
  ['only a header', 'a,b\n', ['a|b']],
  ['a title', 'Jobs in March\na,b\n1,2\n', ['a|b', '1|2']],
  ['a title as Excel pads it', 'Jobs;;\n;;\na;b;c\n1;2;3\n', ['a|b|c', '1|2|3']],
  ['captions', 'Printed:,Monday\nBy:,Ann\n\na,b,c\n1,2,3\n', ['a|b|c', '1|2|3']],
  ['years as headers', 'name,2025,2026\nx,1,2\n', ['name|2025|2026', 'x|1|2']],
  ['no header', '1,2\n3,4\n', ['Column 1|Column 2', '1|2', '3|4']],
  ['empty and repeated headers', 'a,,a,a 2\n1,2,3,4\n', ['a|Column 2|a 3|a 2', '1|2|3|4']],
  ['an empty first header', ',price\nbolt,2\nnut,3\n', ['Column 1|price', 'bolt|2', 'nut|3']],
  ['ragged rows', 'a,b\n1\n2,3,4\n5,6\n', ['a|b|Column 3', '1||', '2|3|4', '5|6|']],
  ['a DOS end-of-file mark', 'a,b\r\n1,2\r\n\x1a', ['a|b', '1|2']],
])('reads %s', async (_, text, expected) => expect(await grid(text)).toEqual(expected));

test('the notes name everything that was guessed or skipped', async () => {
  const { notes } = await read('Jobs\n\na;a;\n1;2;3\n\n4;5\n6;7;8;9\n');
  expect(notes).toEqual([
    'Cells are separated by semicolons.',
    'Row 1 was skipped as a title above the table: "Jobs".',
    'A repeat of the header "a" was named "a 2".',
    'A column without a header was named "Column 3".',
    'A column without a header was named "Column 4".',
    'Empty rows were skipped: row 5.',
    'Missing cells were left empty: row 6.',
    'Cells beyond the header were kept in columns of their own: row 7.',
  ]);
});

test('options replace each guess', async () => {
  expect(await grid('a;b,c\n1;2,3\n', { delimiter: ',' })).toEqual(['a;b|c', '1;2|3']);
  expect(await grid('a,b\n1,2\n', { delimiter: '' })).toEqual(['a,b', '1,2']);
  expect(await grid('a,b\nc,d\n1,2\n', { header: 2 })).toEqual(['c|d', '1|2']);
  expect(await grid('1,2\n3,4\n', { header: 1 })).toEqual(['1|2', '3|4']);
  expect(await grid('a,b\n1,2\n', { header: false })).toEqual(['Column 1|Column 2', 'a|b', '1|2']);
  expect(await grid('a,b\n"1,2\n', { quote: false })).toEqual(['a|b', '"1|2']);
  expect(await grid("a,b\n'1,2',3\n", { quote: "'" })).toEqual(['a|b', '1,2|3']);
  expect(await grid('a,b\n1\\,2\n', { backslash: true })).toEqual(['a|b', '1,2|']);
  await expect(read('a,b\n', { header: 5 })).rejects.toThrow('has no header in row 5');
});

test('a column named __proto__ is an ordinary column, and a header cannot run as code', async () => {
  const code = '": 1, [globalThis.ran = true]: 1, "';
  const { rows } = await read(`__proto__,constructor,"${code.replaceAll('"', '""')}"\n1,2,3\n`);
  expect(Object.entries(rows[0]!)).toEqual([
    ['__proto__', '1'],
    ['constructor', '2'],
    [code, '3'],
  ]);
  expect(Object.getPrototypeOf(rows[0])).toBe(Object.prototype);
  expect('ran' in globalThis).toBe(false);
});

test('a column that first appears far down is given to every row', async () => {
  const { rows } = await read(`a,b\n${'1,2\n'.repeat(50_000)}1,2,3\n`);
  expect([rows[0], rows.at(-1)]).toEqual([
    { a: '1', b: '2', 'Column 3': '' },
    { a: '1', b: '2', 'Column 3': '3' },
  ]);
});

test.each([
  ['a,b\n1,2\n"3,4\n5,6\n', 'has a quote in row 3 that is never closed'],
  ['a,b\n"1,2\n3,"x"\n', 'has a quote in row 2 that is never closed'],
  ['\n ,\n', 'is empty.'],
  ['<html><table></table>', 'holds a web page, not a table'],
  ['[{"a": 1}]', 'holds JSON, not a table'],
  [painted(1, 1, () => [0]).pngSync(), 'is an image, not a table'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'Save it as .xlsx or CSV, without a password'],
])('refuses file %# with its cause', (content, message) => expect(read(content)).rejects.toThrow(message));

test('refuses a row, a header and a table past their limits', async () => {
  await expect(read(`a,b\n"${'x'.repeat(maxRowLength + 70_000)}`)).rejects.toThrow('more than 16 MB in row 2');
  const header = (width: number) => `${Array.from({ length: width }, (_, at) => `c${at}`).join()}\n`;
  await expect(read(header(maxColumns + 1))).rejects.toThrow('more than 16,384 columns');
  const wide = header(100) + 'x\n'.repeat(maxTableCells / 100 + 1);
  await expect(read(wide, { delimiter: ',' })).rejects.toThrow('The script can use streamTable');
});

test('a stream gives its columns first, reports how far it is, and can be left and read again', async () => {
  const stream = await streamTable(
    fileWith(`n,text\n${Array.from({ length: 30_000 }, (_, n) => `${n},"a\nb"\n`).join('')}`),
  );
  expect(stream.columns).toEqual(['n', 'text']);
  for await (const row of stream) {
    expect(row).toEqual({ n: '0', text: 'a\nb' });
    break;
  }
  expect(stream.fraction).toBeLessThan(0.5);
  let sum = 0;
  for await (const { n } of stream) sum += Number(n);
  expect([sum, stream.fraction, stream.notes]).toEqual([(29_999 * 30_000) / 2, 1, []]);
});

test('a list of codes without a header keeps its first row, and says so', async () => {
  const { rows, warnings } = await readTable(fileWith('BIN-01\nBIN-02\nROW-117\n', 'bins.csv'));
  expect(rows.map((row) => row['Column 1'])).toEqual(['BIN-01', 'BIN-02', 'ROW-117']);
  expect(warnings).toEqual([expect.stringContaining('header')]);
});

test('a first row with a code among words stays the header, with a warning', async () => {
  const { columns, warnings } = await readTable(fileWith('BIN-01,Bolts\nBIN-02,Nuts\nBIN-03,Pins\n', 'bins.csv'));
  expect([columns, warnings]).toEqual([['BIN-01', 'Bolts'], [expect.stringContaining('but may be data')]]);
});

test.each(['A-100\nB-200-L\nHINGE\nC-300\n', 'AB12-X\nSN 4411\n7731\n'])(
  'a first code of another pattern is doubted: %j',
  async (text) => {
    expect((await readTable(fileWith(text, 'codes.csv'))).warnings).toEqual([
      expect.stringContaining('but may be data'),
    ]);
  },
);

test.each([
  'Oak\nPine\nAsh\n',
  'bracket left\nhinge\n',
  'Ann,Welding\nBob,Paint\nEva,Welding\n',
  'Ann Lee,1 High St\nBob Ray,4 Mill Rd\n',
])('a first row of words like those below it is doubted, until the header is given: %j', async (text) => {
  expect((await read(text)).warnings).toEqual([expect.stringContaining('but may be data')]);
  expect((await read(text, { header: 1 })).warnings).toEqual([]);
});

test.each([
  'Name\nAnn\nBob\n',
  'PartName\nLid\nBase\n',
  'Werkstoff\nEiche\nEsche\n',
  'WOOD\nOak\nPine\n',
  'Wood:\nOak\nPine\n',
  'Contact\nann@example.com\nbob@example.com\n',
  'Who,Where\nAnn,Paint\nBob,Paint\n',
])('a header of words that stands out is not doubted: %j', async (text) =>
  expect((await read(text)).warnings).toEqual([]),
);

test('a table without rows of data has a warning, until the header is given', async () => {
  const cut = z.object({ part: z.string(), minutes: z.number() });
  const none = ['The table has no rows of data.'];
  for (const text of ['Bracket\n', 'Name,City\nNo records found,\n']) expect((await read(text)).warnings).toEqual(none);
  for (const text of ['Part,Minutes\n', 'Part,Minutes\n\n,\n', 'Week 12\n\nPart,Minutes\n'])
    expect(await readTable(fileWith(text), cut)).toMatchObject({ rows: [], warnings: none });
  expect(await readTable(fileWith('Part,Minutes\n'), cut, { header: 1 })).toMatchObject({ notes: none, warnings: [] });
});

test.each(['Bin 1\nBIN-02\nBIN-03\n', 'Q1,Q2\nOak,Ash\nElm,Fir\n', 'Part,M6\nBolt,M8\nNut,M10\n'])(
  'a header with a digit stays one: %j',
  async (text) => {
    const { columns, rows } = await readTable(fileWith(text, 'parts.csv'));
    expect([columns.join(), rows.length]).toEqual([text.split('\n')[0], 2]);
  },
);
