import type { $ZodType } from 'zod/v4/core';
import { t } from '../../common/messages';
import { definitionOf, innerDefinitionOf, layersOf, mayBeMissing } from '../../common/zod/definitions';
import { cellText } from '../formats/workbook/number-formats';
import { isBlank } from '../layout/cells';
import type { Grid } from '../layout/grid';
import type { Notes } from '../notes';
import type { SheetRow } from '../rows/sheet-row';
import type { TableOptions } from '../types';
import { cellReader, type CellReader } from './cell-readers';
import { findHabits } from './column-habits';
import { columnUnits, noUnits } from './column-units';
import type { Match } from './match-columns';
import { numberReader, type NumberReader } from './number-reader';
import { dependsOn } from './wanted-columns';

/** A key of the row schema, with all that is needed to read its cells. */
export interface ColumnReader extends Match {
  locale: string;
  isDate: boolean;
  /** What an empty cell gives. */
  empty: '' | null | 'absent' | 'caught' | 'refused';
  /** Said of an empty cell for which the schema's default stands in, where that goes into a sum. */
  defaultNote?: string;
  read: CellReader;
  /** The row's number in this column, to be added up. */
  amountIn(row: SheetRow): number | undefined;
}

export async function columnReaders(
  grid: Grid,
  matches: Match[],
  options: TableOptions,
  notes: Notes,
): Promise<ColumnReader[]> {
  const allHabits = await findHabits(grid, matches, options, notes);
  return matches.map((match, at) => {
    const { position, schema, isNumber } = match;
    const habits = allHabits[at] ?? { locale: 'en' };
    const units = isNumber && position >= 0 ? columnUnits(match, grid, notes) : noUnits;
    const number = rememberingLast(numberReader(position, habits, units));
    const read = cellReader(schema, {
      habits,
      number,
      shown: (cell, details) => grid.source.shownText?.(cell, details, position) ?? cellText(cell),
    });
    function amountIn({ cells, details }: SheetRow): number | undefined {
      const reading = isBlank(cells[position]) ? undefined : number(cells[position] ?? '', details);
      return reading?.ok ? reading.value : undefined;
    }
    return {
      ...match,
      locale: habits.locale,
      isDate: dependsOn(schema).dates,
      empty: emptyValue(schema),
      defaultNote: isNumber && position >= 0 ? defaultNoteOf(match) : undefined,
      read,
      amountIn,
    };
  });
}

/** A cell is read to tell its row from a total, and again for its value. */
function rememberingLast(read: NumberReader): NumberReader {
  let last: { cell: unknown; details: unknown; reading: ReturnType<NumberReader> } | undefined;
  return (cell, details) => {
    if (last?.cell !== cell || last.details !== details) last = { cell, details, reading: read(cell, details) };
    return last.reading;
  };
}

function defaultNoteOf({ header, schema }: Match): string | undefined {
  const hasDefault = layersOf(schema).some((layer) => ['default', 'prefault'].includes(definitionOf(layer).type));
  return hasDefault ? t('Empty cells in "{header}" were given the default value', { header }) : undefined;
}

function emptyValue(schema: $ZodType): ColumnReader['empty'] {
  const types = layersOf(schema).map((layer) => definitionOf(layer).type);
  if (types.includes('catch')) return 'caught';
  if (mayBeMissing(schema)) return 'absent';
  if (types.includes('nullable')) return null;
  const { type, format } = innerDefinitionOf(schema);
  return ['string', 'any', 'unknown', 'transform', 'union'].includes(type) && !format ? '' : 'refused';
}
