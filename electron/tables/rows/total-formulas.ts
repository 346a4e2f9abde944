import type { RowDetails } from '../source';

const statistic = /\b(?:MAX|MIN|MEDIAN|COUNTA?)\(/i;
const aggregate = new RegExp(`\\b(?:SUM|SUBTOTAL|AGGREGATE|AVERAGE|SUMPRODUCT|SUMIFS?)\\(|${statistic.source}`, 'i');
const reference = /(?<![\w!.])\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?(?![\w(!])/g;

/** The positions of the row's cells whose formula adds up other rows of their own column, as `SUM(C2:C9)` in C10. */
export function summingCells(details: RowDetails | undefined, row: number): number[] {
  return (details?.formulas ?? []).flatMap((formula, position) =>
    formula && sumsColumn(formula, position, row) ? [position] : [],
  );
}

/** Whether a formula does more than add cells, as `SUM(C2:C3)*0.5`, `C2+C3+4` and `MAX(C2:C3)` do. */
export function isMoreThanSum(formula = ''): boolean {
  return statistic.test(formula) || /[-*/^]|(^|\+)[\d.]/.test(formula.replace(/\[[^\]]*\]/g, ''));
}

export function isStatistic(formula = ''): boolean {
  return statistic.test(formula);
}

/** `C2+C3` is how one part is worked out from others; a subtotal is mostly a `SUM`. */
export function picksCells(formula = ''): boolean {
  return !aggregate.test(formula);
}

/** The positions of the row's own cells that a formula such as `B2*D2` or `B2*$H$1` multiplies. */
export function factorsOf(formula = '', row: number): number[] {
  if (!formula.includes('*') || /[-+/]/.test(formula)) return [];
  const cells = [...formula.matchAll(reference)].filter(([text]) => !/\$\d/.test(text));
  return cells.every(([, , own]) => Number(own) === row) ? cells.map(([, column = '']) => positionOf(column)) : [];
}

function sumsColumn(formula: string, position: number, row: number): boolean {
  // The total row of an Excel table names its column: SUBTOTAL(109,[Minutes]).
  if (/^SUBTOTAL\(\d+,\s*\w*\[[^@#]+\]\)$/i.test(formula)) return true;
  if (formula.includes('!') || !(aggregate.test(formula) || /^\+?[$A-Z\d]+(\+[$A-Z\d]+)+$/.test(formula))) return false;
  const ranges = [...formula.matchAll(reference)].map(([, column = '', first, lastColumn = column, last = first]) => ({
    isOwnColumn: positionOf(column) <= position && position <= positionOf(lastColumn),
    isOwnRow: Number(first) <= row && row <= Number(last),
  }));
  // A running total or a share of the total also uses a cell of its own row.
  if (ranges.some(({ isOwnRow }) => isOwnRow)) return false;
  const own = ranges.filter(({ isOwnColumn }) => isOwnColumn).length;
  return aggregate.test(formula) ? own > 0 : own >= 2 && own === ranges.length;
}

function positionOf(letters: string): number {
  return [...letters].reduce((position, letter) => position * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
