import type { Field } from '../../common/fields';
import { inputLimits } from '../../common/input-limits';
import { t } from '../../common/messages';
import * as text from '../../common/text-parsers';
import { parsed, refused, type Parsed } from '../../common/text-parsers/parsed';
import { boundsOf, formatCheck } from '../../common/zod/bounds';
import { parseJsonText } from './json-text';
import { leafField } from './leaf-field';
import { findLiteral } from './literals';
import { shapeOf, type Shape } from '../../common/zod/shape';
import { typeOf } from './value-type';

/** The text of one field as the value that its schema takes. */
export function readText(field: Field, shape: Shape, typed: string, locale: string): Parsed<unknown> {
  if (typed.length > inputLimits.characters) {
    return refused(
      t('more than {limit, number} characters are too many. Use a file', { limit: inputLimits.characters }),
    );
  }
  if (field.kind === 'json') return parseJsonText(typed);
  const type = typeOf(shape);
  switch (type.type) {
    case 'number':
      return text.parseNumber(withoutUnit(typed, field.unit), { locale });
    case 'bigint':
      return text.parseBigInt(withoutUnit(typed, field.unit), { locale });
    case 'boolean':
      return text.parseBoolean(typed);
    case 'complex':
      return text.parseComplex(typed, { locale });
    case 'date':
      return readDate(shape, typed, locale);
    case 'literals': {
      const literal = findLiteral(type.literals, typed, locale);
      if (literal) return parsed(literal.value);
      return field.kind === 'switch' ? text.parseBoolean(typed) : text.notAnOption(typed, type.literals);
    }
    case 'scalars':
      return readScalar(field, type.options.map(shapeOf), typed, locale);
    default:
      if (field.kind === 'color') return text.parseColor(typed);
      if (field.kind === 'date') return readDateText(field.mode, shape, typed, locale);
      // An address never starts or ends with a space, but one that was copied often does.
      return parsed(field.kind === 'text' && field.format ? typed.trim() : typed);
  }
}

function withoutUnit(typed: string, unit: string | undefined): string {
  const trimmed = typed.trim();
  if (!unit || trimmed === unit) return trimmed;
  if (trimmed.endsWith(unit)) return trimmed.slice(0, -unit.length);
  return /^\p{Sc}$/u.test(unit) && trimmed.startsWith(unit) ? trimmed.slice(unit.length) : trimmed;
}

export function readDate(shape: Shape, typed: string, locale: string): Parsed<Date> {
  const parts = text.parseDate(typed, { locale });
  if (!parts.ok) return parts;
  const date = text.toDate(parts.value);
  if (parts.value.time) return parsed(date);
  // A day is within a bound that falls on it, whatever the hour of that bound.
  const { lower, upper } = boundsOf(shape);
  const onThatDay = [lower, upper].map((bound) => {
    const moment = bound?.inclusive ? new Date(Number(bound.value)) : undefined;
    return moment && text.formatMoment(moment, false) === text.formatDay(parts.value) ? moment.getTime() : undefined;
  });
  const [earliest = -Infinity, latest = Infinity] = onThatDay;
  return parsed(new Date(Math.min(Math.max(date.getTime(), earliest), latest)));
}

function readDateText(mode: 'date' | 'time' | 'dateTime', shape: Shape, typed: string, locale: string): Parsed<string> {
  const format = formatCheck(shape, 'time', 'datetime');
  const precision = format?.precision ?? undefined;
  if (mode === 'time') {
    const time = text.parseTime(typed);
    return time.ok ? parsed(text.formatTime(time.value, precision)) : time;
  }
  const parts = text.parseDate(typed, { locale });
  if (!parts.ok) return parts;
  const { time, offset } = parts.value;
  const day = text.formatDay(parts.value);
  if (mode === 'date')
    return time ? refused(t('{text} has a time. Type the day alone', { text: text.quoted(typed) })) : parsed(day);
  if (!time) return refused(t('{text} needs a time too, as in {day} 14:30', { text: text.quoted(typed), day }));
  const written = `${day}T${text.formatTime(time, precision ?? 0)}`;
  if (offset === undefined && format?.local) return parsed(written);
  if (offset && format?.offset) {
    const zone = { hour: Math.trunc(Math.abs(offset) / 60), minute: Math.abs(offset) % 60, second: 0, millisecond: 0 };
    return parsed(`${written}${offset < 0 ? '-' : '+'}${text.formatTime(zone)}`);
  }
  const utc = text.toDate(parts.value);
  const inUtc = { ...time, hour: utc.getUTCHours(), minute: utc.getUTCMinutes() };
  return parsed(`${utc.toISOString().slice(0, 10)}T${text.formatTime(inUtc, precision ?? 0)}Z`);
}

const tryFirst = ['literals', 'number', 'bigint', 'boolean', 'date', 'complex', 'string'];

/** A revision such as 1.10, or a code such as 12E3, which a number would not give back. */
const likeCode = /^\s*(\d+[.,]\d*0|\d+e\d+)\s*$/i;

/** Text takes anything, so it comes last; where it is an option, it keeps what another reading would change. */
function readScalar(field: Field, options: Shape[], typed: string, locale: string): Parsed<unknown> {
  const rank = (shape: Shape): number => tryFirst.indexOf(typeOf(shape).type);
  const sorted = [...options].sort((a, b) => rank(a) - rank(b));
  const takesText = sorted.some((shape) => typeOf(shape).type === 'string');
  const takesAnyText = sorted.some((shape) => typeOf(shape).type === 'string' && shape.checks.length === 0);
  const problems = new Set<string>();
  for (const shape of sorted) {
    const { type } = typeOf(shape);
    if (takesText && (type === 'number' || type === 'bigint') && /^\s*(0\d|\+)/.test(typed)) continue;
    if (takesText && type === 'boolean' && !/^(true|false)$/.test(typed)) continue;
    const reading = readText(leafField(shape, field, locale), shape, typed, locale);
    if (reading.ok && takesAnyText && type === 'number' && likeCode.test(typed)) continue;
    if (reading.ok || reading.ambiguous) return reading;
    problems.add(reading.problem);
  }
  return refused([...problems].join('; '));
}
