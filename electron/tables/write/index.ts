import type { Cell } from '../../common/outputs';
import type { Write } from '../../system/content-writer';
import { csvLine } from './csv';
import { writeXlsx } from './xlsx';

export type TableFormat = 'csv' | 'tsv' | 'xlsx';

export function writeTableFile(format: TableFormat, columns: string[], rows: Iterable<Cell[]>, write: Write): void {
  if (format === 'xlsx') return writeXlsx(columns, rows, write);
  // Without the mark, Excel reads the file in the system's legacy code page.
  write('\ufeff');
  writeDelimited(format === 'csv' ? ',' : '\t', columns, rows, write);
}

export function writeDelimited(separator: ',' | '\t', columns: string[], rows: Iterable<Cell[]>, write: Write): void {
  write(csvLine(columns, separator));
  for (const row of rows) write(csvLine(row, separator));
}
