import type { Cell } from '../types';
import { cellReader, dependsOn, type Habits } from './cell-readers';
import type { Match } from './match-columns';

/** Adds up the number columns, to tell a row of totals from a part or a customer that is named "Total". */
export function columnSums(
  matches: Match[],
  habits: Habits[],
): { add(cells: Cell[]): void; areIn(cells: Cell[]): boolean } {
  const columns = matches.flatMap(({ schema, position }, at) => {
    const read = cellReader(schema, habits[at] ?? { locale: 'en' });
    const numberIn = (cells: Cell[]): number => {
      const reading = read(cells[position] ?? '');
      return reading.ok && typeof reading.value === 'number' ? reading.value : 0;
    };
    return dependsOn(schema).numbers ? [{ numberIn, sum: 0 }] : [];
  });
  return {
    add: (cells) => columns.forEach((column) => (column.sum += column.numberIn(cells))),
    areIn: (cells) => columns.some(({ numberIn, sum }) => sum !== 0 && Math.abs(numberIn(cells) / sum - 1) < 1e-6),
  };
}
