import type { $ZodType, output } from 'zod/v4/core';
import { t } from '../../common/messages';
import { isSchema } from '../../common/zod/version';
import { fileError } from '../../system/file-start';
import { maxTableCells } from '../../system/read-limits';
import { runtime } from '../../system/script-runtime';
import { matchTable, typedRows } from '../../tables/schema/typed-rows';
import { openGrid } from '../../tables/layout/grid';
import { createNotes, type Notes } from '../../tables/notes';
import { plainRows } from '../../tables/plain-rows';
import { warningReporter } from '../../tables/run-warnings';
import type { Rows } from '../../tables/source';
import type { Cell, Table, TableOptions, TableStream } from '../../tables/types';

/** Reads a CSV file or a workbook whole. With a row schema, its columns are found by name and its cells are checked. */
export function readTable<Schema extends $ZodType>(
  path: string,
  rowSchema: Schema,
  options?: TableOptions,
): Promise<Table<output<Schema>>>;
export function readTable(path: string, options?: TableOptions): Promise<Table>;
export async function readTable(path: string, ...rest: Arguments): Promise<Table<unknown>> {
  const table = await open(path, rest);
  const rows: unknown[] = [];
  const { length: firstWidth } = table.columns;
  for await (const batch of table.batches()) {
    for (const row of batch) rows.push(row);
    if (rows.length * table.columns.length > maxTableCells) {
      throw fileError(path, (file) =>
        t('"{file}" has more than {max, number} cells, too many to hold at once. The script can use streamTable.', {
          file,
          max: maxTableCells,
        }),
      );
    }
  }
  for (const late of table.columns.slice(firstWidth))
    for (const row of rows as Record<string, Cell>[]) row[late] ??= '';
  return { columns: table.columns, rows, notes: table.notes, warnings: table.warnings };
}

/** Like `readTable`, for a file of any size: `for await (const row of await streamTable(path))`. */
export function streamTable<Schema extends $ZodType>(
  path: string,
  rowSchema: Schema,
  options?: TableOptions,
): Promise<TableStream<output<Schema>>>;
export function streamTable(path: string, options?: TableOptions): Promise<TableStream>;
export function streamTable(path: string, ...rest: Arguments): Promise<TableStream<unknown>> {
  return open(path, rest);
}

type Arguments = [schemaOrOptions?: $ZodType | TableOptions, options?: TableOptions];

async function open(path: string, [second, third]: Arguments): Promise<TableStream<unknown>> {
  const notes = createNotes();
  // `~standard` also marks schemas that are not zod 4, which must be refused and not taken for options.
  const source =
    second && '~standard' in second
      ? await openTypedRows(path, second, third ?? {}, notes)
      : await openPlainRows(path, checked(second ?? third ?? {}), notes);
  const report = warningReporter(path);
  report(notes.takeWarnings('complete'));
  const reportRest = (): void => report(notes.takeWarnings('all'));
  // A script may take some rows and never close its loop.
  runtime()?.run?.beforeEnd(reportRest);
  let fraction = 0;
  async function* batches(): AsyncGenerator<unknown[]> {
    try {
      for await (const batch of source.batches()) {
        fraction = batch.fraction;
        if (batch.rows.length > 0) yield batch.rows;
      }
      fraction = 1;
    } finally {
      reportRest();
    }
  }
  return {
    get columns() {
      return [...source.columns];
    },
    get notes() {
      return notes.list();
    },
    get warnings() {
      return notes.warnings();
    },
    get fraction() {
      return fraction;
    },
    batches,
    async *[Symbol.asyncIterator]() {
      for await (const batch of batches()) yield* batch;
    },
  };
}

function checked(options: TableOptions): TableOptions {
  if (Object.values(options).some(isSchema))
    throw new TypeError('A row schema must be a zod object: wrap its fields in z.object({ … }).');
  return options;
}

async function openTypedRows(path: string, schema: $ZodType, options: TableOptions, notes: Notes): Promise<Rows> {
  const table = await matchTable(path, schema, options, notes);
  if (table.refusal) throw table.refusal;
  return typedRows(table, options, notes);
}

async function openPlainRows(path: string, options: TableOptions, notes: Notes): Promise<Rows> {
  return plainRows(path, await openGrid(path, options, notes), options, notes);
}
