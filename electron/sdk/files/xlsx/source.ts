import { fileError } from '../file-start';
import { isBlankRow } from '../table/header';
import { createNotes, type Notes } from '../table/notes';
import type { Source, TableOptions } from '../table/types';
import { openArchive } from './archive';
import { sheetBatches } from './sheet';
import { readWorkbook, type Sheet, type Workbook } from './workbook';

export async function openWorkbook(path: string, options: TableOptions, notes: Notes): Promise<Source> {
  const archive = await openArchive(path);
  const workbook = await readWorkbook(path, archive).finally(archive.close);
  const sheet =
    options.sheet === undefined
      ? await firstWithContent(path, workbook, notes)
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

async function firstWithContent(path: string, workbook: Workbook, notes: Notes): Promise<Sheet> {
  const { sheets } = workbook;
  for (const sheet of [...sheets].sort((a, b) => Number(a.hidden) - Number(b.hidden))) {
    for await (const { rows } of sheetBatches(path, workbook, sheet, false, createNotes())) {
      if (rows.every(isBlankRow)) continue;
      const others = sheets.filter((other) => other !== sheet);
      if (others.length > 0) notes.add(`The sheet "${sheet.name}" was read, and not ${namesOf(others)}.`);
      return sheet;
    }
  }
  throw fileError(path, 'is empty.');
}
