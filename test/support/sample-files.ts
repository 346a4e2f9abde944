// Writes the small files that tests read: workbooks, PDFs and images, each made from its format's own parts.
import { Transformer } from '@napi-rs/image';
import { strToU8, zipSync } from 'fflate';
import { join } from 'node:path';
import { tempFolder, writeFiles } from './folders';

let folder: string | undefined;
let written = 0;

/** Gives the path of a new file. */
export function fileWith(content: string | Uint8Array, name = 'file.csv') {
  folder ??= tempFolder();
  const relative = `${++written}/${name}`;
  writeFiles(folder, { [relative]: content });
  return join(folder, relative);
}

/** `null` leaves the cell out; `xml` is what follows `<c r="A1"`. */
export type SheetCell = string | number | boolean | null | { xml: string };

/** The styles of every workbook written here, by position. */
const formats = ['General', 'dd/mm/yyyy', 'yyyy\\-mm\\-dd hh:mm', 'h:mm', '[h]:mm:ss', '000', '0.0 &quot;days&quot;'];
export const styles = { date: 1, dateTime: 2, time: 3, duration: 4, zeros: 5, days: 6 };
export const styled = (value: number, style: number) => ({ xml: ` s="${style}"><v>${value}</v>` });

export function workbookParts(sheets: Record<string, SheetCell[][]>, { date1904 = false, hidden = '' } = {}) {
  const shared: string[] = [];
  const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('\r', '_x000D_');
  const cell = (value: SheetCell, row: number, column: number) => {
    if (value === null) return '';
    const letters =
      (column > 25 ? String.fromCharCode(64 + column / 26) : '') + String.fromCharCode(65 + (column % 26));
    const start = `<c r="${letters}${row + 1}"`;
    if (typeof value === 'object') return `${start}${value.xml}</c>`;
    if (typeof value === 'string') return `${start} t="s"><v>${shared.push(value) - 1}</v></c>`;
    return `${start}${typeof value === 'boolean' ? ' t="b"' : ''}><v>${Number(value)}</v></c>`;
  };
  const schema = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${schema}/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const parts: Record<string, string> = {
    '_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => link(`s${at}`, 'worksheet', `sheet${at}.xml`)).join('')}
      ${link('t', 'sharedStrings', '/xl/text.xml')}${link('f', 'styles', 'styles.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${schema}"><workbookPr date1904="${date1904}"/><sheets>
      ${names.map((name, at) => `<sheet name="${name}" r:id="s${at}" state="${name === hidden ? 'hidden' : 'visible'}"/>`).join('')}
      </sheets></workbook>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`).join('')}
      </numFmts><cellXfs>${formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  for (const [at, rows] of Object.values(sheets).entries()) {
    const xml = rows.map(
      (cells, row) => `<row r="${row + 1}">${cells.map((each, column) => cell(each, row, column)).join('')}</row>`,
    );
    parts[`xl/sheet${at}.xml`] = `<worksheet><sheetData>${xml.join('')}</sheetData></worksheet>`;
  }
  parts['xl/text.xml'] =
    `<sst>${shared.map((text) => `<si><t xml:space="preserve">${escape(text)}</t></si>`).join('')}</sst>`;
  return parts;
}

export function zipOf(parts: Record<string, string>) {
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}

export const workbook = (...args: Parameters<typeof workbookParts>) => zipOf(workbookParts(...args));

/** A page holds text, a picture, or both. */
export function pdf(pages: { text?: string; picture?: boolean }[]) {
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, at) => `${5 + at * 2} 0 R`).join(' ')}] >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
    '<< /Subtype /Image /Width 2 /Height 2 /ColorSpace /DeviceGray /BitsPerComponent 8 /Length 4 >>\nstream\naz0~\nendstream',
    ...pages.flatMap(({ text, picture }, at) => {
      const lines = text?.split('\n').map((line) => `(${line}) Tj 0 -14 Td`);
      const content = `${picture ? 'q 595 0 0 842 0 0 cm /I Do Q' : ''} ${lines ? `BT /F 12 Tf 50 780 Td ${lines.join(' ')} ET` : ''}`;
      const resources = '/Resources << /Font << /F 3 0 R >> /XObject << /I 4 0 R >> >>';
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] ${resources} /Contents ${6 + at * 2} 0 R >>`,
        `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
      ];
    }),
  ];
  let body = '%PDF-1.4\n';
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    index += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  return Buffer.from(
    `${body}${index}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${body.length}\n%%EOF\n`,
  );
}

/** Call `.pngSync()` or `.jpegSync()` on the result. */
export function painted(width: number, height: number, colourAt: (x: number, y: number) => number[]) {
  const pixels = new Uint8Array(width * height * 4).fill(255);
  for (let at = 0; at < width * height; at++) pixels.set(colourAt(at % width, Math.floor(at / width)), at * 4);
  return Transformer.fromRgbaPixels(pixels, width, height);
}

/** An 8-bit image, decoded. `at` gives a pixel's red, green and blue. */
export function decoded(bytes: Uint8Array) {
  const { width, height } = new Transformer(bytes).metadataSync();
  const raw = new Transformer(bytes).rawPixelsSync();
  const channels = raw.length / (width * height);
  const rgb = (pixel: number) => [0, 1, 2].map((colour) => raw[pixel * channels + (channels < 3 ? 0 : colour)]!);
  const greys = Uint8ClampedArray.from({ length: width * height }, (_, pixel) => rgb(pixel)[1]!);
  return { width, height, greys, at: (x: number, y: number) => rgb(y * width + x) };
}
