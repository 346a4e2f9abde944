import { t } from '../../common/messages';
import { rowText } from '../layout/cells';
import type { Notes } from '../notes';
import type { SheetRow, Verdict } from './sheet-row';

interface Outcome {
  /** Why the row is left out, for a preview. Absent where it is kept. */
  reason?: string;
  isDoubt?: true;
  note(values: { row: number; text: string }): string;
}

function outcomeOf(verdict: Verdict): Outcome {
  switch (verdict) {
    case 'total':
    case 'bareTotal':
      return {
        reason: t('A total'),
        note: (values) => t('Row {row} holds the totals of the rows above, and was skipped.', values),
      };
    case 'probableTotal':
      return {
        reason: t('Looks like a total'),
        isDoubt: true,
        note: (values) => t('Row {row} looks like a total and was skipped, but may be data: "{text}".', values),
      };
    case 'possibleTotal':
      return {
        isDoubt: true,
        note: (values) => t('Row {row} was read as data, but may be a total: "{text}".', values),
      };
    case 'wrongTotal':
      return {
        isDoubt: true,
        note: (values) => t('Row {row} looks like a total, but does not add up, and was kept.', values),
      };
    case 'repeatedHeader':
      return {
        reason: t('Repeats the header'),
        note: (values) => t('Row {row} repeats the header, and was skipped.', values),
      };
    case 'pageTitle':
      return {
        reason: t('The title of a page'),
        note: (values) => t('Row {row} was skipped as the title of a page: "{text}".', values),
      };
    case 'line':
      return { reason: t('A ruled line'), note: (values) => t('Row {row} was skipped as a ruled line.', values) };
    case 'heading':
      return { reason: t('A heading'), note: (values) => t('Row {row} was skipped as a heading: "{text}".', values) };
    case 'probableHeading':
      return {
        reason: t('Looks like a heading'),
        isDoubt: true,
        note: (values) => t('Row {row} was skipped as a heading, but may be data with empty cells: "{text}".', values),
      };
    case 'possibleHeading':
      return {
        isDoubt: true,
        note: (values) => t('Row {row} was read as data, but may be a heading: "{text}".', values),
      };
    case 'remark':
      return {
        reason: t('Text below the table'),
        note: (values) => t('Row {row} was skipped as a note below the table: "{text}".', values),
      };
    case 'probableRemark':
      return {
        reason: t('Looks like text below the table'),
        isDoubt: true,
        note: (values) => t('Row {row} was skipped as a note below the table, but may be data: "{text}".', values),
      };
    case 'possibleRemark':
      return {
        isDoubt: true,
        note: (values) => t('Row {row} was read as data, but may be a note below the table: "{text}".', values),
      };
    case 'secondTable':
      return {
        reason: t('Part of another table'),
        isDoubt: true,
        note: (values) => t('Another table seems to start in row {row}, and was skipped: "{text}".', values),
      };
  }
}

/** After this many rows of a kind, the others share one note. */
const notedSingly = 3;

/** Notes what became of a row, and says whether it is kept. */
export function verdictNoter(notes: Notes): (row: SheetRow, verdict: Verdict) => boolean {
  const counts = new Map<Verdict, number>();
  return ({ number, cells }, verdict) => {
    const { reason, isDoubt, note } = outcomeOf(verdict);
    const count = (counts.get(verdict) ?? 0) + 1;
    counts.set(verdict, count);
    if (count <= (verdict === 'secondTable' ? 1 : notedSingly))
      notes[isDoubt ? 'warn' : 'add'](note({ row: number, text: rowText(cells) }));
    else if (verdict === 'secondTable') notes.addRow(t('The rows of another table were skipped'), number);
    else if (!isDoubt) notes.addRow(t('More totals, headings or notes were skipped'), number);
    else
      notes.warnRow(
        reason ? t('More rows were skipped that may be data') : t('More rows were read that may not be data'),
        number,
      );
    if (reason) notes.leaveOut({ number, cells, reason, canKeep: true });
    return !reason;
  };
}
