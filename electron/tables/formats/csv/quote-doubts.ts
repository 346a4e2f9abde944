import { t } from '../../../common/messages';
import type { Notes } from '../../notes';
import type { DialectGuess } from './dialect';
import type { Split } from './split';

const namedJoins = 5;

/** Gives a function that notes where a ditto mark or an inch sign may have been taken for the quote around a cell. */
export function quoteChecker(
  { delimiter, quote, header }: DialectGuess,
  notes: Notes,
): (split: Split, firstRow: number) => void {
  let joins = 0;
  const joinedCells = t('A quote may have joined cells that were meant to be apart');

  /** The lines of a true multi-line cell are not each a whole row, or at least not rows that look alike. */
  function areRows(lines: string[]): boolean {
    const rows = lines.map(cellsOfLine);
    if (rows.some((cells) => cells.length !== header.length)) return false;
    if (rows[0]?.some((cell) => cell.trim() === quote) && rows.at(-1)?.some((cell) => cell.endsWith(quote)))
      return true;
    const shapes = new Set(
      rows.map((cells) => cells.map((cell) => (/^\W*\d[\d\W]*$/.test(cell) ? '1' : 'a')).join('')),
    );
    return shapes.size === 1 && [...shapes].join('').includes('1');
  }

  /** Only a pair of quotes on the same line, with a cell's text between them, holds cells together. */
  function cellsOfLine(line: string): string[] {
    const parts = line.split(delimiter);
    const cells: string[] = [];
    for (let at = 0; at < parts.length; at++) {
      const opens = parts[at]?.startsWith(quote) && parts[at] !== quote;
      const end = opens ? parts.findIndex((part, index) => index >= at && part.endsWith(quote)) : -1;
      cells.push(parts.slice(at, Math.max(at, end) + 1).join(delimiter));
      at = Math.max(at, end);
    }
    return cells;
  }

  return ({ rows, strayQuotes, multiLine }, firstRow) => {
    for (const index of strayQuotes) notes.addRow(t('Quotes inside a cell were kept as they stand'), firstRow + index);
    if (delimiter === '' || quote === '') return;
    for (const { index, text } of multiLine) {
      const lines = text.split(/[\r\n]+/);
      if (!areRows(lines)) continue;
      const values = { first: firstRow + index, last: firstRow + index + lines.length - 1 };
      if (++joins > namedJoins) notes.warnRow(t('A quote joined more rows'), values.first);
      else if (lines.length === 2)
        notes.warn(
          t(
            'A quote joined rows {first} and {last} into one. If it is a ditto mark or an inch sign, write it out.',
            values,
          ),
        );
      else
        notes.warn(
          t(
            'A quote joined rows {first} to {last} into one. If it is a ditto mark or an inch sign, write it out.',
            values,
          ),
        );
    }
    for (let index = 0; index < rows.length; index++) {
      const cells = rows[index] ?? [];
      if (cells.length >= header.length || cells.length < 2) continue;
      const isJoined = (cell: string): boolean =>
        cell.startsWith(delimiter) || (cell.startsWith(quote) && cell.includes(delimiter));
      if (cells.some(isJoined)) notes.warnRow(joinedCells, firstRow + index);
    }
  };
}
