import { decimalMarkOf, parseDate, parseNumber } from '../../../common/typed-text';
import { runtime } from '../../runtime';
import type { Grid } from '../table/grid';
import type { Notes } from '../table/notes';
import type { TableOptions } from '../table/types';
import { currencySign, dependsOn, numberIn, type Habits } from './cell-readers';
import type { Match } from './match-columns';

/** What the cells of one column prove about one habit. */
interface Evidence<Habit> {
  proven: Set<Habit>;
  /** The first cell that has a different value under each habit. */
  doubtful?: string;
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
  }));
  const studied = columns.filter(({ numbers, dates }) => numbers || dates);
  for await (const { rows } of studied.length > 0 ? grid.batches() : []) {
    for (const { position, header, numbers, dates, mark, order } of studied) {
      for (const { [position]: cell } of rows) {
        if (typeof cell !== 'string') continue;
        const text = numbers ? cell.trim().replace(currencySign, '') : cell.trim();
        if (text !== cell.trim()) notes.add(`The sign ${/\p{Sc}/u.exec(cell)?.[0]} in "${header}" was ignored.`);
        if (numbers && /[.,]/.test(text)) weigh(mark, text, marks, (decimalMark) => parseNumber(text, { decimalMark }));
        if (dates && /^\d\d?\D/.test(text)) weigh(order, text, orders, (each) => parseDate(text, { order: each }));
      }
    }
  }

  const [allMarks, allOrders] = [columns.map(({ mark }) => mark), columns.map(({ order }) => order)];
  return columns.map(({ header, mark, order }) => {
    const decimalMark = options.decimalMark ?? settled(mark, allMarks);
    const mixedMarks = !decimalMark && allMarks.some(({ proven }) => proven.size > 0);
    const habits = { locale, decimalMark, mixedMarks, order: options.dateOrder ?? settled(order, allOrders) };
    const number = numberIn(mark.doubtful ?? '', habits);
    if (number.ok && !options.decimalMark) {
      const name = (habits.decimalMark ?? decimalMarkOf(locale)) === '.' ? 'point' : 'comma';
      notes.add(`"${header}" was read with a decimal ${name}, so ${mark.doubtful} is ${number.value}.`);
    }
    if (order.doubtful && habits.order && !options.dateOrder)
      notes.add(`Dates in "${header}" were read with the ${habits.order.replace('-', ' ')}.`);
    return habits;
  });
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
