// Without a schema, adding up every row would slow a large file down. Past its first rows, a row is looked at closely only
// where its first cell gives a reason.
import { isBlank } from '../layout/cells';
import type { Grid } from '../layout/grid';
import type { RowDetails } from '../source';
import type { Cell } from '../types';
import type { NumberColumn } from './sheet-row';
import { summingCells } from './total-formulas';
import { isLabelledTotal, mayNameTotal } from './total-labels';

/** A sum of more than a thousand rows is far larger than any of them. */
const timesLargest = 20;

export function lateTotalFinder(
  { firstRows, columns }: Grid,
  numbers: NumberColumn[],
): (cells: Cell[], number: number, details: RowDetails | undefined) => boolean {
  if (numbers.length === 0) return () => false;
  const first = columns.positions[0] ?? 0;
  const isAlwaysNamed = firstRows.every((cells) => !isBlank(cells[first]));
  const largest = numbers.map(({ read }) =>
    Math.max(...firstRows.map((cells) => Math.abs(read({ number: 0, cells }) ?? 0))),
  );
  return (cells, number, details) => {
    if (details?.formulas && summingCells(details, number).length > 0) return true;
    const name = cells[first] ?? '';
    if (name !== '') return typeof name === 'string' && mayNameTotal(name) && isLabelledTotal(cells);
    return (
      isAlwaysNamed &&
      (isLabelledTotal(cells) ||
        numbers.some(
          ({ read }, at) => Math.abs(read({ number, cells }) ?? 0) > timesLargest * (largest[at] || Infinity),
        ))
    );
  };
}
