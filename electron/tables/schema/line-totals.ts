// A column that is already multiplied by the quantity would be multiplied again by a script that takes it for a price.
import { t } from '../../common/messages';
import { wordsOf } from '../layout/cells';
import type { Grid } from '../layout/grid';
import { meansQuantity } from '../layout/usual-headers';
import type { Notes } from '../notes';
import type { NumberColumn, SheetRow } from '../rows/sheet-row';
import { factorsOf } from '../rows/total-formulas';
import type { ColumnReader } from './column-readers';
import { mayHoldTotals } from './column-surroundings';

const wordsForSum = /^(amount|value|line|extended|ext|betrag|wert|importe|montant)$/;
/** A column is worked out in the same way all the way down. */
const rowsStudied = 20;

/** `numbers` are the columns that the script reads. One that gets both factors knows what their product is. */
export function lineTotalWatcher(
  { firstRows }: Grid,
  numbers: ColumnReader[],
  unused: NumberColumn[],
  notes: Notes,
): (row: SheetRow) => void {
  const quantity = numbers.find(({ names }) => names.some(meansQuantity));
  if (!quantity) return () => {};
  const suspects = numbers.filter(
    (column) => !mayHoldTotals(column) && !wordsOf(column.title).some((word) => wordsForSum.test(word)),
  );
  const warn = ({ header }: ColumnReader): void =>
    notes.warn(
      t('"{header}" is already multiplied by "{quantity}" in the sheet, so it may hold totals.', {
        header,
        quantity: quantity.header,
      }),
    );

  const rows = firstRows.slice(0, rowsStudied).map((cells) => ({ number: 0, cells }));
  for (const column of suspects) if (unused.some((each) => isProduct(column, quantity, each, rows))) warn(column);

  let studied = 0;
  return ({ number, details }) => {
    if (!details?.formulas || studied++ >= rowsStudied) return;
    for (const column of suspects) {
      const factors = factorsOf(details.formulas[column.position], number);
      const known = numbers.filter(({ position }) => factors.includes(position));
      if (known.length === 1 && known[0] === quantity) warn(column);
    }
  };
}

/** One row could be chance, and one of a single piece shows nothing. */
function isProduct(column: ColumnReader, quantity: ColumnReader, factor: NumberColumn, rows: SheetRow[]): boolean {
  const errors = rows.flatMap((row) => {
    const [value, count, each] = [column.amountIn(row), quantity.amountIn(row), factor.read(row)];
    return value && count && count !== 1 && each ? [Math.abs(value - count * each)] : [];
  });
  return errors.length >= 2 && errors.every((error) => error < 0.0051);
}
