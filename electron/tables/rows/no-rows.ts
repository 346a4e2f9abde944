import { t } from '../../common/messages';
import { filledCells } from '../layout/cells';
import type { Grid } from '../layout/grid';
import type { Notes } from '../notes';
import type { TableOptions } from '../types';

/** An export that failed looks just like this, and so does a list of one item without a header. Either would sum to 0. */
export function warnOfNoRows({ header }: TableOptions, notes: Notes): void {
  notes[header === undefined ? 'warn' : 'add'](t('The table has no rows of data.'));
}

const saysEmpty =
  /^\W*(no (records|rows|data|results|entries|items)|keine (daten|datensätze|einträge|treffer)|sin (datos|registros|resultados)|brak danych)\b/i;

/** An empty export often says so in the place of its first row. */
export function warnOfEmptyExport({ firstRows }: Grid, notes: Notes): void {
  const [only, ...others] = firstRows.slice(0, 2).flatMap(filledCells);
  if (others.length === 0 && saysEmpty.test(String(only))) notes.warn(t('The table has no rows of data.'));
}
