// What is said about the way a row schema's keys found their columns.
import { t } from '../../common/messages';
import type { MissingColumns } from '../../common/table-preview';
import { fileError } from '../../system/file-start';
import { filledCells } from '../layout/cells';
import type { Grid } from '../layout/grid';
import { splitUnit } from '../layout/headings';
import { isUsualHeader, meansDimension } from '../layout/usual-headers';
import type { Notes } from '../notes';
import type { Match } from './match-columns';

const shownNames = 20;

export function listed(names: string[]): string {
  const shown = names
    .slice(0, shownNames)
    .map((name) => `"${name.slice(0, 60)}"`)
    .join(', ');
  return names.length > shownNames
    ? t('{names} and {more, number} more', { names: shown, more: names.length - shownNames })
    : shown;
}

/** "Minutes (est.)" and "Minutes (actual)": neither is picked by chance. */
export function isTied({ header, rivals, names }: Match): boolean {
  const { name, unit } = splitUnit(header);
  return (
    unit !== undefined &&
    !names.includes(header) &&
    rivals.some((rival) => splitUnit(rival).name.toLowerCase() === name.toLowerCase())
  );
}

/** Refuses a file that lacks a column. Returns nothing where the file will do. */
export function columnRefusal(path: string, matches: Match[], headers: string[]): (Error & MissingColumns) | undefined {
  const refusal = (missing: Match[], message: (file: string) => string): Error & MissingColumns => {
    const data: MissingColumns = {
      code: 'MISSING_COLUMNS',
      missing: missing.map(({ key, title }) => ({ key, title })),
      headers,
    };
    return Object.assign(fileError(path, message), data);
  };
  const tied = matches.find(isTied);
  if (tied) {
    const columns = listed([tied.header, ...tied.rivals]);
    return refusal([tied], (file) =>
      t('"{file}" has the columns {columns}, and only one can be read. Rename the other.', { file, columns }),
    );
  }
  const absent = matches.filter(({ position }) => position < 0);
  const needed = absent.filter(({ required, choice }) => required || choice);
  // A file with none of the columns is the wrong file, even where each of them is optional.
  const missing = needed.length === 0 && absent.length === matches.length ? absent : needed;
  if (missing.length === 0) return undefined;
  const values = {
    missing: listed(missing.map(({ choice, title }) => choice || title)),
    columns: listed(headers),
    count: missing.length,
  };
  return refusal(missing, (file) =>
    t(
      '"{file}" has no column {missing}. Its columns are {columns}. {count, plural, one {If one of them is meant, rename it to {missing} in the file} other {If they are there under other names, rename them in the file}}; otherwise choose another file.',
      { file, ...values },
    ),
  );
}

/** `others` are the columns that no key reads, and `isPassedOn` says whether the script gets them all the same. */
export function noteColumns(
  matches: Match[],
  others: { header: string; position: number }[],
  isPassedOn: boolean,
  grid: Grid,
  notes: Notes,
): void {
  const headersOf = (columns: { header: string }[]): string => listed(columns.map(({ header }) => header));
  for (const { header, title, position, isSynonym, rivals, choice } of matches) {
    if (rivals.length > 0)
      notes.warn(
        t('"{header}" was read as "{title}", but {rivals} could be meant.', { header, title, rivals: listed(rivals) }),
      );
    else if (isSynonym) notes.add(t('"{header}" was read as "{title}".', { header, title }));
    if (choice === undefined && grid.source.hiddenColumns?.includes(position))
      notes.warn(t('The column "{header}" is hidden in the sheet, and was read too.', { header }));
  }
  if (others.length > 0 && !isPassedOn)
    notes.add(t('Columns that were not used: {columns}.', { columns: headersOf(others) }));
  const absent = matches.filter(({ position, choice, required }) => position < 0 && choice === undefined && !required);
  if (absent.length === 0) return;
  notes.add(t('Optional columns that were not found: {columns}.', { columns: headersOf(absent) }));

  const candidates = others.filter(
    (column) => column.position < (grid.width ?? Infinity) && couldBeMissingColumn(column, absent, grid),
  );
  if (candidates.length === 0) return;
  notes.warn(
    t(
      'No column was found for {wanted}, while {unused} went unused. If that is the same thing under another name, choose or rename the column.',
      {
        wanted: headersOf(absent),
        unused: headersOf(candidates),
      },
    ),
  );
}

/** A length is no quantity, and neither words nor line numbers are amounts. A long file may fill an empty column later. */
function couldBeMissingColumn(
  { header, position }: { header: string; position: number },
  absent: Match[],
  { sample, firstRows }: Grid,
): boolean {
  const isOtherThing = ({ title }: Match): boolean => isUsualHeader(title) && !meansDimension(title);
  if (meansDimension(splitUnit(header).name) && absent.every(isOtherThing)) return false;
  const cells = filledCells(firstRows.map((row) => row[position] ?? ''));
  if (cells.length === 0) return sample.rows.length >= 1000;
  if (!absent.every(({ isNumber }) => isNumber)) return true;
  const countsLines =
    /^(#|no|nr|pos|position|line|row)\.?$/i.test(header) &&
    cells.length > 2 &&
    cells.every((cell, at) => Number(cell) === at + 1);
  return !countsLines && cells.some((cell) => /^\P{L}*\d|^[A-Z]{3} ?\d/u.test(String(cell)));
}
