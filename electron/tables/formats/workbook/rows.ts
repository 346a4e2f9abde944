import { t } from '../../../common/messages';
import { maxColumns, maxSheetRows } from '../../../system/read-limits';
import type { Notes } from '../../notes';
import type { Batch, RowDetails } from '../../source';
import type { Cell } from '../../types';
import { Malformed } from '../xml';
import { serialOf, timeCell, withZeros, type NumberFormat } from './number-formats';

/** Gathers a sheet's cells into batches. Every format goes through it, so that all give the same values and notes. */
export interface RowCollector {
  /** Rows count from 1, and must come in order. */
  startRow(number: number, hidden?: boolean): void;
  /** Of a number, the format decides whether it is a date. */
  cell(column: number, value: Cell, format?: NumberFormat): void;
  /** A date that the file holds as ISO text. */
  isoDate(column: number, iso: string, format?: NumberFormat): void;
  error(column: number, text: string): void;
  formula(column: number, formula: string): void;
  /** For a cell whose text is struck through. Call it after the cell has its value. */
  strike(column: number): void;
  /** For a formula whose result is not in the file. */
  missingResult(): void;
  /** `times` makes it stand for that many equal rows. */
  endRow(times?: number): void;
  /** The rows ended since the last call, with an empty row for each gap between them. */
  take(fraction: number): Batch;
}

const noCells: Cell[] = [];

/** `countCells` is told of cells before they are added, and may throw. */
export function collectRows(
  notes: Pick<Notes, 'warnRow'>,
  date1904 = false,
  countCells?: (added: number) => void,
): RowCollector {
  const errorNote = t('Errors such as #DIV/0! were kept as text');
  const missingNote = t('Formulas without a saved result were left empty; open the workbook and save it again');
  let batch: Required<Batch> = { rows: [], details: [], firstRow: 1, fraction: 0 };
  let row = 0;
  let cells: Cell[] = [];
  let details: RowDetails | undefined;

  function cell(column: number, value: Cell, format?: NumberFormat): void {
    if (value === '') return;
    if (!(column >= 0 && column < maxColumns)) throw new Malformed(`A cell of row ${row} is outside the sheet.`);
    while (cells.length < column) cells.push('');
    cells[column] = value;
    if (!format) return;
    ((details ??= {}).formats ??= [])[column] = format.code;
    if (typeof value !== 'number' || format.meaning === undefined) return;
    if (typeof format.meaning === 'number') return void (cells[column] = withZeros(value, format.meaning));
    const time = timeCell(value, format, date1904);
    if (!time) return;
    cells[column] = time.text;
    (details.serials ??= [])[column] = time.serial;
  }

  return {
    startRow(number, hidden) {
      row = number;
      cells = [];
      details = hidden ? { hidden } : undefined;
    },
    cell,
    isoDate(column, iso, format) {
      const serial = serialOf(iso) - (date1904 ? 1462 : 0);
      if (!(serial >= 0)) return cell(column, iso.replace(/(\.0+)?Z?$/, '').replace(/T00:00:00$/, ''));
      const code = Number.isInteger(serial) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss';
      cell(column, serial, typeof format?.meaning === 'string' ? format : { code, meaning: 'date' });
    },
    error(column, text) {
      notes.warnRow(errorNote, row);
      cell(column, text);
    },
    formula(column, formula) {
      if (formula !== '' && column < maxColumns) ((details ??= {}).formulas ??= [])[column] = formula;
    },
    strike(column) {
      if (cells[column] !== undefined) ((details ??= {}).struck ??= []).push(column);
    },
    missingResult: () => notes.warnRow(missingNote, row),
    endRow(times = 1) {
      if (cells.length === 0) return;
      const { rows, firstRow } = batch;
      if (row < firstRow + rows.length || row + times - 1 > maxSheetRows)
        throw new Malformed(`Row ${row} is out of place.`);
      countCells?.(row - firstRow - rows.length + cells.length * times);
      while (firstRow + rows.length < row) rows.push(noCells);
      for (let copy = 0; copy < times; copy++) {
        if (details) batch.details[rows.length] = details;
        rows.push(cells);
      }
    },
    take(fraction) {
      const taken = { ...batch, fraction };
      batch = { rows: [], details: [], firstRow: taken.firstRow + taken.rows.length, fraction };
      return taken;
    },
  };
}
