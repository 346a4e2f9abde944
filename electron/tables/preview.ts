import type { $ZodType } from 'zod/v4/core';
import { codeOf, messageOf } from '../common/errors';
import type { PreviewRow, TablePreview } from '../common/table-preview';
import { cellText } from './formats/workbook/number-formats';
import { isBlankRow } from './layout/cells';
import { openGrid, type Grid } from './layout/grid';
import { createNotes, type LeftOutRow } from './notes';
import { plainRows } from './plain-rows';
import { isTied } from './schema/column-doubts';
import { matchTable, typedRows } from './schema/typed-rows';
import type { Cell, TableOptions } from './types';

const limits = { readRows: 5000, dataRows: 8, titleRows: 40, leftOut: 50, cells: 100, cellLength: 200 };

/** How a file would be read with these options. Only the start of a long file is looked at. */
export async function previewTable(
  path: string,
  rowSchema: $ZodType | undefined,
  options: TableOptions,
): Promise<TablePreview> {
  // The file is read more than once, so a row may be reported again.
  const leftOut = new Map<number, LeftOutRow>();
  const notes = createNotes((row) => leftOut.set(row.number, row));
  const limited = { ...options, maxRows: limits.readRows };
  const table = rowSchema && (await matchTable(path, rowSchema, limited, notes));
  const grid = table?.grid ?? (await openGrid(path, limited, notes));
  const columns = (table?.matches ?? []).map((match) => {
    const index = isTied(match) ? -1 : grid.columns.positions.indexOf(match.position);
    return { key: match.key, title: match.title, required: match.required, header: grid.columns.names[index] };
  });

  const asksForColumn =
    codeOf(table?.refusal) === 'MISSING_COLUMNS' && columns.some(({ required, header }) => required && !header);
  let error = asksForColumn ? undefined : table?.refusal?.message;
  let rowCount: number | undefined = 0;
  try {
    const rows = table ? await typedRows(table, options, notes) : plainRows(path, grid, options, notes);
    for await (const batch of rows.batches()) rowCount += batch.rows.length;
  } catch (thrown) {
    error ??= messageOf(thrown);
    rowCount = undefined;
  }

  const { source, sample, start, seen } = grid;
  const shownLeftOut = [...leftOut.values()].sort((a, b) => a.number - b.number).slice(0, limits.leftOut);
  return {
    sheets: source.sheets ?? [],
    sheet: source.sheet,
    header: start.height > 0 && sample.firstRow + start.index,
    firstRow: sample.firstRow + start.index + start.height,
    rows: await firstRows(grid),
    headers: grid.columns.names.map((name, at) => ({ name, position: grid.columns.positions[at] ?? at })),
    columns,
    leftOut: shownLeftOut.map(({ number, cells, reason, canKeep }) => ({
      ...previewRow(number, cells),
      reason,
      canKeep,
    })),
    leftOutCount: leftOut.size,
    hasHiddenRows: seen.hiddenRows,
    rowCount: seen.moreRows ? undefined : rowCount,
    notes: notes.list(),
    warnings: notes.warnings(),
    error,
  };
}

function previewRow(
  number: number,
  cells: Cell[],
  shown: (cell: Cell, position: number) => string = cellText,
): PreviewRow {
  return { number, cells: cells.slice(0, limits.cells).map((cell, at) => shown(cell, at).slice(0, limits.cellLength)) };
}

/** The titles, the header and the first rows below it, as the sheet shows them. */
async function firstRows({ source, sample, start }: Grid): Promise<PreviewRow[]> {
  const headerRow = sample.firstRow + start.index;
  const rows: PreviewRow[] = [];
  let below = 0;
  for await (const batch of source.batches()) {
    for (const [at, cells] of batch.rows.entries()) {
      const number = batch.firstRow + at;
      if (isBlankRow(cells) || (number < headerRow && rows.length >= limits.titleRows)) continue;
      if (number >= headerRow + start.height && below++ >= limits.dataRows) return rows;
      rows.push(
        previewRow(
          number,
          cells,
          (cell, position) => source.shownText?.(cell, batch.details?.[at], position) ?? cellText(cell),
        ),
      );
    }
  }
  return rows;
}
