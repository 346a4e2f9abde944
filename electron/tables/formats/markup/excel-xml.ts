import { maxColumns } from '../../../system/read-limits';
import type { TextFile } from '../text-file';
import { sheetHolder, type HeldSheet } from '../workbook/held-sheets';
import { namedFormat, storedNumber, type NumberFormat } from '../workbook/number-formats';
import { columnLetters } from '../workbook/references';
import type { Sheet } from '../workbook/source';
import { attributeOf, isTrue, readXml } from '../xml';

/** "XML Spreadsheet 2003", which many business systems write under the name .xls. */
export async function excelXmlSheets({ path, pieces }: TextFile): Promise<Sheet[]> {
  const hold = sheetHolder(path);
  const sheets: HeldSheet[] = [];
  const formats = new Map<string | undefined, NumberFormat | undefined>();
  let style: string | undefined;
  let columnStyles: (string | undefined)[] = [];
  let row = { number: 0, times: 1, style };
  let cell = { column: -1, across: 0, style, type: style, formula: style };
  let text: string | undefined;
  let inText = false;
  let inComment = false;

  function openInSheet(
    { rows, merges, hideColumns }: HeldSheet,
    name: string,
    attributes: Record<string, string>,
  ): void {
    const get = (key: string): string | undefined => attributeOf(attributes, key);
    const count = (key: string): number => Math.max(0, Math.floor(Number(get(key))) || 0);
    if (name === 'Cell') {
      const column = count('Index') ? count('Index') - 1 : cell.column + cell.across + 1;
      const [down, across] = [count('MergeDown'), Math.min(count('MergeAcross'), maxColumns)];
      cell = { column, across, style: get('StyleID'), type: undefined, formula: get('Formula') };
      text = undefined;
      if (down > 0 || across > 0)
        merges.push({
          firstRow: row.number,
          lastRow: row.number + down,
          firstColumn: column,
          lastColumn: column + across,
        });
    } else if (name === 'Data') {
      cell.type = get('Type');
      [text, inText] = ['', true];
    } else if (name === 'Row') {
      row = { number: count('Index') || row.number + row.times, times: count('Span') + 1, style: get('StyleID') };
      cell = { ...cell, column: -1, across: 0 };
      rows.startRow(row.number, isTrue(get('Hidden')));
    } else if (name === 'Column') {
      const first = count('Index') ? count('Index') - 1 : columnStyles.length;
      const end = Math.min(first + count('Span') + 1, maxColumns);
      for (let column = first; column < end; column++) columnStyles[column] = get('StyleID');
      if (isTrue(get('Hidden'))) hideColumns(first, end - first);
    } else if (name === 'Visible') [text, inText] = ['', true];
  }

  function endCell({ rows }: HeldSheet): void {
    const { column, type, formula } = cell;
    const format = formats.get(cell.style ?? row.style ?? columnStyles[column]);
    if (formula) rows.formula(column, a1Formula(formula, row.number, column));
    if (!text || (type !== 'String' && text.trim() === '')) {
      if (formula && type !== 'String') rows.missingResult();
    } else if (type === 'Number') rows.cell(column, storedNumber(text.trim()), format);
    else if (type === 'DateTime') rows.isoDate(column, text.trim(), format);
    else if (type === 'Boolean') rows.cell(column, isTrue(text.trim().toLowerCase()));
    else if (type === 'Error') rows.error(column, text);
    else rows.cell(column, text, format);
  }

  await readXml(path, pieces(), {
    open(name, attributes) {
      const sheet = sheets.at(-1);
      if ((inComment ||= name === 'Comment')) return;
      if (name === 'Worksheet') {
        sheets.push(hold(attributeOf(attributes, 'Name') ?? '', false));
        [columnStyles, row] = [[], { number: 0, times: 1, style: undefined }];
      } else if (name === 'Style') {
        style = attributeOf(attributes, 'ID');
        formats.set(style ?? '', formats.get(attributeOf(attributes, 'Parent')));
      } else if (name === 'NumberFormat')
        formats.set(style ?? '', namedFormat(attributeOf(attributes, 'Format') ?? ''));
      else if (sheet) openInSheet(sheet, name, attributes);
    },
    text(piece) {
      if (inText) text += piece;
    },
    close(name) {
      const sheet = sheets.at(-1);
      if (name === 'Comment') inComment = false;
      if (inComment || !sheet) return;
      if (name === 'Data' || name === 'Visible') inText = false;
      if (name === 'Visible') sheet.hidden = /hidden/i.test(text ?? '');
      else if (name === 'Cell') endCell(sheet);
      else if (name === 'Row') sheet.rows.endRow();
    },
  });
  return sheets;
}

/** In row 5 of column B, `=SUM(R[-3]C:R[-1]C)` is `SUM(B2:B4)`. */
function a1Formula(formula: string, row: number, column: number): string {
  const reference = /"[^"]*"|'[^']*'|\bR(?:\[(-?\d+)\]|(\d+))?C(?:\[(-?\d+)\]|(\d+))?(?![\w(])/g;
  return formula.replace(/^(of:)?=/, '').replace(reference, (whole, down = 0, fixedRow, across = 0, fixedColumn) => {
    if (!whole.startsWith('R')) return whole;
    const at = Math.min(maxColumns, Math.max(0, fixedColumn ? Number(fixedColumn) - 1 : column + Number(across)));
    return `${fixedColumn ? '$' : ''}${columnLetters(at)}${fixedRow ? `$${fixedRow}` : row + Number(down)}`;
  });
}
