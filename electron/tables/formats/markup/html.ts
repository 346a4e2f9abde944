import { t } from '../../../common/messages';
import { maxColumns } from '../../../system/read-limits';
import { damaged } from '../errors';
import { sheetHolder, type HeldSheet } from '../workbook/held-sheets';
import { namedFormat, storedNumber, timeCell, type NumberFormat } from '../workbook/number-formats';
import type { RowCollector } from '../workbook/rows';
import type { Sheet } from '../workbook/source';
import { parseHtml, spanOf, type HtmlCell, type HtmlTable } from './html-tables';

/** As in a browser. */
const maxColumnSpan = 1000;

/** Each table of the pages that has any text is a sheet. */
export function htmlSheets(path: string, pages: string[]): Sheet[] {
  const parsed = pages.map(parseHtml);
  const formatOf = formatFinder(parsed.map(({ css }) => css).join('\n'));
  const tables = withHeadersJoined(parsed.flatMap((page) => page.tables).filter((table) => sizeOf(table) > 0));
  const sheetNames = [...pages.join('').matchAll(/<x:ExcelWorksheet>\s*<x:Name>([^<]*)/g)].map(([, name]) => name);
  const [largest] = tables.filter(({ isLayout }) => !isLayout).sort((a, b) => sizeOf(b) - sizeOf(a));
  const hold = sheetHolder(path);
  const names = new Set<string>();
  return tables.map((table, index) => {
    const given = (sheetNames.length === tables.length ? sheetNames[index] : table.name)?.trim().slice(0, 80);
    const sheet = hold(given && !names.has(given) ? given : t('Table {number}', { number: index + 1 }), false);
    names.add(sheet.name);
    sheet.minor = table.isLayout || (largest !== undefined && table !== largest && isCaptionOf(table, largest));
    fill(path, sheet, table, formatOf);
    return sheet;
  });
}

const sizeOf = ({ rows }: HtmlTable): number =>
  rows.reduce((size, { cells }) => size + cells.filter(({ text }) => text.trim() !== '').length, 0);
const hasHeader = ({ rows }: HtmlTable): boolean => !!rows[0]?.cells.every(({ isHeader }) => isHeader);

/** A letterhead, or a block such as "Customer: …", beside the table that the page is about. */
function isCaptionOf(table: HtmlTable, largest: HtmlTable): boolean {
  const textOf = ({ rows }: HtmlTable): string | undefined => rows[0]?.cells.map(({ text }) => text.trim()).join();
  if (hasHeader(table) || textOf(table) === textOf(largest)) return false;
  const isLabelled = table.rows.every(({ cells }) => cells.some(({ text, isHeader }) => isHeader || /:/.test(text)));
  return isLabelled || (table.rows.length <= 3 && (hasHeader(largest) || sizeOf(table) * 4 <= sizeOf(largest)));
}

/** A grid that scrolls has its header in one table, and its rows in the next. */
function withHeadersJoined(tables: HtmlTable[]): HtmlTable[] {
  const joined: HtmlTable[] = [];
  for (const table of tables) {
    const above = joined.at(-1);
    const fits = above?.rows.length === 1 && above.rows[0]?.cells.length === table.rows[0]?.cells.length;
    if (fits && hasHeader(above) && !hasHeader(table))
      joined[joined.length - 1] = { ...table, rows: [...above.rows, ...table.rows] };
    else joined.push(table);
  }
  return joined;
}

type FormatOf = (attributes: Record<string, string>) => NumberFormat | undefined;

function fill(path: string, { rows, merges, hideColumns }: HeldSheet, table: HtmlTable, formatOf: FormatOf): void {
  /** For each column, the last row that a cell from above reaches down to. */
  const covered: number[] = [];
  for (const [index, { cells, hidden }] of table.rows.entries()) {
    const row = index + 1;
    let column = 0;
    rows.startRow(row, hidden);
    for (const cell of cells) {
      const { colspan, rowspan } = cell.attributes;
      while ((covered[column] ?? 0) >= row) column++;
      if (column >= maxColumns) throw damaged(path);
      const lastColumn = column + Math.min(spanOf(colspan), maxColumnSpan) - 1;
      const lastRow = Math.min(rowspan === '0' ? Infinity : index + spanOf(rowspan), table.rows.length);
      if (lastRow > row || lastColumn > column)
        merges.push({ firstRow: row, lastRow, firstColumn: column, lastColumn });
      putCell(rows, column, cell, formatOf(cell.attributes));
      while (column <= lastColumn) covered[column++] = lastRow;
    }
    rows.endRow();
  }
  table.hiddenColumns.forEach((hidden, column) => hidden && hideColumns(column, 1));
}

/** A cell is text, as in a CSV file, unless a spreadsheet program has marked it as a number. */
function putCell(
  rows: RowCollector,
  column: number,
  { text: written, attributes }: HtmlCell,
  format?: NumberFormat,
): void {
  const text = written
    .replace(/ {2,}/g, ' ')
    .replaceAll('\xa0', ' ')
    .replace(/ ?\n ?/g, '\n')
    .trim();
  const { 'x:num': marked, 'x:fmla': formula, 'x:err': error, sdval, sdnum = '' } = attributes;
  if (formula) rows.formula(column, formula.replace(/^=/, ''));
  if (error !== undefined || /^#(DIV\/0!|REF!|VALUE!|NAME\?|NUM!)$/.test(text)) return rows.error(column, text);
  if (sdval) {
    // LibreOffice writes a format in the language of its user, and only the English codes are known here.
    const [, own, other, code = ''] = /^(\d+);(?:(\d+);(.*))?$/.exec(sdnum) ?? [];
    const isKnown = code === '' || (Number(other) || Number(own)) % 1024 === 9;
    if (code === 'BOOLEAN' || code.includes('"TRUE"')) return rows.cell(column, sdval !== '0');
    return isKnown ? putNumber(rows, column, sdval, text, namedFormat(code)) : rows.cell(column, text);
  }
  // The text may be the number as it was shown: 1.234 in German, or the year of a date.
  const isStored =
    typeof format?.meaning === 'string' ? /^(\d{5}(\.\d+)?|0\.\d+)$/ : /^-?(?![1-9]\d{0,2}\.\d{3}$)\d+(\.\d+)?$/;
  const isNumber = (marked !== undefined || (format && format.code !== '@')) && isStored.test(text);
  if (marked || isNumber) putNumber(rows, column, marked || text, text, format);
  else rows.cell(column, text.replace(/^="([^"]*)"$/, '$1'));
}

function putNumber(rows: RowCollector, column: number, stored: string, shown: string, format?: NumberFormat): void {
  const value = storedNumber(stored);
  if (typeof value !== 'number' || format?.meaning !== 'date') return rows.cell(column, value, format);
  // A page does not say whether its dates count from 1900 or from 1904, but the date that a cell shows does.
  const numbers = new Set(shown.match(/\d+/g)?.map((digits) => Number(digits) % 100));
  const isShown = (date1904: boolean): boolean => {
    const [year, , day] = timeCell(value, format, date1904)?.text.split(/[-T]/).map(Number) ?? [];
    return (
      (!/y/i.test(format.code) || numbers.has(Number(year) % 100)) &&
      (!/d/i.test(format.code) || numbers.has(Number(day)))
    );
  };
  const is1904 = shown !== stored && !isShown(false) && isShown(true);
  rows.cell(column, is1904 ? value + 1462 : value, format);
}

/** Excel's number formats are the CSS property `mso-number-format`, of a cell or of its class. */
function formatFinder(css: string): FormatOf {
  const byStyle = new Map<string, NumberFormat | undefined>();
  function formatIn(style: string): NumberFormat | undefined {
    if (!byStyle.has(style)) {
      const property = /mso-number-format\s*:\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?:\\.|[^;\\])*))/i;
      const code = (property.exec(style)?.slice(1).join('') ?? '').replace(
        /\\(?:([\dA-F]{4})|(.))/g,
        (_, hex?: string, plain = '') => (hex ? String.fromCharCode(parseInt(hex, 16)) : String(plain)),
      );
      byStyle.set(style, namedFormat(code.trim()));
    }
    return byStyle.get(style);
  }
  const byClass = new Map<string, NumberFormat | undefined>();
  for (const rule of css.split('}')) {
    const [selectors = '', style = ''] = rule.split('{');
    if (/mso-number-format/i.test(style))
      for (const [, name = ''] of selectors.matchAll(/\.([\w-]+)/g)) byClass.set(name, formatIn(style));
  }
  return ({ style = '', class: classes = '' }) =>
    /mso-number-format/i.test(style)
      ? formatIn(style)
      : classes
          .split(' ')
          .map((name) => byClass.get(name))
          .find(Boolean);
}
