// A schedule is stored as a cron expression. These are the ones that can be picked, and said, in words.
import { t } from '../../electron/common/messages';
import { dateLocale } from '../ui/language';

export interface Timing {
  repeat: 'minutes' | 'days' | 'month' | 'cron';
  /** One of `intervals`. */
  minutes: number;
  /** As `06:30`. */
  time: string;
  /** Sunday is 0. */
  weekdays: number[];
  /** From 1 to 28, or `L` for the last. */
  day: string;
  cron: string;
}

export const intervals = [1, 5, 10, 15, 30, 60, 120, 240, 360, 720];
export const week = [1, 2, 3, 4, 5, 6, 0];
export const firstTiming: Timing = {
  repeat: 'days',
  minutes: 60,
  time: '06:00',
  weekdays: [1, 2, 3, 4, 5],
  day: '1',
  cron: '',
};

function intervalCron(minutes: number): string {
  if (minutes < 60) return `*/${minutes} * * * *`;
  return minutes === 60 ? '0 * * * *' : `0 */${minutes / 60} * * *`;
}

/** Empty where something is still to be chosen. */
export function cronOf({ repeat, minutes, time, weekdays, day, cron }: Timing): string {
  if (repeat === 'cron') return cron.trim();
  if (repeat === 'minutes') return intervalCron(minutes);
  const [hour, minute] = time.split(':').map(Number);
  if (minute === undefined || (repeat === 'days' && weekdays.length === 0)) return '';
  if (repeat === 'month') return `${minute} ${hour} ${day} * *`;
  return `${minute} ${hour} * * ${weekdays.length === 7 ? '*' : [...weekdays].sort().join(',')}`;
}

export function timingOf(cron: string): Timing {
  const minutes = intervals.find((each) => intervalCron(each) === cron);
  if (minutes) return { ...firstTiming, repeat: 'minutes', minutes };
  const [, minute, hour, day, days] =
    /^(\d\d?) (\d\d?) (?:([1-9]|1\d|2[0-8]|L) \* \*|\* \* (\*|[0-6](?:,[0-6])*))$/.exec(cron) ?? [];
  if (!minute || !hour) return { ...firstTiming, repeat: 'cron', cron };
  const time = `${hour.padStart(2, '0')}:${minute.padStart(2, '0')}`;
  if (day) return { ...firstTiming, repeat: 'month', time, day };
  return { ...firstTiming, time, weekdays: week.filter((each) => days === '*' || days?.includes(String(each))) };
}

export function intervalWords(minutes: number): string {
  return minutes < 60
    ? t('{minutes, plural, one {Every minute} other {Every # minutes}}', { minutes })
    : t('{hours, plural, one {Every hour} other {Every # hours}}', { hours: minutes / 60 });
}

export function weekdayName(weekday: number): string {
  // The first of January 2023 was a Sunday.
  return new Date(2023, 0, 1 + weekday).toLocaleDateString(dateLocale(), { weekday: 'short' });
}

export function scheduleWords(cron: string): string {
  const { repeat, minutes, time: text, weekdays, day } = timingOf(cron);
  if (repeat === 'cron') return t('By the cron expression {cron}', { cron });
  if (repeat === 'minutes') return intervalWords(minutes);
  const time = new Date(`2023-01-01T${text}`).toLocaleTimeString(dateLocale(), { timeStyle: 'short' });
  if (repeat === 'month')
    return day === 'L'
      ? t('On the last day of each month at {time}', { time })
      : t('On day {day} of each month at {time}', { day, time });
  return weekdays.length === 7
    ? t('Every day at {time}', { time })
    : t('On {days} at {time}', { days: weekdays.map(weekdayName).join(', '), time });
}

export function dueWords(time: number): string {
  const seconds = new Date(time).getSeconds() > 0 ? '2-digit' : undefined;
  const year = new Date(time).getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return new Date(time).toLocaleString(dateLocale(), {
    weekday: 'short',
    year,
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    second: seconds,
  });
}
