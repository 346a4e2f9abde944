import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { field, output, progress, tempDir, tool, z } from 'toolcrib';
import { streamTable } from 'toolcrib/files';
import { nameAfter, readingNotes } from '../_shared/files';

export const csvToJson = tool({
  title: 'CSV to JSON',
  group: 'Data',
  icon: 'convert',
  description: 'Turn a CSV file or a spreadsheet of any size into JSON. Every cell stays text, so 007 stays 007.',
  input: z.object({
    file: field.file({ accept: 'table' }),
    sheet: z
      .string()
      .optional()
      .meta({ description: 'The name or number of a workbook’s sheet. Without it, the first with a table.' }),
    headerRow: z.int().min(0).optional().meta({
      description: 'The row that names the columns, or 0 if none does. Without it, the header is found for you.',
    }),
  }),
  sample: { file: 'samples/customers.csv' },
  async run({ file, sheet, headerRow }) {
    const table = await streamTable(file, { sheet, header: headerRow === 0 ? false : headerRow, allText: true });
    const path = join(tempDir(), 'rows.json');
    const json = openSync(path, 'w');
    try {
      // Rows go to the disk as they are read, so a large file takes no more memory than a small one.
      let separator = '';
      writeFileSync(json, '[');
      for await (const rows of table.batches()) {
        writeFileSync(json, separator + JSON.stringify(rows).slice(1, -1));
        separator = ',';
        progress('Converting', table.fraction);
      }
      writeFileSync(json, ']\n');
    } finally {
      closeSync(json);
    }
    return [output.jsonFile(path, { name: nameAfter(file, '.json') }), ...readingNotes(table.notes, table.warnings)];
  },
});
