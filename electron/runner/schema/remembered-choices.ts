// Finds the choice that an operator made for an earlier file with the same headers.
import { t } from '../../common/messages';
import type { RememberedChoice } from '../../common/table-field';
import type { TablePreview } from '../../common/table-preview';
import type { TableChoices } from '../../sdk/table-field';

/** How the file at hand would be read; undefined where it cannot be read so. */
type Look = (choices: TableChoices) => Promise<TablePreview | undefined>;

export interface Recalled {
  choice: RememberedChoice;
  /** The remembered choice, under those that were given for this file. */
  choices: TableChoices;
  notes: string[];
  warnings: string[];
}

/** A workbook with more sheets is not searched for another that fits. */
const mostSheetsCompared = 8;

export async function recall(
  remembered: RememberedChoice[],
  given: TableChoices,
  stamp: string,
  look: Look,
): Promise<Recalled | undefined> {
  const plain = remembered.length > 0 ? await look(given) : undefined;
  if (!plain) return undefined;
  for (const choice of remembered.filter((each) => mayFit(each, plain))) {
    const choices = {
      ...given,
      sheet: given.sheet ?? choice.sheet,
      header: given.header ?? choice.header,
      columns: { ...choice.columns, ...given.columns },
    };
    const preview = await look(choices);
    if (!preview || !hasHeaders(preview, choice.headers)) continue;

    const { sheet } = choice;
    const picksSheet = sheet !== undefined && given.sheet === undefined;
    const isDoubt = picksSheet && choice.stamp !== stamp && (await hasRivalSheet(preview, plain, choices, look));
    const warnings = isDoubt
      ? [t('The sheet "{sheet}" was read, as chosen for an earlier file, but another sheet may be meant.', { sheet })]
      : [];
    return { choice, choices, warnings, notes: [...warnings, ...columnNotes(choice, given, preview)] };
  }
  return undefined;
}

/** Spares the file a reading for each choice that was ever made. */
function mayFit({ sheet, headers }: RememberedChoice, plain: TablePreview): boolean {
  if (sheet !== undefined) return plain.sheets.includes(sheet);
  const cells = new Set(plain.rows.flatMap((row) => row.cells.map(comparable)));
  return plain.sheets.length > 1 || hasHeaders(plain, headers) || headers.some((name) => cells.has(comparable(name)));
}

const comparable = (name: string): string => name.trim().toLowerCase();

/** In any order, since columns are chosen by name. */
function hasHeaders(preview: TablePreview, headers: string[]): boolean {
  const names = new Set(preview.headers.map(({ name }) => comparable(name)));
  return (
    preview.header !== false && names.size === headers.length && headers.every((name) => names.has(comparable(name)))
  );
}

export function isComplete({ columns }: TablePreview): boolean {
  return columns.every(({ required, header }) => !required || header !== undefined);
}

/** As with a sheet for each month, where last month's choice would be the wrong one. */
async function hasRivalSheet(
  chosen: TablePreview,
  plain: TablePreview,
  choices: TableChoices,
  look: Look,
): Promise<boolean> {
  const others = chosen.sheets.filter((sheet) => sheet !== chosen.sheet);
  if (others.length >= mostSheetsCompared) return true;
  if (plain.sheet !== chosen.sheet && plain.columns.some(({ required }) => required) && isComplete(plain)) return true;
  const headers = chosen.headers.map(({ name }) => name);
  for (const sheet of others) {
    const other = await look({ ...choices, sheet });
    if (other && hasHeaders(other, headers)) return true;
  }
  return false;
}

function columnNotes({ columns }: RememberedChoice, given: TableChoices, preview: TablePreview): string[] {
  return preview.columns
    .filter(({ key }) => Object.hasOwn(columns, key) && !Object.hasOwn(given.columns ?? {}, key))
    .map(({ title, header }) =>
      header === undefined
        ? t('{column} was read from no column, as chosen earlier for these headers.', { column: title })
        : t('{column} was read from "{header}", as chosen earlier for these headers.', { column: title, header }),
    );
}
