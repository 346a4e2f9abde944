import { maxColumns, maxSheetBytes } from '../../../system/read-limits';
import type { Notes } from '../../notes';
import type { Batch } from '../../source';
import type { Cell } from '../../types';
import { damaged, openArchive, type XmlHandlers } from './archive';
import { cellText, numberCell } from './number-formats';
import { textCollector, type Sheet, type Workbook } from './workbook';

/** The rows of a sheet that have content, and an empty row for each gap between them. */
export async function* sheetBatches(
  path: string,
  workbook: Workbook,
  sheet: Sheet,
  allText: boolean,
  notes: Notes,
): AsyncGenerator<Batch> {
  let rows: Cell[][] = [];
  let firstRow = 1;
  const handlers = rowHandlers(workbook, notes, (cells, number) => {
    if (number < firstRow + rows.length || number > 2 ** 24) throw new Error(`Row ${number} is out of place.`);
    while (firstRow + rows.length < number) rows.push(noCells);
    rows.push(allText ? cells.map(cellText) : cells);
  });
  const archive = await openArchive(path);
  try {
    if (!archive.has(sheet.part)) throw damaged(path);
    for await (const fraction of archive.stream(sheet.part, maxSheetBytes, handlers)) {
      const batch = { rows, firstRow, fraction };
      firstRow += rows.length;
      rows = [];
      yield batch;
    }
  } finally {
    archive.close();
  }
}

const noCells: Cell[] = [];

function rowHandlers(workbook: Workbook, notes: Notes, onRow: (cells: Cell[], number: number) => void): XmlHandlers {
  const text = textCollector();
  let cells: Cell[] = [];
  let row = 0;
  let column = -1;
  let attributesOfCell: Record<string, string> = {};
  let hasFormula = false;
  return {
    open(name, attributes) {
      text.open(name, attributes);
      if (name === 'c') {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        attributesOfCell = attributes;
        hasFormula = false;
      } else if (name === 'row') {
        row = Number(attributes.r) || row + 1;
        column = -1;
        cells = [];
      } else if (name === 'f') hasFormula = true;
    },
    text: text.text,
    close(name) {
      text.close(name);
      if (name === 'row' && cells.length > 0) onRow(cells, row);
      if (name !== 'c') return;
      const cell = cellOf(text.take(), attributesOfCell, workbook);
      if (attributesOfCell.t === 'e') notes.addRow('Errors such as #DIV/0! were kept as text', row);
      if (cell !== '') {
        if (column < 0 || column >= maxColumns) throw new Error(`A cell of row ${row} is outside the sheet.`);
        while (cells.length < column) cells.push('');
        cells[column] = cell;
      } else if (hasFormula && attributesOfCell.t !== 'str')
        notes.addRow('Formulas without a saved result were left empty; open the workbook and save it again', row);
    },
  };
}

function cellOf(text: string, { t: type, s: style }: Record<string, string>, workbook: Workbook): Cell {
  if (text === '') return '';
  if (type === 's') {
    const shared = workbook.sharedText[Number(text)];
    if (shared === undefined) throw new Error(`Shared text ${text} is missing.`);
    return shared;
  }
  if (type === 'b') return text === '1' || text === 'true';
  if (type === 'd') return text.replace(/(\.0+)?Z?$/, '').replace(/T00:00:00$/, '');
  if (type !== undefined && type !== 'n') return text;
  const value = Number(text);
  // Other programs write long identifiers as numbers, and a double would change their last digits.
  if (!Number.isFinite(value) || (!Number.isSafeInteger(value) && /^-?\d+$/.test(text))) return text;
  return numberCell(value, workbook.meanings[Number(style ?? 0)], workbook.date1904);
}

/** "C7" is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}
