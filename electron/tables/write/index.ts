import type { Cell } from '../../common/outputs';
import type { Write } from '../../system/content-writer';
import { csvLine, type CsvStyle } from './csv';
import { writeXlsx } from './xlsx';

export interface TableToWrite extends CsvStyle {
  columns: string[];
  rows: Iterable<Cell[]>;
}

export function writeTableFile(format: 'csv' | 'xlsx', table: TableToWrite, write: Write): void {
  if (format === 'xlsx') return writeXlsx(table, write);
  // Without the mark, Excel reads the file in the system's legacy code page.
  write('\ufeff');
  writeDelimited(table, write);
}

export function writeDelimited(table: TableToWrite, write: Write): void {
  write(csvLine(table.columns, table));
  for (const row of table.rows) write(csvLine(row, table));
}
