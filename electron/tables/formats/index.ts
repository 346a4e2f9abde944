import { binaryKind, fileError, oldOfficeKind, readStart, zipKind } from '../../system/file-start';
import type { Notes } from '../notes';
import type { PickHeader, Source } from '../source';
import type { TableOptions } from '../types';
import { openCsv } from './csv/source';
import { openArchive } from './archive';
import { workbookSource } from './workbook/source';
import { xlsxSheets } from './xlsx/workbook';

/** Tells the file's format by its content, never by its name. */
export async function openSource(
  path: string,
  options: TableOptions,
  notes: Notes,
  pickHeader?: PickHeader,
): Promise<Source> {
  const start = await readStart(path);
  const kind = binaryKind(start);
  if (kind === undefined) return openCsv(path, start, options, notes);
  if (kind === zipKind) {
    const archive = await openArchive(path);
    const sheets = await xlsxSheets(path, archive);
    if (sheets) return workbookSource(path, sheets, options, notes, pickHeader);
    const other = archive.has('content.xml')
      ? 'an OpenDocument file'
      : archive.has('word/document.xml')
        ? 'a Word document'
        : 'a zip archive';
    throw fileError(path, `is ${other}, which cannot be read as a table. Save it as .xlsx or CSV.`);
  }
  if (kind === oldOfficeKind) throw fileError(path, `is ${kind}. Save it as .xlsx or CSV, without a password.`);
  throw fileError(path, `is ${kind}, not a table. Choose a CSV, TSV or .xlsx file.`);
}
