import { t } from '../../electron/common/messages';
import { dateLocale } from '../ui/language';

/** "0.2 s", "42 s", "3 min 5 s", "2 h 10 min". */
export function duration(milliseconds: number): string {
  if (milliseconds < 100) return t('{milliseconds} ms', { milliseconds: Math.max(1, Math.round(milliseconds)) });
  if (milliseconds < 9950) return t('{seconds} s', { seconds: (milliseconds / 1000).toFixed(1) });
  return wholeSeconds(Math.round(milliseconds / 1000));
}

export function wholeSeconds(seconds: number): string {
  if (seconds < 60) return t('{seconds} s', { seconds });
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? t('{minutes} min {seconds} s', { minutes, seconds: seconds % 60 })
    : t('{hours} h {minutes} min', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

/** In the system's way of writing them; the date is left out for today. */
export function moment(time: number): string {
  const date = new Date(time);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(
    dateLocale(),
    today ? { timeStyle: 'medium' } : { dateStyle: 'medium', timeStyle: 'short' },
  );
}
