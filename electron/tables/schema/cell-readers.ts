import { z } from 'zod';
import type { $ZodType } from 'zod/v4/core';
import { t } from '../../common/messages';
import * as typed from '../../common/text-parsers';
import { ambiguous, parsed, refused, type Parsed } from '../../common/text-parsers/parsed';
import { innerDefinitionOf, layersOf, valuesOf } from '../../common/zod/definitions';
import type { Cell } from '../types';
import { cellText } from '../formats/xlsx/number-formats';

/** How a column writes its numbers and dates. */
export interface Habits {
  locale: string;
  decimalMark?: typed.DecimalMark;
  /** Both marks are in use, so the locale's own cannot be assumed either. */
  mixedMarks?: boolean;
  order?: typed.DateOptions['order'];
}

export type CellReader = (cell: Cell) => Parsed<unknown>;

/** Which of a column's habits matter to this schema. */
export function dependsOn(schema: $ZodType): { numbers: boolean; dates: boolean } {
  const def = innerDefinitionOf(schema);
  const options = def.type === 'union' ? def.options.map(dependsOn) : [];
  return {
    numbers: def.type === 'number' || def.type === 'bigint' || options.some(({ numbers }) => numbers),
    dates: def.type === 'date' || (def.format ?? '').startsWith('date') || options.some(({ dates }) => dates),
  };
}

/** A spreadsheet saves a price as it shows it. */
export const currencySign = /(?<=^[+-]?)\p{Sc}\s*(?=[-+.,\d])|(?<=\d)\s*\p{Sc}$/u;

/** And a date too: `1/13/26`, `04-Mar-26`. `26-03-04` may start with its year, so it is left to be refused. */
export function withFullYear(text: string): string {
  return text.replace(
    /^(\d\d?([./])\d\d?\2|\d\d?([- ])\p{L}{3,}\3)(\d\d)(?=$|,? )/u,
    (_, start: string, _mark, _gap, year: string) => `${start}${Number(year) < 50 ? 20 : 19}${year}`,
  );
}

/** Turns a cell that is not empty into the kind of value that `schema` checks. */
export function cellReader(schema: $ZodType, habits: Habits): CellReader {
  const def = innerDefinitionOf(schema);
  const text = (cell: Cell): string => cellText(cell).trim();
  const date =
    (convert: (parts: typed.DateParts) => unknown): CellReader =>
    (cell) =>
      mapped(typed.parseDate(withFullYear(text(cell)), habits), convert);
  const precision = def.precision ?? undefined;

  switch (def.type) {
    case 'number':
      return (cell) =>
        typeof cell === 'number'
          ? parsed(Number(cellText(cell)))
          : numberIn(text(cell).replace(currencySign, ''), habits);
    case 'bigint':
      return (cell) => typed.parseBigInt(text(cell), typeof cell === 'number' ? { decimalMark: '.' } : habits);
    case 'boolean':
      return (cell) => typed.parseBoolean(text(cell));
    case 'date':
      return date(typed.toDate);
    case 'string':
      if (def.format === 'date') return date(typed.formatDay);
      if (def.format === 'datetime')
        return date((parts) => isoMoment(parts, 'local' in def && def.local === true, precision));
      if (def.format === 'time')
        return (cell) => mapped(typed.parseTime(text(cell)), (time) => typed.formatTime(time, precision));
      return (cell) => parsed(text(cell));
    case 'enum':
    case 'literal': {
      const values = [...(valuesOf(layersOf(schema).at(-1) ?? schema) ?? [])];
      return (cell) => {
        const loose = values.filter((value) => String(value).toLowerCase() === text(cell).toLowerCase());
        const value = loose.find((each) => String(each) === text(cell)) ?? (loose.length === 1 ? loose[0] : undefined);
        return value === undefined
          ? refused(
              t('{text} is not one of {options}', {
                text: typed.quoted(text(cell)),
                options: values.slice(0, 20).join(', '),
              }),
            )
          : parsed(value);
      };
    }
    case 'array': {
      const item = cellReader(def.element, habits);
      return (cell) => {
        const split = dependsOn(def.element).numbers
          ? typed.splitNumbers(text(cell))
          : parsed(typed.splitList(text(cell)));
        const items = split.ok ? split.value.items.map(item) : [split];
        return items.find((each) => !each.ok) ?? parsed(items.map((each) => each.ok && each.value));
      };
    }
    case 'union': {
      const options = def.options.map((option) => ({ option, read: cellReader(option, habits) }));
      return (cell) => {
        const readings = options.map(({ option, read }) => ({ option, reading: read(cell) }));
        const fit = readings.find(({ option, reading }) =>
          reading.ok ? z.safeParse(option, reading.value).success : reading.ambiguous,
        );
        return (fit ?? readings[0])?.reading ?? parsed(cell);
      };
    }
    default:
      return parsed;
  }
}

export function numberIn(text: string, habits: Habits): Parsed<number> {
  const number = typed.parseNumber(text, habits);
  if (!number.ok || !habits.mixedMarks) return number;
  const other = typed.parseNumber(text, { decimalMark: typed.decimalMarkOf(habits.locale) === '.' ? ',' : '.' });
  if (!other.ok || other.value === number.value) return number;
  return ambiguous(
    t('{text} could be {first} or {second}. Use one decimal mark throughout', {
      text: typed.quoted(text),
      first: String(other.value),
      second: String(number.value),
    }),
  );
}

function mapped<Value>(result: Parsed<Value>, convert: (value: Value) => unknown): Parsed<unknown> {
  return result.ok ? parsed(convert(result.value)) : result;
}

const midnight = { hour: 0, minute: 0, second: 0, millisecond: 0 };

function isoMoment(parts: typed.DateParts, local: boolean, precision = 0): string {
  if (local && parts.offset === undefined)
    return `${typed.formatDay(parts)}T${typed.formatTime(parts.time ?? midnight, precision)}`;
  const date = typed.toDate(parts);
  const [hour, minute, second] = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()];
  const time = typed.formatTime({ hour, minute, second, millisecond: date.getUTCMilliseconds() }, precision);
  return `${date.toISOString().slice(0, 11)}${time}Z`;
}
