// Picks the data out of the rows below the header, by the rules in this folder. Only a row schema tells what data looks
// like, so nothing is left out without one.
import { isSignOff } from '../layout/captions';
import { filledCells, isBlank } from '../layout/cells';
import type { Grid } from '../layout/grid';
import type { Notes } from '../notes';
import type { TableOptions } from '../types';
import { dittoFiller } from './ditto-marks';
import { repeatFinder } from './repeated-rows';
import type { RowShape, SheetRow, Verdict } from './sheet-row';
import {
  isRuledLine,
  isSpareRow,
  judgeBelowData,
  judgeBetweenData,
  mayBeText,
  startsSecondTable,
  type TextRow,
} from './text-rows';
import { totalFinder } from './totals';
import { verdictNoter } from './verdict-notes';

/** More rows than this without data are not a footer, and are not worth holding in memory. */
const maxWaiting = 200;

/** `positions` are the columns that will be used. */
export async function* dataRows(
  grid: Grid,
  shape: RowShape,
  positions: number[],
  options: TableOptions,
  notes: Notes,
): AsyncGenerator<{ rows: SheetRow[]; fraction: number }> {
  const repeatOf = repeatFinder(grid);
  const isKept = verdictNoter(notes);
  const chosen = new Set(options.keepRows);
  const totals = totalFinder(shape, (row, verdict = 'possibleTotal') => {
    if (!chosen.has(row.number)) isKept(row, verdict);
  });
  const fillDittos = dittoFiller(positions, chosen, notes);
  const mergedAcross = new Set(
    grid.source.merges?.filter((merge) => merge.lastColumn > merge.firstColumn).map(({ firstRow }) => firstRow),
  );
  let data: SheetRow[] = [];
  /** Rows whose verdict depends on whether data follows them. */
  let waiting: (TextRow & { isBareTotal?: boolean })[] = [];
  let [hasData, hasHeadings, inSecondTable, isSetOff] = [false, false, false, true];

  function settle(row: SheetRow, verdict: Verdict | undefined): void {
    if (verdict && !isKept(row, verdict)) return;
    data.push(row);
    hasData = true;
  }

  function settleBeforeData(): void {
    for (const row of waiting) {
      const verdict = row.isBareTotal ? 'probableTotal' : judgeBetweenData(row, shape, hasHeadings);
      hasHeadings ||= verdict === 'heading' || verdict === 'probableHeading';
      settle(row, verdict);
    }
    waiting = [];
  }

  function accept(row: SheetRow, verdict?: Verdict): void {
    if (waiting.length > 0) settleBeforeData();
    settle(row, verdict);
    isSetOff = false;
  }

  function wait(row: SheetRow, isBareTotal?: boolean): void {
    if (waiting.length >= maxWaiting) settleBeforeData();
    const spansTable = mergedAcross.has(row.number) || (grid.width !== undefined && row.cells.length === 1);
    waiting.push({ ...row, isSetOff, spansTable, isBareTotal });
    if (isBareTotal) isSetOff = true;
    else if (filledCells(row.cells).length === 1) totals.startGroup(row);
  }

  /** Whether the row is like the header or a title. One that would also pass as data has to be far from ordinary. */
  function repeatIn(row: SheetRow, hasValues: boolean): Verdict | undefined {
    if (
      hasValues &&
      !isSetOff &&
      shape.numbers.every(({ position, read }) => isBlank(row.cells[position]) || read(row) !== undefined)
    )
      return undefined;
    const repeat = repeatOf(row.cells);
    if (!repeat || !shape.fits(row)) return repeat;
    if (shape.columnCount < 2) return 'possibleHeading';
    return repeat === 'repeatedHeader' ? repeat : hasValues ? undefined : 'probableHeading';
  }

  function sort(row: SheetRow): void {
    if (chosen.has(row.number)) {
      totals.count(row, 'data');
      return accept(row);
    }
    if (isSpareRow(row, positions)) return settle(row, 'spare');
    if (isRuledLine(row, shape)) {
      isSetOff = true;
      return settle(row, 'line');
    }
    const hasValues = shape.hasValues(row);
    const repeat = repeatIn(row, hasValues);
    if (repeat === 'possibleHeading') return accept(row, repeat);
    if (repeat) {
      if (repeat === 'repeatedHeader') inSecondTable = false;
      totals.startGroup();
      isSetOff = true;
      return settle(row, repeat);
    }
    const last = waiting.at(-1);
    if (hasData && hasValues && last?.number === row.number - 1 && startsSecondTable(last, shape)) {
      waiting.pop();
      settleAtEnd();
      settle(last, 'secondTable');
      inSecondTable = true;
    }
    if (inSecondTable) return settle(row, 'secondTable');

    const total = totals.judge(row);
    if (total === 'bareTotal') wait(row, true);
    else if (total === 'total' || total === 'probableTotal') {
      isSetOff = true;
      settle(row, total);
    } else if (total || !mayBeText(row, isSetOff && hasData, hasValues, shape)) accept(row, total);
    else if (!hasValues && isPlainText(row)) accept(row);
    else wait(row);
  }

  /** A full row of a table whose numbers are all optional, or that has none. */
  function isPlainText(row: SheetRow): boolean {
    return (
      filledCells(row.cells).length >= shape.usualCells &&
      !judgeBelowData({ ...row, isSetOff, spansTable: false }, shape) &&
      shape.fits(row) &&
      !(hasData && startsSecondTable({ ...row, isSetOff, spansTable: false }, shape))
    );
  }

  function settleAtEnd(): void {
    // With no data at all, these rows are the table, and what is wrong with them is for the schema to say.
    const isFooter = hasData;
    let isSignedOff = false;
    for (const row of waiting) {
      settle(row, row.isBareTotal ? 'total' : isFooter ? judgeBelowData(row, shape, isSignedOff) : undefined);
      isSignedOff ||= isSignOff(row.cells);
    }
    waiting = [];
  }

  let previous: number | undefined;
  for await (const { rows, numbers, details, skipped, fraction } of grid.batches(positions)) {
    const batch = rows.map((cells, at): SheetRow => ({ number: numbers[at] ?? 0, cells, details: details?.[at] }));
    if (skipped) batch.push(...[...skipped].map(([number, cells]) => ({ number, cells })));
    for (const row of skipped ? batch.sort((a, b) => a.number - b.number) : batch) {
      if (previous !== undefined && row.number > previous + 1) {
        isSetOff = true;
        totals.startGroup();
      }
      previous = row.number;
      const whole = fillDittos(row);
      if (skipped?.has(row.number)) totals.count(whole, 'skipped');
      else sort(whole);
    }
    yield { rows: data, fraction };
    data = [];
  }
  totals.end();
  settleAtEnd();
  yield { rows: data, fraction: 1 };
}
