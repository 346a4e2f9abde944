// Settles where a table starts, and says what that leaves above it.
import { t } from '../../common/messages';
import type { Notes } from '../notes';
import type { Cell, TableOptions } from '../types';
import { isCaptionRow, startsLikeCaption } from './captions';
import { filledCells, isBlankRow, isLabel, isValue, kindOf, rowText } from './cells';
import { findHeader } from './header';
import { oneRowHeadings } from './headings';
import { findNamedHeader, headerAt, type Header, type Recognise, type Sample } from './named-header';

/** A `height` of 0 means that there is no header. */
export interface TableStart extends Header {
  /** As in `HeaderGuess`. */
  footer?: number;
}

/** With the option `header`, the sample starts at that row. Only with `recognise` can a header have several rows. */
export function findTableStart(
  sample: Sample,
  options: TableOptions & { recognise?: Recognise },
  notes: Notes,
): TableStart {
  const { recognise } = options;
  const at = (index: number, named: boolean): Header => {
    if (named && recognise) return headerAt(sample, index, recognise, options.keepRows);
    return {
      index,
      height: Number(named),
      hasUnitsRow: false,
      headings: oneRowHeadings(named ? (sample.rows[index] ?? []) : []),
    };
  };
  if (options.header !== undefined) return at(0, options.header !== false);

  const recognised = recognise && findNamedHeader(sample, recognise, options.keepRows);
  if (recognised) {
    noteTitles(sample, recognised, notes);
    return recognised;
  }
  const { index, named, doubtful, footer } = findHeader(sample.rows);
  const start = at(index, named);
  noteTitles(sample, start, notes);
  const first = sample.rows[index] ?? [];
  const values = { row: sample.firstRow + index, text: rowText(first) };
  if (doubtful && named) notes.warn(t('Row {row} was read as the header, but may be data: "{text}".', values));
  else if (doubtful) notes.warn(t('Row {row} was read as data, but may be the header: "{text}".', values));
  else if (!named && first.some(isLabel))
    notes.add(t('The first row looks like the others, so it was read as data and the columns were numbered.'));
  else if (!named)
    notes.add(t('The first row holds only numbers or dates, so it was read as data and the columns were numbered.'));
  // A row schema has its own rules for what stands below the table.
  return recognise ? start : { ...start, footer };
}

function noteTitles({ rows, firstRow }: Sample, { index, height }: Header, notes: Notes): void {
  const below = rows.slice(index + height, index + height + 10);
  const isListed = (row: Cell[] | undefined): row is Cell[] =>
    !!row && filledCells(row).length >= 2 && !isCaptionRow(row) && !startsLikeCaption(row);
  const above = rows.slice(0, index);
  for (const [at, row] of above.entries()) {
    if (isBlankRow(row)) continue;
    const previous = above[at - 1];
    const hasValues = row.some(
      (cell, position) => isValue(cell) && below.some((cells) => kindOf(cells[position]) === kindOf(cell)),
    );
    const mayBeData =
      isListed(row) && (hasValues || (isListed(previous) && filledCells(previous).length === filledCells(row).length));
    const values = { row: firstRow + at, text: rowText(row) };
    if (mayBeData)
      notes.warn(t('Row {row} stands above the header and was skipped, but may be data: "{text}".', values));
    else notes.add(t('Row {row} was skipped as a title above the table: "{text}".', values));
  }
}
