// What a sheet says above, below or beside a column of numbers. It may be about another column, so it is only a doubt.
import { t } from '../../common/messages';
import { filledCells, isBlank, isValue, rowText } from '../layout/cells';
import type { Grid } from '../layout/grid';
import { splitUnit } from '../layout/headings';
import { meansCurrency, meansQuantity, meansUnit } from '../layout/usual-headers';
import type { Notes } from '../notes';
import { isLabelledTotal, saysTotal } from '../rows/total-labels';
import { isSameCurrency, unitOf } from '../units';
import { splitAmount } from './amounts';
import type { Match } from './match-columns';

const aboutMoney = /pric|cost|amount|curren|preis|kosten|währung|betr[aä]g|preci|moneda|prix|devise|valuta|walut/i;
const perHundred = /(\b(per|je|pro|por|pour)|\/) ?1[.,]?000?(?![\d.,]\d|\d)/i;
const priceUnitHeader = /^(pe|preiseinheit|price unit|per|je)$/i;

/** The tool's own name for the column may ask for totals, and the operator may have chosen it. */
export const mayHoldTotals = ({ choice, names }: Match): boolean =>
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

function disagrees(unit: string, target: string): boolean {
  const [one, other] = [unitOf(unit), unitOf(target)];
  if (!one || one.measure !== other?.measure) return false;
  return one.measure === 'money' ? !isSameCurrency(unit, target) : one.size !== other.size;
}

const isMoney = (unit: string | undefined): unit is string => unitOf(unit ?? '')?.measure === 'money';

/** As in "All dimensions in inches". CAD is a currency only where the text is about money. */
function unitsNamedIn(text: string): string[] {
  const introduced = text.match(/(?<=\b(?:in|en|em|units?:?|einheit:?) |\()\p{L}{2,}|(?<=: )\p{L}{2,}$/giu) ?? [];
  const words = aboutMoney.test(text) || saysTotal(text) ? text.match(/\b[A-Z]{3}\b|\p{L}{5,}|\p{Sc}/gu) : undefined;
  return [...introduced.filter((unit) => !/^cad$/i.test(unit)), ...(words ?? []).filter(isMoney)];
}

/** Titles, notes and totals. A title with commas in it may have been taken for the upper row of the header. */
function textsAround({ sample, start, firstRows }: Grid): string[] {
  const upper = start.height - Number(start.hasUnitsRow) > 1 ? [sample.rows[start.index]?.slice(0, 1) ?? []] : [];
  const below = firstRows.slice(-5).filter((cells) => filledCells(cells).length === 1 || isLabelledTotal(cells));
  return [...sample.rows.slice(0, start.index), ...upper, ...below].map(rowText);
}

/** What another column says that goes against `target`. `isBare` where the column in question names no unit itself. */
function objectionOf(column: string, cells: string[], target: string, isBare: boolean): string | undefined {
  // A column such as "Unit" may give each row its own, but nothing says which numbers it is for.
  if (meansUnit(column) || meansCurrency(column)) return cells.find((text) => disagrees(text, target));
  if (!isMoney(target)) return undefined;
  if (priceUnitHeader.test(column)) return cells.find((text) => /^1[.,]?000?$/.test(text));
  const units = isBare ? [splitUnit(column).unit, ...cells.slice(0, 5).map((text) => splitAmount(text).unit)] : [];
  return units.find((unit) => isMoney(unit) && disagrees(unit, target));
}

/** `target` is the unit that the script gets, and `written` the one that the header gives. */
export function warnOfOtherUnits(
  match: Match,
  grid: Grid,
  { target, written }: { target: string; written?: string },
  notes: Notes,
): void {
  const { header, position } = match;
  const { columns, firstRows } = grid;
  const cellsAt = (at: number): string[] => filledCells(firstRows.map((cells) => cells[at] ?? '')).map(String);
  const isBare = written === undefined && !isMoney(splitAmount(cellsAt(position)[0] ?? '').unit);
  for (const [at, column] of columns.names.entries()) {
    const other = columns.positions[at] ?? position;
    const unit = other === position ? undefined : objectionOf(column, cellsAt(other), target, isBare);
    if (unit === undefined) continue;
    const values = { header, target, column, unit };
    notes.warn(t('"{header}" was read as {target}, though the column "{column}" says {unit}.', values));
  }

  const read = written ?? target;
  const objects = (text: string): boolean =>
    unitsNamedIn(text).some((unit) => disagrees(unit, read)) ||
    (isMoney(target) && aboutMoney.test(text) && perHundred.test(text));
  const above = wordAbove(match, grid);
  for (const text of disagrees(above, read) ? [above] : textsAround(grid).filter(objects))
    notes.warn(t('"{header}" was read as {target}, though the sheet says "{text}".', { header, target: read, text }));
}
