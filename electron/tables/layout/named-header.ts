// Finds the header by the names that a row schema asks for.
import type { Merge } from '../source';
import type { Cell } from '../types';
import { isCaptionRow } from './captions';
import { isBlankRow, isValue } from './cells';
import { maxTitleRows } from './header';
import { belongTogether, couldBeTwoRows, isUnitsRow, oneRowHeadings, twoRowHeadings, type Heading } from './headings';

/** How many of the wanted columns these headings name, and whether every required one is among them. */
export type Recognise = (headings: Heading[]) => { count: number; complete: boolean };

/** The first rows of a file. */
export interface Sample {
  rows: Cell[][];
  firstRow: number;
  merges?: Merge[];
}

export interface Header {
  /** Of its first row in the sample. */
  index: number;
  /** The number of its rows, with the row of units. */
  height: number;
  hasUnitsRow: boolean;
  headings: Heading[];
}

/** The header that starts at `index`, with as many of the next rows as belong to it. It ends before any of `keepRows`. */
export function headerAt(
  sample: Sample,
  index: number,
  recognise: Recognise,
  keepRows: readonly number[] = [],
): Header {
  const rowAt = (offset: number): Cell[] =>
    keepRows.includes(sample.firstRow + index + offset) ? [] : (sample.rows[index + offset] ?? []);
  const below = (height: number): Cell[][] => sample.rows.slice(index + height, index + height + 10);
  function withUnits(headings: Heading[], height: number): Header {
    const units = rowAt(height);
    if (!isUnitsRow(units, headings, below(height + 1))) return { index, height, hasUnitsRow: false, headings };
    const described = headings.map((heading, at) => ({
      ...heading,
      unit: String(units[at] ?? '').trim() || heading.unit,
    }));
    return { index, height: height + 1, hasUnitsRow: true, headings: described };
  }

  const [upper, lower] = [sample.rows[index] ?? [], rowAt(1)];
  const single = withUnits(oneRowHeadings(upper), 1);
  if (!couldBeTwoRows(upper, lower)) return single;
  const merges = sample.merges?.filter(({ firstRow }) => firstRow === sample.firstRow + index) ?? [];
  const double = withUnits(twoRowHeadings(upper, lower, merges), 2);
  const [inUpper, inLower] = [recognise(single.headings).count, recognise(oneRowHeadings(lower)).count];
  const inBoth = recognise(double.headings).count;
  const isTranslation = inUpper >= 2 && inLower >= 2 && String(upper) !== String(lower);
  const isOneHeader = !single.hasUnitsRow && (isTranslation || belongTogether(upper, lower, merges, below(2)));
  return inBoth > Math.max(inUpper, inLower) || (isOneHeader && inBoth >= inUpper) ? double : single;
}

/**
 * The first header that names every required column and as many others as any does. Failing that, one that names two
 * columns, so that a refusal lists the right row. A caption such as "Part:, Bracket" loses to a row of plain words.
 */
export function findNamedHeader(
  sample: Sample,
  recognise: Recognise,
  keepRows?: readonly number[],
): (Header & { complete: boolean }) | undefined {
  let best: { header?: Header & { complete: boolean }; score: number } = { score: 0 };
  for (const [index, row] of sample.rows.slice(0, maxTitleRows * 2).entries()) {
    if (isBlankRow(row)) continue;
    const header = headerAt(sample, index, recognise, keepRows);
    const { count, complete } = recognise(header.headings);
    const isPlain = !isCaptionRow(row) && !row.some(isValue);
    if (count === 0 || (!complete && (count < 2 || !isPlain))) continue;
    const score = Number(complete) * 1e6 + count + (isPlain ? 0.5 : 0) - (isCaptionRow(row) ? 0.9 : 0);
    if (score > best.score) best = { header: { ...header, complete }, score };
  }
  return best.header;
}
