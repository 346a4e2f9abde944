import type { $ZodShape, $ZodType } from 'zod/v4/core';
import type { MissingColumns } from '../../common/table-preview';
import { inWords } from '../../common/words';
import { mayBeMissing } from '../../common/zod/definitions';
import { shapeOf, textOf } from '../../common/zod/shape';
import { fileError } from '../../system/file-start';
import type { Columns } from '../layout/columns';
import { maxTitleRows } from '../layout/header';
import type { Cell, TableOptions } from '../types';

/** One key of a row schema, and the column that fills it. */
export interface Match {
  key: string;
  schema: $ZodType;
  header: string;
  /** Of its cell in a row; -1 where the file has no such column. */
  position: number;
}

const squeezed = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Cf}_.:*-]/gu, '');
const withoutUnit = (name: string): string => name.replace(/[([][^()[\]]*[)\]]\s*$/, '');

function titleOf(schema: $ZodType): string | undefined {
  return textOf(shapeOf(schema).meta.title);
}

/** For each key, the index of its header or -1. The closest matches are handed out first, and each header once. */
function assign(shape: $ZodShape, headers: string[], chosen: TableOptions['columns'] = {}): number[] {
  const wanted = Object.entries(shape).map(([key, schema]) => {
    const aliases = [shapeOf(schema).meta.aliases ?? []].flat().map(String);
    const choice = chosen[key];
    const names = choice === undefined ? [key, titleOf(schema) ?? key, ...aliases] : choice ? [choice] : [];
    return { names, index: choice ? headers.indexOf(choice) : -1 };
  });
  for (const form of [(name: string) => name, squeezed, (name: string) => squeezed(withoutUnit(name))]) {
    const forms = headers.map(form);
    for (const entry of wanted.filter(({ index }) => index < 0)) {
      const names = entry.names.map(form).filter(Boolean);
      entry.index = forms.findIndex((name, at) => names.includes(name) && !wanted.some(({ index }) => index === at));
    }
  }
  return wanted.map(({ index }) => index);
}

/** The first row that names every required column and as many others as any row does, or -1. */
export function headerFor(shape: $ZodShape, rows: Cell[][], chosen?: TableOptions['columns']): number {
  const optional = Object.values(shape).map(mayBeMissing);
  const scores = rows.slice(0, maxTitleRows * 2).map((cells) => {
    const found = assign(shape, cells.map(String), chosen).map((index) => index >= 0);
    return found.every((each, at) => each || optional[at]) ? found.filter(Boolean).length : 0;
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

/** Without a header, the schema's keys take the columns in order. */
export function matchColumns(
  path: string,
  shape: $ZodShape,
  { names, positions }: Columns,
  options: TableOptions,
): Match[] {
  const inOrder = options.header === false && !options.columns;
  const indexes = assign(shape, names, options.columns);
  const matches = Object.entries(shape).map(([key, schema], at) => {
    const index = inOrder ? at : (indexes[at] ?? -1);
    const header = (inOrder ? undefined : names[index]) ?? titleOf(schema) ?? inWords(key);
    return { key, schema, header, position: positions[index] ?? -1 };
  });
  for (const { header } of inOrder ? [] : matches.filter(({ position }) => position >= 0)) {
    const isUsed = (name: string): boolean => indexes.includes(names.indexOf(name));
    const isNamed = Object.entries(shape).some(([key, schema]) =>
      [key, titleOf(schema) ?? key].some((name) => squeezed(name) === squeezed(header)),
    );
    const rival = names.find((name) => !isUsed(name) && squeezed(withoutUnit(name)) === squeezed(withoutUnit(header)));
    if (rival && !isNamed)
      throw fileError(path, `has the columns ${listed([header, rival])}, and only one can be read. Rename the other.`);
  }
  return matches;
}

export function requireColumns(path: string, matches: Match[], names: string[]): void {
  const absent = matches.filter(({ position }) => position < 0);
  const needed = absent.filter(({ schema }) => !mayBeMissing(schema));
  // A file with none of the columns is the wrong file, even where each of them is optional.
  const missing = needed.length === 0 && absent.length === matches.length ? absent : needed;
  if (missing.length === 0) return;
  const headers = listed(missing.map(({ header }) => header));
  const error = fileError(path, `has no column ${headers}. Its columns are ${listed(names)}.`);
  const data: MissingColumns = {
    code: 'MISSING_COLUMNS',
    missing: missing.map(({ key, header }) => ({ key, title: header })),
    headers: names,
  };
  throw Object.assign(error, data);
}

export function listed(names: string[]): string {
  const shown = names.slice(0, 20).map((name) => `"${name.slice(0, 60)}"`);
  return shown.join(', ') + (names.length > shown.length ? ` and ${names.length - shown.length} more` : '');
}
