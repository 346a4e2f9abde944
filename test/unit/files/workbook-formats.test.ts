// The files in fixtures/formats are one workbook, saved by LibreOffice in each format.
import * as sheetJs from '@e965/xlsx';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from 'toolcrib/files';
import { expect, test } from 'vitest';
import { maxWholeBytes } from '../../../electron/system/read-limits';
import { openSource } from '../../../electron/tables/formats';
import { createNotes } from '../../../electron/tables/notes';
import type { RowDetails } from '../../../electron/tables/source';
import type { Cell, TableOptions } from '../../../electron/tables/types';
import { fileWith, workbook, workbookParts, zipOf } from '../../support/sample-files';

const fixture = (name: string) => readFileSync(join(import.meta.dirname, '../../fixtures', name));
const saved = (name: string) => fixture(`formats/${name}`);

/** The formats that LibreOffice does not write. */
function converted(bookType: string, change?: (sheet: sheetJs.WorkSheet) => void): Buffer {
  const book = sheetJs.read(saved('jobs.xlsx'), { cellStyles: true });
  change?.(book.Sheets.Jobs!);
  return sheetJs.write(book, {
    type: 'buffer',
    bookType: bookType as sheetJs.BookType,
    sheet: 'Jobs',
    compression: true,
  });
}

function flatOds() {
  const content = strFromU8(unzipSync(saved('jobs.ods'))['content.xml']!);
  const styles = strFromU8(unzipSync(saved('jobs.ods'))['styles.xml']!);
  return content
    .replaceAll('office:document-content', 'office:document')
    .replace('<office:automatic-styles>', `${/<office:styles>.*<\/office:styles>/s.exec(styles)![0]}$&`);
}

async function read(content: string | Uint8Array, options: TableOptions = {}) {
  const notes = createNotes();
  const source = await openSource(fileWith(content, 'export.dat'), options, notes);
  const rows: Cell[][] = [];
  const details: (RowDetails | undefined)[] = [];
  for await (const batch of source.batches())
    for (const [at, cells] of batch.rows.entries()) details[rows.push(cells) - 1] = batch.details?.[at];
  return { ...source, rows, details, warnings: notes.warnings() };
}

const values = [
  ['Part', 'Code', 'Qty', 'Price', 'Due', 'Time', 'Oiled', 'Share', 'Sum'],
  ['Größe 切削', 1234567, 2, 1.1, '2026-03-04', '26:30:00', true, 0.15, 2.2],
  ['Door  & <lid>', '007', 4, 1234.5, '2026-03-04T14:30:00', '00:00:12.4', false, 1.5, 4938],
  ['Leg\noak', '007', '', -3, '2026-03-05', '18:00:00', true, '#DIV/0!', 4940.2],
];

test.each<[string, () => string | Buffer]>([
  ...['jobs.xlsx', 'jobs.xls', 'jobs.ods', 'jobs-1904.xls', 'jobs-1904.ods'].map((name): [string, () => Buffer] => [
    name,
    () => saved(name),
  ]),
  ['flat ODS', flatOds],
  ['.xlsb', () => converted('xlsb')],
  ['Excel 2003 XML', () => converted('xlml')],
])('%s gives the same values and details', async (name, content) => {
  const { rows, details, ...source } = await read(content());
  expect(rows).toEqual(values);
  expect(source).toMatchObject({
    sheets: ['Lists', 'Jobs'],
    sheet: 'Jobs',
    merges: [{ firstRow: 3, lastRow: 4, firstColumn: 2, lastColumn: 2 }],
    hiddenColumns: [6],
    warnings: ['Errors such as #DIV/0! were kept as text: row 4.'],
  });
  expect(details.map((each) => each?.hidden ?? false)).toEqual([false, false, true, false]);
  expect(details[1]!.serials!.slice(4, 6)).toEqual([46085, expect.closeTo(26.5 / 24, 9)]);
  // SheetJS writes no formulas into an .xlsb file.
  if (name !== '.xlsb') expect([2, 3].map((row) => details[row]!.formulas![8])).toEqual(['C3*D3', 'SUM(I2:I3)']);
  expect((await read(content(), { allText: true })).rows.slice(1).map((cells) => cells.slice(1).join('|'))).toEqual([
    '123-4567|2|1.10|2026-03-04|26:30:00|true|15%|2.20',
    '007|4|1,234.50 €|2026-03-04T14:30:00|00:00:12.4|false|1 1/2|4938.00',
    '007||(3.00)|2026-03-05|18:00:00|true|#DIV/0!|4940.20',
  ]);
  expect((await read(content(), { sheet: 'Lists' })).rows[1]).toEqual([1, 2]);
});

test.each(['biff2', 'biff3', 'biff4', 'biff5'])('%s gives the same values', async (version) => {
  expect((await read(converted(version))).rows.slice(2)).toEqual(values.slice(2));
});

test.each(['jobs.html', 'jobs-1904.html'])('%s gives the same values for what was visible', async (name) => {
  const visible = [values[1]!, values[3]!].map((cells) => cells.filter((cell) => cell !== true && cell !== ''));
  expect((await read(saved(name))).rows.slice(1)).toEqual(visible);
});

test('a date with a built-in Japanese format is a date in an .xls file too', async () => {
  const bytes = converted('biff8', (sheet) => (sheet.E2 = { t: 'n', v: 46085, z: 'd-mmm' }));
  // The style record that has format 16 is given format 57.
  bytes[bytes.indexOf(Buffer.from('e000140000001000', 'hex')) + 6] = 57;
  expect((await read(bytes)).rows[1]![4]).toBe('2026-03-04');
});

test('the shop files with doubled text, durations and formatted part numbers', async () => {
  const column = async (name: string, at: number, options?: TableOptions) =>
    (await read(fixture(`shop-files/${name}.xlsx`), options)).rows.slice(1).map((cells) => cells[at]);
  expect(await column('04-inline-doubled', 0)).toEqual(['A7']);
  expect((await column('09-durations', 1)).join(' ')).toBe(
    '00:26:30 00:26:30 01:05:00 26:30:00 26:30:00 00:00:12.4 -01:00:00 01:30:00',
  );
  expect(await column('09-part-formats', 0, { allText: true })).toEqual(['00123', '123-4567', '1.10', '4006381333931']);
});

test('a shared formula is moved to each of its cells', async () => {
  const first = { xml: '><f t="shared" si="0">A1*$A$1+LOG10(A$1)&amp;"A1"</f><v>1</v>' };
  const copy = { xml: '><f t="shared" si="0"/><v>1</v>' };
  const { details } = await read(
    workbook({
      A: [
        [1, first],
        [1, copy, copy],
      ],
    }),
  );
  expect(details[1]!.formulas!.slice(1)).toEqual(['A2*$A$1+LOG10(A$1)&"A1"', 'B2*$A$1+LOG10(B$1)&"A1"']);
});

test('merges are found behind many rows', async () => {
  const parts = workbookParts({ A: Array.from({ length: 5000 }, (_, row) => [row, row]) });
  const merges = Array.from({ length: 5000 }, (_, row) => `<x:mergeCell ref="A${row + 1}:B${row + 1}"/>`).join('');
  parts['xl/sheet0.xml'] = parts['xl/sheet0.xml']!.replace('</sheetData>', `$&<mergeCells>${merges}</mergeCells>`);
  expect((await read(zipOf(parts))).merges).toHaveLength(5000);
});

test('a 0 from a program that cannot calculate is a doubt', async () => {
  const parts = workbookParts({ A: [['a'], [{ xml: '><f>1+2</f><v>0</v>' }]] });
  expect((await read(zipOf(parts))).warnings).toEqual([]);
  parts['xl/workbook.xml'] = parts['xl/workbook.xml']!.replace('</sheets>', '$&<calcPr fullCalcOnLoad="1"/>');
  expect((await read(zipOf(parts))).warnings).toEqual([expect.stringMatching(/never have been calculated.*row 2\.$/)]);
});

test('a second sheet is a doubt only if it fits as well', async () => {
  const table = [
    ['part', 'n'],
    ['x', 1],
  ];
  expect((await read(workbook({ Jobs: table, Notes: [['Ask Ann']], Blank: [table[0]!] }))).warnings).toEqual([]);
  const both = workbook({ March: table, April: table });
  expect((await read(both)).warnings).toEqual([
    'The sheet "March" was read, and not "April", which could be meant as well.',
  ]);
  expect((await read(both, { sheet: 2 })).warnings).toEqual([]);
});

const ods = (rows: string) =>
  zipOf({
    'content.xml': `<document-content><spreadsheet><table name="A">${rows}</table></spreadsheet></document-content>`,
  });
const odsRow = (down: number, across: number, text = '') =>
  `<table-row number-rows-repeated="${down}"><table-cell number-columns-repeated="${across}">${text}</table-cell></table-row>`;

test('repeated rows and columns of an .ods file count only where they hold something', async () => {
  const note = '<annotation><p>Ask Ann</p></annotation><p>a<s c="2"/><span>b</span></p>';
  const { rows } = await read(
    ods(odsRow(2, 2, note) + odsRow(1, 16_384) + odsRow(1, 1, '<p>c</p>') + odsRow(1e9, 1e9)),
  );
  expect(rows).toEqual([['a  b', 'a  b'], ['a  b', 'a  b'], [], ['c']]);
  await expect(read(ods(odsRow(1e6, 16_384, '<p>x</p>')))).rejects.toThrow('has more than 30,000,000 cells');
  await expect(read(ods(odsRow(1, 1, '<p><s c="2000000000"/></p>')))).rejects.toThrow('is damaged');
});

test('an .xls file is read by its cells, whatever range it declares', async () => {
  const bytes = converted('biff8');
  bytes.writeUInt32LE(0xffffffff, bytes.lastIndexOf(Buffer.from('00020e00', 'hex')) + 8);
  expect((await read(bytes)).rows).toHaveLength(4);
});

function container(stream: string) {
  const parts = sheetJs.CFB.utils.cfb_new();
  sheetJs.CFB.utils.cfb_add(parts, stream, Buffer.from('content'));
  return sheetJs.CFB.write(parts, { type: 'buffer' });
}

test.each([
  ['is protected by a password', () => container('EncryptedPackage')],
  ['is protected by a password', () => saved('password.xls')],
  ['is protected by a password', () => saved('password.ods')],
  ['is an old Office file, but not a workbook', () => container('WordDocument')],
  ['is damaged', () => saved('jobs.xls').subarray(0, 3000)],
  ['is damaged or incomplete', () => flatOds().slice(0, -100)],
])('refuses file %#, which %s', (message, content) => expect(read(content())).rejects.toThrow(message));

test('refuses an .xls or .xlsb file past the limit before reading it', async () => {
  const path = fileWith(saved('jobs.xls'));
  truncateSync(path, maxWholeBytes + 1);
  await expect(readTable(path)).rejects.toThrow('the limit is 128 MB');
  const book = converted('xlsb');
  book.writeUInt32LE(maxWholeBytes + 1, book.lastIndexOf('xl/worksheets/sheet1.bin') - 22);
  await expect(read(book)).rejects.toThrow('unpacks to more than 128 MB');
});

test.each(['jobs.xls', 'jobs.ods'])('a damaged %s gives a table or a message that names the file', async (name) => {
  const sound = saved(name);
  await fc.assert(
    fc.asyncProperty(fc.nat(sound.length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await read(Buffer.from(sound).fill(byte, at, at + 1)).then(() => 'read', String);
      expect(outcome).toMatch(/^read$|^Error: "export\.dat" /);
    }),
    { seed: 5, numRuns: 60 },
  );
});

function withSheet(rows: string) {
  const parts = workbookParts({ Jobs: [['Oak', 'Birch']] });
  return zipOf({ ...parts, 'xl/sheet0.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>` });
}

test('text that only looks like a cell is not read as one', async () => {
  const cell = (column: string, value: number) => `<c r="${column}1"><v>${value}</v></c>`;
  const inText = `<c r="D1" t="inlineStr"><is><t><![CDATA[</c>${cell('E', 5)}]]></t></is></c>`;
  const row = `${cell('A', 1)}<!-- <c/>${cell('B', 2)} -->${cell('C', 3)}${inText}<?note <c/>${cell('F', 6)}?>`;
  expect((await read(withSheet(`<row r="1">${row}</row>`))).rows).toEqual([[1, '', 3, `</c>${cell('E', 5)}`]]);
});

test('cells read the same however they are spelled, across the pieces of a long sheet', async () => {
  const spellings = [
    (at: string, type: string, value: number) => `<c r="${at}" t="${type}"><v>${value}</v></c>`,
    (at: string, type: string, value: number) => `<c t='${type}' r='${at}'><v>${value}</v></c>`,
    (at: string, type: string, value: number) => `\r\n<c r="${at}" s="0" t="${type}"><v>${value}</v></c>`,
    (_: string, type: string, value: number) => `<c t="${type}"><v>${value}</v></c>`,
    (at: string, type: string, value: number) => `<c r="${at}" s="0" t="${type}"><v>${value}</v></c>`,
  ];
  const rows = Array.from({ length: 8000 }, (_, row) => [
    row / 8,
    row % 2 ? 'Birch' : 'Oak',
    -row - 1,
    1e21 * (row + 1),
  ]);
  const xml = rows.map((cells, row) => {
    const written = cells.map((value, column) => {
      const spell = spellings[(row + column * (row % 3)) % spellings.length]!;
      const at = `${'ABCD'[column]}${row + 1}`;
      return typeof value === 'number' ? spell(at, 'n', value) : spell(at, 's', row % 2);
    });
    return `<row r="${row + 1}">${written.join('')}</row>`;
  });
  expect((await read(withSheet(xml.join('')))).rows).toEqual(rows);
});
