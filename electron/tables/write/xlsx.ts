import { Zip, ZipDeflate } from 'fflate/browser';
import { cellText, type Cell } from '../../common/outputs';
import type { Write } from '../../system/content-writer';

// Excel's own limits; the header takes one row.
const rowsPerSheet = 1_048_575;
const longestCell = 32_767;

const schemas = 'http://schemas.openxmlformats.org';
const main = `xmlns="${schemas}/spreadsheetml/2006/main"`;
const relationships = `${schemas}/officeDocument/2006/relationships`;
const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const style = { header: 1, day: 2, moment: 3, literal: 4 };
const styles = `<styleSheet ${main}><numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/><numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="5">${[
  'numFmtId="0" fontId="0"',
  'numFmtId="0" fontId="1" applyFont="1" quotePrefix="1"',
  'numFmtId="164" fontId="0" applyNumberFormat="1"',
  'numFmtId="165" fontId="0" applyNumberFormat="1"',
  'numFmtId="0" fontId="0" quotePrefix="1"',
]
  .map((format) => `<xf ${format} fillId="0" borderId="0" xfId="0"/>`)
  .join(
    '',
  )}</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/** Streams a workbook. Rows that one sheet cannot hold continue on the next. */
export function writeXlsx(columns: string[], rows: Iterable<Cell[]>, write: Write): void {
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
    add(`xl/worksheets/sheet${sheets.push(sheets.length + 1)}.xml`, sheet(columns, sample, sheetRows()));
  } while (!next.done);

  add('xl/styles.xml', [styles]);
  for (const [name, xml] of Object.entries(packageParts(sheets))) add(name, [xml]);
  zip.end();
}

function* sheet(columns: string[], sample: Cell[], rows: Iterable<Cell[]>): Generator<string> {
  const letters = columns.map((_, column) => columnLetters(column));
  const widths = columns.map((name, column) => {
    const width = Math.min(50, Math.max(10, name.length, cellText(sample[column]).length) + 3);
    return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
  });
  yield `<worksheet ${main}><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`;
  yield `${widths.length > 0 ? `<cols>${widths.join('')}</cols>` : ''}<sheetData>`;
  yield `<row r="1">${columns.map((name, column) => textCell(name, `${letters[column]}1`, style.header)).join('')}</row>`;
  let number = 1;
  for (const row of rows) {
    yield `<row r="${++number}">${row.map((cell, column) => cellXml(cell, `${letters[column]}${number}`)).join('')}</row>`;
  }
  yield '</sheetData></worksheet>';
}

function cellXml(cell: Cell, address: string): string {
  if (cell === null) return '';
  if (typeof cell === 'boolean') return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  // Excel keeps 15 digits, so a longer bigint stays text.
  if (typeof cell === 'object' && cell.type === 'number' && /^-?\d{1,15}$/.test(cell.text)) {
    return cellXml(Number(cell.text), address);
  }
  if (typeof cell === 'object' && cell.type === 'date') {
    const isDay = !cell.text.includes('T');
    // A cell has no time zone: it gets the time that the table shows.
    const serial = Date.parse(isDay ? cell.text : cell.text.replace(/[+-]\d\d:\d\d$/, 'Z')) / 86_400_000 + 25_569;
    // Excel counts wrongly before March 1900, and stops after 9999.
    const fits = serial >= 61 && serial < 2_958_466;
    if (fits) return `<c r="${address}" s="${isDay ? style.day : style.moment}"><v>${serial}</v></c>`;
  }
  const text = cellText(cell);
  return textCell(text, address, /^[=+\-@]/.test(text) ? style.literal : 0);
}

function textCell(text: string, address: string, styleNumber: number): string {
  if (text.length > longestCell) {
    throw new Error(`Cell ${address} has more than the 32,767 characters that a workbook allows. Save it as CSV.`);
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
