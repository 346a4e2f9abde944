import type { Field, GroupField, ListField, Path, Typed, UnionField } from '../../common/fields';
import { inputLimits } from '../../common/input-limits';
import {
  branchOf,
  hasSecret,
  isBlank,
  isGroup,
  isUntouched,
  itemsOf,
  membersOf,
  own,
  sameTyped,
} from '../../common/form-values';
import { t } from '../../common/messages';
import { notAnOption } from '../../common/text-parsers';
import { splitCells } from '../../common/form-values/list-items';
import { isTableField, tableParts } from '../../common/form-values/tables';
import { fieldShapes, unionBranches } from './field-shapes';
import { takesEmptyText, typedDefault } from './form';
import { afterName, nameMark, pickedBranches, switchedOff, Unread, type Finding } from './marks';
import { readText } from './read-text';
import type { Shape } from '../../common/zod/shape';
import { readTableText } from './table-text';
import { toTyped } from './to-typed';
import { typeOf } from './value-type';

type Given = Exclude<Typed, null> | undefined;
type Values = Record<string, unknown>;

/**
 * Turns what was typed into the schema's input, with `json` filling in what was not. It runs none of its checks.
 * With `whole`, the form itself is read even where it would be left out for its default.
 */
export function readTyped(
  form: Field,
  all: Typed | undefined,
  json: unknown,
  locale: string,
  { whole = false } = {},
): { value: unknown; findings: Finding[] } {
  const findings: Finding[] = [];

  function refuse(path: Path, message: string): Unread {
    if (findings.length < inputLimits.issues) findings.push({ path, message });
    return new Unread();
  }

  function read(field: Field, typed: Typed | undefined, path: Path, given?: unknown): unknown {
    if (typed === undefined && given !== undefined) return given;
    const shape = fieldShapes.get(field);
    const off = field.optional && (typed === null || (typed === undefined && !field.optional.enabled));
    if (shape && off) return shape.nullable ? null : shape.fallback ? switchedOff : undefined;
    const entered = typed ?? undefined;
    if (shape && given === undefined && !(whole && field === form) && isLeftOut(field, shape, entered, locale)) {
      return shape.nullable && !shape.fallback ? null : undefined;
    }
    if (field.kind === 'list') return readList(field, entered, path);
    if (field.kind === 'group' || field.kind === 'union') return readGroup(field, entered, path, given);
    if (!shape) return undefined;
    if (isTableField(field) && (isGroup(entered) || (typeof entered === 'string' && isGroup(given))))
      return readTable(field, entered, path, given);
    if (typeof entered === 'object') return refuse(path, t('{name} takes a single value', { name: nameMark }));
    if (entered === undefined || isEmpty(field, entered)) return valueOfNothing(field, shape);
    const reading = readText(field, shape, entered, locale);
    if (reading.ok) return reading.value;
    if (field.kind === 'secret') return refuse(path, t('{name} is not valid', { name: nameMark }));
    // A preprocess step is there to make sense of text that the plain type would refuse.
    return shape.preprocessed && !reading.ambiguous ? entered : refuse(path, afterName(reading.problem));
  }

  function readTable(field: Field, typed: Typed, path: Path, given: unknown): unknown {
    const input = readTableText(typed, given ?? (field.default && tableParts(field.default).path));
    if (!input.ok) return refuse(path, afterName(input.problem));
    return input.value.path ? input.value : refuse(path, t('{name} is required', { name: nameMark }));
  }

  function readGroup(field: GroupField | UnionField, entered: Given, path: Path, given: unknown): unknown {
    let typed: Typed = entered || {};
    if (field.kind === 'group' && field.role && typeof typed === 'string') {
      const cells = splitCells(field, typed);
      if (!cells.ok)
        return refuse(path, hasSecret(field) ? t('{name} is not valid', { name: nameMark }) : afterName(cells.problem));
      typed = cells.value;
    }
    if (!isGroup(typed))
      return refuse(path, t('{name} has several fields, so it cannot be given as one value', { name: nameMark }));
    if (
      given === undefined &&
      isGroup(field.default) &&
      (field.kind === 'group' || branchOf(field, typed) === branchOf(field, field.default))
    ) {
      typed = { ...field.default, ...typed };
    }
    return field.kind === 'union' ? readUnion(field, typed, path, given) : readMembers(field, typed, path, given);
  }

  function readMembers({ fields, role }: GroupField, typed: Typed, path: Path, given: unknown): unknown {
    if (role === 'bare') return fields[0] && read(fields[0].field, own(typed, 'value'), path);
    if (role === 'tuple') {
      const fixed = fields.filter(({ key }) => key !== 'rest');
      const items = fixed.map(({ key, field }, index) =>
        read(field, own(typed, key), [...path, index], own(given as Typed, key)),
      );
      const rest = fields[fixed.length]?.field;
      const more = rest?.kind === 'list' ? readList(rest, own(typed, 'rest') ?? undefined, path, fixed.length) : [];
      if (!Array.isArray(more)) return more;
      while (more.length === 0 && items.at(-1) === undefined && fixed[items.length - 1]?.field.optional) items.pop();
      return [...items, ...more];
    }
    // Without a prototype, because a field may be named constructor.
    const values = Object.assign(Object.create(null), isGroup(given) ? given : {}) as Values;
    for (const { key, field } of fields) {
      const value = read(field, own(typed, key), [...path, key], values[key]);
      if (value !== undefined || (!field.optional && !fieldShapes.get(field)?.fallback)) values[key] = value;
      else delete values[key];
    }
    return values;
  }

  function readUnion(union: UnionField, entered: Typed, path: Path, given: unknown): unknown {
    const { key, selector } = union;
    const text = own(entered, key) || own(toTyped(union, given, locale), key);
    const typed = isGroup(entered) && text ? { ...entered, [key]: text } : entered;
    const index = branchOf(union, typed);
    const [branch, source] = [union.branches[index], unionBranches.get(union)?.[index]];
    if (!branch || !source) {
      return refuse(
        [...path, key],
        typeof text === 'string'
          ? afterName(notAnOption(text, selector.options).problem)
          : t('{name} is required', { name: nameMark }),
      );
    }
    const value = readGroup(branch, typed ?? undefined, path, given);
    if (typeof value !== 'object' || value === null || value instanceof Unread) return value;
    pickedBranches.set(value, source.schema);
    return union.discriminated ? Object.assign(value, { [key]: source.tag }) : value;
  }

  function readList(list: ListField, typed: Given, path: Path, offset = 0): unknown {
    if (isGroup(typed)) return refuse(path, t('{name} must be a list', { name: nameMark }));
    if (typeof typed === 'string' && typed.length > inputLimits.characters)
      return refuse(path, t('{name} is too long', { name: nameMark }));
    const items = itemsOf(list, typed);
    if (!items.ok)
      return refuse(path, hasSecret(list) ? t('{name} is not valid', { name: nameMark }) : afterName(items.problem));
    if (items.value.length > inputLimits.listItems) {
      return refuse(
        path,
        t('{name} has more than {limit, number} items. Use a file', { name: nameMark, limit: inputLimits.listItems }),
      );
    }
    const { item } = list;
    if (item.kind === 'group' && item.role === 'pair') return readEntries(list, item, items.value, path);
    return items.value.map((each, index) => read(item, each, [...path, offset + index]));
  }

  function readEntries(list: ListField, { fields: [keys, values] }: GroupField, items: Typed[], path: Path): unknown {
    const entries = new Map<unknown, unknown>();
    let unread: Unread | undefined;
    for (const item of items) {
      if (!keys || !values || isBlank(item)) continue;
      const text = own(item, 'key') ?? '';
      const place = [...path, typeof text === 'string' ? text : ''];
      const key = read(keys.field, text, place);
      if (key instanceof Unread) unread = key;
      else if (key === undefined) unread = refuse(place, t('{name} needs a key', { name: nameMark }));
      else if (entries.has(key)) unread = refuse(place, t('{name} is there twice', { name: nameMark }));
      entries.set(key, read(values.field, own(item, 'value'), place));
    }
    const shape = fieldShapes.get(list);
    const type = shape && typeOf(shape);
    return unread ?? (type?.type === 'entries' && type.map ? entries : Object.fromEntries(entries));
  }

  return { value: read(form, all, [], json), findings };
}

/** Spaces alone are nothing, except as text. */
function isEmpty(field: Field, text: string): boolean {
  return field.kind === 'text' || field.kind === 'secret' ? text === '' : text.trim() === '';
}

/** Whether the key is left out, so that the schema's default applies, if it has one. */
function isLeftOut(field: Field, shape: Shape, typed: Given, locale: string): boolean {
  if (!field.optional && !shape.fallback) return false;
  if (typed === undefined || (typeof typed === 'string' && isEmpty(field, typed))) return true;
  const shown = shape.fallback && typedDefault(field, shape, locale);
  // A default need not pass the schema's checks, and may be more exact than its text.
  if (shown !== undefined && sameTyped(typed, shown)) return true;
  if (typeof typed === 'string') return false;
  // A list whose prefilled items were all removed is meant to be empty.
  if (isBlank(typed)) return field.kind !== 'list' || shown === undefined;
  if (field.kind === 'list' || !isUntouched(field, typed)) return false;
  return lacksRequired(field, typed);
}

function lacksRequired(field: Field, typed: Typed | undefined): boolean {
  if (typed === null) return false;
  if (field.kind !== 'group' && field.kind !== 'union') return field.required === true && isBlank(typed);
  return membersOf(field, typed).some((member) => lacksRequired(member.field, own(typed, member.key)));
}

function valueOfNothing(field: Field, shape: Shape): unknown {
  if (field.kind === 'switch') return false;
  const type = typeOf(shape);
  if (type.type === 'literals' && type.literals.length === 1) return type.literals[0]?.value;
  return takesEmptyText(shape) ? '' : undefined;
}
