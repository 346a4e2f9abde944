import type { $ZodType } from 'zod/v4/core';
import { t } from '../../common/messages';
import { count } from '../../common/words';
import { definitionOf, innerDefinitionOf } from '../../common/zod/definitions';
import { isSchema } from '../../common/zod/version';
import { fileError } from '../../system/file-start';
import { openGrid } from '../layout/grid';
import { isBlankRow } from '../layout/header';
import type { Notes } from '../notes';
import { noteOrigin } from '../origin';
import type { Rows } from '../source';
import type { TableOptions } from '../types';
import { findHabits } from './column-habits';
import { headerFor, listed, matchColumns, requireColumns } from './match-columns';
import { rowChecker, type Checked } from './row-checker';
import { columnSums } from './total-row';

const shownProblems = 20;

/** An unquoted "2,5" pushes every later cell into the wrong column, where it may well look valid. */
const tooManyCells: Checked = {
  problems: [': it has more cells than the header. Put quotes around a cell that holds the delimiter'],
};

export async function openTypedRows(
  path: string,
  schema: $ZodType,
  options: TableOptions,
  notes: Notes,
): Promise<Rows> {
  const def = isSchema(schema) ? innerDefinitionOf(schema) : undefined;
  if (def?.type !== 'object')
    throw new TypeError('A row schema must be a zod 4 object, such as z.object({ part: z.string() }).');
  const grid = await openGrid(path, options, notes, (rows) => headerFor(def.shape, rows, options.columns));
  const { names, positions } = grid.columns;
  const matches = matchColumns(path, def.shape, grid.columns, options);
  requireColumns(path, matches, names);

  const others = names.flatMap((name, at) => {
    const position = positions[at] ?? -1;
    return matches.some((match) => match.position === position) ? [] : [{ key: name, header: name, position }];
  });
  const rest = def.catchall;
  if (rest && definitionOf(rest).type === 'never' && others.length > 0)
    throw fileError(path, `has columns that are not expected: ${listed(others.map(({ header }) => header))}.`);
  if (rest)
    matches.push(
      ...others.filter(({ key }) => !Object.hasOwn(def.shape, key)).map((other) => ({ ...other, schema: rest })),
    );
  // zod would drop it without a word.
  if (matches.some(({ key }) => key === '__proto__'))
    throw fileError(path, 'has a column "__proto__", which needs another name.');
  const unused = others.filter(({ position }) => !matches.some((match) => match.position === position));
  if (unused.length > 0) notes.add(`Columns that were not used: ${listed(unused.map(({ header }) => header))}.`);
  const absent = matches.filter(({ position }) => position < 0);
  if (absent.length > 0)
    notes.add(`Optional columns that were not found: ${listed(absent.map(({ header }) => header))}.`);
  if (unused.length > 0 && absent.some(({ key }) => options.columns?.[key] !== false))
    notes.warn(
      t('No column was found for {wanted}, while {unused} went unused.', {
        wanted: listed(absent.map(({ header }) => header)),
        unused: listed(unused.map(({ header }) => header)),
      }),
    );
  const habits = await findHabits(grid, matches, options, notes);
  const check = rowChecker(schema, matches, habits);
  const noteRow = noteOrigin(
    path,
    matches.map(({ key }) => key),
    grid.source.delimiter,
  );
  const fed = matches.map(({ position }) => position);

  async function* batches(): ReturnType<Rows['batches']> {
    const shown: string[] = [];
    let faulty = 0;
    const sums = grid.totalRow() ? columnSums(matches, habits) : undefined;
    for await (const batch of grid.batches()) {
      const rows: unknown[] = [];
      for (const [at, cells] of batch.rows.entries()) {
        if (sums && batch.numbers[at] === grid.totalRow()) {
          const isTotal = sums.areIn(cells);
          const fate = isTotal
            ? 'holds the totals of the rows above, and was skipped'
            : 'looks like a total, but does not add up, and was kept';
          notes.add(`Row ${grid.totalRow()} ${fate}.`);
          if (isTotal) continue;
        }
        sums?.add(cells);
        const overflows = grid.width !== undefined && cells.length > grid.width && !isBlankRow(cells.slice(grid.width));
        const pending = overflows ? tooManyCells : check(cells);
        const result = pending instanceof Promise ? await pending : pending;
        if (!result.problems) noteRow(result.value, cells, batch.details?.[at], fed);
        if (!result.problems) rows.push(result.value);
        else if (faulty++ < shownProblems)
          shown.push(...result.problems.map((problem) => `Row ${batch.numbers[at]}${problem}`));
      }
      // After a mistake the rest is only checked, so that one message can list them all.
      if (faulty === 0 || options.skipInvalid) yield { rows, fraction: batch.fraction };
    }
    if (faulty === 0) return;
    if (faulty > shownProblems) shown.push(`… and ${count(faulty - shownProblems, 'more row')}.`);
    const list = `${count(faulty, 'row')} with mistakes`;
    if (!options.skipInvalid) throw fileError(path, [`has ${list}:`, ...shown].join('\n'));
    notes.add([`Skipped ${list}:`, ...shown].join('\n'));
  }
  return { columns: matches.map(({ key }) => key), batches };
}
