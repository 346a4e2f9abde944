import type { $ZodType } from 'zod/v4/core';
import type { TablePreview } from '../common/table-preview';
import { inWords } from '../common/words';
import { innerDefinitionOf, mayBeMissing } from '../common/zod/definitions';
import { openGrid } from './layout/grid';
import { createNotes } from './notes';
import { headerFor, matchColumns } from './schema/match-columns';
import type { TableOptions } from './types';

/** How a file would be read with these options. Only its start is looked at. */
export async function previewTable(
  path: string,
  rowSchema: $ZodType | undefined,
  options: TableOptions,
): Promise<TablePreview> {
  const notes = createNotes();
  const def = rowSchema && innerDefinitionOf(rowSchema);
  const shape = def?.type === 'object' ? def.shape : {};
  const grid = await openGrid(path, options, notes, def && ((rows) => headerFor(shape, rows, options.columns)));
  const rows: TablePreview['rows'] = [];
  for await (const batch of grid.source.batches()) {
    rows.push(
      ...batch.rows.slice(0, 12).map((cells, at) => ({ number: batch.firstRow + at, cells: cells.map(String) })),
    );
    if (rows.length > 0) break;
  }
  return {
    sheets: grid.source.sheets ?? [],
    sheet: grid.source.sheet,
    header: grid.headerRow,
    rows,
    headers: grid.columns.names.map((name, at) => ({ name, position: grid.columns.positions[at] ?? at })),
    columns: matchColumns(path, shape, grid.columns, options).map(({ key, schema, header, position }) => ({
      key,
      title: inWords(key),
      required: !mayBeMissing(schema),
      header: position < 0 ? undefined : header,
    })),
    leftOut: [],
    leftOutCount: 0,
    hasHiddenRows: false,
    notes: notes.list(),
    warnings: notes.warnings(),
  };
}
