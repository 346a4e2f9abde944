import type { $ZodIssue, $ZodIssueInvalidStringFormat, $ZodIssueTooBig, $ZodIssueTooSmall } from 'zod/v4/core';
import type { Field } from '../../common/fields';
import { decimalMarkOf, formatMoment, formatNumber, quoted } from '../../common/text-parsers';
import { count } from '../../common/words';
import { boundsOf, sizesOf } from '../../common/zod/bounds';
import { oneOf } from './literals';
import type { Shape } from '../../common/zod/shape';

const typeNames: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  bigint: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  set: 'a list',
  object: 'an object',
  record: 'an object',
  map: 'an object or a list of pairs',
  date: 'a date',
  file: 'a file',
  never: 'left out',
};

const formatNames: Record<string, string> = {
  email: 'an email address such as name@example.com',
  url: 'a web address such as https://example.com',
  date: 'a date such as 2026-12-31',
  time: 'a time such as 14:30',
  datetime: 'a date and time such as 2026-12-31T14:30:00Z',
  duration: 'a duration such as PT1H30M',
  ipv4: 'an IP address such as 192.0.2.1',
  ipv6: 'an IPv6 address such as 2001:db8::1',
  e164: 'a phone number such as +12025550123',
  uuid: 'a UUID',
  guid: 'a UUID',
  lowercase: 'in lower case',
  uppercase: 'in capitals',
};

/** What follows the field's name for one of zod's own issues. */
export function wordsFor(issue: $ZodIssue, field: Field, shape: Shape | undefined, locale: string): string {
  const mismatch = issue.code === 'invalid_type' || issue.code === 'invalid_value' || issue.code === 'invalid_union';
  if (issue.input === undefined && (mismatch || (issue.code === 'custom' && field.required && shape)))
    return ' is required';
  switch (issue.code) {
    case 'invalid_type':
      return ` must be ${typeNames[issue.expected] ?? `of the type ${issue.expected}`}`;
    case 'too_small':
    case 'too_big':
      return ` must ${limitWords(issue, field, shape, locale)}`;
    case 'not_multiple_of':
      return ` must be a multiple of ${formatNumber(issue.divisor, decimalMarkOf(locale))}`;
    case 'invalid_format':
      return ` must ${formatWords(issue, shape)}`;
    case 'invalid_value':
      if (field.kind === 'switch' && shape) return ' must be switched on';
      if (field.kind === 'path' && field.accept.length > 0) return ` must be a ${field.accept.join(' or ')} file`;
      return ` must be ${oneOf(issue.values.map((value) => ({ text: String(value), label: String(value) })))}`;
    case 'unrecognized_keys':
      return ` has no field named ${issue.keys.slice(0, 10).map(quoted).join(' or ')}`;
    case 'invalid_union':
      return field.kind === 'choice' && field.options.length > 0
        ? ` must be ${oneOf(field.options)}`
        : ' is none of the allowed kinds of value';
    default:
      return ' is not valid';
  }
}

function limitWords(
  issue: $ZodIssueTooSmall | $ZodIssueTooBig,
  field: Field,
  shape: Shape | undefined,
  locale: string,
): string {
  const small = issue.code === 'too_small';
  const limit = small ? issue.minimum : issue.maximum;
  const inclusive = issue.inclusive !== false;
  if (issue.origin === 'date') {
    const moment = formatMoment(new Date(Number(limit)), field.kind === 'date' && field.mode === 'dateTime');
    return `be ${inclusive ? 'on or ' : ''}${small ? 'after' : 'before'} ${moment}`;
  }
  if (issue.origin === 'number' || issue.origin === 'int' || issue.origin === 'bigint') {
    const shown = (value: unknown): string => formatNumber(value as number, decimalMarkOf(locale));
    const unit = shape && field.unit ? ` ${field.unit}` : '';
    const { lower, upper } = shape ? boundsOf(shape) : {};
    const isOwn = (small ? lower : upper)?.value === limit;
    if (isOwn && lower?.inclusive && upper?.inclusive)
      return `be between ${shown(lower.value)} and ${shown(upper.value)}${unit}`;
    const comparison = inclusive ? (small ? 'at least' : 'at most') : small ? 'greater than' : 'less than';
    return `be ${comparison} ${shown(limit)}${unit}`;
  }
  const noun =
    issue.origin === 'string' ? 'character' : issue.origin === 'file' ? 'byte' : isFileList(field) ? 'file' : 'item';
  const { min, max } = shape ? sizesOf(shape) : {};
  if (issue.exact || (min === limit && max === limit)) return `have exactly ${count(Number(limit), noun)}`;
  return `have ${small ? 'at least' : 'at most'} ${count(Number(limit), noun)}`;
}

function isFileList(field: Field): boolean {
  return field.kind === 'list' && field.item.kind === 'path' && field.item.mode === 'file';
}

function formatWords(issue: $ZodIssueInvalidStringFormat, shape: Shape | undefined): string {
  const { prefix, suffix, includes } = issue as Partial<Record<'prefix' | 'suffix' | 'includes', string>>;
  if (prefix !== undefined) return `start with '${prefix}'`;
  if (suffix !== undefined) return `end with '${suffix}'`;
  if (includes !== undefined) return `contain '${includes}'`;
  if (issue.format !== 'regex' && issue.format !== 'template_literal') {
    return `be ${formatNames[issue.format] ?? `a valid ${issue.format.replaceAll('_', ' ')}`}`;
  }
  const example = shape?.meta.placeholder;
  return `match the pattern ${issue.pattern}${typeof example === 'string' ? `, as in ${example}` : ''}`;
}
