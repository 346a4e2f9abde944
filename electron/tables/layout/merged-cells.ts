import type { Merge, RowDetails } from '../source';
import type { Cell } from '../types';
import { isBlank } from './cells';

interface Row {
  cells: Cell[];
  details?: RowDetails;
}

/**
 * Gives the value of a cell that is merged over several rows to each of them. Call the result for every row with
 * content, in order. It gives a new row where it filled a cell at one of `positions`, which are all unless given.
 */
export function mergedCellFiller(merges: Merge[], positions?: number[]): (number: number, row: Row) => Row | undefined {
  const waiting = merges
    .filter(({ firstRow, lastRow, firstColumn }) => lastRow > firstRow && (positions?.includes(firstColumn) ?? true))
    .sort((a, b) => b.firstRow - a.firstRow);
  let open: { lastRow: number; position: number; top: Row }[] = [];

  return (number, row) => {
    open = open.filter(({ lastRow }) => lastRow >= number);
    const spread = open.filter(({ position }) => isBlank(row.cells[position]));
    for (let next = waiting.at(-1); next && next.firstRow <= number; next = waiting.at(-1)) {
      waiting.pop();
      if (next.firstRow === number && !isBlank(row.cells[next.firstColumn]))
        open.push({ lastRow: next.lastRow, position: next.firstColumn, top: row });
    }
    return spread.length > 0
      ? spread.reduce((filled, { position, top }) => withCellOf(filled, top, position), row)
      : undefined;
  };
}

/** A copy of `row` with one cell, and its format, taken from another. */
export function withCellOf(row: Row, other: Row, position: number): Row {
  const cells = [...row.cells];
  while (cells.length < position) cells.push('');
  cells[position] = other.cells[position] ?? '';
  if (!row.details && !other.details) return { cells };
  const [formats, serials] = [[...(row.details?.formats ?? [])], [...(row.details?.serials ?? [])]];
  formats[position] = other.details?.formats?.[position];
  serials[position] = other.details?.serials?.[position];
  return { cells, details: { ...row.details, formats, serials } };
}
