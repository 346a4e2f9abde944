import type { Merge } from '../../source';

/** "C7" is in column 2. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

export function columnLetters(column: number): string {
  return (column > 25 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

/** Reads a range such as "A1:C2". */
export function mergeOf(range: string): Merge | undefined {
  const [, left, top, right, bottom] = /^\$?([A-Z]{1,3})\$?(\d{1,8}):\$?([A-Z]{1,3})\$?(\d{1,8})$/i.exec(range) ?? [];
  if (!left || !right) return undefined;
  return { firstRow: Number(top), lastRow: Number(bottom), firstColumn: columnOf(left), lastColumn: columnOf(right) };
}

const quotedOrReference = /"[^"]*"|'[^']*'|\[[^\]]*\]|(?<![\w.$])(\$?)([A-Z]{1,3})(\$?)(\d+)(?![\w(!])/g;

/** Gives a formula as it reads once copied some rows down and some columns across. */
export function movable(formula: string): (down: number, across: number) => string {
  const parts: ((down: number, across: number) => string)[] = [];
  let end = 0;
  for (const match of formula.matchAll(quotedOrReference)) {
    const [whole, fixedColumn, letters, fixedRow, digits] = match;
    if (!letters) continue;
    const [before, column, row] = [formula.slice(end, match.index), columnOf(letters), Number(digits)];
    parts.push(
      (down, across) =>
        before +
        (fixedColumn ? `$${letters}` : columnLetters(Math.max(0, column + across))) +
        (fixedRow ? `$${row}` : row + down),
    );
    end = match.index + whole.length;
  }
  const rest = formula.slice(end);
  return (down, across) => parts.reduce((text, part) => text + part(down, across), '') + rest;
}
