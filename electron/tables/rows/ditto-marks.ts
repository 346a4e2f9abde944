import { t } from '../../common/messages';
import { isBlank } from '../layout/cells';
import { withCellOf } from '../layout/merged-cells';
import type { Notes } from '../notes';
import type { Cell } from '../types';
import type { SheetRow } from './sheet-row';

const marks = /^\s*(-?\s?("|''|[〃„“”″])\s?-?|ditto|dito|dto\.|do\.|idem|ídem|同上)\s*$/i;
const isDitto = (cell: Cell | undefined): boolean => typeof cell === 'string' && cell.length < 9 && marks.test(cell);

/** Replaces a ditto mark with the cell above it. That is a doubt, because `"` also means inches. */
export function dittoFiller(positions: number[], chosenRows: Set<number>, notes: Notes): (row: SheetRow) => SheetRow {
  let above: SheetRow | undefined;
  return (given) => {
    let row = given;
    for (const position of positions) {
      if (!above || !isDitto(row.cells[position]) || isBlank(above.cells[position]) || isDitto(above.cells[position]))
        continue;
      row = { ...row, ...withCellOf(row, above, position) };
      if (!chosenRows.has(row.number)) notes.warnRow(t('A ditto mark was read as the cell above it'), row.number);
    }
    above = row;
    return row;
  };
}
