import { formatTime, padded, type TimeParts } from './time';

export interface DateParts {
  year: number;
  /** From 1 to 12. */
  month: number;
  day: number;
  time?: TimeParts;
  /** Minutes ahead of UTC, where the text named a zone. */
  offset?: number;
}

export function formatDay({ year, month, day }: DateParts): string {
  return `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
}

/**
 * A time without a zone is local. A day alone becomes the first moment at which it is that day both here and in UTC,
 * so `getDate()` and `toISOString()` agree on it in every time zone.
 */
export function toDate(parts: DateParts): Date {
  const written = `${formatDay(parts)}T${parts.time ? formatTime(parts.time, 3) : '00:00'}`;
  const [local, utc] = [Date.parse(written), Date.parse(`${written}Z`)];
  if (parts.offset !== undefined) return new Date(utc - parts.offset * 60_000);
  return new Date(parts.time ? local : Math.max(local, utc));
}

/** A date as it would be typed here. Midnight in UTC is how code writes a day, so alone it stays that day. */
export function formatMoment(date: Date, withTime: boolean): string {
  if (!withTime && date.getTime() % 86_400_000 === 0) return date.toISOString().slice(0, 10);
  const day = formatDay({ year: date.getFullYear(), month: date.getMonth() + 1, day: date.getDate() });
  if (!withTime) return day;
  const [hour, minute, second] = [date.getHours(), date.getMinutes(), date.getSeconds()];
  return `${day} ${formatTime({ hour, minute, second, millisecond: date.getMilliseconds() })}`;
}
