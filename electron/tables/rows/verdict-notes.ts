import { t } from '../../common/messages';
import { rowText } from '../layout/cells';
import type { Notes } from '../notes';
import type { SheetRow, Verdict } from './sheet-row';

interface Outcome {
  /** Why the row is left out, for a preview. Absent where it is kept. */
  reason?: string;
  isDoubt?: true;
  note: string;
}

function outcomeOf(verdict: Verdict, row: number, text: string): Outcome {
  switch (verdict) {
    case 'total':
    case 'bareTotal':
      return {
        reason: t('A total'),
        note: t('Row {row} holds the totals of the rows above, and was skipped.', { row }),
      };
    case 'probableTotal':
      return {
        reason: t('Looks like a total'),
        isDoubt: true,
        note: t('Row {row} looks like a total and was skipped, but may be data: "{text}".', { row, text }),
      };
    case 'possibleTotal':
      return {
        isDoubt: true,
        note: t('Row {row} was read as data, but may be a total: "{text}".', { row, text }),
      };
    case 'wrongTotal':
      return {
        isDoubt: true,
        note: t('Row {row} looks like a total, but does not add up, and was kept.', { row }),
      };
    case 'repeatedHeader':
      return {
        reason: t('Repeats the header'),
        note: t('Row {row} repeats the header, and was skipped.', { row }),
      };
    case 'pageTitle':
      return {
        reason: t('The title of a page'),
        note: t('Row {row} was skipped as the title of a page: "{text}".', { row, text }),
      };
    case 'line':
      return { reason: t('A ruled line'), note: t('Row {row} was skipped as a ruled line.', { row }) };
    case 'spare':
      return { reason: t('Not filled in'), note: t('Row {row} was skipped, because it is not filled in.', { row }) };
    case 'heading':
      return { reason: t('A heading'), note: t('Row {row} was skipped as a heading: "{text}".', { row, text }) };
    case 'probableHeading':
      return {
        reason: t('Looks like a heading'),
        isDoubt: true,
        note: t('Row {row} was skipped as a heading, but may be data with empty cells: "{text}".', { row, text }),
      };
    case 'possibleHeading':
      return {
        isDoubt: true,
        note: t('Row {row} was read as data, but may be a heading: "{text}".', { row, text }),
      };
    case 'remark':
      return {
        reason: t('Text below the table'),
        note: t('Row {row} was skipped as a note below the table: "{text}".', { row, text }),
      };
    case 'probableRemark':
      return {
        reason: t('Looks like text below the table'),
        isDoubt: true,
        note: t('Row {row} was skipped as a note below the table, but may be data: "{text}".', { row, text }),
      };
    case 'possibleRemark':
      return {
        isDoubt: true,
        note: t('Row {row} was read as data, but may be a note below the table: "{text}".', { row, text }),
      };
    case 'secondTable':
      return {
        reason: t('Part of another table'),
        isDoubt: true,
        note: t('Another table seems to start in row {row}, and was skipped: "{text}".', { row, text }),
      };
  }
}

/** After this many rows of a kind, the others share one note. */
const notedSingly = 3;

/** Notes what became of a row, and says whether it is kept. */
export function verdictNoter(notes: Notes): (row: SheetRow, verdict: Verdict) => boolean {
  const counts = new Map<Verdict, number>();
  return ({ number, cells }, verdict) => {
    const { reason, isDoubt, note } = outcomeOf(verdict, number, rowText(cells));
    const count = (counts.get(verdict) ?? 0) + 1;
    counts.set(verdict, count);
    if (count <= (verdict === 'secondTable' ? 1 : notedSingly)) notes[isDoubt ? 'warn' : 'add'](note);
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
