import { t } from '../../../common/messages';
import { emptyFile, fileError } from '../../../system/file-start';
import { isBlank, isBlankRow } from '../../layout/cells';
import { maxTitleRows } from '../../layout/header';
import { createNotes, type Notes } from '../../notes';
import type { Batch, PickHeader, Source } from '../../source';
import type { Cell, TableOptions } from '../../types';
import { shownText } from './number-formats';

/** A sheet of a workbook, or a table of a web page. */
export interface Sheet {
  name: string;
  hidden: boolean;
  /** A table that seems only to lay out a web page. */
  minor?: boolean;
  /** Asked only of the sheet that is read, since it may take a pass over the file. */
  layout(): Promise<Pick<Source, 'merges' | 'hiddenColumns'>>;
  batches(notes: Notes): AsyncGenerator<Batch>;
}

/** A sheet with no more than this, one cell to a row, is a cover: a title, a date, a name. */
const coverRows = 4;

export async function workbookSource(
  path: string,
  sheets: Sheet[],
  options: TableOptions,
  notes: Notes,
  pickHeader?: PickHeader,
): Promise<Source> {
  const sheet =
    options.sheet === undefined
      ? await likeliestSheet(path, sheets, notes, pickHeader)
      : chosenSheet(path, sheets, options.sheet);
  const source = { sheets: sheets.map(({ name }) => name), sheet: sheet.name, ...(await sheet.layout()) };
  if (!options.allText) return { kind: 'xlsx', ...source, shownText, batches: () => sheet.batches(notes) };

  async function* batches(): AsyncGenerator<Batch> {
    for await (const batch of sheet.batches(notes)) {
      const rows = batch.rows.map((cells, row) => cells.map((cell, at) => shownText(cell, batch.details?.[row], at)));
      yield { ...batch, rows };
    }
  }
  return { kind: 'xlsx', ...source, shownText: (cell) => String(cell), batches };
}

const namesOf = (sheets: Sheet[]): string => sheets.map(({ name }) => `"${name}"`).join(', ');

function chosenSheet(path: string, sheets: Sheet[], wanted: string | number): Sheet {
  const name = String(wanted).trim().toLowerCase();
  const named = typeof wanted === 'string' ? sheets.find((each) => each.name.trim().toLowerCase() === name) : undefined;
  const sheet = named ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const values = { sheet: String(wanted), sheets: namesOf(sheets) };
  throw fileError(path, (file) => t('"{file}" has no sheet "{sheet}". Its sheets are {sheets}.', { file, ...values }));
}

/** The first of the sheets that fit best. It is a doubt if another fits as well. */
async function likeliestSheet(path: string, sheets: Sheet[], notes: Notes, pickHeader?: PickHeader): Promise<Sheet> {
  const scores: number[] = [];
  for (const sheet of sheets) {
    const score = sampleOf(sheet).then((rows) => scoreOf(sheet, rows, pickHeader));
    // Damage to a later sheet does not matter once a good one has been found.
    scores.push(await (scores.includes(fullScore) ? score.catch(() => 0) : score));
  }
  const best = scores.reduce((highest, score) => Math.max(highest, score), 0);
  const [sheet, ...rivals] = sheets.filter((_, at) => scores[at] === best);
  if (!sheet || best === 0) throw emptyFile(path);
  const others = sheets.filter((other) => other !== sheet);
  if (rivals.length > 0 && best >= fullScore - 1) {
    const values = { sheet: sheet.name, others: namesOf(rivals) };
    notes.warn(t('The sheet "{sheet}" was read, and not {others}, which could be meant as well.', values));
  } else if (others.length > 0) {
    notes.add(t('The sheet "{sheet}" was read, and not {others}.', { sheet: sheet.name, others: namesOf(others) }));
  }
  return sheet;
}

async function sampleOf(sheet: Sheet): Promise<Cell[][]> {
  const rows: Cell[][] = [];
  for await (const batch of sheet.batches(createNotes()))
    for (const cells of batch.rows) if (!isBlankRow(cells) && rows.push(cells) > 2 * maxTitleRows) return rows;
  return rows;
}

const fullScore = 64;

/** 0 for an empty sheet. Each quality counts for more than all those after it. */
function scoreOf(sheet: Sheet, rows: Cell[][], pickHeader?: PickHeader): number {
  if (rows.length === 0) return 0;
  const wideRows = rows.filter((row) => row.filter((cell) => !isBlank(cell)).length > 1).length;
  const header = pickHeader?.(rows) ?? 0;
  const qualities = [
    !sheet.hidden,
    header >= 0,
    !sheet.minor,
    rows.length > coverRows || wideRows > 0 || (pickHeader !== undefined && header >= 0),
    rows.length > header + 1,
    wideRows > 1 || pickHeader !== undefined,
  ];
  return 1 + qualities.reduce((score, quality) => score * 2 + Number(quality), 0);
}
