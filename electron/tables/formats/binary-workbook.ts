import type { CellObject, ParsingOptions, WorkBook, WorkSheet } from '@e965/xlsx';
import { readFile } from 'node:fs/promises';
import { t } from '../../common/messages';
import { fileError, readError, tooLarge, type FileStart } from '../../system/file-start';
import { maxWholeBytes } from '../../system/read-limits';
import type { Archive } from './archive';
import { damaged, hasPassword, unpacksTooLarge } from './errors';
import { sheetHolder, type HeldSheet } from './workbook/held-sheets';
import { builtInCode, numberFormat, type NumberFormat } from './workbook/number-formats';
import type { Sheet } from './workbook/source';
import { struckCellsOf } from './xls-struck-cells';
import { Malformed } from './xml';

/** SheetJS, with the parts that its own types leave out. */
interface SheetJs {
  read(bytes: Buffer, options: ParsingOptions): WorkBook;
  parse_zip(parts: object, options: ParsingOptions): WorkBook;
  SSF: { get_table(): Record<string, string> };
  CFB: {
    read(bytes: Buffer, options: { type: 'buffer' }): { FullPaths: string[]; FileIndex: { content?: Uint8Array }[] };
    utils: { cfb_new(): object; cfb_add(parts: object, name: string, bytes: Buffer, options: object): void };
  };
}

const loadSheetJs = (): SheetJs => require('@e965/xlsx') as SheetJs;

/** SheetJS lacks some of the built-in formats, and would give a Japanese or Chinese date as a plain number. */
const builtInFormats = Array.from({ length: 59 }, (_, id) => [id, builtInCode(id) ?? 'General'] as const);

const errorTexts: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
};

/** Excel 2 to 2003. */
export async function xlsSheets(path: string, start: FileStart, inContainer: boolean): Promise<Sheet[]> {
  if (start.size > maxWholeBytes) throw tooLarge(path, maxWholeBytes);
  const bytes = await readFile(path).catch((thrown: unknown) => Promise.reject(readError(path, thrown)));
  const sheetJs = loadSheetJs();
  const struck = inContainer ? struckCellsOf(workbookStream(path, sheetJs, bytes)) : [];
  return sheetsOf(path, struck, (options) => {
    // The table would otherwise still hold the formats of the file before.
    const table = sheetJs.SSF.get_table();
    for (const id of Object.keys(table)) delete table[id];
    Object.assign(table, Object.fromEntries(builtInFormats));
    return sheetJs.read(bytes, options);
  });
}

function workbookStream(path: string, sheetJs: SheetJs, bytes: Buffer): Buffer {
  let container: ReturnType<SheetJs['CFB']['read']>;
  try {
    container = sheetJs.CFB.read(bytes, { type: 'buffer' });
  } catch (thrown) {
    const message = (file: string): string =>
      t('"{file}" is damaged, or is an Office file that cannot be read. Save it as .xlsx or CSV, without a password.', {
        file,
      });
    throw fileError(path, message, thrown);
  }
  const { FullPaths: streams, FileIndex: files } = container;
  if (streams.some((name) => /\/(EncryptedPackage|encryption)$/i.test(name))) throw hasPassword(path);
  const at = streams.findIndex((name) => /^[^/]*\/(Work)?book$/i.test(name));
  if (at < 0)
    throw fileError(path, (file) =>
      t('"{file}" is an old Office file, but not a workbook. Choose a spreadsheet or a CSV file.', { file }),
    );
  return Buffer.from(files[at]?.content ?? []);
}

export async function xlsbSheets(path: string, archive: Archive): Promise<Sheet[]> {
  const sheetJs = loadSheetJs();
  // Unpacked here, where sizes are checked: SheetJS would unpack anything.
  const parts = sheetJs.CFB.utils.cfb_new();
  let size = 0;
  for (const name of archive.names) {
    if (!/\.(bin|xml|rels|vml)$/.test(name) || /embeddings|pivotcache|vbaproject/.test(name)) continue;
    const pieces: Buffer[] = name === 'xl/styles.bin' ? builtInFormats.map(formatRecord) : [];
    for await (const { bytes } of archive.bytes(name, maxWholeBytes)) {
      if ((size += bytes.length) > maxWholeBytes) throw unpacksTooLarge(path, maxWholeBytes);
      pieces.push(bytes);
    }
    sheetJs.CFB.utils.cfb_add(parts, name, Buffer.concat(pieces), { unsafe: true });
  }
  return sheetsOf(path, [], (options) => sheetJs.parse_zip(parts, options));
}

/** A BrtFmt record, which defines a number format. Those of the file come later, and so replace it. */
function formatRecord([id, code]: readonly [number, string]): Buffer {
  const text = Buffer.from(code, 'utf16le');
  return Buffer.concat([Buffer.from([0x2c, 6 + text.length, id, 0, code.length, 0, 0, 0]), text]);
}

function sheetsOf(path: string, struck: Set<string>[], parse: (options: ParsingOptions) => WorkBook): Sheet[] {
  const book = parseWorkbook(path, parse);
  const hold = sheetHolder(path);
  return book.SheetNames.flatMap((name, index) => {
    const parsed = book.Sheets[name];
    if (parsed?.['!type'] !== undefined && parsed['!type'] !== 'sheet') return [];
    const sheet = hold(name, Boolean(book.Workbook?.Sheets?.[index]?.Hidden), book.Workbook?.WBProps?.date1904);
    try {
      if (!parsed) throw new Malformed(`The sheet ${name} is missing.`);
      fill(sheet, parsed, struck[index]);
    } catch (thrown) {
      throw thrown instanceof Malformed ? damaged(path, thrown) : thrown;
    }
    return sheet;
  });
}

function parseWorkbook(path: string, parse: (options: ParsingOptions) => WorkBook): WorkBook {
  const values = { dense: true, cellNF: true, cellText: false, cellHTML: false };
  let failure: unknown;
  // SheetJS gives up on a formula or a style that it does not know, though the values can be read without them.
  for (const [cellFormula, cellStyles] of [
    [true, true],
    [false, true],
    [false, false],
  ]) {
    try {
      const book = parse({ ...values, cellFormula, cellStyles });
      if (book.SheetNames.length === 0) throw new Error('The workbook has no sheets.');
      if (!cellStyles || book.SheetNames.every((name) => book.Sheets[name])) return book;
    } catch (thrown) {
      if (/password|encrypt/i.test(String(thrown))) throw hasPassword(path);
      failure = thrown;
    }
  }
  throw damaged(path, failure);
}

/** Goes by the cells that are there, and not by the range that the sheet declares, which can be vast. */
function fill({ rows, merges, hideColumns }: HeldSheet, parsed: WorkSheet, struck?: Set<string>): void {
  const formats = new Map<unknown, NumberFormat | undefined>();
  ((parsed['!data'] ?? []) as CellObject[][]).forEach((cells, row) => {
    rows.startRow(row + 1, parsed['!rows']?.[row]?.hidden);
    cells.forEach(({ t: type, v: value, z: code, f: formula }, column) => {
      if (!formats.has(code)) formats.set(code, numberFormat(typeof code === 'string' ? code : undefined));
      if (formula) rows.formula(column, formula);
      if (type === 'e') rows.error(column, errorTexts[Number(value)] ?? '#N/A');
      else if (Number.isNaN(value)) rows.missingResult();
      else if (value !== undefined && typeof value !== 'object') rows.cell(column, value, formats.get(code));
      if (struck?.has(`${row}:${column}`)) rows.strike(column);
    });
    rows.endRow();
  });
  for (const { s: first, e: last } of parsed['!merges'] ?? [])
    merges.push({ firstRow: first.r + 1, lastRow: last.r + 1, firstColumn: first.c, lastColumn: last.c });
  parsed['!cols']?.forEach(({ hidden }, column) => hidden && hideColumns(column, 1));
}
