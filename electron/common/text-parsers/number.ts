import { inputLimits } from '../input-limits';
import { t } from '../messages';
import { ambiguous, parsed, plain, quoted, refused, type Parsed } from './parsed';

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
  if (text.length > inputLimits.shortText)
    return refused(t('{text} is too long to be a number', { text: quoted(text) }));
  const [, sign = '', body = '', exponent = ''] = outline.exec(plain(text)) ?? [];
  const last = body.charAt(Math.max(body.lastIndexOf('.'), body.lastIndexOf(',')));
  if (!options.decimalMark && !exponent && /^[1-9]\d{0,2}[.,]\d{3}$/.test(body)) {
    const own = decimalMarkOf(options.locale);
    if (last !== own) {
      const [first, second] = [sign + body.replace(last, ''), sign + body.replace(last, own)];
      return ambiguous(
        t('{text} could be {first} or {second}. Type the one you mean', { text: quoted(text), first, second }),
      );
    }
  }
  const mark = options.decimalMark ?? (last && body.indexOf(last) === body.lastIndexOf(last) ? last : undefined);
  const [whole = '', fraction = '', ...extra] = mark ? body.split(mark) : [body];
  const wellFormed = extra.length === 0 && /^\d*$/.test(fraction) && (/^\d*$/.test(whole) || grouped.test(whole));
  if (!wellFormed || whole + fraction === '') return refused(t('{text} is not a number', { text: quoted(text) }));
  return parsed({ sign, whole: whole.replace(/\D/g, ''), fraction, exponent });
}

export function parseNumber(text: string, options: NumberOptions = {}): Parsed<number> {
  const digits = digitsOf(text, options);
  if (!digits.ok) return digits;
  const { sign, whole, fraction, exponent } = digits.value;
  const value = Number(`${sign}${whole}.${fraction}${exponent}`);
  if (!Number.isFinite(value)) return refused(t('{text} is too large', { text: quoted(text) }));
  if (value === 0)
    return /[1-9]/.test(whole + fraction)
      ? refused(t('{text} is too close to zero', { text: quoted(text) }))
      : parsed(0);
  const size = Math.abs(value);
  if (!exponent && size > Number.MAX_SAFE_INTEGER) {
    const exact = !/[1-9]/.test(fraction) && (String(size) === whole || BigInt(size) === BigInt(whole));
    if (!exact) return refused(t('{text} has too many digits to be kept exactly', { text: quoted(text) }));
  }
  return parsed(value);
}

/** With a decimal point and without grouping, and with every digit that was typed. */
export function parseDecimal(text: string, options: NumberOptions = {}): Parsed<string> {
  const digits = digitsOf(text, options);
  if (!digits.ok) return digits;
  const { sign, whole, fraction, exponent } = digits.value;
  return parsed(`${sign}${whole || '0'}${fraction && `.${fraction}`}${exponent}`);
}

export function parseBigInt(text: string, options: NumberOptions = {}): Parsed<bigint> {
  const digits = digitsOf(text.trim().replace(/(?<=\d)n$/, ''), options);
  if (!digits.ok) return digits;
  const { sign, whole, fraction, exponent } = digits.value;
  const shift = Number(exponent.slice(1)) - fraction.length;
  if (Math.abs(shift) > inputLimits.shortText) return refused(t('{text} has too many digits', { text: quoted(text) }));
  const all = BigInt(whole + fraction) * (sign === '-' ? -1n : 1n);
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return parsed(all * scale);
  return all % scale === 0n ? parsed(all / scale) : refused(t('{text} is not a whole number', { text: quoted(text) }));
}
