import type { Cell } from '../../types';

/** What a number stands for, going by its format. A number of digits means leading zeros, as in 007. */
export type Meaning = 'date' | 'time' | 'duration' | number | undefined;

const secondsPerDay = 86_400;

export function meaningOf(id: number, code: string | undefined): Meaning {
  if (code === undefined) {
    if (id === 46) return 'duration';
    if ((id >= 18 && id <= 21) || id === 32 || id === 33 || id === 45 || id === 47) return 'time';
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : undefined;
  }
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

/** Dates become ISO text and not `Date`s: a workbook has no time zone, and a `Date` would add one. */
export function numberCell(value: number, meaning: Meaning, date1904: boolean): Cell {
  if (meaning === undefined) return value;
  if (typeof meaning === 'number')
    return Number.isSafeInteger(value) && value >= 0 && String(value).length < meaning
      ? String(value).padStart(meaning, '0')
      : value;
  const seconds = Math.round(value * secondsPerDay);
  if (meaning === 'duration' || (meaning === 'time' && value < 1)) return clock(seconds);
  if (value < 0 || value > 2_957_003) return value;
  if (value < 1 && !date1904) return clock(seconds);
  // The 1900 system counts a 29 February 1900 that never was.
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, value < 61 ? 31 : 30);
  const iso = new Date(epoch + seconds * 1000).toISOString();
  return iso.slice(0, seconds % secondsPerDay === 0 ? 10 : 19);
}

function clock(signed: number): string {
  const seconds = Math.abs(signed);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (signed < 0 ? '-' : '') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/** A cell as text. Like a spreadsheet it shows 15 digits, so that the sum of 0.1 and 0.2 reads 0.3. */
export function cellText(cell: Cell): string {
  return String(typeof cell === 'number' && !Number.isInteger(cell) ? Number(cell.toPrecision(15)) : cell);
}
