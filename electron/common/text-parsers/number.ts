import { inputLimits } from '../input-limits';
import { ambiguous, parsed, plain, refused, type Parsed } from './parsed';

export type DecimalMark = '.' | ',';

export interface NumberOptions {
  locale?: string;
  /** Known for sure, as from the rest of a column. The other mark can then only group thousands. */
  decimalMark?: DecimalMark;
}

const marksByLocale = new Map<string, DecimalMark>();

export function decimalMarkOf(locale = 'en'): DecimalMark {
  let mark = marksByLocale.get(locale);
  if (!mark) {
    // Intl takes many milliseconds to start, and English is the usual case.
    const english = /^en(-US|-GB)?$/.test(locale);
    mark = !english && new Intl.NumberFormat(locale).format(1.5).includes(',') ? ',' : '.';
    marksByLocale.set(locale, mark);
  }
  return mark;
}

export function formatNumber(value: number | bigint, mark: DecimalMark = '.'): string {
  return String(value).replace('.', mark);
}

interface Digits {
  sign: string;
  whole: string;
  fraction: string;
  exponent: string;
}

const outline = /^([+-]?) ?([\d.,][\d.,'’ ]*)(e[+-]?\d+)?$/i;
// Threes throughout, or the Indian way: twos before the last three.
const grouped = /^[1-9]\d{0,2}([.,'’ ])(?:\d{3}\1)*\d{3}$|^[1-9]\d?(?:,\d{2})+,\d{3}$/;

function digitsOf(text: string, options: NumberOptions): Parsed<Digits> {
  if (text.length > inputLimits.shortText) return refused(text, 'is too long to be a number');
  const [, sign = '', body = '', exponent = ''] = outline.exec(plain(text)) ?? [];
  const last = body.charAt(Math.max(body.lastIndexOf('.'), body.lastIndexOf(',')));
  if (!options.decimalMark && !exponent && /^[1-9]\d{0,2}[.,]\d{3}$/.test(body)) {
    const own = decimalMarkOf(options.locale);
    if (last !== own) {
      return ambiguous(text, sign + body.replace(last, ''), sign + body.replace(last, own), 'Type the one you mean');
    }
  }
  const mark = options.decimalMark ?? (last && body.indexOf(last) === body.lastIndexOf(last) ? last : undefined);
  const [whole = '', fraction = '', ...extra] = mark ? body.split(mark) : [body];
  const wellFormed = extra.length === 0 && /^\d*$/.test(fraction) && (/^\d*$/.test(whole) || grouped.test(whole));
  if (!wellFormed || whole + fraction === '') return refused(text, 'is not a number');
  return parsed({ sign, whole: whole.replace(/\D/g, ''), fraction, exponent });
}

export function parseNumber(text: string, options: NumberOptions = {}): Parsed<number> {
  const digits = digitsOf(text, options);
  if (!digits.ok) return digits;
  const { sign, whole, fraction, exponent } = digits.value;
  const value = Number(`${sign}${whole}.${fraction}${exponent}`);
  if (!Number.isFinite(value)) return refused(text, 'is too large');
  if (value === 0) return /[1-9]/.test(whole + fraction) ? refused(text, 'is too close to zero') : parsed(0);
  const size = Math.abs(value);
  if (!exponent && size > Number.MAX_SAFE_INTEGER) {
    const exact = !/[1-9]/.test(fraction) && (String(size) === whole || BigInt(size) === BigInt(whole));
    if (!exact) return refused(text, 'has too many digits to be kept exactly');
  }
  return parsed(value);
}

export function parseBigInt(text: string, options: NumberOptions = {}): Parsed<bigint> {
  const digits = digitsOf(text.trim().replace(/(?<=\d)n$/, ''), options);
  if (!digits.ok) return digits;
  const { sign, whole, fraction, exponent } = digits.value;
  const shift = Number(exponent.slice(1)) - fraction.length;
  if (Math.abs(shift) > inputLimits.shortText) return refused(text, 'has too many digits');
  const all = BigInt(whole + fraction) * (sign === '-' ? -1n : 1n);
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return parsed(all * scale);
  return all % scale === 0n ? parsed(all / scale) : refused(text, 'is not a whole number');
}
