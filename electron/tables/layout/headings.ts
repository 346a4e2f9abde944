// What a header of one or two rows, with or without a row of units, says about each column.
import type { Merge } from '../source';
import type { Cell } from '../types';
import { unitOf } from '../units';
import { isCaptionRow } from './captions';
import { filledCells, holdsValues, isBlank, isLabel, isValue, isYear } from './cells';
import { meansDuration, meansUnit } from './usual-headers';

export interface Heading {
  name: string;
  /** In a header of two rows: its lower cell alone, and both together. */
  otherNames?: string[];
  /** The upper cell, which may stand over several columns. */
  group?: string;
  /** From a row of units. */
  unit?: string;
}

const textOf = (cell: Cell | undefined): string => String(cell ?? '').trim();

export function oneRowHeadings(row: Cell[]): Heading[] {
  return row.map((cell) => ({ name: textOf(cell) }));
}

export function couldBeTwoRows(upper: Cell[], lower: Cell[]): boolean {
  const isWords = (row: Cell[]): boolean =>
    row.some(isLabel) && filledCells(row).every((cell) => isYear(cell) || !isValue(cell));
  const isTitle = filledCells(upper).length === 1 && upper.findIndex(isLabel) === lower.findIndex(isLabel);
  return isWords(upper) && isWords(lower) && !isTitle && !isCaptionRow(upper);
}

/** `merges` are those that start in the upper row. */
export function twoRowHeadings(upper: Cell[], lower: Cell[], merges: Merge[]): Heading[] {
  const groups: string[] = [];
  for (let at = 0; at < Math.max(upper.length, lower.length); at++) {
    // Text files have no merged cells: there a group runs on while the lower row names its columns.
    const runsOn =
      merges.length > 0
        ? merges.some(({ firstColumn, lastColumn }) => at > firstColumn && at <= lastColumn)
        : !isBlank(lower[at]) && !isBlank(lower[at - 1]);
    groups.push(textOf(upper[at]) || (runsOn ? (groups[at - 1] ?? '') : ''));
  }
  const lowerNames = groups.map((_, at) => textOf(lower[at]));
  return groups.map((group, at) => {
    const own = lowerNames[at] ?? '';
    if (!group || !own || group === own) return { name: group || own };
    if (unitOf(own) && /^[([]|^.{1,3}$/.test(own)) return { name: group, unit: own };
    const both = `${group} ${own}`;
    const isShared = groups[at - 1] === group || groups[at + 1] === group;
    const isUnique = lowerNames.indexOf(own) === lowerNames.lastIndexOf(own);
    return { name: isShared && isUnique ? own : both, otherNames: [own, both], group };
  });
}

/** Whether the layout alone shows that two rows are one header. `below` are the rows after them. */
export function belongTogether(upper: Cell[], lower: Cell[], merges: Merge[], below: Cell[][]): boolean {
  if (merges.some(({ firstRow, lastRow }) => lastRow > firstRow)) return true;
  if (!lower.some((cell, at) => isLabel(cell) && holdsValues(below, at))) return false;
  const fillsGapOf = (one: Cell[], other: Cell[]): boolean =>
    one.some((cell, at) => !isBlank(cell) && isBlank(other[at]));
  const names = filledCells(lower);
  const needsUpper = new Set(names).size < names.length || upper.some((cell) => splitUnit(textOf(cell)).unit);
  return fillsGapOf(lower, upper) && (needsUpper || fillsGapOf(upper, lower));
}

/** A row such as ",pcs,min" under the header: short words over the columns of numbers, and nothing else. */
export function isUnitsRow(row: Cell[], headings: Heading[], below: Cell[][]): boolean {
  const cells = row.map((cell, at) => ({ text: textOf(cell), at })).filter(({ text }) => text !== '');
  if (
    cells.length === 0 ||
    cells.some(({ text, at }) => !isLabel(text) || isValue(text) || text.length > 20 || !headings[at]?.name)
  )
    return false;
  const overValues = cells.filter(({ at }) => holdsValues(below, at));
  const isFiller = (text: string): boolean =>
    /^[([].*[)\]]$|^[-–]+$|^text$/i.test(text) || meansUnit(text.replace(':', ''));
  if (!cells.every((cell) => overValues.includes(cell) || isFiller(cell.text) || (cell.at > 0 && unitOf(cell.text))))
    return false;
  // Dashes say that the columns have no unit. As data they would be a nameless row of zeros.
  if (isBlank(row[0]) && overValues.length > 0 && cells.every(({ text }) => /^[-–]$/.test(text))) return true;
  return overValues.some(({ text }) => unitOf(text) || /^[([].*[)\]]$|^per /.test(text));
}

/** "Length (mm)", "Length in mm", "Length/mm" and "length_mm" are all "Length" with a unit. Brackets may hold anything. */
export function splitUnit(header: string): { name: string; unit?: string } {
  const text = header.trim();
  const [brackets, inside] = /[([（]([^()[\]（）]*)[)\]）]$/.exec(text) ?? [];
  if (brackets) return { name: text.slice(0, -brackets.length).trim(), unit: inside?.trim() };
  const [, name = '', joint = '', unit = ''] =
    /^(.{1,60}?)(\s+(?:in|en|em)\s+|\s*[,/_]\s*|\s+)([^\s,_]+)$/i.exec(text) ?? [];
  const found = unitOf(unit);
  if (!found || (joint.includes('/') && found.measure === 'time' && !meansDuration(name))) return { name: text };
  // "Size M" and "Check in" have no unit, and "Stock min" is a minimum.
  const isWord =
    (joint.trim() === '' && /^(\p{L}|in|off)$/iu.test(unit)) ||
    (/^min\.?$/i.test(unit) && !meansDuration(name) && !/time|zeit/i.test(name));
  return isWord ? { name: text } : { name, unit };
}
