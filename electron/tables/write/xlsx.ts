import { Zip, ZipDeflate } from 'fflate/browser';
import { t } from '../../common/messages';
import { cellText, type Cell } from '../../common/outputs';
import type { Write } from '../../system/content-writer';
import { serialOfText } from './serials';
import { createStyles, fixedStyles, type Styles } from './xlsx-styles';

// Excel's own limits; the header takes one row.
const rowsPerSheet = 1_048_575;
const longestCell = 32_767;

const schemas = 'http://schemas.openxmlformats.org';
const main = `xmlns="${schemas}/spreadsheetml/2006/main"`;
const relationships = `${schemas}/officeDocument/2006/relationships`;
const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const errorValue = /^#(N\/A|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)$/;

interface Table {
  columns: string[];
  rows: Iterable<Cell[]>;
  /** The readers give a blank cell as empty text, and an error as its name. */
  fromFile?: boolean;
}

type CellWriter = (cell: Cell, address: string) => string;

/** Streams a workbook. Rows that one sheet cannot hold continue on the next. */
export function writeXlsx({ columns, rows, fromFile = false }: Table, write: Write): void {
  const styles = createStyles();
  const cellXml = cellWriter(styles, fromFile);
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    write(bytes);
  });
  const add = (name: string, parts: Iterable<string>): void => {
    const entry = new ZipDeflate(name, { level: 2 });
    zip.add(entry);
    let pending = declaration;
    for (const part of parts) {
      if ((pending += part).length < 256 * 1024) continue;
      entry.push(Buffer.from(pending));
      pending = '';
    }
    entry.push(Buffer.from(pending), true);
  };

  const source = rows[Symbol.iterator]();
  let next = source.next();
  function* sheetRows(): Generator<Cell[]> {
    for (let taken = 0; !next.done && taken < rowsPerSheet; taken++, next = source.next()) yield next.value;
  }
  const sheets: number[] = [];
  do {
    const sample = next.done ? [] : next.value;
    add(`xl/worksheets/sheet${sheets.push(sheets.length + 1)}.xml`, sheet(columns, sample, sheetRows(), cellXml));
  } while (!next.done);

  add('xl/styles.xml', [`<styleSheet ${main}>${styles.xml()}</styleSheet>`]);
  for (const [name, xml] of Object.entries(packageParts(sheets))) add(name, [xml]);
  zip.end();
}

function* sheet(columns: string[], sample: Cell[], rows: Iterable<Cell[]>, cellXml: CellWriter): Generator<string> {
  const letters = columns.map((_, column) => columnLetters(column));
  const widths = columns.map((name, column) => {
    const width = Math.min(50, Math.max(10, name.length, cellText(sample[column]).length) + 3);
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  yield `<worksheet ${main}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`;
  yield `${widths.length > 0 ? `<cols>${widths.join('')}</cols>` : ''}<sheetData>`;
  yield `<row r="1">${columns.map((name, column) => textCell(name, `${letters[column]}1`, fixedStyles.header)).join('')}</row>`;
  let number = 1;
  for (const row of rows) {
    yield `<row r="${++number}">${row.map((cell, column) => cellXml(cell, `${letters[column]}${number}`)).join('')}</row>`;
  }
  yield '</sheetData></worksheet>';
}

function cellWriter(styles: Styles, fromFile: boolean): CellWriter {
  return (cell, address) => {
    const formatted = (value: number, code: string): string =>
      `<c r="${address}" s="${styles.withFormat(code)}"><v>${value}</v></c>`;
    if (cell === null || (fromFile && cell === '')) return '';
    if (typeof cell === 'boolean') return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
    if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
    if (typeof cell === 'object') {
      if (cell.type === 'formatted') return formatted(cell.number, cell.format);
      // Excel keeps 15 digits, so a longer bigint stays text.
      if (cell.type === 'number' && /^-?\d{1,15}$/.test(cell.text)) return formatted(Number(cell.text), 'General');
      const serial = cell.type === 'date' && serialOfText(cell.text);
      if (serial) return formatted(serial, cell.text.includes('T') ? 'yyyy\\-mm\\-dd\\ hh:mm:ss' : 'yyyy\\-mm\\-dd');
    }
    const text = cellText(cell);
    if (fromFile && errorValue.test(text)) return `<c r="${address}" t="e"><v>${text}</v></c>`;
    return textCell(text, address, /^[=+\-@]/.test(text) ? fixedStyles.literal : fixedStyles.plain);
  };
}

function textCell(text: string, address: string, styleNumber: number): string {
  if (text.length > longestCell) {
    throw new Error(
      t('Cell {address} has more than the 32,767 characters that a workbook allows. Save it as CSV.', { address }),
    );
  }
  const escaped = text
    .replace(/_(?=x[\da-f]{4}_)|[^\t\n\x20-\ufffd]/gi, (found) => {
      return `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    })
    .replace(/[&<>]/g, (found) => (found === '&' ? '&amp;' : found === '<' ? '&lt;' : '&gt;'));
  return `<c r="${address}" s="${styleNumber}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

function columnLetters(column: number): string {
  return (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

function packageParts(sheets: number[]): Record<string, string> {
  const each = (part: (number: number) => string): string => sheets.map(part).join('');
  const type = (part: string, kind: string): string =>
    `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const link = (id: number, kind: string, target: string): string =>
    `<Relationship Id="rId${id}" Type="${relationships}/${kind}" Target="${target}.xml"/>`;
  const links = (list: string): string =>
    `<Relationships xmlns="${schemas}/package/2006/relationships">${list}</Relationships>`;
  return {
    'xl/workbook.xml': `<workbook ${main} xmlns:r="${relationships}"><sheets>${each((n) => `<sheet name="Sheet${n}" sheetId="${n}" r:id="rId${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': links(
      each((n) => link(n, 'worksheet', `worksheets/sheet${n}`)) + link(sheets.length + 1, 'styles', 'styles'),
    ),
    '_rels/.rels': links(link(1, 'officeDocument', 'xl/workbook')),
    '[Content_Types].xml': `<Types xmlns="${schemas}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${type('workbook', 'sheet.main')}${type('styles', 'styles')}${each((n) => type(`worksheets/sheet${n}`, 'worksheet'))}</Types>`,
  };
}
