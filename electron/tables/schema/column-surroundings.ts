// What a sheet says above, below or beside a column of numbers. It may be about another column, so it is only a doubt.
import { t } from '../../common/messages';
import { filledCells, isBlank, isValue, rowText, wordsOf } from '../layout/cells';
import type { Grid } from '../layout/grid';
import { meansCurrency, meansQuantity, meansUnit } from '../layout/usual-headers';
import type { Notes } from '../notes';
import type { SheetRow } from '../rows/sheet-row';
import { factorsOf } from '../rows/total-formulas';
import { saysTotal } from '../rows/total-labels';
import { isSameCurrency, unitOf } from '../units';
import type { Match } from './match-columns';

const aboutMoney = /pric|cost|amount|curren|preis|kosten|währung|betr[aä]g|preci|moneda|prix|devise|valuta|walut/i;
const wordsForSum = /^(amount|value|line|extended|ext|betrag|wert|importe|montant)$/;
/** A column has the same formula all the way down. */
const rowsWithFormulaStudied = 20;

/** The tool's own name for the column may ask for totals, and the operator may have chosen it. */
const mayHoldTotals = ({ choice, names }: Match): boolean =>
  choice !== undefined || names.some((name) => saysTotal(name) || meansQuantity(name));

/** A word that stands over this column alone, in a row that was not taken for a part of the header. */
function wordAbove({ position }: Match, { sample, start, columns }: Grid): string {
  const row = sample.rows[start.index - 1] ?? [];
  return isBlank(row[columns.positions[0] ?? 0]) && !row.some(isValue) ? String(row[position] ?? '').trim() : '';
}

/** "Cost (total)" is no cost of one piece. `remarks` are what the header says beside its name. */
export function warnOfTotals(match: Match, grid: Grid, remarks: string[], notes: Notes): void {
  const { header, heading, title } = match;
  const mark = [...remarks, heading?.group ?? '', wordAbove(match, grid)].find(saysTotal);
  if (mark === undefined || mayHoldTotals(match)) return;
  if (saysTotal(header))
    notes.warn(t('"{header}" was read as "{title}", though it seems to hold totals.', { header, title }));
  else notes.warn(t('"{header}" is marked "{mark}", so it may hold totals.', { header, mark }));
}

/** Warns of a column whose formula has already multiplied by the quantity, unless the script also gets the other factor. */
export function productWatcher(numbers: Match[], notes: Notes): (row: SheetRow) => void {
  const quantity = numbers.find(({ names }) => names.some(meansQuantity));
  const isNamedAsSum = ({ title }: Match): boolean => wordsOf(title).some((word) => wordsForSum.test(word));
  const suspects = quantity ? numbers.filter((match) => !mayHoldTotals(match) && !isNamedAsSum(match)) : [];
  let studied = 0;
  return ({ number, details }) => {
    if (!details?.formulas || studied++ >= rowsWithFormulaStudied) return;
    for (const match of suspects) {
      const factors = factorsOf(details.formulas[match.position], number);
      const known = numbers.filter(({ position }) => factors.includes(position));
      if (known.length !== 1 || known[0] !== quantity) continue;
      const values = { header: match.header, quantity: quantity?.header ?? '' };
      notes.warn(t('"{header}" is already multiplied by "{quantity}" in the sheet, so it may hold totals.', values));
    }
  };
}

function disagrees(unit: string, target: string): boolean {
  const [one, other] = [unitOf(unit), unitOf(target)];
  if (!one || one.measure !== other?.measure) return false;
  return one.measure === 'money' ? !isSameCurrency(unit, target) : one.size !== other.size;
}

/** As in "All dimensions in inches". CAD is a currency only where the text is about money. */
function unitsNamedIn(text: string): string[] {
  const introduced = text.match(/(?<=\b(?:in|en|em|units?:?|einheit:?) |\()\p{L}{2,}/giu) ?? [];
  const codes = aboutMoney.test(text) ? (text.match(/\b[A-Z]{3}\b|\p{Sc}/gu) ?? []) : [];
  return [
    ...introduced.filter((unit) => !/^cad$/i.test(unit)),
    ...codes.filter((code) => unitOf(code)?.measure === 'money'),
  ];
}

/** `target` is the unit that the script gets, and `written` the one that the header gives. */
export function warnOfOtherUnits(
  match: Match,
  grid: Grid,
  { target, written = target }: { target: string; written?: string },
  notes: Notes,
): void {
  const { header } = match;
  const { sample, start, columns, firstRows } = grid;
  // A column such as "Unit" may give each row its own, but nothing says which numbers it is for.
  for (const [at, column] of columns.names.entries()) {
    if (!meansUnit(column) && !meansCurrency(column)) continue;
    const unit = firstRows
      .map((cells) => String(cells[columns.positions[at] ?? -1] ?? ''))
      .find((text) => text && disagrees(text, target));
    if (unit)
      notes.warn(
        t('"{header}" was read as {target}, though the column "{column}" says {unit}.', {
          header,
          target,
          column,
          unit,
        }),
      );
  }
  const remarks = firstRows.slice(-5).filter((cells) => filledCells(cells).length === 1);
  const texts = [...sample.rows.slice(0, start.index), ...remarks]
    .map(rowText)
    .filter((text) => unitsNamedIn(text).some((unit) => disagrees(unit, written)));
  const above = wordAbove(match, grid);
  for (const text of disagrees(above, written) ? [above] : texts)
    notes.warn(
      t('"{header}" was read as {target}, though the sheet says "{text}".', { header, target: written, text }),
    );
}
