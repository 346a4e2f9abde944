import { t } from '../../common/messages';
import { decimalMarkOf, parseDate, parseNumber } from '../../common/text-parsers';
import { runtime } from '../../system/script-runtime';
import type { Grid } from '../layout/grid';
import type { Notes } from '../notes';
import type { TableOptions } from '../types';
import { splitAmount } from './amounts';
import { withFullYear } from './cell-readers';
import type { Match } from './match-columns';
import { numberIn, type Habits } from './number-reader';
import { dependsOn } from './wanted-columns';

/** What the cells of one column prove about one habit. */
interface Evidence<Habit> {
  proven: Set<Habit>;
  /** The first cell that has a different value under each habit. */
  doubtful?: string;
}

/** What a column's numbers suggest without proving it. */
interface Looks {
  hasWhole?: boolean;
  /** The first like "1.250", whose last zero nobody would write beside "980". */
  padded?: string;
}

const marks = ['.', ','] as const;
const orders = ['day-first', 'month-first'] as const;

/** Reads the file once, so that a "2,5" or a "31/12/2026" anywhere in a column settles the cells with two readings. */
export async function findHabits(grid: Grid, matches: Match[], options: TableOptions, notes: Notes): Promise<Habits[]> {
  const locale = runtime()?.locale ?? 'en';
  const columns = matches.map((match) => ({
    ...match,
    ...dependsOn(match.schema),
    mark: { proven: new Set() } as Evidence<(typeof marks)[number]>,
    order: { proven: new Set() } as Evidence<(typeof orders)[number]>,
    looks: {} as Looks,
  }));
  const positions = matches.map(({ position }) => position);
  const shortYears = new Set<string>();
  const studied = columns.filter(({ numbers, dates }) => numbers || dates);
  for await (const { rows } of studied.length > 0 ? grid.batches(positions) : []) {
    for (const { position, header, numbers, dates, mark, order, looks } of studied) {
      for (const { [position]: cell } of rows) {
        if (typeof cell !== 'string') continue;
        const text = cell.trim();
        if (numbers) weighMark(mark, text);
        if (numbers && mark.proven.size === 0) noteLooks(looks, text);
        if (dates) weighOrder(order, text);
        if (dates && withFullYear(text) !== text) shortYears.add(header);
      }
    }
  }
  for (const header of shortYears)
    notes.add(t('Years of two digits in "{header}" were read as 1950 to 2049.', { header }));

  const [allMarks, allOrders] = [columns.map(({ mark }) => mark), columns.map(({ order }) => order)];
  // Columns that the schema leaves out or reads as text were written by the same program.
  const [needsMark, needsOrder] = [!options.decimalMark && isOpen(allMarks), !options.dateOrder && isOpen(allOrders)];
  const rest = { mark: { proven: new Set() }, order: { proven: new Set() } } as Pick<
    (typeof columns)[number],
    'mark' | 'order'
  >;
  for await (const { rows } of needsMark || needsOrder ? grid.batches(positions) : []) {
    for (const cell of rows.flat()) {
      if (typeof cell !== 'string') continue;
      if (needsMark) weighMark(rest.mark, cell.trim());
      if (needsOrder) weighOrder(rest.order, cell.trim());
    }
  }
  allMarks.push(rest.mark);
  allOrders.push(rest.order);
  return columns.map(({ header, mark, order, looks }) => {
    const decimalMark = options.decimalMark ?? settled(mark, allMarks);
    const mixedMarks = !decimalMark && allMarks.some(({ proven }) => proven.size > 0);
    const habits = { locale, decimalMark, mixedMarks, order: options.dateOrder ?? settled(order, allOrders) };
    const padded = looks.hasWhole ? looks.padded : undefined;
    const text = padded ?? mark.doubtful ?? '';
    const number = numberIn(text, habits);
    if (number.ok && !options.decimalMark) {
      const values = { header, text, value: String(number.value) };
      const used = decimalMark ?? decimalMarkOf(locale);
      // Programs that write a decimal comma put semicolons between cells, and the others commas.
      const isForeign = grid.source.delimiter === (used === '.' ? ';' : ',');
      if (!decimalMark && (isForeign || padded)) {
        const other = String(Math.round(number.value * 1000));
        notes.warn(t('In "{header}", {text} was read as {value}, but could be {other}.', { ...values, other }));
      } else if (used === '.') notes.add(t('"{header}" was read with a decimal point, so {text} is {value}.', values));
      else notes.add(t('"{header}" was read with a decimal comma, so {text} is {value}.', values));
    }
    if (order.doubtful && !options.dateOrder) {
      if (habits.order === 'day-first') notes.add(t('Dates in "{header}" were read with the day first.', { header }));
      else if (habits.order) notes.add(t('Dates in "{header}" were read with the month first.', { header }));
    }
    return habits;
  });
}

function weighMark(evidence: Evidence<(typeof marks)[number]>, cell: string): void {
  if (!/[.,]/.test(cell) || (evidence.proven.has('.') && /^\d+\.\d\d?$/.test(cell))) return;
  const { digits: text } = splitAmount(cell);
  weigh(evidence, text, marks, (decimalMark) => parseNumber(text, { decimalMark }));
}

function noteLooks(looks: Looks, cell: string): void {
  looks.hasWhole ||= /^[1-9]\d{0,2}$/.test(cell);
  looks.padded ??= /(?<![\d.,])[1-9]\d{0,2}[.,]\d\d0(?![\d.,])/.exec(cell)?.[0];
}

function weighOrder(evidence: Evidence<(typeof orders)[number]>, text: string): void {
  if (/^\d\d?\D/.test(text)) weigh(evidence, text, orders, (order) => parseDate(withFullYear(text), { order }));
}

function isOpen(all: Evidence<unknown>[]): boolean {
  return all.some(({ doubtful }) => doubtful) && all.every(({ proven }) => proven.size === 0);
}

function weigh<Habit>(
  evidence: Evidence<Habit>,
  text: string,
  [one, other]: readonly [Habit, Habit],
  read: (habit: Habit) => { ok: boolean },
): void {
  const [first, second] = [read(one), read(other)];
  if (first.ok !== second.ok) evidence.proven.add(first.ok ? one : other);
  else if (first.ok && !evidence.doubtful && JSON.stringify(first) !== JSON.stringify(second)) evidence.doubtful = text;
}

/** A column that proves nothing follows the others, since one program wrote them all. */
function settled<Habit>(own: Evidence<Habit>, all: Evidence<Habit>[]): Habit | undefined {
  const proven = own.proven.size > 0 ? own.proven : new Set(all.flatMap((each) => [...each.proven]));
  return proven.size === 1 ? [...proven][0] : undefined;
}
