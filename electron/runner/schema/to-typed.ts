import type { Field, GroupField, ListField, Typed, UnionField } from '../../common/fields';
import { isGroup } from '../../common/form-values';
import { decimalMarkOf, formatComplex, formatMoment, formatNumber } from '../../common/text-parsers';
import { groupFrom, membersOf } from '../../common/form-values/members';
import { isTableField } from '../../common/form-values/tables';
import { fieldShapes, unionBranches } from './field-shapes';
import { toJsonText } from './json-text';
import { tableAsTyped } from './table-text';
import { typeOf } from './value-type';

/** A value, or its JSON form, as it would be typed. Undefined where the field could not hold it. */
export function toTyped(field: Field, value: unknown, locale: string): Typed | undefined {
  if (value === undefined || (value === null && field.kind !== 'choice' && field.kind !== 'json')) return value;
  if (field.kind === 'json') return value === null && field.optional ? null : toJsonText(value, 2);
  if (field.kind === 'list') return listTyped(field, value, locale);
  if (field.kind === 'group') return groupTyped(field, value, locale);
  if (field.kind === 'union') return unionTyped(field, value, locale);
  if (isTableField(field)) return tableAsTyped(value);
  const shape = fieldShapes.get(field);
  const type = shape && typeOf(shape);
  if (type?.type === 'literals') {
    const literal = type.literals.find((each) => Object.is(each.value, value));
    if (literal) return literal.text;
  }
  if (value === null) return null;
  if (typeof value === 'number') return formatNumber(value, decimalMarkOf(locale));
  if (typeof value !== 'object') return String(value);
  if (value instanceof Date) {
    return Number.isNaN(value.getTime())
      ? undefined
      : formatMoment(value, field.kind === 'date' && field.mode === 'dateTime');
  }
  if (value instanceof URL || value instanceof RegExp) return String(value);
  const { re, im } = value as { re?: unknown; im?: unknown };
  return typeof re === 'number' && typeof im === 'number'
    ? formatComplex({ re, im }, decimalMarkOf(locale))
    : undefined;
}

function listTyped({ item }: ListField, value: unknown, locale: string): Typed | undefined {
  const iterable = Array.isArray(value) || value instanceof Set || value instanceof Map;
  const pairs = item.kind === 'group' && item.role === 'pair';
  const items = iterable ? [...value] : pairs && isGroup(value) ? Object.entries(value) : undefined;
  return items?.map((each) => toTyped(item, each, locale) ?? (item.optional ? null : ''));
}

function groupTyped(group: GroupField, value: unknown, locale: string): Typed | undefined {
  const { fields, role } = group;
  if (role !== 'bare' && !(role ? Array.isArray(value) : isGroup(value))) return undefined;
  const parts = value as Record<string, unknown>;
  return groupFrom(fields, (member) => {
    const index = role ? fields.indexOf(member) : -1;
    let part = role === 'bare' ? value : Object.hasOwn(parts, member.key) ? parts[member.key] : undefined;
    if (role !== 'bare' && Array.isArray(value)) part = member.key === 'rest' ? value.slice(index) : value[index];
    return toTyped(member.field, part, locale);
  });
}

function unionTyped(union: UnionField, value: unknown, locale: string): Typed | undefined {
  const index = union.discriminated
    ? (unionBranches.get(union) ?? []).findIndex(({ tag }) => isGroup(value) && tag === value[union.key])
    : union.branches.findIndex((branch) => fits(branch, value));
  const branch = union.branches[index];
  const typed = branch && toTyped(branch, value, locale);
  return isGroup(typed) ? { [union.key]: union.selector.options[index]?.text, ...typed } : undefined;
}

/** Judged by its outline alone: no check of the script's runs here. */
function fits(field: Field, value: unknown): boolean {
  switch (field.kind) {
    case 'group':
    case 'union': {
      if (field.kind === 'group' && field.role) {
        return field.role === 'bare' ? field.fields.every((each) => fits(each.field, value)) : Array.isArray(value);
      }
      if (!isGroup(value)) return false;
      const members = membersOf(field, value);
      const allKnown = Object.keys(value).every((key) => members.some((member) => member.key === key));
      return allKnown && members.every((member) => !member.field.required || Object.hasOwn(value, member.key));
    }
    case 'list':
      if (field.item.kind === 'group' && field.item.role === 'pair') return typeof value === 'object';
      return (Array.isArray(value) || value instanceof Set) && [...value].every((each) => fits(field.item, each));
    case 'number':
      return typeof value === 'number' || typeof value === 'bigint';
    case 'switch':
      return typeof value === 'boolean';
    case 'choice':
      return field.loaded ? typeof value === 'string' : field.options.some(({ text }) => text === String(value));
    case 'path':
      return typeof value === 'string' || (isTableField(field) && isGroup(value) && 'path' in value);
    case 'complex':
      return isGroup(value) && 're' in value;
    default:
      return field.kind === 'json' || typeof value === 'string' || (field.kind === 'date' && value instanceof Date);
  }
}
