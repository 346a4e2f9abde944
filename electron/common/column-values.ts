// Reads a column of text as the numbers or dates that it shows. One cell is often ambiguous ("1,200", "02/01/2027"),
// so the convention that reads most of the column is applied to all of it.
import { decimalMarkOf, parseDate, parseNumber, parseTime, type DateParts, type DecimalMark } from './text-parsers';
import { isDayFirst } from './text-parsers/months';
import { plain } from './text-parsers/parsed';

type Reader = (text: string) => number;

const longestValue = 80;
const sampleSize = 200;
const rememberedTexts = 10_000;

/** A value for each text to sort by, or NaN where it has none. */
export function columnValues(texts: string[], locale: string): Float64Array {
  const filled = texts.filter((text) => text !== '');
  const step = Math.ceil(filled.length / sampleSize);
  const sample = filled.filter((_, at) => at % step === 0);
  const countRead = (read: Reader): number => sample.filter((text) => !Number.isNaN(tryReading(read, text))).length;
  const fitsSample = (read: Reader): boolean => countRead(read) > sample.length / 4;

  const marks: DecimalMark[] = decimalMarkOf(locale) === '.' ? ['.', ','] : [',', '.'];
  const hasAmounts = marks.map((mark) => amountReader(mark, undefined)).some((read) => countRead(read) > 0);
  const sizes = hasAmounts ? unitSizes(filled) : undefined;
  // A long column of names is searched only for plain numbers, which is many times faster.
  let best = readAll(texts, hasAmounts ? marks.map((mark) => amountReader(mark, sizes)) : [plainNumber]);
  if (best.unread === 0) return best.values;
  for (const readers of [dateReaders(sample, locale), [timeOfDay]].filter((each) => each.some(fitsSample))) {
    const other = readAll(texts, readers);
    if (other.unread < best.unread) best = other;
  }
  const unread = texts.filter((text, at) => Number.isNaN(best.values[at]) && /^\d/.test(text));
  if (unread.length <= filled.length / 10) return best.values;
  // Beside "1.2.3", "1.10" is a version and comes after "1.9". Beside "10A1", "10A" is a name.
  const areNames = unread.some((text) => /^\d+(\.\d+){2,}$/.test(text)) || filled.every((text) => /^\w+$/.test(text));
  return areNames ? best.values.fill(NaN) : best.values;
}

/** The moments that the texts name, if each is a date and the column leaves no doubt about day and month. */
export function columnDates(texts: string[]): number[] | undefined {
  const readings = (['day-first', 'month-first'] as const).flatMap((order) => {
    const read = dateReader(order, 'en');
    const moments: number[] = [];
    // Eight digits are as likely an order number as a date.
    return texts.every(
      (text) => !/^\d+$/.test(text) && !Number.isNaN(moments[moments.push(tryReading(read, text)) - 1]),
    )
      ? [moments]
      : [];
  });
  const [first, second] = readings;
  const agree = !second || texts.every((text, at) => first?.[at] === second[at] || hasDots(text));
  return agree ? first : undefined;
}

/** Takes the reader that understands most, the first of equals. What that one cannot read, the others may. */
function readAll(texts: string[], readers: Reader[]): { values: Float64Array; unread: number } {
  const countUnread = (values: Float64Array): number =>
    values.reduce((sum, value, at) => sum + Number(Number.isNaN(value) && texts[at] !== ''), 0);
  const readings: { values: Float64Array; unread: number }[] = [];
  for (const read of readers) {
    // Dates and prices repeat, and are slow to read.
    const known = new Map<string, number>();
    const values = new Float64Array(texts.length).map((_, at) => {
      const text = texts[at] as string;
      const value = known.get(text) ?? tryReading(read, text);
      if (known.size < rememberedTexts) known.set(text, value);
      return value;
    });
    const unread = countUnread(values);
    if (unread === 0) return { values, unread };
    readings.push({ values, unread });
  }
  const { values } = readings
    .sort((a, b) => a.unread - b.unread)
    .reduce((best, other) => ({
      ...best,
      values: best.values.map((value, at) => (Number.isNaN(value) ? (other.values[at] as number) : value)),
    }));
  return { values, unread: countUnread(values) };
}

function tryReading(read: Reader, text: string): number {
  return text.length <= longestValue && /\p{Nd}/u.test(text) ? read(text) : NaN;
}

const currencyCodes =
  'USD EUR GBP CHF JPY CNY CAD AUD NZD INR BRL MXN SEK NOK DKK PLN CZK HUF RON TRY ZAR ILS KRW SGD HKD AED';
const currency = `[A-Z]{0,2}\\p{Sc}|${currencyCodes.replaceAll(' ', '|')}|kr\\.?|Fr\\.|Rs\\.?|zł`;
// A sign before or after the currency, the digits, and then a minus or a unit.
const amount = new RegExp(
  `^([+-]?) ?(?:${currency})? ?([+-]?)((?:\\d+ )?\\d+/\\d+|[.,]?\\d(?:[\\d.,'’ ]*\\d)?(?:[eE][+-]?\\d+)?)(-?) ?((?:[^\\d\\s.,:/-]\\D{0,15}[23]?)?)$`,
  'u',
);

const unitFamilies: Record<string, number>[] = [
  { µm: 0.001, mm: 1, cm: 10, m: 1000, km: 1e6, in: 25.4, '"': 25.4, ft: 304.8, "'": 304.8 },
  { mg: 0.001, g: 1, kg: 1000, t: 1e6, oz: 28.349523125, lb: 453.59237, lbs: 453.59237 },
  { ms: 0.001, s: 1, sec: 1, m: 60, min: 60, h: 3600, hr: 3600, d: 86_400 },
  { ml: 1, cl: 10, l: 1000 },
  { b: 1, bytes: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30, tb: 2 ** 40 },
];

/** Where a column has several units of one kind, their sizes, so that 900 mm comes before 1.2 m. */
function unitSizes(texts: string[]): Record<string, number> | undefined {
  const units = new Set<string>();
  for (const text of texts) {
    const unit = text.length <= longestValue ? /\d ?([a-zµ"']+)$/i.exec(text)?.[1] : undefined;
    if (unit && units.add(unit.toLowerCase()).size > 10) return undefined;
  }
  if (units.size < 2) return undefined;
  return unitFamilies.find((family) => [...units].every((unit) => Object.hasOwn(family, unit)));
}

function plainNumber(text: string): number {
  return /^-?\d+([.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
}

function amountReader(decimalMark: DecimalMark, sizes: Record<string, number> | undefined): Reader {
  const simple = decimalMark === '.' ? /^-?\d+(\.\d+)?$/ : /^-?\d+(,\d+)?$/;
  return (text) => {
    if (simple.test(text)) return Number(text.replace(',', '.'));
    const whole = plain(text);
    // Accounts write a negative amount in brackets.
    const inBrackets = /^(\p{Sc}? ?)\((.*)\)(\D*)$/u.exec(whole);
    const [, before, after, digits, behind, unit = ''] = amount.exec(inBrackets?.slice(1).join('') ?? whole) ?? [];
    if (!digits) return NaN;
    const sign = inBrackets || [before, after, behind].includes('-') ? -1 : 1;
    const size = sizes?.[unit.toLowerCase()] ?? 1;
    const [, wholes = 0, over, under] = /^(?:(\d+) )?(\d+)\/(\d+)$/.exec(digits) ?? [];
    // "03/2026" and "2025/26" are not fractions.
    if (under)
      return /^[1-9]\d{0,2}\/[1-9]\d{0,2}$/.test(`${over}/${under}`)
        ? sign * size * (+wholes + Number(over) / +under)
        : NaN;
    const number = parseNumber(digits, { decimalMark });
    return number.ok ? sign * size * number.value : NaN;
  };
}

/** Dates with dots have the day first everywhere. */
const hasDots = (text: string): boolean => /^\d\d?\. ?\d\d?\./.test(text);

function dateReaders(sample: string[], locale: string): Reader[] {
  const readers = [dateReader('day-first', locale), dateReader('month-first', locale)];
  return sample.some(hasDots) || isDayFirst(locale) ? readers : readers.reverse();
}

function dateReader(order: 'day-first' | 'month-first', locale: string): Reader {
  return (text) => {
    const withCentury = (_: string, start: string, year: string): string => start + (+year < 70 ? 20 : 19) + year;
    const full = text
      .trim()
      .replace(/^(\d\d?[-/.](?:\d\d?|\p{L}{3,})[-/.])(\d\d)(?= |$)/u, withCentury)
      // A month alone stands for its first day.
      .replace(/^(\d{4})-(\d\d)$/, '$1-$2-01')
      .replace(/^(\d\d?)[/.](\d{4})$/, '$2-$1-01')
      .replace(/^(\p{L}{3,})\.?[ -](\d{4})$/u, '1 $1 $2');
    const date = parseDate(full, { order, locale });
    return date.ok ? momentOf(date.value) : NaN;
  };
}

/** Without a zone, in local time. */
function momentOf({ year, month, day, time, offset }: DateParts): number {
  const parts = [
    year,
    month - 1,
    day,
    time?.hour ?? 0,
    time?.minute ?? 0,
    time?.second ?? 0,
    time?.millisecond ?? 0,
  ] as const;
  return offset === undefined ? +new Date(...parts) : Date.UTC(...parts) - offset * 60_000;
}

/** In seconds; also for a duration such as 26:30:00. */
function timeOfDay(text: string): number {
  const [, sign, hours, minutes, seconds = 0] = /^(-?)(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?$/.exec(text) ?? [];
  if (hours) return (sign ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  const time = /m\.?$/i.test(text) ? parseTime(text) : undefined;
  return time?.ok ? time.value.hour * 3600 + time.value.minute * 60 + time.value.second : NaN;
}
