import { parseNumber } from '../../common/text-parsers';
import { filledCells, kindOf } from '../layout/cells';
import type { Grid } from '../layout/grid';
import { splitAmount } from '../schema/amounts';
import type { NumberColumn } from './sheet-row';

const maxColumns = 8;

/** The columns that hold numbers by the look of the first rows, other than `known`. They are read only to be added up. */
export function guessedNumberColumns({ columns, firstRows, source }: Grid, known: number[]): NumberColumn[] {
  const rows = firstRows.slice(0, 30);
  const holdsNumbers = (position: number): boolean => {
    const cells = filledCells(rows.map((row) => row[position] ?? ''));
    return cells.filter((cell) => kindOf(cell) === 'number').length * 2 > cells.length;
  };
  const options = { locale: source.delimiter === ';' ? 'de' : 'en' };
  // The first column names a row, even where the name is a number.
  const positions = columns.positions
    .slice(1, 200)
    .filter((position) => !known.includes(position) && holdsNumbers(position));
  return positions.slice(-maxColumns).map((position) => ({
    position,
    read({ cells: { [position]: cell } }) {
      if (typeof cell !== 'string' || cell === '') return typeof cell === 'number' ? cell : undefined;
      if (/^\d{1,15}(\.\d\d?)?$/.test(cell)) return Number(cell);
      const number = parseNumber(splitAmount(cell).digits, options);
      return number.ok ? number.value : undefined;
    },
  }));
}

/** How many cells a usual row fills. */
export function usualCellsOf({ firstRows }: Grid): number {
  const counts = firstRows
    .slice(0, 200)
    .map((cells) => filledCells(cells).length)
    .sort((a, b) => a - b);
  return counts[Math.floor(counts.length * 0.6)] ?? 0;
}
