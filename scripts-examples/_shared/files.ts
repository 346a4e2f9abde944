// Nothing under a name that starts with "_" is listed as a tool, which makes this the place for shared code.
import { parse } from 'node:path';
import { field, output, z, type ToolOutput } from 'toolcrib';

export const tableFile = field.file({ accept: ['.csv', '.tsv', '.txt', '.xlsx', '.xlsm'] });

export const sheet = z
  .string()
  .optional()
  .meta({ description: 'The name or number of a workbook’s sheet. Without it, the first with a table.' });

/** Names a result after its source: "jobs.csv" and ".json" give "jobs.json". */
export function nameAfter(path: string | undefined, ending: string): string {
  return (path === undefined ? 'result' : parse(path).name) + ending;
}

/** Shows what a reader guessed or skipped, if it did. */
export function readingNotes(notes: string[]): ToolOutput[] {
  return notes.length > 0
    ? [output.text(notes.join('\n'), { title: 'How the file was read', tone: 'info', print: false })]
    : [];
}
