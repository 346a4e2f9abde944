// Numbers as accounts and workshops write them: (1,234.00), 12.50-, EUR 12.50, 15%, 1 1/2", 1h 30min.
import { plain } from '../../common/text-parsers/parsed';
import { unitOf } from '../units';

export interface Amount {
  /** With their sign, for the number parser. Text that is no amount stands here whole. */
  digits: string;
  /** To be added to the digits, away from zero. */
  fraction?: number;
  /** A unit, a currency or the percent sign, as written. */
  unit?: string;
}

const longestAmount = 60;

export function splitAmount(cell: string): Amount {
  const written = cell.trim();
  if (written.length > longestAmount || /^-?[\d.,]+$/.test(written)) return { digits: written };
  let text = plain(
    written
      .replace(/[¼-¾⅐-⅞]/, (sign) => ` ${sign.normalize('NFKD')}`)
      .replace('⁄', '/')
      .replace('—', '-'),
  );
  let minuses = 0;
  let unit: string | undefined;
  const take = (pattern: RegExp): boolean => {
    const inside = pattern.exec(text)?.[1];
    if (inside !== undefined) text = inside.trim();
    return inside !== undefined;
  };
  const takeUnit = (pattern: RegExp, isAllowed: (measure: string) => boolean): void => {
    const [found] = unit === undefined ? (pattern.exec(text) ?? []) : [];
    const measure = found && unitOf(found)?.measure;
    if (!found || !measure || !isAllowed(measure)) return;
    unit = found.trim();
    text = text.replace(pattern, '').trim();
  };
  // The sign may stand inside the currency or outside it: -$3, $-3, ($3), $(3).
  for (let round = 0; round < 2; round++) {
    minuses +=
      Number(take(/^\((.+)\)$/)) +
      Number(take(/^-(.*\d.*)$/)) +
      Number(take(/^(.*[^-.,\s]\s*)(?<!\p{Sc}\s*|^\p{L}+\s*)-$/u));
    take(/^\+(.+)$/);
    takeUnit(
      /^[^\d\s(.,-]+\.?(?=\s*[-(\d])|^[^\d\s(.,-]+(?=\s*[.,]\d)/,
      (measure) => measure === 'money' || /^[x×]\s*\d/.test(text),
    );
    takeUnit(/(?<=[\d)-]\s*)[^\d\s().,-][^\d()-]*[23]?$/, () => true);
  }
  // A dash is how accounts write zero, and "12,-" is twelve exactly.
  if (/^-{1,2}$/.test(text) && minuses === 0) return { digits: '0', unit };
  take(/^(.*\d)[.,]-{1,2}$/);
  if (minuses > 1 || !/^[\d.,]/.test(text)) return { digits: written };
  const sign = minuses > 0 ? '-' : '';
  const [, whole = '0', above, below] = /^(?:(\d+)[ -]+)?(\d{1,3})\/(\d{1,3})$/.exec(text) ?? [];
  if (above === undefined) return { digits: sign + text, unit };
  // "12/25" and "3/26" are more likely dates, or two numbers.
  const isFraction = Number(above) < Number(below) && /^([2-68]|10|16|32|64|128)$/.test(below ?? '');
  return isFraction ? { digits: sign + whole, fraction: Number(above) / Number(below), unit } : { digits: written };
}

/** A value in several units of one measure, as in `1h 30min` or `5' 6"`: each part with its unit. */
export function splitCompound(cell: string): Amount[] | undefined {
  const text = plain(cell).replace(/^(\d+) ?h ?([0-5]\d)$/i, '$1h $2min');
  const pieces = text.length > longestAmount ? [] : text.split(/(?<=[\p{L}'′])[\s-]*(?=\d)/u);
  if (pieces.length < 2 || !/^\d/.test(text)) return undefined;
  const parts = pieces.map(splitAmount);
  const isTime = parts.some(({ unit }) => unitOf(unit ?? '')?.measure === 'time');
  // Beside hours or seconds, "m" is not metres.
  const amounts = parts.map((part) => (isTime && part.unit?.toLowerCase() === 'm' ? { ...part, unit: 'min' } : part));
  const units = amounts.map(({ unit }) => unitOf(unit ?? ''));
  const isDescending = units.every(
    (unit, at) => unit && unit.measure === units[0]?.measure && unit.size < (units[at - 1]?.size ?? Infinity),
  );
  return isDescending ? amounts : undefined;
}

/** The seconds in `1:05:00`. `26:30` has two readings, as hours and minutes or as minutes and seconds. */
export function clockSeconds(cell: string): number[] | undefined {
  const [, sign, first, second, third, fraction = ''] =
    /^(-?)(\d{1,6}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?$/.exec(plain(cell)) ?? [];
  if (first === undefined) return undefined;
  const [a, b, rest] = [Number(first), Number(second), Number(`0.${fraction}0`)];
  const readings =
    third !== undefined
      ? [a * 3600 + b * 60 + Number(third) + rest]
      : fraction
        ? [a * 60 + b + rest]
        : [a * 3600 + b * 60, a * 60 + b];
  return [...new Set(readings)].map((seconds) => (sign ? -seconds : seconds));
}
