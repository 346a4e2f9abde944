import { z } from 'zod';
import type { $ZodType } from 'zod/v4/core';
import { t } from '../../common/messages';
import * as typed from '../../common/text-parsers';
import { parsed, refused, type Parsed } from '../../common/text-parsers/parsed';
import { innerDefinitionOf, layersOf, valuesOf } from '../../common/zod/definitions';
import type { RowDetails } from '../source';
import type { Cell } from '../types';
import type { Habits, NumberReader } from './number-reader';
import { dependsOn } from './wanted-columns';
import { cellText } from '../formats/workbook/number-formats';

export type CellReader = (cell: Cell, details?: RowDetails) => Parsed<unknown>;

/** What is known about the column that a cell is in. */
interface Column {
  habits: Habits;
  number: NumberReader;
  /** A cell's text as the sheet shows it. */
  shown(cell: Cell, details: RowDetails | undefined): string;
}

/** A spreadsheet saves a date as it shows it: `1/13/26`, `04-Mar-26`. `26-03-04` may start with its year, so it is left to be refused. */
export function withFullYear(text: string): string {
  return text.replace(
    /^(\d\d?([./])\d\d?\2|\d\d?([- ])\p{L}{3,}\3)(\d\d)(?=$|,? )/u,
    (_, start: string, _mark, _gap, year: string) => `${start}${Number(year) < 50 ? 20 : 19}${year}`,
  );
}

/** Turns a cell that is not empty into the kind of value that `schema` checks. */
export function cellReader(schema: $ZodType, column: Column): CellReader {
  const { habits } = column;
  const def = innerDefinitionOf(schema);
  const text = (cell: Cell): string => cellText(cell).trim();
  const date =
    (convert: (parts: typed.DateParts) => unknown): CellReader =>
    (cell) =>
      mapped(typed.parseDate(withFullYear(text(cell)), habits), convert);
  const precision = def.precision ?? undefined;

  switch (def.type) {
    case 'number':
      return column.number;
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
      return (cell, details) => parsed(column.shown(cell, details).trim());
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
      const item = cellReader(def.element, column);
      return (cell) => {
        const split = dependsOn(def.element).numbers
          ? typed.splitNumbers(text(cell))
          : parsed(typed.splitList(text(cell)));
        const items = split.ok ? split.value.items.map((each) => item(each)) : [split];
        return items.find((each) => !each.ok) ?? parsed(items.map((each) => each.ok && each.value));
      };
    }
    case 'union': {
      const options = def.options.map((option) => ({ option, read: cellReader(option, column) }));
      return (cell, details) => {
        const readings = options.map(({ option, read }) => ({ option, reading: read(cell, details) }));
        // `z.union([z.number(), z.string()])` asks for text such as "15%", "-" or "007" as it is, and not as a number.
        if (typeof cell === 'string' && (!isPlainNumber(cell) || /^\s*0\d/.test(cell)))
          readings.sort((a, b) => Number(isNumber(a.option)) - Number(isNumber(b.option)));
        const fit = readings.find(({ option, reading }) =>
          reading.ok ? z.safeParse(option, reading.value).success : reading.ambiguous,
        );
        return (fit ?? readings[0])?.reading ?? parsed(cell);
      };
    }
    default:
      return (cell) => parsed(cell);
  }
}

const isNumber = (schema: $ZodType): boolean => innerDefinitionOf(schema).type === 'number';
const isPlainNumber = (text: string): boolean =>
  /^[\s\p{Sc}+-]*[\d.,][\d.,'’\s]*(e[-+]?\d+)?\s*\p{Sc}?\s*$/iu.test(text);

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
