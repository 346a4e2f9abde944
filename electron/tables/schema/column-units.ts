// Compares the unit that a row schema wants with the one that the file's header gives.
import { t } from '../../common/messages';
import type { Grid } from '../layout/grid';
import { splitUnit } from '../layout/headings';
import type { Notes } from '../notes';
import { saysTotal } from '../rows/total-labels';
import { isClockFormat, isQualifier, isSameCurrency, unitOf, type Unit } from '../units';
import { warnOfOtherUnits, warnOfTotals } from './column-surroundings';
import type { Match } from './match-columns';
import { unitInName } from './wanted-columns';

export interface ColumnUnits {
  /** The unit of the numbers that the script gets. */
  target?: string;
  /** The unit of a number that is written without one. */
  written?: string;
  /** How the header says that `26:30` is to be read. */
  clock?: 'hours' | 'minutes';
  /** Notes that numbers are written in this unit, and gives the two units where they have to be converted. */
  conversionFrom(unit: string): { from: Unit; to: Unit } | undefined;
  /** Notes that a number has a percent sign, and says whether the script wants 15% as 15 and not as 0.15. */
  wantsPercent(): boolean;
  /** Notes a number without any sign or unit. */
  notePlain(value: number): void;
}

/** For a column that is not read as numbers. */
export const noUnits: ColumnUnits = { conversionFrom: () => undefined, wantsPercent: () => false, notePlain() {} };

const multiplier =
  /^(in )?([x×] ?10+|'?000s?|10+s|k|k ?\p{Sc}|[kt](eur|usd|gbp|chf)|tsd\.?|mio\.?|thousands?|millions?|hundreds?|dozens?|doz\.?|dz|pairs?|cents?|ct|pence|(per|je|pro|\/) ?10+.*)$/iu;

const withoutTax = /\b(ex|excl|excluding|without|before|ohne|exkl|zzgl|sin)\.? (vat|tax|mwst|ust|iva)\b\.?/i;

/** "Total" is no unit, but may stand beside one. */
function withoutTotal(hint: string): string {
  if (!saysTotal(hint)) return hint;
  const words = hint.split(/[\s,]+/);
  return words.filter((word) => !saysTotal(word)).join(' ');
}

export function columnUnits(match: Match, grid: Grid, notes: Notes): ColumnUnits {
  const { header, heading, unit: wanted } = match;
  const names = heading ? [heading.name, ...(heading.otherNames ?? []), heading.group ?? ''] : [];
  const remarks = [
    heading?.unit,
    ...names.map((name) => splitUnit(name).unit),
    ...names.map((name) => unitInName(splitUnit(name).name)),
  ].flatMap((remark) => remark?.replace(/^[([](.*)[)\]]$/, '$1') ?? []);
  const hints = remarks
    .map((remark) => withoutTotal(remark).replace(withoutTax, '').trim())
    .filter((hint) => !!hint && !/^[-–]+$/.test(hint) && (!isQualifier(hint) || !!unitOf(hint)));
  const clock = hints.some((hint) => /^\[?h+\]?:mm$/i.test(hint))
    ? 'hours'
    : hints.some((hint) => /^(m+|min):s+(ec)?$/i.test(hint))
      ? 'minutes'
      : undefined;
  // "Minutes (each)" is in minutes, but "Quantity (each)" is a count.
  const [hint] = hints.filter((each) => !isClockFormat(each) && !(unitOf(each)?.measure === 'count' && wanted));
  const target = wanted ?? (hint && unitOf(hint) ? hint : undefined);
  const conversions = new Map<string, ReturnType<ColumnUnits['conversionFrom']>>();
  let firstCurrency: string | undefined;

  function noteCurrency(unit: string): void {
    const other = target && unitOf(target)?.measure === 'money' ? target : (firstCurrency ??= unit);
    if (!isSameCurrency(unit, other))
      notes.warn(
        t('"{header}" has amounts in {unit}, which were not converted to {target}.', { header, unit, target: other }),
      );
    else if (unit !== hint) notes.add(t('The sign {unit} in "{header}" was ignored.', { header, unit }));
  }

  function compare(unit: string): ReturnType<ColumnUnits['conversionFrom']> {
    const [from, to] = [unitOf(unit), target === undefined ? undefined : unitOf(target)];
    const values = { header, unit, target: target ?? '' };
    if (from?.measure === 'money' && (!to || to.measure === 'money')) return void noteCurrency(unit);
    if (unit.toLowerCase() === target?.toLowerCase() || (from?.measure === 'count' && !to)) return undefined;
    if (target === undefined)
      return void notes.warn(
        t(
          '"{header}" has numbers in {unit}. The tool does not say which unit it needs, so they were not converted.',
          values,
        ),
      );
    // In a column of times, "m" is not metres.
    const source = to?.measure === 'time' && /^m$/i.test(unit) ? unitOf('min') : from;
    if (!source || source.measure !== to?.measure)
      return void notes.warn(t('"{header}" is marked "{unit}", but was read as {target} without converting.', values));
    if (source.size === to.size) return undefined;
    if (wanted && match.isUnitGuessed)
      notes.warn(t('"{header}" was converted from {unit} to {target}, which the tool seems to need.', values));
    else notes.add(t('"{header}" was converted from {unit} to {target}.', values));
    return { from: source, to };
  }

  function conversionFrom(unit: string): ReturnType<ColumnUnits['conversionFrom']> {
    if (!conversions.has(unit)) conversions.set(unit, compare(unit));
    return conversions.get(unit);
  }

  const isPercent = unitOf(wanted ?? '')?.measure === 'percent';
  const seen = { percent: false, aboveOne: false };
  function see(what: keyof typeof seen): void {
    if (seen[what]) return;
    seen[what] = true;
    if (what === 'percent' && wanted && !isPercent && unitOf(wanted)) conversionFrom('%');
    else if (what === 'percent' && isPercent && match.isUnitGuessed)
      notes.warn(
        t('In "{header}", 15% was read as 15 and not as 0.15, because the tool seems to need percent.', { header }),
      );
    else if (seen.percent && seen.aboveOne && !isPercent)
      notes.warn(
        t('"{header}" has numbers with and without a percent sign: 15% was read as 0.15, and 15 as 15.', { header }),
      );
  }

  const written =
    hint && target && !match.names.some((name) => splitUnit(name).unit === hint && !unitOf(hint)) ? hint : undefined;
  if (hint && !target && multiplier.test(hint) && !match.names.includes(header))
    notes.warn(t('"{header}" is marked "{unit}", but its numbers were read as they stand.', { header, unit: hint }));
  warnOfTotals(match, grid, remarks, notes);
  if (target) warnOfOtherUnits(match, grid, { target, written }, notes);
  return {
    target,
    written,
    clock,
    conversionFrom,
    wantsPercent() {
      see('percent');
      return isPercent;
    },
    notePlain(value) {
      if (value > 1) see('aboveOne');
    },
  };
}
