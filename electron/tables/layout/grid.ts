import { t } from '../../common/messages';
import { openSource } from '../formats';
import { fileError } from '../../system/file-start';
import { createColumns, type Columns } from './columns';
import { findHeader, isBlank, isBlankRow } from './header';
import type { Notes } from '../notes';
import type { Batch, PickHeader, Source } from '../source';
import type { Cell, TableOptions } from '../types';

const sampleRows = 1000;
const totalLabel = /^\s*((grand )?totals?|sum|summe|gesamt|totaal|totale):?\s*$/i;

/** The data rows of a file, still as arrays of cells, and the columns that they fall into. */
export interface Grid {
  source: Source;
  /** The number of the header's row. */
  headerRow: number | false;
  columns: Columns;
  /** How many cells a row should have, where the file's format tells. */
  width: number | undefined;
  /** The number of the last row, if it is labelled as a total. Known once every row has been read. */
  totalRow(): number | undefined;
  batches(): AsyncGenerator<{ rows: Cell[][]; numbers: number[]; details?: Batch['details']; fraction: number }>;
}

export async function openGrid(
  path: string,
  options: TableOptions,
  notes: Notes,
  pickHeader?: PickHeader,
): Promise<Grid> {
  const { header: chosen } = options;
  if (typeof chosen === 'number' && !(Number.isInteger(chosen) && chosen >= 1))
    throw new TypeError('The option "header" must be a row number from 1, or false.');
  const source = await openSource(path, options, notes, pickHeader);
  const { rows: sample, firstRow } = await sampleOf(source, chosen || 1);
  if (sample.length === 0 || (chosen && firstRow !== chosen))
    throw fileError(path, chosen ? `has no header in row ${chosen}: that row is empty.` : 'is empty.');

  const recognised = chosen === undefined ? (pickHeader?.(sample) ?? -1) : 0;
  const { index, named } = recognised < 0 ? findHeader(sample) : { index: recognised, named: chosen !== false };
  sample.slice(0, index).forEach((cells, above) => {
    const text = cells.filter((cell) => !isBlank(cell)).join(' ');
    if (text) notes.add(`Row ${firstRow + above} was skipped as a title above the table: "${text.slice(0, 80)}".`);
  });
  if (!named && chosen === undefined)
    notes.add('The first row holds only numbers or dates, so it was read as data and the columns were numbered.');

  const table = sample.slice(index).filter((cells) => !isBlankRow(cells));
  const indents = table.map((cells) => cells.findIndex((cell) => !isBlank(cell)));
  const margin = source.kind === 'xlsx' ? Math.min(...indents) : 0;
  const header = named ? sample[index] : undefined;
  const columns = createColumns(path, header, margin, notes);
  for (const cells of table) columns.widen(cells);
  const firstDataRow = firstRow + index + (named ? 1 : 0);
  // A workbook leaves out the empty cells at the end of a row, so only text can be ragged.
  const width = source.kind === 'csv' ? table[0]?.length : undefined;
  let totalRow: number | undefined;

  async function* batches(): ReturnType<Grid['batches']> {
    let last: { cells?: Cell[]; number?: number } = {};
    for await (const batch of source.batches()) {
      const rows: Cell[][] = [];
      const numbers: number[] = [];
      let number = batch.firstRow - 1;
      for (const cells of batch.rows) {
        if (++number < firstDataRow) continue;
        if (isBlankRow(cells)) {
          notes.addRow('Empty rows were skipped', number);
          continue;
        }
        const isHidden = batch.details?.[number - batch.firstRow]?.hidden && !options.keepRows?.includes(number);
        if (options.skipRows?.includes(number) || (isHidden && options.hiddenRows === 'skip')) continue;
        if (isHidden && !options.hiddenRows) notes.warnRow(t('Hidden rows were read like any other'), number);
        if (cells.length !== width) {
          columns.widen(cells);
          if (width !== undefined && cells.length < width) notes.addRow('Missing cells were left empty', number);
          else if (width !== undefined && !isBlankRow(cells.slice(width)))
            notes.addRow('Cells beyond the header were kept in columns of their own', number);
        } else if (!named) columns.widen(cells);
        rows.push(cells);
        numbers.push(number);
      }
      if (rows.length === 0) continue;
      last = { cells: rows.at(-1), number: numbers.at(-1) };
      const details = batch.details && numbers.map((each) => batch.details?.[each - batch.firstRow]);
      yield { rows, numbers, details, fraction: batch.fraction };
    }
    if (totalLabel.test(String(last.cells?.find((cell) => !isBlank(cell))))) totalRow = last.number;
  }
  return { source, headerRow: named && firstRow + index, columns, width, totalRow: () => totalRow, batches };
}

/** Consecutive rows, starting with the first at or after row `from` that has content. */
async function sampleOf(source: Source, from: number): Promise<{ rows: Cell[][]; firstRow: number }> {
  const rows: Cell[][] = [];
  let firstRow = 0;
  for await (const batch of source.batches()) {
    for (const [index, cells] of batch.rows.entries()) {
      const number = batch.firstRow + index;
      if (firstRow === 0 && (number < from || isBlankRow(cells))) continue;
      firstRow ||= number;
      while (rows.length < Math.min(number - firstRow, sampleRows)) rows.push([]);
      if (rows.length >= sampleRows) return { rows, firstRow };
      rows.push(cells);
    }
  }
  return { rows, firstRow };
}
