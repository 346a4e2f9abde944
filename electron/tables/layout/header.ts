// Finds the header by the look of the rows alone. With a row schema, named-header.ts is asked first.
import type { Cell } from '../types';
import { unitOf } from '../units';
import { isCaptionRow, isSignOff, startsLikeCaption } from './captions';
import { filledCells, holdsValues, isBlank, isBlankRow, isLabel, isValue, isYear, kindOf } from './cells';
import { splitUnit } from './headings';
import { isUsualHeader } from './usual-headers';

/** How many rows with content may stand above the header. */
export const maxTitleRows = 30;

export interface HeaderGuess {
  /** The first row of the table itself, below any titles; -1 if every row is empty. */
  index: number;
  /** False if that row is already data. */
  named: boolean;
  /** The row could be either a header or data. */
  doubtful?: boolean;
  /** Whether an empty row sets it off from the titles. */
  afterGap: boolean;
  /** Where a block starts that is wider than the table above it and holds no data, such as a sign-off. */
  footer?: number;
}

/** A row with content. */
interface Line {
  cells: Cell[];
  filled: Cell[];
  index: number;
  afterGap: boolean;
}

/** Finds where the table starts. The first row is the header unless it is clearly a title or clearly data. */
export function findHeader(sample: Cell[][]): HeaderGuess {
  const lines: Line[] = [];
  for (const [index, cells] of sample.slice(0, 1000).entries()) {
    const filled = filledCells(cells);
    if (filled.length > 0) lines.push({ cells, filled, index, afterGap: index > (lines.at(-1)?.index ?? index) + 1 });
  }
  const widths = lines.map(({ filled }) => filled.length).sort((a, b) => a - b);
  const usualWidth = widths[Math.floor(widths.length * 0.75)] ?? 0;

  let found = 0;
  let footer: number | undefined;
  for (const [at, line] of lines.slice(0, maxTitleRows + 1).entries()) {
    if (at === 0 || line.filled.length < Math.max(2, usualWidth * 0.6) || isComment(line.cells)) continue;
    const [above, below] = [lines.slice(0, at), lines.slice(at + 1)];
    const overData = headsData(line, below);
    const underTitles = above.every((title) => isNarrowTitle(title, line));
    if (!underTitles && !isTitleBlock(above, line, overData)) continue;
    if (endsTable(above, line, below, overData)) {
      if (underTitles && line.afterGap && !overData && below.length < 5) footer ??= line.index;
      continue;
    }
    // A caption is taken for the header only if nothing better follows.
    if (found === 0 || overData) found = at;
    if (!isCaptionRow(line.cells) && (overData || !startsLikeCaption(line.cells))) break;
  }
  const first = lines[found];
  if (!first) return { index: sample.findIndex((row) => !isBlankRow(row)), named: true, afterGap: false };
  const guess = {
    index: first.index,
    afterGap: first.afterGap,
    ...headerOrData(first, lines.slice(found + 1, found + 21)),
  };
  return footer !== undefined && footer > first.index ? { ...guess, footer } : guess;
}

const isAllLabels = ({ filled }: Line): boolean =>
  filled.some(isLabel) && filled.every((cell) => isLabel(cell) || isYear(cell));

/** "# exported on Monday", but not a column named "#" or "# of parts". */
function isComment(cells: Cell[]): boolean {
  return /^(#|\/\/)./.test(String(cells[0])) && filledCells(cells).length === 1;
}

/** Words that stand over a column of numbers or dates. */
function headsData(line: Line, below: Line[]): boolean {
  if (!isAllLabels(line) || line.filled.every((cell) => unitOf(String(cell)))) return false;
  // A row of units or a section's heading may come before the data.
  const isBetween = ({ filled }: Line): boolean =>
    !filled.some(isValue) &&
    (filled.length === 1 || filled.filter((cell) => unitOf(String(cell))).length * 2 > filled.length);
  const rows = below
    .slice(0, 10)
    .filter((each, at) => at >= 2 || !isBetween(each))
    .map(({ cells }) => cells);
  const [next] = rows;
  if (!next || isCaptionRow(next) || isSignOff(next) || !next.some(isValue)) return false;
  return line.cells.some((cell, position) => kindOf(cell) === 'text' && holdsValues(rows, position));
}

/** A title, or one key with its value: clearly narrower than the header. */
function isNarrowTitle(title: Line, header: Line): boolean {
  if (isComment(title.cells)) return true;
  const labels = isAllLabels(header);
  const end = header.cells.findLastIndex((cell) => !isBlank(cell));
  // A row that reaches the table's last column is a header with gaps, as in ",price".
  if (!isBlank(title.cells[end]) && !header.afterGap) return false;
  if (title.filled.length === 1) return labels || header.afterGap || title.cells.length === 1;
  const isPair = String(title.filled[0]).trim().endsWith(':') || !title.filled.every(isLabel);
  if (isPair && title.filled.length === 2 && labels) return header.filled.length > 2 || header.afterGap;
  if (header.afterGap) return labels && title.filled.length < header.filled.length;
  return labels && title.filled.length * 3 <= header.filled.length && title.cells.length < header.cells.length;
}

/** Keys and values that may be as wide as the table, such as "Customer:, Smith, Date:, 23/03/2026". */
function isTitleBlock(above: Line[], header: Line, overData: boolean): boolean {
  if (!isAllLabels(header) || !(overData || header.afterGap) || holdsTable(above)) return false;
  const namesAbove = Math.max(...above.map(usualNames));
  if (overData && usualNames(header) >= 2 && usualNames(header) > namesAbove && above.length <= 10) return true;
  if (namesAbove >= 2 && usualNames(header) === 0 && !header.afterGap) return false;
  const isSetOff = overData && header.afterGap;
  const isCaption = ({ cells, filled }: Line): boolean =>
    isCaptionRow(cells) || (overData && startsLikeCaption(cells) && (isSetOff || filled.some(isValue)));
  const isTitle = (line: Line): boolean =>
    isCaption(line) || isNarrowTitle(line, header) || (isSetOff && above.length <= 3 && line.filled.some(isValue));
  return above.every(isTitle) && (isSetOff || above.some(isCaption));
}

const usualNames = ({ filled }: Line): number =>
  filled.filter((cell) => isUsualHeader(splitUnit(String(cell)).name)).length;

/** Whether a row of words is followed by a row of data. */
function holdsTable(lines: Line[]): boolean {
  return lines.some((line, at) => {
    const next = lines[at + 1];
    if (!next || line.filled.length < 2 || !isAllLabels(line) || isCaptionRow(line.cells)) return false;
    return (
      next.filled.length >= 2 &&
      next.filled.some(isValue) &&
      !isCaptionRow(next.cells) &&
      !startsLikeCaption(next.cells)
    );
  });
}

/** Whether the rows above are the table, so that `line` stands below it and is not its header. */
function endsTable(above: Line[], line: Line, below: Line[], overData: boolean): boolean {
  if (holdsTable(above)) return !overData || below.length < above.length;
  if (isSignOff(line.cells) && !overData) return true;
  // With nothing below it, it heads an empty report only under a title or two.
  const rows = above.filter(({ cells }) => !isCaptionRow(cells) && !isComment(cells));
  return below.length === 0 && (rows.length > 2 || rows.filter(({ filled }) => filled.length > 1).length > 1);
}

/** A first row is data if its numbers and dates stand over others of their kind. */
function headerOrData(first: Line, below: Line[]): Pick<HeaderGuess, 'named' | 'doubtful'> {
  const [second] = below;
  const isYears = ({ filled }: Line): boolean => filled.every(isYear);
  if (!first.filled.some(isLabel))
    return { named: !!second && (second.filled.some(isLabel) || isYears(first) !== isYears(second)) };

  const values = first.filled.filter(isValue);
  // Beside other words it may still be a name, such as that of a size.
  if (values.length === 0 && startsCodes(first, below)) return { named: first.filled.length > 1, doubtful: true };
  if (values.length === 0 && startsMixedCodes(first, below)) return { named: true, doubtful: true };
  const sameKind = (cell: Cell, position: number): boolean => {
    const kinds = below.map(({ cells }) => kindOf(cells[position])).filter((kind) => kind !== 'blank');
    return (
      isBlank(cell) || kinds.length === 0 || kinds.filter((kind) => kind === kindOf(cell)).length * 2 >= kinds.length
    );
  };
  // "10 mm" over plain numbers is a name.
  const hasOwnUnit = (cell: Cell, position: number): boolean =>
    kindOf(cell) === 'number' && isLabel(cell) && !below.some(({ cells }) => isLabel(cells[position]));
  if (values.length === 0 || !first.cells.every(sameKind) || first.cells.some(hasOwnUnit)) return { named: true };
  if (second && values.some((cell) => kindOf(cell) === 'date')) return { named: false };
  // Years, sizes and price breaks name columns too.
  if (values.every(isYear) || first.filled.some((cell) => isUsualHeader(String(cell)))) return { named: true };
  const isSeries =
    values.length >= 3 &&
    values.every((cell, at) => at === 0 || parseFloat(String(cell)) > parseFloat(String(values[at - 1])));
  return { named: isSeries, doubtful: true };
}

/** Whether a cell of the row is a code like all those below it, as "BIN-01" is above "BIN-02" and "BIN-17". */
function startsCodes({ cells, filled }: Line, below: Line[]): boolean {
  const patternOf = (cell: Cell | undefined): string =>
    String(cell ?? '')
      .trim()
      .replace(/\d+/g, '0')
      .replace(/\p{Lu}/gu, 'A');
  const isLikeAll = (cell: Cell, position: number): boolean =>
    /\d/.test(String(cell)) && below.every((line) => patternOf(line.cells[position]) === patternOf(cell));
  return below.length > 1 && cells.some(isLikeAll) && !filled.some((cell) => isUsualHeader(String(cell)));
}

/** Whether a list of one column starts with something like "A-100", above more such codes of any pattern. */
function startsMixedCodes({ filled }: Line, below: Line[]): boolean {
  const isCode = (cells: Cell[]): boolean =>
    cells.length === 1 && /^\P{Ll}*\d\P{Ll}*$/u.test(String(cells[0]).slice(0, 60));
  return isCode(filled) && below.length > 0 && below.filter((line) => isCode(line.filled)).length * 2 >= below.length;
}
