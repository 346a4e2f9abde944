import { t } from '../../common/messages';
import {
  decimalMarkOf,
  formatNumber,
  parseNumber,
  quoted,
  type DateOptions,
  type DecimalMark,
} from '../../common/text-parsers';
import { ambiguous, parsed, refused, type Parsed } from '../../common/text-parsers/parsed';
import { cellText } from '../formats/workbook/number-formats';
import type { RowDetails } from '../source';
import type { Cell } from '../types';
import { converted, unitOf } from '../units';
import { clockSeconds, splitAmount, splitCompound, type Amount } from './amounts';
import type { ColumnUnits } from './column-units';

/** How a column writes its numbers and dates. */
export interface Habits {
  locale: string;
  decimalMark?: DecimalMark;
  /** Both marks are in use, so the locale's own cannot be assumed either. */
  mixedMarks?: boolean;
  order?: DateOptions['order'];
}

export type NumberReader = (cell: Cell, details?: RowDetails) => Parsed<number>;

const second = { measure: 'time', size: 1 };
const rounded = (value: number): number => Number(value.toPrecision(15));

/** Reads the cells at `position` as numbers in the unit that the script wants. */
export function numberReader(position: number, habits: Habits, units: ColumnUnits): NumberReader {
  const target = units.target === undefined ? undefined : unitOf(units.target);

  // Most cells are as simple as this, and the full parser is slow.
  const simple = habits.decimalMark === '.' ? /^\d{1,12}(\.\d\d?)?$/ : /^\d{1,15}$/;

  function inTarget(value: number, own?: string): number {
    if (own === undefined) units.notePlain(value);
    const unit = own ?? units.written;
    const conversion = unit === undefined ? undefined : units.conversionFrom(unit);
    return conversion ? converted(value, conversion.from, conversion.to) : value;
  }

  function readAmount({ digits, fraction = 0, unit }: Amount): Parsed<number> {
    const number = numberIn(digits, habits);
    if (!number.ok) return number;
    const value = fraction ? number.value + (digits.startsWith('-') ? -fraction : fraction) : number.value;
    if (unit === '%') return parsed(units.wantsPercent() ? value : rounded(value / 100));
    return parsed(inTarget(value, unit));
  }

  function readDuration(text: string, readings: number[]): Parsed<number> {
    const values = { text: quoted(text) };
    if (target?.measure !== 'time') return refused(t('{text} is a time, not a number', values));
    const [one = 0, other] = readings.map((seconds) => converted(seconds, second, target));
    if (other === undefined || units.clock) return parsed(units.clock === 'minutes' ? (other ?? one) : one);
    const [first, last] = [one, other].map((value) =>
      formatNumber(Number(value.toPrecision(6)), decimalMarkOf(habits.locale)),
    );
    return ambiguous(
      t('{text} could be {first} or {second} {unit}. Write hours, minutes and seconds, as in 0:26:30', {
        ...values,
        first: first ?? '',
        second: last ?? '',
        unit: units.target ?? '',
      }),
    );
  }

  return (cell, details) => {
    if (typeof cell === 'number') {
      const value = Number(cellText(cell));
      const format = details?.formats?.[position];
      if (format === undefined) return parsed(inTarget(value));
      // A sheet holds 15% as 0.15.
      if (format.replace(/"[^"]*"|\\./g, '').includes('%'))
        return parsed(units.wantsPercent() ? rounded(value * 100) : value);
      return parsed(inTarget(value, target && unitInFormat(format)));
    }
    const text = String(cell).trim();
    if (simple.test(text)) return parsed(inTarget(Number(text)));
    const clock = text.includes(':') ? clockSeconds(text) : undefined;
    const days = details?.serials?.[position];
    if (clock) return readDuration(text, days === undefined ? clock : [Math.round(days * 86_400_000) / 1000]);

    const amount = splitAmount(text);
    const number = readAmount(amount);
    if (number.ok || number.ambiguous) return number;
    const parts = splitCompound(text);
    const readings =
      target && unitOf(parts?.[0]?.unit ?? '')?.measure === target.measure ? parts?.map(readAmount) : undefined;
    if (readings?.every((reading) => reading.ok))
      return parsed(rounded(readings.reduce((sum, reading) => sum + reading.value, 0)));
    return amount.digits === text ? number : refused(t('{text} is not a number', { text: quoted(text) }));
  };
}

/** The format `0.0 "cm"` shows a unit that the cell does not hold. */
function unitInFormat(format: string): string | undefined {
  const text = /"([^"]+)"/.exec(format)?.[1]?.trim() ?? /\[\$([^\]-]+)/.exec(format)?.[1];
  return text && unitOf(text) ? text : undefined;
}

export function numberIn(text: string, habits: Habits): Parsed<number> {
  const number = parseNumber(text, habits);
  if (!number.ok || !habits.mixedMarks) return number;
  const other = parseNumber(text, { decimalMark: decimalMarkOf(habits.locale) === '.' ? ',' : '.' });
  if (!other.ok || other.value === number.value) return number;
  return ambiguous(
    t('{text} could be {first} or {second}. Use one decimal mark throughout', {
      text: quoted(text),
      first: String(other.value),
      second: String(number.value),
    }),
  );
}
