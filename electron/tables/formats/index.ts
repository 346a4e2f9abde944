import { t } from '../../common/messages';
import { binaryKind, emptyFile, fileError, readStart, tooLarge } from '../../system/file-start';
import type { BinaryKind, FileStart } from '../../system/file-start';
import { maxPartBytes, maxSheetBytes, maxWholeBytes } from '../../system/read-limits';
import { createNotes, type Notes } from '../notes';
import type { PickHeader, Source } from '../source';
import type { TableOptions } from '../types';
import { openArchive, type Archive } from './archive';
import { xlsbSheets, xlsSheets } from './binary-workbook';
import { guessDialect } from './csv/dialect';
import { csvSource } from './csv/source';
import { hasPassword } from './errors';
import { fixedWidthSource } from './fixed-width/source';
import { markupSheets, pageSheets } from './markup';
import { isMhtml, mhtmlPages } from './markup/mhtml';
import { odsSheets } from './ods/sheets';
import { openTextFile, type TextFile } from './text-file';
import { workbookSource, type Sheet } from './workbook/source';
import { xlsxSheets } from './xlsx/workbook';

/** Tells the file's format by its content, never by its name. */
export async function openSource(
  path: string,
  options: TableOptions,
  notes: Notes,
  pickHeader?: PickHeader,
): Promise<Source> {
  const start = await readStart(path);
  const sourceOf = (sheets: Sheet[]): Promise<Source> => workbookSource(path, sheets, options, notes, pickHeader);
  const kind = binaryKind(start);
  if (kind) return sourceOf(await binarySheets(path, start, kind));
  // A delimiter that is given says that the file is delimited text, whatever it looks like.
  const guessing = options.delimiter === undefined;
  if (guessing && isMhtml(start.bytes)) {
    if (start.size > maxWholeBytes) throw tooLarge(path, maxWholeBytes);
    return sourceOf(pageSheets(path, await mhtmlPages(path, options.encoding, notes)));
  }
  const text = await openTextFile(path, start, options.encoding, notes);
  if (text.whole && /^[\s,;|]*$/.test(text.sample)) throw emptyFile(path);
  const sheets = guessing && (await markupSheets(text));
  return sheets ? sourceOf(sheets) : plainTextSource(text, options, notes);
}

function plainTextSource(text: TextFile, options: TableOptions, notes: Notes): Source {
  const guessing = options.delimiter === undefined;
  if (guessing && /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(text.sample))
    throw fileError(text.path, (file) =>
      t('"{file}" holds JSON, not a table. Save it as CSV or as an Excel workbook (.xlsx).', { file }),
    );
  const guesses = createNotes();
  const dialect = guessDialect(text.sample, text.whole, options, guesses);
  const fixedWidth = guessing && fixedWidthSource(text, dialect, notes);
  if (fixedWidth) return fixedWidth;
  for (const note of guesses.list()) notes.add(note);
  for (const doubt of guesses.warnings()) notes.warn(doubt);
  return csvSource(text, dialect, notes);
}

async function binarySheets(path: string, start: FileStart, kind: BinaryKind): Promise<Sheet[]> {
  if (kind === 'office' || kind === 'biff') return xlsSheets(path, start, kind === 'office');
  if (kind === 'zip') return archiveSheets(path, await openArchive(path));
  throw fileError(path, (file) => {
    if (kind === 'pdf') return t('"{file}" is a PDF, not a table. Choose a spreadsheet or a CSV file.', { file });
    if (kind === 'image') return t('"{file}" is an image, not a table. Choose a spreadsheet or a CSV file.', { file });
    return t('"{file}" is a compressed archive, not a table. Unpack it first.', { file });
  });
}

async function archiveSheets(path: string, archive: Archive): Promise<Sheet[]> {
  if (archive.has('xl/workbook.bin')) return xlsbSheets(path, archive);
  const sheets = (await xlsxSheets(path, archive)) ?? (await openDocumentSheets(path, archive));
  if (sheets) return sheets;
  throw fileError(path, (file) => {
    if (archive.has('content.xml'))
      return t('"{file}" is an OpenDocument file, but not a spreadsheet. Choose a spreadsheet or a CSV file.', {
        file,
      });
    if (archive.has('word/document.xml'))
      return t('"{file}" is a Word document, which cannot be read as a table. Save it as .xlsx or CSV.', { file });
    return t('"{file}" is a zip archive, which cannot be read as a table. Save it as .xlsx or CSV.', { file });
  });
}

async function openDocumentSheets(path: string, archive: Archive): Promise<Sheet[] | undefined> {
  for await (const { text } of archive.text('META-INF/manifest.xml', maxPartBytes))
    if (text.includes('encryption-data')) throw hasPassword(path);
  return odsSheets(path, [archive.text('styles.xml', maxPartBytes), archive.text('content.xml', maxSheetBytes)]);
}
