import { maxColumns, maxRowLength } from '../../../system/read-limits';
import { sheetHolder, type HeldSheet } from '../workbook/held-sheets';
import { storedNumber, type NumberFormat } from '../workbook/number-formats';
import type { RowCollector } from '../workbook/rows';
import type { Sheet } from '../workbook/source';
import { isTrue, Malformed, readXml, withoutPrefix, type Pieces } from '../xml';
import { collectStyles } from './styles';

type Attributes = Partial<Record<string, string>>;

/** Comments, pictures and charts. They have text, and even tables, that are no part of the sheet. */
const attachments = new Set([
  'annotation',
  'shapes',
  'frame',
  'custom-shape',
  'g',
  'rect',
  'ellipse',
  'line',
  'dde-links',
]);

/** The sheets in the XML parts of an OpenDocument file; nothing if it is not a spreadsheet. */
export async function odsSheets(path: string, parts: Pieces[]): Promise<Sheet[] | undefined> {
  const styles = collectStyles();
  const hold = sheetHolder(path);
  let sheets: HeldSheet[] | undefined;
  let sheet: HeldSheet | undefined;
  let columnStyles: (string | undefined)[] = [];
  let row = { number: 1, times: 1, style: undefined as string | undefined };
  let column = 0;
  let cell: Attributes = {};
  let paragraphs: string[] = [];
  let inParagraph = 0;
  let skipped = 0;
  let padding = 0;

  const append = (text: string): void => void (inParagraph > 0 && (paragraphs[paragraphs.length - 1] += text));

  function openInSheet({ rows, hideColumns }: HeldSheet, name: string, attributes: Attributes): void {
    const isHidden = attributes.visibility === 'collapse' || attributes.visibility === 'filter';
    if (name === 'table-cell' || name === 'covered-table-cell') {
      cell = attributes;
      paragraphs = [];
    } else if (name === 'p' || name === 'h') {
      if (inParagraph++ === 0) paragraphs.push('');
    } else if (name === 'table-row') {
      const times = countOf(attributes['number-rows-repeated']);
      row = { number: row.number, times, style: attributes['default-cell-style-name'] };
      column = 0;
      rows.startRow(row.number, isHidden);
    } else if (name === 'table-column') {
      const end = Math.min(columnStyles.length + countOf(attributes['number-columns-repeated']), maxColumns);
      if (isHidden) hideColumns(columnStyles.length, end - columnStyles.length);
      while (columnStyles.length < end) columnStyles.push(attributes['default-cell-style-name']);
    } else if (name === 's') {
      if ((padding += countOf(attributes.c)) > 8 * maxRowLength) throw new Malformed('There are too many spaces.');
      append(' '.repeat(countOf(attributes.c)));
    } else if (name === 'tab') append('\t');
    else if (name === 'line-break') append('\n');
  }

  function endCell({ rows, merges }: HeldSheet): void {
    const first = column;
    column += countOf(cell['number-columns-repeated']);
    const [down, across] = [countOf(cell['number-rows-spanned']), countOf(cell['number-columns-spanned'])];
    if (down > 1 || across > 1) {
      const lastColumn = Math.min(first + across, maxColumns) - 1;
      for (let copy = 0; copy < Math.min(row.times, maxColumns); copy++)
        merges.push({
          firstRow: row.number + copy,
          lastRow: row.number + copy + down - 1,
          firstColumn: first,
          lastColumn,
        });
    }
    const text = paragraphs.join('\n');
    if (text === '' && cell['value-type'] === undefined && cell.formula === undefined) return;
    for (let at = first; at < Math.min(column, maxColumns); at++) {
      const style = cell['style-name'] ?? row.style ?? columnStyles[at];
      putCell(rows, at, cell, text, styles.formatOf(style));
      if (styles.strikes(style)) rows.strike(at);
    }
  }

  for (const pieces of parts) {
    await readXml(path, pieces, {
      open(name, attributes) {
        if (skipped > 0 || attachments.has(name) || (sheet && name === 'table')) skipped++;
        else if (sheet) openInSheet(sheet, name, unprefixed(attributes));
        else if (name === 'spreadsheet') sheets = [];
        else if (name === 'table' && sheets) {
          const { name: title = '', 'style-name': style } = unprefixed(attributes);
          sheets.push((sheet = hold(title, styles.hidesSheet(style))));
          [columnStyles, row.number] = [[], 1];
        } else styles.open(name, attributes);
      },
      text(text) {
        if (!sheet) styles.text(text);
        else if (skipped === 0) append(text);
      },
      close(name) {
        if (skipped > 0) skipped--;
        else if (!sheet) styles.close(name);
        else if (name === 'p' || name === 'h') inParagraph--;
        else if (name === 'table-cell' || name === 'covered-table-cell') endCell(sheet);
        else if (name === 'table') sheet = undefined;
        else if (name === 'table-row') {
          sheet.rows.endRow(row.times);
          row.number += row.times;
        }
      },
    });
  }
  return sheets;
}

/** LibreOffice gives `value-type` twice. Its own comes last and wins, which tells an error from text. */
function unprefixed(attributes: Record<string, string>): Attributes {
  const plain: Attributes = {};
  for (const key in attributes) plain[withoutPrefix(key)] = attributes[key];
  return plain;
}

const countOf = (attribute: string | undefined): number => Math.max(1, Math.floor(Number(attribute)) || 1);

function putCell(rows: RowCollector, column: number, cell: Attributes, text: string, format?: NumberFormat): void {
  const { 'value-type': type, value, formula } = cell;
  if (formula) rows.formula(column, a1Formula(formula));
  if (type === 'error') rows.error(column, text || '#N/A');
  else if (type === 'boolean') rows.cell(column, isTrue(cell['boolean-value']));
  // LibreOffice saves the result of TRUE() as a number.
  else if (value && (/=(TRUE|FALSE)\(\)$/.test(formula ?? '') || /^(TRUE|FALSE)$/.test(text)))
    rows.cell(column, value !== '0');
  else if (type === 'date') rows.isoDate(column, cell['date-value'] ?? text, format);
  else if (type === 'time') {
    const days = daysOf(cell['time-value'] ?? '');
    const shown = typeof format?.meaning === 'string' ? format : { code: '[h]:mm:ss', meaning: 'duration' as const };
    rows.cell(column, days ?? text, shown);
  } else if (type !== 'string' && value) rows.cell(column, storedNumber(value), format);
  else if (formula && type === undefined && text === '' && !formula.includes('""')) rows.missingResult();
  else rows.cell(column, cell['string-value'] || text, format);
}

/** A duration such as `PT26H30M00S`. */
function daysOf(duration: string): number | undefined {
  const match = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/.exec(duration);
  if (!match) return undefined;
  const [, sign, days = 0, hours = 0, minutes = 0, seconds = 0] = match;
  return (
    ((sign ? -1 : 1) * (((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(seconds))) / 86_400
  );
}

/** `of:=SUM([.B2:.B4];[$Rates.A1])` is `SUM(B2:B4,Rates!A1)`. */
function a1Formula(formula: string): string {
  return formula.replace(/^(\w+:)?=/, '').replace(/"[^"]*"|\[([^\]]*)\]|;/g, (whole, reference?: string) => {
    if (reference === undefined) return whole === ';' ? ',' : whole;
    return reference.replace(/(^|:)\./g, '$1').replace(/^\$?(.+?)\.(?=\$?[A-Z]*\$?\d*(:|$))/, '$1!');
  });
}
