// Chart.js has a time scale, but only through a date library. A linear one with ticks on the calendar does the same.
import { columnDates } from '../../../electron/common/column-values';
import { dateLocale } from '../../ui/language';

interface TimeAxis {
  /** In order of time, whatever the order of the rows. */
  points(values: (number | null)[]): { x: number; y: number | null }[];
  scale: object;
  ticks: object;
  describe(moment: number): string;
}

const [second, minute, hour, day] = [1000, 60_000, 3_600_000, 86_400_000];
const month = 30 * day;
const steps = [
  ...[1, 5, 15, 30].map((amount) => amount * second),
  ...[1, 5, 15, 30].map((amount) => amount * minute),
  ...[1, 2, 3, 6, 12].map((amount) => amount * hour),
  ...[1, 2, 7, 14].map((amount) => amount * day),
  ...[1, 2, 3, 6, 12, 24, 60, 120, 300, 1200, 12_000].map((amount) => amount * month),
];
const pixelsPerTick = 80;

/** Undefined unless every `x` is a date. */
export function timeAxis(x: (string | number)[]): TimeAxis | undefined {
  const moments = x.length > 0 && x.every((each) => typeof each === 'string') ? columnDates(x) : undefined;
  if (!moments) return undefined;
  const order = moments.map((moment, row) => ({ moment, row })).sort((a, b) => a.moment - b.moment);
  const [first, last] = [order[0]?.moment ?? 0, order.at(-1)?.moment ?? 0];
  const hasTimes = !moments.every(isMidnight);
  // A single moment needs some room around it.
  const margin = first < last ? 0 : hasTimes ? hour : day;
  const [min, max] = [first - margin, last + margin];
  let step = day;

  return {
    points: (values) => order.map(({ moment, row }) => ({ x: moment, y: values[row] ?? null })),
    scale: {
      min,
      max,
      afterBuildTicks(scale: { maxWidth: number; ticks: { value: number }[] }) {
        const least = Math.max((max - min) / Math.max(3, scale.maxWidth / pixelsPerTick - 1), hasTimes ? 0 : day);
        step = steps.find((each) => each >= least) ?? least;
        scale.ticks = ticksBetween(min, max, step).map((value) => ({ value }));
      },
    },
    ticks: { callback: (moment: number, at: number) => tickLabel(moment, step, at === 0) },
    describe: (moment) =>
      new Date(moment).toLocaleString(dateLocale(), { dateStyle: 'medium', ...(hasTimes && { timeStyle: 'medium' }) }),
  };
}

function isMidnight(moment: number): boolean {
  return new Date(moment).setHours(0, 0, 0, 0) === moment;
}

/** Counted on the calendar, because months differ in length, and so do days when the clocks change. */
function ticksBetween(min: number, max: number, step: number): number[] {
  const start = new Date(min);
  const [year, monthOfYear, date] = [start.getFullYear(), start.getMonth(), start.getDate()];
  const tick = (number: number): number => {
    if (step < month) {
      const before = step < day ? Math.floor((min - +new Date(year, monthOfYear, date)) / step) : 0;
      return +new Date(year, monthOfYear, date, 0, 0, 0, (before + number) * step);
    }
    const months = Math.round(step / month);
    return +new Date(year, (Math.floor((year * 12 + monthOfYear) / months) + number) * months - year * 12);
  };
  const ticks = new Set<number>();
  // From a little before, in case the clocks changed earlier on the first day.
  for (let number = step < day ? -Math.ceil(hour / step) : 0; tick(number) <= max; number++) {
    if (tick(number) >= min) ticks.add(tick(number));
  }
  return [...ticks];
}

/** The first tick, and each that starts a new day or year, has a second line that says which. */
function tickLabel(moment: number, step: number, isFirst: boolean): string[] {
  const date = new Date(moment);
  const text = (options: Intl.DateTimeFormatOptions): string => date.toLocaleString(dateLocale(), options);
  if (step >= 12 * month) return [text({ year: 'numeric' })];
  if (step < day) {
    const time = text({ timeStyle: step < minute ? 'medium' : 'short' });
    return isFirst || isMidnight(moment) ? [time, text({ dateStyle: 'medium' })] : [time];
  }
  const name = text(step < month ? { month: 'short', day: 'numeric' } : { month: 'short' });
  const startsYear = new Date(moment - step).getFullYear() < date.getFullYear();
  return isFirst || startsYear ? [name, text({ year: 'numeric' })] : [name];
}
