import { t } from '../messages';
import { formatDay, type DateParts } from './date-parts';
import { isDayFirst, monthNamed } from './months';
import { ambiguous, parsed, plain, quoted, refused, type Parsed } from './parsed';
import { parseTime } from './time';

export interface DateOptions {
  locale?: string;
  /** Known for sure, as from the rest of a column. It applies only where day and month are numbers before the year. */
  order?: 'day-first' | 'month-first';
}

const longestDate = 80;
const withTime =
  /^(.*\d\.?)(?:T|,? +(?:at )?)(\d{1,2}(?:[:.h]\d{2}.*?| ?[ap]\.?m\.?))(?: ?(Z|UTC|[+-]\d{2}(?::?\d{2})?))?$/i;

/** A day, in numbers or with its month's name, and perhaps a time and a zone after it. */
export function parseDate(text: string, options: DateOptions = {}): Parsed<DateParts> {
  if (text.trim().length > longestDate) return notADate(text);
  const whole = plain(text);
  const [, dayText = whole, timeText, zone] = withTime.exec(whole) ?? [];
  const day = parseDay(dayText, options);
  if (!day.ok || timeText === undefined) return day;
  const time = parseTime(timeText);
  if (!time.ok) return time;
  if (zone === undefined) return parsed({ ...day.value, time: time.value });
  const [, sign, hours = '0', minutes = '0'] = /([+-])(\d{2}):?(\d{2})?/.exec(zone) ?? [];
  if (Number(hours) > 14 || Number(minutes) > 59)
    return refused(t('{text} is not a time zone', { text: quoted(zone) }));
  const offset = Number(hours) * 60 + Number(minutes);
  return parsed({ ...day.value, time: time.value, offset: sign === '-' ? 0 - offset : offset });
}

function parseDay(text: string, { locale = 'en', order }: DateOptions): Parsed<DateParts> {
  const existing = (parts: DateParts): Parsed<DateParts> =>
    exists(parts) ? parsed(parts) : refused(t('{text} is not a day of the calendar', { text: quoted(text) }));

  const yearFirst =
    /^(\d{4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,2})[.日]?$/.exec(text) ?? /^((?:19|20)\d{2})(\d{2})(\d{2})$/.exec(text);
  if (yearFirst)
    return existing({ year: Number(yearFirst[1]), month: Number(yearFirst[2]), day: Number(yearFirst[3]) });

  const [, first, mark, second, years] = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})\.?$/.exec(text) ?? [];
  if (years === undefined) {
    const named = withMonthName(text, locale);
    return named ? existing(named) : notADate(text);
  }
  if (years.length === 2) return refused(t('{text} needs a year of four digits', { text: quoted(text) }));
  const dayFirst = { year: Number(years), month: Number(second), day: Number(first) };
  const monthFirst = { ...dayFirst, month: dayFirst.day, day: dayFirst.month };
  if (order) return existing(order === 'day-first' ? dayFirst : monthFirst);
  if (!exists(dayFirst)) return existing(monthFirst);
  // Slashes are written in both orders all over the world; dots, where the day comes first, only in that one.
  if (!exists(monthFirst) || dayFirst.day === dayFirst.month || (mark === '.' && isDayFirst(locale))) {
    return parsed(dayFirst);
  }
  return ambiguous(
    t('{text} could be {first} or {second}. Type {firstTyped} or {secondTyped}', {
      text: quoted(text),
      first: spelledOut(dayFirst),
      second: spelledOut(monthFirst),
      firstTyped: formatDay(dayFirst),
      secondTyped: formatDay(monthFirst),
    }),
  );
}

function notADate(text: string): Parsed<never> {
  return refused(t('{text} is not a date such as 2026-12-31', { text: quoted(text) }));
}

function withMonthName(text: string, locale: string): DateParts | undefined {
  const words =
    text.replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b|(?<=\d ?)[гр]\.$/gi, ' ').match(/\d+|[\p{L}\p{M}]+/gu) ?? [];
  const year = words.find((word) => /^\d{4}$/.test(word));
  const day = words.find((word) => /^\d{1,2}$/.test(word));
  const name = words.find((word) => !/^\d/.test(word));
  const month = words.length === 3 && year && day && name ? monthNamed(name, locale) : undefined;
  return month === undefined ? undefined : { year: Number(year), month, day: Number(day) };
}

function exists({ year, month, day }: DateParts): boolean {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
  return year >= 1 && day >= 1 && day <= days;
}

function spelledOut({ year, month, day }: DateParts): string {
  return t(
    '{day} {month, select, 1 {January} 2 {February} 3 {March} 4 {April} 5 {May} 6 {June} 7 {July} 8 {August} 9 {September} 10 {October} 11 {November} other {December}} {year}',
    { day, month, year },
  );
}
