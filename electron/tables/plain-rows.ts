// A table without a row schema. Every row below the header is kept, and those that may not be data get a warning.
import { t } from '../common/messages';
import { isBlankRow } from './layout/cells';
import type { Grid } from './layout/grid';
import { belongTogether, couldBeTwoRows, isUnitsRow } from './layout/headings';
import type { Notes } from './notes';
import { noteOrigin } from './origin';
import { lateTotalFinder } from './rows/late-rows';
import { warnOfEmptyExport, warnOfNoRows } from './rows/no-rows';
import { guessedNumberColumns, usualCellsOf } from './rows/number-columns';
import { repeatFinder } from './rows/repeated-rows';
import { isLabelledTotal } from './rows/total-labels';
import { totalFinder } from './rows/totals';
import type { Rows } from './source';
import type { Cell, TableOptions } from './types';

/** Only this many rows are added up. The others get a quicker look. */
const studiedRows = 1000;

export function plainRows(path: string, grid: Grid, options: TableOptions, notes: Notes): Rows {
  const { columns, source } = grid;
  const isChosen = (row: number): boolean => options.keepRows?.includes(row) ?? false;
  const hidden = columns.names.filter((_, at) => source.hiddenColumns?.includes(columns.positions[at] ?? -1));
  for (const header of hidden.slice(0, 5))
    notes.add(t('The column "{header}" is hidden in the sheet, and was read too.', { header }));
  warnOfTallHeader(grid, options, notes);
  warnOfEmptyExport(grid, notes);
  const noteRow = noteOrigin(path, columns.names, source.delimiter);

  async function* batches(): ReturnType<Rows['batches']> {
    const numbers = guessedNumberColumns(grid, []);
    const always = (): boolean => true;
    const totals = totalFinder({
      numbers,
      otherNumbers: [],
      columnCount: columns.names.length,
      usualCells: usualCellsOf(grid),
      hasValues: always,
      fits: always,
    });
    const repeatOf = repeatFinder(grid);
    const hasChosen = Boolean(options.keepRows?.length);
    const isLateTotal = lateTotalFinder(grid, numbers);
    const first = columns.positions[0] ?? 0;
    const firstHeader = grid.sample.rows[grid.start.index]?.[first];
    const noteTotal = totalNoter(notes);
    let studied = 0;
    let last: { cells?: Cell[]; number?: number } = {};
    for await (const { rows, numbers: rowNumbers, details, fraction } of grid.batches()) {
      for (let at = 0; at < rows.length; at++) {
        const cells = rows[at] ?? [];
        const number = rowNumbers[at] ?? 0;
        const isStudied = studied++ < studiedRows;
        if (hasChosen && isChosen(number)) continue;
        if (
          (isStudied || cells[first] === firstHeader) &&
          columns.names.length > 1 &&
          repeatOf(cells) === 'repeatedHeader'
        )
          notes.warnRow(t('A repeat of the header was read like any other row'), number);
        else if (!isStudied) {
          if (isLateTotal(cells, number, details?.[at])) noteTotal(number);
        } else {
          const verdict = totals.judge({ number, cells, details: details?.[at] });
          if (
            verdict === 'total' ||
            verdict === 'bareTotal' ||
            (verdict && numbers.length > 0 && isLabelledTotal(cells))
          )
            noteTotal(number);
        }
      }
      if (rows.length > 0) last = { cells: rows.at(-1), number: rowNumbers.at(-1) };
      const objects = rows.map(columns.toObject);
      rows.forEach((cells, at) => noteRow(objects[at], cells, details?.[at], columns.positions));
      yield { rows: objects, fraction };
    }
    if (!last.number) warnOfNoRows(options, notes);
    else if (!isChosen(last.number) && isLabelledTotal(last.cells ?? [])) noteTotal(last.number);
  }
  return { columns: columns.names, batches };
}

function totalNoter(notes: Notes): (row: number) => void {
  let [count, previous] = [0, 0];
  return (row) => {
    if (row === previous) return;
    previous = row;
    if (count++ < 3) notes.warn(t('Row {row} looks like a total, and was read like any other row.', { row }));
    else notes.warnRow(t('More rows look like totals'), row);
  };
}

function warnOfTallHeader({ sample, start, firstRows }: Grid, options: TableOptions, notes: Notes): void {
  const [upper = [], lower = []] = sample.rows.slice(start.index);
  const row = sample.firstRow + start.index + 1;
  if (start.height === 0 || isBlankRow(lower) || options.keepRows?.includes(row) || options.skipRows?.includes(row))
    return;
  const merges = sample.merges?.filter(({ firstRow }) => firstRow === row - 1) ?? [];
  const below = firstRows.slice(1, 11);
  if (
    isUnitsRow(lower, start.headings, below) ||
    (couldBeTwoRows(upper, lower) && belongTogether(upper, lower, merges, below))
  )
    notes.warn(t('Row {row} looks like a part of the header, and was read like any other row.', { row }));
}
