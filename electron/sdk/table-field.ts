import { resolve } from 'node:path';
import { z } from 'zod';
import type { $ZodType, output } from 'zod/v4/core';
import type { TablePreview } from '../common/table-preview';
import { isSchema } from '../common/zod/version';
import type { Cell, Table, TableOptions, TableStream } from '../tables/types';

/** What the script receives from `field.table`. */
export interface TableFile<Row = Record<string, Cell>> extends Table<Row> {
  /** Absolute. */
  path: string;
}

/** What whoever runs the tool may choose. Each replaces the script's option of the same name. */
export type TableChoices = Omit<TableOptions, 'quote' | 'backslash' | 'allText' | 'skipInvalid'>;

/** What `field.table` takes: a path, or that with choices. */
export type TableInput = string | ({ path: string } & TableChoices);

export interface TableFieldOptions extends TableOptions {
  /** Extensions such as `.csv`; unless given, those of every kind of table. */
  accept?: string | readonly string[];
  /** Makes it a list of at least one table. */
  multiple?: boolean;
  /** Leaves the reading to the script, which can then take a few rows at a time. */
  stream?: boolean;
}

/** What a `field.table` with `stream` gives, for a file of any size. */
export interface TableFileStream<Row = Record<string, Cell>> {
  /** Absolute. */
  path: string;
  /** As `streamTable`, with the field's options and the operator's choices. Options given here replace them. */
  open(options?: TableOptions): Promise<TableStream<Row>>;
}

type Remarks = Pick<Table, 'notes' | 'warnings'>;

/** How the runner reaches a field's row schema and options. */
export interface TableReader {
  rowSchema?: $ZodType;
  streams: boolean;
  /** The field's value. `remarks` go ahead of the reader's own. */
  read(path: string, choices: TableChoices, remarks?: Remarks): Promise<TableFile<unknown> | TableFileStream<unknown>>;
  preview(path: string, choices: TableChoices): Promise<TablePreview>;
}

type One<Row, Options> = z.ZodType<
  Options extends { stream: true } ? TableFileStream<Row> : TableFile<Row>,
  TableInput
>;
type TableSchema<Row, Options> = Options extends { multiple: true } ? z.ZodArray<One<Row, Options>> : One<Row, Options>;

/**
 * A spreadsheet or CSV file, read before the script is called. The form shows how it is read, and lets the operator
 * choose its sheet, header and columns.
 */
export function table<Schema extends $ZodType, const Options extends TableFieldOptions = TableFieldOptions>(
  rowSchema: Schema,
  options?: Options,
): TableSchema<output<Schema>, Options>;
export function table<const Options extends TableFieldOptions = TableFieldOptions>(
  ...options: [Options?] | [undefined, Options]
): TableSchema<Record<string, Cell>, Options>;
export function table(first?: $ZodType | TableFieldOptions, second?: TableFieldOptions): z.ZodType {
  // `~standard` also marks a zod 3 schema, which must not be taken for options.
  const [rowSchema, written] = first && '~standard' in first ? [first, second] : [undefined, first ?? second];
  const { accept = 'table', multiple, stream = false, ...options } = written ?? {};
  if ((rowSchema && !isSchema(rowSchema)) || Object.values(options).some(isSchema))
    throw new TypeError('A row schema must be a zod 4 object, such as z.object({ part: z.string() }).');

  const reader = createReader(rowSchema, options, stream);
  const read = z.transform((input: TableInput) => {
    const { path, ...choices } = typeof input === 'string' ? { path: input } : input;
    return reader.read(resolve(path), choices);
  });
  // The runner replaces the transform with a step of its own, which adds what the operator chose earlier.
  const one = inputSchema()
    .meta({ widget: 'table', accept, tableReader: reader })
    .pipe(read.meta({ tableReader: reader }));
  return multiple ? z.array(one).min(1) : one;
}

function merged(under: TableOptions, over: TableOptions): TableOptions {
  return {
    ...under,
    ...Object.fromEntries(Object.entries(over).filter(([, option]) => option !== undefined)),
    ...(under.columns && { columns: { ...under.columns, ...over.columns } }),
  };
}

// Not imported at the top: a script that has no table should not pay for loading the reader.
const loadReader = (): Promise<typeof import('./table-reader')> => import('./table-reader');

function createReader(rowSchema: $ZodType | undefined, options: TableOptions, streams: boolean): TableReader {
  async function readWhole(path: string, all: TableOptions, { notes, warnings }: Remarks): Promise<TableFile<unknown>> {
    const { readTable } = await loadReader();
    const read = rowSchema ? await readTable(path, rowSchema, all) : await readTable(path, all);
    return Object.assign(read, { path, notes: [...notes, ...read.notes], warnings: [...warnings, ...read.warnings] });
  }

  async function open(path: string, all: TableOptions, { notes, warnings }: Remarks): Promise<TableStream<unknown>> {
    const { streamTable } = await loadReader();
    const stream = rowSchema ? await streamTable(path, rowSchema, all) : await streamTable(path, all);
    return Object.create(stream, {
      notes: { get: () => [...notes, ...stream.notes] },
      warnings: { get: () => [...warnings, ...stream.warnings] },
    }) as TableStream<unknown>;
  }

  return {
    rowSchema,
    streams,
    async read(path, choices, remarks = { notes: [], warnings: [] }) {
      const all = merged(options, choices);
      return streams
        ? { path, open: (late = {}) => open(path, merged(all, late), remarks) }
        : readWhole(path, all, remarks);
    },
    preview: async (path, choices) => (await loadReader()).previewTable(path, rowSchema, merged(options, choices)),
  };
}

function inputSchema(): z.ZodType<TableInput, TableInput> {
  const rowNumber = z.int().min(1);
  const withChoices = z.strictObject({
    path: z.string(),
    sheet: z.union([z.string(), rowNumber]).optional(),
    header: z.union([rowNumber, z.literal(false)]).optional(),
    columns: z.record(z.string(), z.union([z.string(), z.literal(false)])).optional(),
    hiddenRows: z.enum(['read', 'skip']).optional(),
    keepRows: z.array(rowNumber).optional(),
    skipRows: z.array(rowNumber).optional(),
    dateOrder: z.enum(['day-first', 'month-first']).optional(),
    decimalMark: z.enum(['.', ',']).optional(),
    delimiter: z.string().optional(),
    encoding: z.string().optional(),
    // Only the form sends it: see `TableFieldPreview`.
    stamp: z.string().optional(),
  });
  return z.union([z.string(), withChoices]);
}
