import { t } from '../messages';
import { parsed, plain, quoted, refused, type Parsed } from './parsed';

export interface TimeParts {
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
}

const clock = /^(\d{1,2})(?:[:.h](\d{2})(?:[:.](\d{2})(?:[.,](\d{1,9}))?)?)? ?(?:([ap])\.? ?m\.?|h|uhr)?$/i;

/** `14:30`, `14.30`, `14h30`, `2:30 pm` or `9am`, with or without seconds. */
export function parseTime(text: string): Parsed<TimeParts> {
  const [, hours, minutes = '0', seconds = '0', fraction = '', half] = clock.exec(plain(text)) ?? [];
  const [hour, minute, second] = [Number(hours), Number(minutes), Number(seconds)];
  const exists = (half ? hour >= 1 && hour <= 12 : hour < 24) && minute < 60 && second < 60;
  if (!exists) return refused(t('{text} is not a time such as 14:30', { text: quoted(text) }));
  return parsed({
    hour: half ? (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour,
    minute,
    second,
    millisecond: Number(fraction.padEnd(3, '0').slice(0, 3)),
  });
}

export function padded(value: number, length = 2): string {
  return String(value).padStart(length, '0');
}

/** As short as loses nothing, unless `precision` fixes it as zod does: -1 for minutes, else the digits after seconds. */
export function formatTime({ hour, minute, second, millisecond }: TimeParts, precision?: number): string {
  const digits = Math.max(precision ?? -1, millisecond ? (precision && precision > 0 ? 1 : 3) : second ? 0 : -1);
  const fraction = padded(millisecond, 3).replace(/0+$/, '').padEnd(digits, '0');
  return `${padded(hour)}:${padded(minute)}${digits >= 0 ? `:${padded(second)}` : ''}${digits > 0 ? `.${fraction}` : ''}`;
}
