import { t } from '../../common/messages';
import { fileError } from '../../system/file-start';
import { openSource } from '../formats';
import type { Notes } from '../notes';
import type { Batch, RowDetails, Source } from '../source';
import type { Cell, TableOptions } from '../types';
import { isBlank, isBlankRow } from './cells';
import { createColumns, type Columns } from './columns';
import { mergedCellFiller } from './merged-cells';
import { findNamedHeader, type Recognise, type Sample } from './named-header';
import { findTableStart, type TableStart } from './table-start';

const sampleRows = 1000;

/** Rows with content, and for each its number in the file. */
export interface GridBatch {
  rows: Cell[][];
  numbers: number[];
  details?: (RowDetails | undefined)[];
  /** The rows that the options leave out, by number. A total may still count them. */
  skipped?: Map<number, Cell[]>;
  fraction: number;
}

/** The rows below a file's header, still as arrays of cells, and the columns that they fall into. */
export interface Grid {
  source: Source;
  sample: Sample;
  start: TableStart;
  /** The sample's rows with content below the header. */
  firstRows: Cell[][];
  columns: Columns;
  /** How many cells a row should have, where the file's format tells. */
  width: number | undefined;
  /** Known once the rows have been read. */
  seen: { hiddenRows: boolean; moreRows: boolean };
  /** `positions` are the columns that will be used, if not all are. */
  batches(positions?: number[]): AsyncGenerator<GridBatch>;
}

export interface GridOptions extends TableOptions {
  recognise?: Recognise;
  /** Stops after about this many rows. */
  maxRows?: number;
}

export async function openGrid(path: string, options: GridOptions, notes: Notes): Promise<Grid> {
  const { header: chosen, recognise, maxRows = Infinity } = options;
  checkOptions(options);
  const pickHeader = (rows: Cell[][]): number => {
    const header = recognise && findNamedHeader({ rows, firstRow: 1 }, recognise);
    return header?.complete ? header.index : -1;
  };
  const source = await openSource(path, options, notes, recognise && pickHeader);
  const sample = await sampleOf(source, chosen || 1);
  if (chosen && sample.firstRow !== chosen)
    throw fileError(path, (file) =>
      t('"{file}" has no header in row {row}: that row is empty.', { file, row: chosen }),
    );
  if (sample.rows.length === 0) throw fileError(path, (file) => t('"{file}" is empty.', { file }));

  const start = findTableStart(sample, options, notes);
  const table = sample.rows.slice(start.index, start.footer).filter((cells) => !isBlankRow(cells));
  const indents = table.map((cells) => cells.findIndex((cell) => !isBlank(cell)));
  const margin = source.kind === 'xlsx' ? Math.min(...indents) : 0;
  const header = start.height > 0 ? start.headings.map(({ name }) => name) : undefined;
  const columns = createColumns(path, header, margin, notes);
  for (const cells of table) columns.widen(cells);
  const firstDataRow = sample.firstRow + start.index + start.height;
  const footerRow = sample.firstRow + (start.footer ?? Infinity);
  // A workbook leaves out the empty cells at the end of a row, so only text can be ragged.
  const width = source.kind === 'csv' ? (header ?? table[0])?.length : undefined;
  const [keep, skip] = [new Set(options.keepRows), new Set(options.skipRows)];
  const seen = { hiddenRows: false, moreRows: false };

  function isLeftOut(number: number, cells: Cell[], hidden: boolean): boolean {
    seen.hiddenRows ||= hidden;
    if (skip.has(number)) {
      notes.addRow(t('Rows were left out as chosen'), number);
      notes.leaveOut({ number, cells, reason: t('Left out by choice'), canKeep: false });
    } else if (keep.has(number)) return false;
    else if (number >= footerRow) {
      notes.warnRow(t('Text below the table was skipped'), number);
      notes.leaveOut({ number, cells, reason: t('Text below the table'), canKeep: true });
    } else if (hidden && options.hiddenRows === 'skip') {
      notes.addRow(t('Rows that are hidden in the sheet were skipped'), number);
      notes.leaveOut({ number, cells, reason: t('Hidden in the sheet'), canKeep: true });
    } else {
      if (hidden && !options.hiddenRows) notes.warnRow(t('Rows that are hidden in the sheet were read too'), number);
      return false;
    }
    return true;
  }

  function noteLength(number: number, cells: Cell[]): void {
    columns.widen(cells);
    if (width !== undefined && cells.length < width) notes.addRow(t('Missing cells were left empty'), number);
    // A row schema has its own rules for a long row.
    else if (!recognise && width !== undefined && !isBlankRow(cells.slice(width)))
      notes.warnRow(t('Cells beyond the header were kept in columns of their own'), number);
  }

  async function* batches(positions?: number[]): AsyncGenerator<GridBatch> {
    const fill = source.merges?.length ? mergedCellFiller(source.merges, positions) : undefined;
    const leavesOut = skip.size > 0 || start.footer !== undefined;

    // This loop runs for every row of a large file, so a plain row passes through it with a few comparisons.
    function gridBatch(batch: Batch): GridBatch {
      const result: GridBatch = { rows: [], numbers: [], fraction: batch.fraction };
      let number = batch.firstRow - 1;
      for (let cells of batch.rows) {
        if (++number < firstDataRow) continue;
        if (isBlankRow(cells)) {
          notes.addRow(t('Empty rows were skipped'), number);
          continue;
        }
        let details = batch.details?.[number - batch.firstRow];
        const filled = fill?.(number, { cells, details });
        if (filled) ({ cells, details } = filled);
        if ((leavesOut || details?.hidden) && isLeftOut(number, cells, details?.hidden ?? false)) {
          (result.skipped ??= new Map()).set(number, cells);
          continue;
        }
        if (filled && !keep.has(number))
          notes.warnRow(t('The value of a merged cell was repeated in each row that it covers'), number);
        if (details?.struck?.some((at) => positions?.includes(at) ?? true) && !keep.has(number))
          notes.warnRow(t('Cells that are struck through in the sheet were read too'), number);
        if (cells.length !== width) noteLength(number, cells);
        else if (!header) columns.widen(cells);
        if (details) (result.details ??= [])[result.rows.length] = details;
        result.rows.push(cells);
        result.numbers.push(number);
      }
      return result;
    }

    for await (const batch of source.batches()) {
      seen.moreRows = batch.firstRow > firstDataRow + maxRows && batch.rows.length > 0;
      if (seen.moreRows) return;
      yield gridBatch(batch);
    }
  }
  const firstRows = sample.rows.slice(start.index + start.height, start.footer).filter((cells) => !isBlankRow(cells));
  return { source, sample, start, firstRows, columns, width, seen, batches };
}

function checkOptions({ header, hiddenRows, keepRows = [], skipRows = [] }: TableOptions): void {
  const isRowNumber = (row: unknown): boolean => Number.isInteger(row) && Number(row) >= 1;
  if (typeof header === 'number' && !isRowNumber(header))
    throw new TypeError('The option "header" must be a row number from 1, or false.');
  if (hiddenRows !== undefined && hiddenRows !== 'read' && hiddenRows !== 'skip')
    throw new TypeError(`The option "hiddenRows" must be 'read' or 'skip'.`);
  if (![keepRows, skipRows].every((rows) => Array.isArray(rows) && rows.every(isRowNumber)))
    throw new TypeError('The options "keepRows" and "skipRows" must be lists of row numbers from 1.');
}

/** Consecutive rows, starting with the first at or after row `from` that has content. */
async function sampleOf(source: Source, from: number): Promise<Sample> {
  const sample: Sample = { rows: [], firstRow: 0, merges: source.merges };
  const { rows } = sample;
  for await (const batch of source.batches()) {
    for (const [index, cells] of batch.rows.entries()) {
      const number = batch.firstRow + index;
      if (sample.firstRow === 0 && (number < from || isBlankRow(cells))) continue;
      sample.firstRow ||= number;
      while (rows.length < Math.min(number - sample.firstRow, sampleRows)) rows.push([]);
      if (rows.length >= sampleRows) return sample;
      rows.push(cells);
    }
  }
  return sample;
}
