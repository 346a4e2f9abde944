import type { $ZodShape, $ZodType } from 'zod/v4/core';
import { inWords } from '../../common/words';
import { innerDefinitionOf, mayBeMissing } from '../../common/zod/definitions';
import { shapeOf, textOf } from '../../common/zod/shape';
import { splitUnit } from '../layout/headings';
import type { TableOptions } from '../types';
import { unitOf } from '../units';

/** What a row schema asks of one column. */
export interface Wanted {
  key: string;
  schema: $ZodType;
  title: string;
  required: boolean;
  /** Its key, title and aliases. */
  names: string[];
  /** From the option `columns`. */
  choice?: string | false;
  isNumber: boolean;
  unit?: string;
  /** The unit comes from a name such as `minutes` or `lengthMm`, and not from `.meta({ unit })`. */
  isUnitGuessed: boolean;
}

export function wantedColumns(shape: $ZodShape, choices: TableOptions['columns'] = {}): Wanted[] {
  const unknown = Object.keys(choices).find((key) => !Object.hasOwn(shape, key));
  if (unknown !== undefined)
    throw new TypeError(
      `The option "columns" names "${unknown}", but the row schema's keys are ${Object.keys(shape).join(', ')}.`,
    );
  return Object.entries(shape).map(([key, schema]) =>
    wantedColumn(key, schema, Object.hasOwn(choices, key) ? choices[key] : undefined),
  );
}

export function wantedColumn(key: string, schema: $ZodType, choice?: string | false): Wanted {
  const { meta } = shapeOf(schema);
  const title = textOf(meta.title) ?? inWords(key);
  const aliases = [meta.aliases].flat().flatMap((alias) => textOf(alias) ?? []);
  const isNumber = dependsOn(schema).numbers;
  const stated = textOf(meta.unit);
  const guessed = [title, inWords(key)]
    .map((name) => unitInName(name) ?? splitUnit(name).unit)
    .find((unit) => unit && unitOf(unit) && unitOf(unit)?.measure !== 'count');
  return {
    key,
    schema,
    title,
    required: !mayBeMissing(schema),
    names: [key, title, ...aliases],
    choice,
    isNumber,
    unit: isNumber ? (stated ?? guessed) : undefined,
    isUnitGuessed: stated === undefined,
  };
}

/** A name such as "Hours" or "kg" is itself a unit. One letter is not, and "Min" may be a minimum. */
export function unitInName(name: string): string | undefined {
  const measure =
    name.length > 1 && !/^(min|in|second|days?|tag|bar|std)\.?$/i.test(name) ? unitOf(name)?.measure : undefined;
  return measure && /^(time|length|mass|area|volume|percent)$/.test(measure) ? name.toLowerCase() : undefined;
}

/** Which of a column's habits matter to this schema. */
export function dependsOn(schema: $ZodType): { numbers: boolean; dates: boolean } {
  const def = innerDefinitionOf(schema);
  const options = def.type === 'union' ? def.options.map(dependsOn) : [];
  return {
    numbers: def.type === 'number' || def.type === 'bigint' || options.some(({ numbers }) => numbers),
    dates: def.type === 'date' || (def.format ?? '').startsWith('date') || options.some(({ dates }) => dates),
  };
}
