const monthNames = 'January February March April May June July August September October November December'.split(' ');

interface Calendar {
  dayFirst: boolean;
  /** Each month's names, in lower case. */
  months: string[][];
}

const calendars = new Map<string, Calendar>();

function calendarOf(locale: string): Calendar {
  const known = calendars.get(locale);
  if (known) return known;
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
  // Many languages decline a month's name after a day.
  const formats = [format({ month: 'long' }), format({ day: 'numeric', month: 'long' })];
  const months = monthNames.map((english, index) => {
    const parts = formats.flatMap((each) => each.formatToParts(Date.UTC(2000, index, 15)));
    const names = parts.filter(({ type }) => type === 'month').map(({ value }) => value);
    return [english, ...names].map((name) => name.toLowerCase().replace(/^de /, ''));
  });
  const order = format({ day: 'numeric', month: 'numeric' }).formatToParts(0);
  const calendar = { months, dayFirst: order.find(({ type }) => type !== 'literal')?.type === 'day' };
  calendars.set(locale, calendar);
  return calendar;
}

export function isDayFirst(locale: string): boolean {
  return calendarOf(locale).dayFirst;
}

/** From 1 to 12, for a name in English or the locale's language, or for a start that only one month has. */
export function monthNamed(word: string, locale: string): number | undefined {
  const start = word.toLowerCase();
  const matches = calendarOf(locale).months.flatMap((names, index) =>
    names.some((name) => name.startsWith(start)) ? [index + 1] : [],
  );
  return start.length >= 3 && matches.length === 1 ? matches[0] : undefined;
}
