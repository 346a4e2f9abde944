import { field, output, tool, z } from 'toolcrib';
import { nameAfter, readingNotes } from '../_shared/files';

const column = field.choice(({ file }: { file?: { columns: string[] } }) => file?.columns ?? []);

export const removeDuplicates = tool({
  title: 'Remove duplicate rows',
  group: 'Data',
  icon: 'filter',
  description: 'Keep one of each row in a CSV file or a spreadsheet, and see which rows went.',
  input: z.object({
    file: field.table(),
    columns: z.array(column).default([]).meta({
      title: 'Columns to compare',
      description: 'With none chosen, rows must match in every column.',
    }),
    keep: z
      .enum(['first', 'last'])
      .default('first')
      .meta({
        description: 'Which row of each set of duplicates stays.',
        labels: { first: 'The first', last: 'The last' },
      }),
    ignoreCase: z.boolean().default(false).meta({ title: 'Ignore case and spacing' }),
  }),
  sample: { file: 'samples/customers.csv' },
  run({ file, columns: chosen, keep, ignoreCase }) {
    const { columns, rows, notes, warnings, path } = file;
    const unknown = chosen.find((name) => !columns.includes(name));
    if (unknown !== undefined) throw new Error(`The file has no column "${unknown}".`);

    const compared = chosen.length > 0 ? chosen : columns;
    const plain = (text: string): string => (ignoreCase ? text.trim().replace(/\s+/g, ' ').toLowerCase() : text);
    const winners = new Map<string, object>();
    for (const row of rows) {
      const key = JSON.stringify(compared.map((name) => plain(String(row[name])).normalize()));
      if (keep === 'last' || !winners.has(key)) winners.set(key, row);
    }
    const staying = new Set(winners.values());
    const kept = rows.filter((row) => staying.has(row));
    const removed = rows.filter((row) => !staying.has(row));

    // A table's rows keep their file's delimiter and formats. No cell may change, not even one such as "=A1".
    const extension = /\.(csv|tsv|txt)$/i.exec(path)?.[0] ?? '.xlsx';
    const data = { rows: kept, columns, escapeFormulas: false };
    return [
      output.text(`Rows kept: ${kept.length}. Duplicates removed: ${removed.length}.`, { tone: 'success' }),
      output.file(nameAfter(path, ` without duplicates${extension}`), data),
      output.table(kept, { title: 'Kept', columns }),
      ...(removed.length > 0 ? [output.table(removed, { title: 'Removed', columns })] : []),
      ...readingNotes(notes, warnings),
    ];
  },
});
