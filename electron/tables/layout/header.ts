// Finds the header by the look of the rows alone. With a row schema, named-header.ts is asked first.
import type { Cell } from '../types';
import { unitOf } from '../units';
import { isCaptionRow, isSignOff, startsLikeCaption } from './captions';
import { filledCells, holdsValues, isBlank, isBlankRow, isLabel, isValue, isYear, kindOf } from './cells';
import { headerOrData, type FilledRow } from './first-row';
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
interface Line extends FilledRow {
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
