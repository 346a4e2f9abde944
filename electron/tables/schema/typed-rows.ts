import type { $ZodType } from 'zod/v4/core';
import { t } from '../../common/messages';
import { definitionOf, innerDefinitionOf } from '../../common/zod/definitions';
import { isSchema } from '../../common/zod/version';
import { fileError } from '../../system/file-start';
import { isBlank, isBlankRow, rowText } from '../layout/cells';
import { openGrid, type Grid, type GridOptions } from '../layout/grid';
import type { Notes } from '../notes';
import { noteOrigin } from '../origin';
import { dataRows } from '../rows/data-rows';
import { warnOfEmptyExport, warnOfNoRows } from '../rows/no-rows';
import { guessedNumberColumns, usualCellsOf } from '../rows/number-columns';
import type { RowShape, SheetRow } from '../rows/sheet-row';
import { shiftWatcher } from '../rows/shifted-rows';
import type { Rows } from '../source';
import type { TableOptions } from '../types';
import { columnRefusal, listed, noteColumns } from './column-doubts';
import { columnReaders, type ColumnReader } from './column-readers';
import { lineTotalWatcher } from './line-totals';
import { matchColumns, recogniser, type Match } from './match-columns';
import { rowChecker, type Checked } from './row-checker';
import { wantedColumn, wantedColumns } from './wanted-columns';

const shownProblems = 20;

/** A file whose columns have been found, and whose rows have not been read yet. */
export interface MatchedTable {
  path: string;
  schema: $ZodType;
  grid: Grid;
  /** One for each key of the schema. */
  matches: Match[];
  /** The other columns, where the schema keeps them. */
  extras: Match[];
  /** Why the file's columns will not do. */
  refusal?: Error;
}

export async function matchTable(
  path: string,
  schema: $ZodType,
  options: GridOptions,
  notes: Notes,
): Promise<MatchedTable> {
  const def = isSchema(schema) ? innerDefinitionOf(schema) : undefined;
  if (def?.type !== 'object')
    throw new TypeError('A row schema must be a zod 4 object, such as z.object({ part: z.string() }).');
  const wanted = wantedColumns(def.shape, options.columns);
  const grid = await openGrid(path, { ...options, recognise: recogniser(wanted) }, notes);
  const { names, positions } = grid.columns;
  const matches = matchColumns(wanted, grid.columns, grid.start.headings, options.header === false);
  noteUnitsRow(grid, notes);
  warnOfEmptyExport(grid, notes);

  const columns = names.map((header, at) => ({ header, position: positions[at] ?? -1 }));
  const others = columns.filter(({ position }) => !matches.some((match) => match.position === position));
  const rest = def.catchall;
  const isStrict = rest && definitionOf(rest).type === 'never';
  // A script that takes any column may look for "Qty" by that name, though it also feeds `quantity`.
  const passedOn = columns.filter(
    ({ position }) => !matches.some((match) => match.position === position && !match.isSynonym),
  );
  const extras =
    rest && !isStrict
      ? passedOn
          .filter(({ header }) => !Object.hasOwn(def.shape, header))
          .map((column): Match => ({ ...wantedColumn(column.header, rest), unit: undefined, ...column, rivals: [] }))
      : [];
  noteColumns(matches, others, rest !== undefined, grid, notes);

  let refusal: Error | undefined = columnRefusal(path, matches, names);
  if (isStrict && others.length > 0) {
    const unexpected = listed(others.map(({ header }) => header));
    refusal ??= fileError(path, (file) =>
      t('"{file}" has columns that are not expected: {columns}.', { file, columns: unexpected }),
    );
  }
  // zod would drop it without a word.
  if ([...matches, ...extras].some(({ key }) => key === '__proto__'))
    refusal ??= fileError(path, (file) => t('"{file}" has a column "__proto__", which needs another name.', { file }));
  return { path, schema, grid, matches, extras, refusal };
}

function noteUnitsRow({ sample, start }: Grid, notes: Notes): void {
  const index = start.index + start.height - 1;
  const [number, cells = []] = [sample.firstRow + index, sample.rows[index]];
  if (start.height - Number(start.hasUnitsRow) > 1)
    notes.add(
      t('Rows {first} and {second} were read as one header.', {
        first: sample.firstRow + start.index,
        second: sample.firstRow + start.index + 1,
      }),
    );
  if (!start.hasUnitsRow) return;
  notes.add(
    t('Row {row} holds the units of the columns, and was skipped: "{text}".', { row: number, text: rowText(cells) }),
  );
  notes.leaveOut({ number, cells, reason: t('The units of the columns'), canKeep: true });
}

/** The rows as the schema gives them. Where the table was refused, for a preview, they are only told from other rows. */
export async function typedRows(table: MatchedTable, options: TableOptions, notes: Notes): Promise<Rows> {
  const { path, grid, schema, refusal } = table;
  const readers = await columnReaders(grid, [...table.matches, ...table.extras], options, notes);
  const found = readers.filter(({ position }) => position >= 0);
  const positions = found.map(({ position }) => position);
  const shape = rowShape(grid, found);
  const check = refusal ? (): Checked => ({ value: undefined }) : rowChecker(schema, readers);
  const isChosen = new Set(options.keepRows);
  const [keys, fed] = [readers.map(({ key }) => key), readers.map(({ position }) => position)];
  const noteRow = noteOrigin(path, keys, grid.source.delimiter);

  async function* batches(): ReturnType<Rows['batches']> {
    const numbers = found.filter(({ isNumber }) => isNumber);
    const watchShift = shiftWatcher(
      grid,
      numbers.map(({ position }) => position),
      notes,
    );
    const watchLineTotals = lineTotalWatcher(grid, numbers, shape.otherNumbers, notes);
    const shown: string[] = [];
    let faulty = 0;
    let hasRows = false;
    for await (const batch of dataRows(grid, shape, positions, options, notes)) {
      const rows: unknown[] = [];
      hasRows ||= batch.rows.length > 0;
      for (const row of batch.rows) {
        const pending = overflows(row, grid) ? tooManyCells(row) : check(row);
        const result = pending instanceof Promise ? await pending : pending;
        if (!result.problems) {
          rows.push(result.value);
          noteRow(result.value, row.cells, row.details, fed);
          for (const { position, defaultNote } of found)
            if (defaultNote && isBlank(row.cells[position])) notes.addRow(defaultNote, row.number);
          if (!isChosen.has(row.number)) watchShift(row);
          watchLineTotals(row);
          continue;
        }
        if (faulty++ < shownProblems) shown.push(...result.problems());
        if (options.skipInvalid) notes.leaveOut({ ...row, reason: t('Has a mistake'), canKeep: false });
      }
      // After a mistake the rest is only checked, so that one message can list them all.
      if (faulty === 0 || options.skipInvalid) yield { rows, fraction: batch.fraction };
    }
    if (!hasRows) warnOfNoRows(options, notes);
    if (faulty === 0) return;
    if (faulty > shownProblems)
      shown.push(t('… and {count, plural, one {# more row} other {# more rows}}.', { count: faulty - shownProblems }));
    const values = { count: faulty, list: shown.join('\n') };
    if (!options.skipInvalid)
      throw fileError(path, (file) =>
        t('"{file}" has {count, plural, one {# row} other {# rows}} with mistakes:\n{list}', { file, ...values }),
      );
    notes.warn(t('Skipped {count, plural, one {# row} other {# rows}} with mistakes:\n{list}', values));
  }
  return { columns: keys, batches };
}

function overflows({ cells }: SheetRow, { width }: Grid): boolean {
  return width !== undefined && cells.length > width && !isBlankRow(cells.slice(width));
}

/** An unquoted "2,5" pushes every later cell into the wrong column, where it may well look valid. */
function tooManyCells({ number: row }: SheetRow): Checked {
  return {
    problems: () => [
      t('Row {row}: it has more cells than the header. Put quotes around a cell that holds the delimiter', { row }),
    ],
  };
}

function rowShape(grid: Grid, readers: ColumnReader[]): RowShape {
  const wanted = readers
    .filter(({ isNumber }) => isNumber)
    .map(({ position, amountIn }) => ({ position, read: amountIn }));
  const guessed = guessedNumberColumns(
    grid,
    wanted.map(({ position }) => position),
  );
  const numbers = wanted.length > 0 ? wanted : guessed;
  const dates = readers.filter(({ isDate }) => isDate);
  const isReadable = ({ position, read }: ColumnReader, { cells, details }: SheetRow): boolean => {
    const reading = read(cells[position] ?? '', details);
    return reading.ok || reading.ambiguous === true;
  };
  const hasNumber = (row: SheetRow): boolean => numbers.some(({ read }) => read(row) !== undefined);
  const holdsOneOf = (columns: ColumnReader[], row: SheetRow): boolean =>
    columns.some((column) => !isBlank(row.cells[column.position]) && isReadable(column, row));
  const valueColumns = [...dates, ...readers.filter(({ isNumber }) => isNumber)];
  return {
    numbers,
    otherNumbers: wanted.length > 0 ? guessed : [],
    columnCount: grid.start.headings.filter(({ name }) => name).length || grid.columns.names.length,
    usualCells: usualCellsOf(grid),
    hasValues: (row) => hasNumber(row) || holdsOneOf(valueColumns, row),
    fits: (row) =>
      !overflows(row, grid) &&
      readers.every((column) =>
        isBlank(row.cells[column.position])
          ? column.empty !== 'refused'
          : column.empty === 'caught' || isReadable(column, row),
      ),
  };
}
