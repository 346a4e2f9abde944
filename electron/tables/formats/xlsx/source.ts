import { fileError } from '../../../system/file-start';
import { isBlank, isBlankRow, maxTitleRows } from '../../layout/header';
import { createNotes, type Notes } from '../../notes';
import type { PickHeader, Source } from '../../source';
import type { Cell, TableOptions } from '../../types';
import { openArchive } from './archive';
import { sheetBatches } from './sheet';
import { readWorkbook, type Sheet, type Workbook } from './workbook';

/** A sheet with no more than this, one cell to a row, is a cover: a title, a date, a name. */
const coverRows = 4;

export async function openWorkbook(
  path: string,
  options: TableOptions,
  notes: Notes,
  pickHeader?: PickHeader,
): Promise<Source> {
  const archive = await openArchive(path);
  const workbook = await readWorkbook(path, archive).finally(archive.close);
  const sheet =
    options.sheet === undefined
      ? await likeliestSheet(path, workbook, notes, pickHeader)
      : chosenSheet(path, workbook.sheets, options.sheet);
  return { kind: 'xlsx', batches: () => sheetBatches(path, workbook, sheet, options.allText ?? false, notes) };
}

const namesOf = (sheets: Sheet[]): string => sheets.map(({ name }) => `"${name}"`).join(', ');

function chosenSheet(path: string, sheets: Sheet[], wanted: string | number): Sheet {
  const name = String(wanted).trim().toLowerCase();
  const named = typeof wanted === 'string' ? sheets.find((each) => each.name.trim().toLowerCase() === name) : undefined;
  const sheet = named ?? sheets[Number(wanted) - 1];
  if (!sheet) throw fileError(path, `has no sheet "${wanted}". Its sheets are ${namesOf(sheets)}.`);
  return sheet;
}

/** The first visible sheet with the expected header, else with a table, else with anything; a hidden one comes last. */
async function likeliestSheet(path: string, workbook: Workbook, notes: Notes, pickHeader?: PickHeader): Promise<Sheet> {
  let best: { sheet?: Sheet; score: number } = { score: 0 };
  for (const sheet of workbook.sheets) {
    const rows: Cell[][] = [];
    for await (const batch of sheetBatches(path, workbook, sheet, false, createNotes())) {
      rows.push(...batch.rows.filter((row) => !isBlankRow(row)));
      if (rows.length > maxTitleRows) break;
    }
    if (rows.length === 0) continue;
    const isCover = rows.length <= coverRows && rows.every((row) => row.filter((cell) => !isBlank(cell)).length === 1);
    const recognised = !pickHeader || pickHeader(rows) >= 0;
    const score = 1 + Number(!isCover) + 2 * Number(recognised) + 4 * Number(!sheet.hidden);
    if (score > best.score) best = { sheet, score };
    if (!isCover && recognised && !sheet.hidden) break;
  }
  const { sheet } = best;
  if (!sheet) throw fileError(path, 'is empty.');
  const others = workbook.sheets.filter((other) => other !== sheet);
  if (others.length > 0) notes.add(`The sheet "${sheet.name}" was read, and not ${namesOf(others)}.`);
  return sheet;
}
