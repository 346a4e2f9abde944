// The one wording of zod's issues, for the fields of a form and the cells of a table.
import type { $ZodIssue, $ZodIssueInvalidStringFormat, $ZodIssueTooBig, $ZodIssueTooSmall } from 'zod/v4/core';
import { colorPattern, type Field, type Option } from '../fields';
import { t } from '../messages';
import { decimalMarkOf, eitherOf, formatMoment, formatNumber, listOptions, quoted } from '../text-parsers';
import { boundsOf, sizesOf } from './bounds';
import type { Shape } from './shape';

/** What an issue is about. */
export interface Subject {
  /** How the sentence names it: a field's title, or a cell's text in quotes. */
  name: string;
  locale: string;
  /** Its own schema, which knows the unit and the other end of a range. */
  shape?: Shape;
  /** Absent for a table's cell. */
  field?: Field;
}

type Limit = $ZodIssueTooSmall | $ZodIssueTooBig;

/** A whole sentence for one of zod's own issues, without a full stop. */
export function issueMessage(issue: $ZodIssue, subject: Subject): string {
  const { name, locale, field, shape } = subject;
  const mismatch = issue.code === 'invalid_type' || issue.code === 'invalid_value' || issue.code === 'invalid_union';
  if (field && issue.input === undefined && (mismatch || (issue.code === 'custom' && field.required && shape)))
    return t('{name} is required', { name });
  switch (issue.code) {
    case 'invalid_type':
      return typeMessage(issue.expected, name);
    case 'too_small':
    case 'too_big':
      if (issue.origin === 'date') return dateLimitMessage(issue, subject);
      return ['number', 'int', 'bigint'].includes(issue.origin)
        ? numberLimitMessage(issue, subject)
        : sizeMessage(issue, subject);
    case 'not_multiple_of':
      return t('{name} must be a multiple of {step}', {
        name,
        step: formatNumber(issue.divisor, decimalMarkOf(locale)),
      });
    case 'invalid_format':
      return formatMessage(issue, subject);
    case 'invalid_value':
      if (field?.kind === 'switch' && shape) return t('{name} must be switched on', { name });
      if (field?.kind === 'path' && shape && field.accept.length > 0)
        return t('{name} must be a {extensions} file', { name, extensions: eitherOf(field.accept) });
      return optionsMessage(
        issue.values.map((value) => ({ text: String(value), label: String(value) })),
        name,
      );
    case 'unrecognized_keys':
      return t('{name} has no field named {keys}', { name, keys: eitherOf(issue.keys.slice(0, 10).map(quoted)) });
    case 'invalid_union':
      return field?.kind === 'choice' && field.options.length > 0
        ? optionsMessage(field.options, name)
        : t('{name} is none of the allowed kinds of value', { name });
    default:
      return t('{name} is not valid', { name });
  }
}

function optionsMessage(options: Option[], name: string): string {
  return options.length === 1
    ? t('{name} must be {option}', { name, option: listOptions(options) })
    : t('{name} must be one of: {options}', { name, options: listOptions(options) });
}

function typeMessage(type: string, name: string): string {
  switch (type) {
    case 'string':
      return t('{name} must be text', { name });
    case 'number':
      return t('{name} must be a number', { name });
    case 'int':
    case 'bigint':
      return t('{name} must be a whole number', { name });
    case 'boolean':
      return t('{name} must be true or false', { name });
    case 'array':
    case 'tuple':
    case 'set':
      return t('{name} must be a list', { name });
    case 'object':
    case 'record':
      return t('{name} must be an object', { name });
    case 'map':
      return t('{name} must be an object or a list of pairs', { name });
    case 'date':
      return t('{name} must be a date', { name });
    case 'file':
      return t('{name} must be a file', { name });
    case 'never':
      return t('{name} must be left out', { name });
    default:
      return t('{name} must be of the type {type}', { name, type });
  }
}

function limitOf(issue: Limit): { small: boolean; limit: number | bigint; inclusive: boolean } {
  const small = issue.code === 'too_small';
  return { small, limit: small ? issue.minimum : issue.maximum, inclusive: issue.inclusive !== false };
}

function dateLimitMessage(issue: Limit, { name, field }: Subject): string {
  const { small, limit, inclusive } = limitOf(issue);
  const date = formatMoment(new Date(Number(limit)), field?.kind === 'date' && field.mode === 'dateTime');
  if (small && inclusive) return t('{name} must be on or after {date}', { name, date });
  if (inclusive) return t('{name} must be on or before {date}', { name, date });
  return small ? t('{name} must be after {date}', { name, date }) : t('{name} must be before {date}', { name, date });
}

function numberLimitMessage(issue: Limit, { name, locale, shape }: Subject): string {
  const { small, limit, inclusive } = limitOf(issue);
  const shown = (value: unknown): string => formatNumber(value as number, decimalMarkOf(locale));
  const unit = shape?.meta.unit;
  const withUnit = (value: unknown): string =>
    unit && typeof unit === 'string' ? `${shown(value)} ${unit}` : shown(value);
  const { lower, upper } = shape ? boundsOf(shape) : {};
  const isOwn = (small ? lower : upper)?.value === limit;
  if (isOwn && lower?.inclusive && upper?.inclusive)
    return t('{name} must be between {lower} and {upper}', {
      name,
      lower: shown(lower.value),
      upper: withUnit(upper.value),
    });
  if (small && inclusive) return t('{name} must be at least {limit}', { name, limit: withUnit(limit) });
  if (inclusive) return t('{name} must be at most {limit}', { name, limit: withUnit(limit) });
  return small
    ? t('{name} must be greater than {limit}', { name, limit: withUnit(limit) })
    : t('{name} must be less than {limit}', { name, limit: withUnit(limit) });
}

function sizeMessage(issue: Limit, { name, field, shape }: Subject): string {
  const { small, limit } = limitOf(issue);
  const { min, max } = shape ? sizesOf(shape) : {};
  const bound = issue.exact || (min === limit && max === limit) ? 'exact' : small ? 'min' : 'max';
  const count = Number(limit);
  if (issue.origin === 'string') {
    return t(
      '{name} must have {bound, select, exact {exactly} min {at least} other {at most}} {count, plural, one {# character} other {# characters}}',
      { name, bound, count },
    );
  }
  if (issue.origin === 'file') {
    return t(
      '{name} must have {bound, select, exact {exactly} min {at least} other {at most}} {count, plural, one {# byte} other {# bytes}}',
      { name, bound, count },
    );
  }
  if (field?.kind === 'list' && field.item.kind === 'path' && field.item.mode === 'file') {
    return t(
      '{name} must have {bound, select, exact {exactly} min {at least} other {at most}} {count, plural, one {# file} other {# files}}',
      { name, bound, count },
    );
  }
  return t(
    '{name} must have {bound, select, exact {exactly} min {at least} other {at most}} {count, plural, one {# item} other {# items}}',
    { name, bound, count },
  );
}

function formatMessage(issue: $ZodIssueInvalidStringFormat, { name, shape }: Subject): string {
  const { prefix, suffix, includes } = issue as Partial<Record<'prefix' | 'suffix' | 'includes', string>>;
  if (prefix !== undefined) return t('{name} must start with {text}', { name, text: `'${prefix}'` });
  if (suffix !== undefined) return t('{name} must end with {text}', { name, text: `'${suffix}'` });
  if (includes !== undefined) return t('{name} must contain {text}', { name, text: `'${includes}'` });
  switch (issue.format) {
    case 'email':
      return t('{name} must be an email address such as name@example.com', { name });
    case 'url':
      return t('{name} must be a web address such as https://example.com', { name });
    case 'date':
      return t('{name} must be a date such as 2026-12-31', { name });
    case 'time':
      return t('{name} must be a time such as 14:30', { name });
    case 'datetime':
      return t('{name} must be a date and time such as 2026-12-31T14:30:00Z', { name });
    case 'duration':
      return t('{name} must be a duration such as PT1H30M', { name });
    case 'ipv4':
      return t('{name} must be an IP address such as 192.0.2.1', { name });
    case 'ipv6':
      return t('{name} must be an IPv6 address such as 2001:db8::1', { name });
    case 'e164':
      return t('{name} must be a phone number such as +12025550123', { name });
    case 'uuid':
    case 'guid':
      return t('{name} must be a UUID', { name });
    case 'lowercase':
      return t('{name} must be in lower case', { name });
    case 'uppercase':
      return t('{name} must be in capitals', { name });
    case 'regex':
    case 'template_literal': {
      const [pattern, example] = [String(issue.pattern), shape?.meta.placeholder];
      if (pattern === String(colorPattern)) return t('{name} must be a colour such as #ff8800', { name });
      return typeof example === 'string'
        ? t('{name} must match the pattern {pattern}, as in {example}', { name, pattern, example })
        : t('{name} must match the pattern {pattern}', { name, pattern });
    }
    default:
      return t('{name} must be a valid {format}', { name, format: issue.format.replaceAll('_', ' ') });
  }
}
