import iconv from 'iconv-lite';
import { readdirSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { readTable } from 'toolcrib/files';
import { describe, expect, test } from 'vitest';
import { csvToJson } from '../../scripts-examples/data/csv-to-json';
import { removeDuplicates } from '../../scripts-examples/data/remove-duplicates';
import { outputsOf } from '../support/returned';
import { fileWith, workbook } from '../support/sample-files';
import { absent, expectations, sample, sampleJson } from './samples';

const spectrum = absent ? [] : readdirSync(sample('csv-spectrum/csvs')).map((name) => name.replace('.csv', ''));

async function cellsOf(path: string, options = {}) {
  const { columns, rows } = await readTable(path, options);
  return [columns, ...rows.map((row) => columns.map((name) => row[name]!))];
}

/** An empty or repeated header gets a name of its own; any other stays. */
function expectHeader(columns: unknown[], header: (string | null)[]) {
  expect(new Set(columns).size).toBe(columns.length);
  for (const [at, name] of header.entries()) if (name && header.indexOf(name) === at) expect(columns[at]).toBe(name);
}

function trimEnd(cells: unknown[]) {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

describe.skipIf(absent)('public tables', () => {
  test.each(spectrum)('csv-spectrum: %s', async (name) => {
    const [json] = await outputsOf(csvToJson({ file: sample(`csv-spectrum/csvs/${name}.csv`) }));
    const answers = name === 'location_coordinates' ? 'corrected' : 'json';
    expect(JSON.parse(readFileSync(json!.path, 'utf8'))).toEqual(sampleJson(`csv-spectrum/${answers}/${name}.json`));
  });

  test.each(expectations('csv-messy'))('csv-messy: %s', async (name, expected) => {
    const file = sample(`csv-messy/${name}`);
    const [columns, ...rows] = await cellsOf(file);
    expectHeader(columns!, expected.header);
    expect(rows.length).toBe(expected.dataRows - expected.blankCellRows);
    expect(trimEnd(rows[0]!)).toEqual(trimEnd(expected.firstRow));
    if (expected.lastRow.some(Boolean)) expect(trimEnd(rows.at(-1)!)).toEqual(trimEnd(expected.lastRow));
    if (expected.blankCellRows > 0) expect((await readTable(file)).notes.join()).toContain('Empty rows were skipped');
    const [, , kept] = await outputsOf(removeDuplicates({ file }));
    expect(kept!.rows.length).toBe(expected.distinctRows - expected.blankCellRows);
  });

  test.each(expectations('xlsx'))('xlsx: %s', async (name, { sheets }) => {
    const valueOf = (cell: any) =>
      cell?.date?.replace('T00:00:00', '') ?? (cell?.durationSeconds ? '255:10:10' : (cell ?? ''));
    for (const [at, expected] of sheets.entries()) {
      const [columns, ...rows] = await cellsOf(sample(`xlsx/${name}`), at > 0 ? { sheet: expected.name } : {});
      expectHeader(columns!, expected.header ?? []);
      expect(rows).toEqual(expected.rows.map((row: unknown[]) => row.map(valueOf)));
    }
  });

  const everyTable = [
    ...spectrum.map((name) => `csv-spectrum/csvs/${name}.csv`),
    ...['csv-messy', 'xlsx'].flatMap((set) => expectations(set).map(([name]) => `${set}/${name}`)),
  ];

  test('geometry.xlsx, where each cell holds its own address, has a first row that may be data', async () => {
    expect((await readTable(sample('xlsx/geometry.xlsx'), { sheet: 1 })).warnings).toEqual([
      'Row 3 was read as the header, but may be data: "B3 C3 D3".',
    ]);
  });

  // The two CSV files have a row that is longer than the header.
  test.each(everyTable.filter((name) => !/\/(bad\.csv|countries\.csv|geometry\.xlsx)$/.test(name)))(
    '%s gives no warning',
    async (name) => {
      expect((await readTable(sample(name), { sheet: name.endsWith('.xlsx') ? 1 : undefined })).warnings).toEqual([]);
    },
  );

  test.each(everyTable)('%s reads the same however it is saved again', async (name) => {
    const cells = (await cellsOf(sample(name), { allText: true })) as string[][];
    const [header, ...rows] = cells as [string[], ...string[][]];
    const padded = (text: string) => header.map((_, at) => (at === 0 ? text : ''));
    const layouts = {
      plain: cells,
      title: [['Report for March'], ...cells],
      'padded title': [padded('Report for March'), padded(''), ...cells],
      'empty rows': [[], header, padded(''), ...rows.flatMap((row) => [row, []])],
    };
    const forms: Record<string, string | Uint8Array> = {};
    for (const [layout, table] of Object.entries(layouts)) {
      forms[`${layout}, xlsx`] = workbook({ Empty: [], Data: table.map((row) => row.map((cell) => cell || null)) });
      for (const delimiter of ',;\t|')
        for (const newline of ['\n', '\r\n', '\r'])
          forms[JSON.stringify([layout, delimiter, newline])] = Papa.unparse(table, { delimiter, newline }) + newline;
    }
    const text = Papa.unparse(cells, { delimiter: ';' });
    forms['sep='] = `sep=;\r\n${text}`;
    forms.quoted = Papa.unparse(cells, { quotes: true });
    for (const encoding of ['utf-8', 'utf-16le', 'utf-16be'])
      for (const addBOM of [true, false])
        forms[`${encoding}, mark ${addBOM}`] = iconv.encode(text, encoding, { addBOM });
    const page = ['windows-1252', 'windows-1253'].find((each) => iconv.decode(iconv.encode(text, each), each) === text);
    // A lone Greek letter in English text cannot tell its code page.
    if (page && !text.includes('! Σ') && !text.includes('\ufffd')) forms[page] = iconv.encode(text, page);

    for (const [form, content] of Object.entries(forms)) expect(await cellsOf(fileWith(content)), form).toEqual(cells);
  });
});
