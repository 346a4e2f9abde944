import * as z from 'zod/mini';
import type { Line } from '../lines';
import type { Cell, Content, DiffRow, RunFile } from '../outputs';
import { index, operatorCall, runId } from './call';

const tableQuery = z.object({
  search: z.optional(z.string().check(z.maxLength(1000))),
  sort: z.optional(z.object({ column: index, descending: z.boolean() })),
});
export type TableQuery = z.infer<typeof tableQuery>;

const place = { runId, output: index };
const query = z.optional(tableQuery);
const exported = { ...place, query, format: z.optional(z.enum(['csv', 'xlsx'])) };

/** Outputs on their way into a file field, each with the name that it is to have there. */
export const sentOutputs = z.object({ outputs: z.array(z.object({ ...exported, name: z.string() })) });
export type SentOutput = z.infer<typeof sentOutputs>['outputs'][number];

/** An output of one run held against one of another. */
export interface OutputComparison {
  same: boolean;
  /** Where both read as text and are small enough. `more` says that there are further differences than these. */
  lines?: { rows: DiffRow[]; more: boolean };
}

/** Reading stored outputs in parts. `output` is the position in the run's outputs. */
export const outputCalls = {
  /** Of a table or a diff. `total` counts the rows that match; long cells are cut short unless `whole`. */
  'output.rows': operatorCall(
    z.object({ ...place, query, start: index, count: index.check(z.maximum(1000)), whole: z.optional(z.boolean()) }),
  ).returns<{ rows: Cell[][]; total: number }>(),
  /** One page of text, laid out as JSON if `json`. `total` counts the lines of all pages. */
  'output.lines': operatorCall(z.object({ ...place, json: z.boolean(), page: index })).returns<{
    lines: Line[];
    total: number;
  }>(),
  /** What Copy puts on the clipboard. */
  'output.copy': operatorCall(z.object({ ...place, query })).returns<Content>(),
  /** Writes the output as a file in the run's folder, ready for a host to save. `format` is for tables. */
  'output.export': operatorCall(z.object(exported)).returns<RunFile>(),
  'output.compare': operatorCall(z.object({ ...place, other: z.object(place) })).returns<OutputComparison>(),
};
