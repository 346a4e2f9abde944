import type { RowDetails } from '../../source';
import type { Cell } from '../../types';

/** One of Excel's number formats, other than General. */
export interface NumberFormat {
  code: string;
  /** What a number stands for. A number of digits means leading zeros, as in 007. */
  meaning?: 'date' | 'time' | 'duration' | number;
  /** Whether it shows parts of a second. */
  precise?: boolean;
}

const secondsPerDay = 86_400;
/** A number shown as a time of day is a duration up to ten years. Beyond that, it is a moment with its date not shown. */
const longestDuration = 3653;

/** The formats that a workbook names only by a number. Those that follow the computer's region are given as ISO. */
const builtIn: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  5: '#,##0_);(#,##0)',
  6: '#,##0_);[Red](#,##0)',
  7: '#,##0.00_);(#,##0.00)',
  8: '#,##0.00_);[Red](#,##0.00)',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  14: 'yyyy-mm-dd',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'yyyy-mm-dd hh:mm',
  32: 'h:mm',
  33: 'h:mm:ss',
  37: '#,##0_);(#,##0)',
  38: '#,##0_);[Red](#,##0)',
  39: '#,##0.00_);(#,##0.00)',
  40: '#,##0.00_);[Red](#,##0.00)',
  41: '#,##0_);(#,##0)',
  42: '#,##0_);(#,##0)',
  43: '#,##0.00_);(#,##0.00)',
  44: '#,##0.00_);(#,##0.00)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
  49: '@',
};

export function builtInCode(id: number): string | undefined {
  const isEastAsianDate = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return builtIn[id] ?? (isEastAsianDate ? builtIn[14] : undefined);
}

/** The names that Excel's XML and HTML files have for some of them, with their numbers. */
const namedIds = new Map([
  ['general date', 22],
  ['long date', 14],
  ['medium date', 15],
  ['short date', 14],
  ['long time', 19],
  ['medium time', 18],
  ['short time', 20],
  ['currency', 8],
  ['euro currency', 8],
  ['fixed', 2],
  ['standard', 4],
  ['percent', 10],
  ['scientific', 11],
]);

/** A format by such a name, or by its code. */
export function namedFormat(name: string): NumberFormat | undefined {
  if (/^(general number|yes\/no|true\/false|on\/off)$/i.test(name)) return undefined;
  return numberFormat(builtIn[namedIds.get(name.toLowerCase()) ?? 0] ?? name);
}

export function numberFormat(code: string | undefined): NumberFormat | undefined {
  if (!code || /^general$/i.test(code)) return undefined;
  return { code, meaning: meaningOf(code), precise: /s\]?[.,]0/i.test(code) };
}

function meaningOf(code: string): NumberFormat['meaning'] {
  if (/^0{2,30}$/.test(code)) return code.length;
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return 'duration';
  const letters = unquoted.replace(/\[[^\]]*\]|general|am\/pm/gi, '');
  // A digit placeholder means a number, even beside an unquoted unit as in "0.0 mm".
  if (/[0#?]/.test(letters.replace(/s[.,]0+/gi, 's'))) return undefined;
  if (/[dy]/i.test(letters)) return 'date';
  if (/[hs]/i.test(letters)) return 'time';
  return /m/i.test(letters) ? 'date' : undefined;
}

export function withZeros(value: number, digits: number): Cell {
  const isShort = Number.isSafeInteger(value) && value >= 0 && String(value).length < digits;
  return isShort ? String(value).padStart(digits, '0') : value;
}

/**
 * A number of days as a date, a time or a duration, with its serial in the 1900 system; nothing if it is out of range.
 * Dates become ISO text and not `Date`s: a workbook has no time zone, and a `Date` would add one.
 */
export function timeCell(
  days: number,
  { meaning, precise }: NumberFormat,
  date1904: boolean,
): { text: string; serial: number } | undefined {
  const milliseconds = precise ? Math.round(days * secondsPerDay * 1000) : Math.round(days * secondsPerDay) * 1000;
  if (meaning === 'duration' || (meaning === 'time' && days < longestDuration))
    return { text: clock(milliseconds), serial: days };
  if (days < 0 || days > 2_958_465.99999 - (date1904 ? 1462 : 0)) return undefined;
  if (days < 1 && !date1904) return { text: clock(milliseconds), serial: days };
  // The 1900 system counts a 29 February 1900 that never was.
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 61 ? 31 : 30);
  const day = isoDay(new Date(epoch + milliseconds));
  const time = milliseconds % (secondsPerDay * 1000);
  return { text: time === 0 ? day : `${day}T${clock(time)}`, serial: date1904 ? days + 1462 : days };
}

/** The serial, in the 1900 system, of an ISO date with or without a time. A time zone is ignored. */
export function serialOf(iso: string): number {
  const [, day, time = '00:00'] = /^(\d{4}-\d\d-\d\d)(?:T([\d:.]+))?/.exec(iso) ?? [];
  const days = (Date.parse(`${day}T${time}Z`) - Date.UTC(1899, 11, 30)) / (secondsPerDay * 1000);
  return days >= 1 && days < 61 ? days - 1 : days;
}

const twoDigits = (part: number): string => (part < 10 ? `0${part}` : String(part));

/** Several times faster than `toISOString`. */
function isoDay(date: Date): string {
  return `${date.getUTCFullYear()}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
}

function clock(signed: number): string {
  const seconds = Math.floor(Math.abs(signed) / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const fraction = String((Math.abs(signed) % 1000) / 1000).slice(1);
  return (signed < 0 ? '-' : '') + parts.map(twoDigits).join(':') + fraction;
}

/** A cell as text. Like a spreadsheet it shows 15 digits, so that the sum of 0.1 and 0.2 reads 0.3. */
export function cellText(cell: Cell): string {
  return String(typeof cell === 'number' && !Number.isInteger(cell) ? Number(cell.toPrecision(15)) : cell);
}

let numfmt: typeof import('numfmt') | undefined;

/** A cell as its number format shows it. Dates and times stay ISO text, which cannot be read in two ways. */
export function shownText(cell: Cell, details: RowDetails | undefined, position: number): string {
  const code = details?.formats?.[position];
  if (code === undefined || code === '@' || details?.serials?.[position] !== undefined) return cellText(cell);
  if (typeof cell !== 'number' && !(typeof cell === 'string' && cell !== '' && code.includes('@')))
    return cellText(cell);
  numfmt ??= require('numfmt') as typeof import('numfmt');
  // A format that is invalid, or that hides the value, must not lose it.
  return numfmt.format(code, cell, { throws: false, invalid: '' }).trim() || cellText(cell);
}

/** A number as XML holds it. Some programs write long identifiers so, and a double would change their last digits. */
export function storedNumber(text: string): Cell {
  const value = Number(text);
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return Number.isFinite(value) && !/^-?\d+$/.test(text) ? value : text;
}
