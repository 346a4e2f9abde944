// An unquoted "4,20" becomes two cells, and pushes the later ones into the wrong columns, where they may look valid.
// A cell that was left out pulls them the other way.
import { t } from '../../common/messages';
import { filledCells, isBlank, isValue } from '../layout/cells';
import type { Grid } from '../layout/grid';
import { meansRemarks } from '../layout/usual-headers';
import type { Notes } from '../notes';
import type { Cell } from '../types';
import type { SheetRow } from './sheet-row';
import { isLabelledTotal } from './total-labels';

const notedSingly = 3;

/** Warns of a row that looks shifted. `numbers` are the positions of the wanted columns of numbers. */
export function shiftWatcher(grid: Grid, numbers: number[], notes: Notes): (row: SheetRow) => void {
  const { source, start, firstRows, width } = grid;
  const headerLength = start.height > 0 ? start.headings.length : undefined;
  if (width === undefined) {
    return ({ cells, number }) => {
      if (headerLength !== undefined && isValue(cells[headerLength]))
        notes.warnRow(t('A number beyond the header was not read'), number);
    };
  }
  if (numbers.length === 0) return () => {};

  // Headings, notes and totals are often shorter than the data, and have empty cells where it has none.
  const dataRows = firstRows.filter((cells) => !isLabelledTotal(cells) && numbers.some((at) => isValue(cells[at])));
  const lengths = dataRows.map((cells) => cells.length).sort((a, b) => a - b);
  const usualLength = lengths[Math.floor((lengths.length - 1) / 2)] ?? width;
  const watchSplit =
    source.delimiter === ',' ? splitWatcher(grid, numbers, { dataRows, usualLength }, notes) : undefined;
  const lastNumber = Math.max(...numbers);
  return (row) => {
    const { length } = row.cells;
    // Nothing tells which of its cells was left out, so the last number may belong to a later column.
    if (length < usualLength && length <= lastNumber && isValue(row.cells.at(-1)))
      notes.warnRow(t('A row has fewer cells than the others, so its numbers may be in the wrong columns'), row.number);
    else watchSplit?.(row);
  };
}

function splitWatcher(
  { start, firstRows, width = 0 }: Grid,
  numbers: number[],
  { dataRows, usualLength }: { dataRows: Cell[][]; usualLength: number },
  notes: Notes,
): (row: SheetRow) => void {
  const textColumns = start.headings.flatMap(({ name }, position) => {
    if (numbers.includes(position) || position < Math.min(...numbers)) return [];
    const cells = filledCells(firstRows.map((row) => row[position] ?? ''));
    const values = cells.filter(isValue).length;
    // Codes such as "A12" stand beside plain numbers, so only words show that a number is out of place.
    const isWords = cells.length > values * 2 && cells.every((cell) => isValue(cell) || !/\d/.test(String(cell)));
    return meansRemarks(name) || isWords ? [position] : [];
  });
  // A file that leaves off its empty last cells hides a split in a column of numbers, unless it writes decimals with a point.
  const hasPoints = firstRows.some((row) => numbers.some((at) => /\d\.\d/.test(String(row[at]))));
  // "05" is no way to write 5 in a column that has plain digits or empty cells too.
  const unpadded = numbers.filter((at) => dataRows.some((row) => /^\d?(\.\d+)?$/.test(String(row[at] ?? ''))));
  let count = 0;

  return ({ cells, number }) => {
    const stray =
      textColumns.find((position) => /^\d{1,3}(\.\d+)?$/.test(String(cells[position]))) ??
      unpadded.find((position) => /^0\d\d?$/.test(String(cells[position])));
    const isLong =
      cells.length > usualLength &&
      (cells.length > width ||
        (firstRows.length > 1 && !(hasPoints && numbers.includes(cells.length - 1)) && isValue(cells.at(-1))));
    if (stray === undefined && !isLong) return;
    const split = numbers
      .filter(
        (at) =>
          at < (stray ?? Infinity) &&
          /^-?\p{Sc}?\d+$/u.test(String(cells[at])) &&
          /^(\d{1,3}|\d{3}\.\d+)$/.test(String(cells[at + 1])),
      )
      .sort((a, b) => b - a)[0];
    if (split === undefined || cells.slice(split, stray ?? split).some(isBlank)) return;
    if (count++ >= notedSingly) return notes.warnRow(t('More numbers may have been split at their commas'), number);
    const text = `${cells[split]},${cells[split + 1]}`;
    notes.warn(
      t('Row {row}: {text} may be one number that was split at its comma. If so, put quotes around it.', {
        row: number,
        text,
      }),
    );
  };
}
