import { t } from '../../common/messages';
import type { Notes } from '../notes';
import type { TableOptions } from '../types';

/** An export that failed looks just like this, and so does a list of one item without a header. Either would sum to 0. */
export function warnOfNoRows({ header }: TableOptions, notes: Notes): void {
  notes[header === undefined ? 'warn' : 'add'](t('The table has no rows of data.'));
}
