import { authorText } from '../author-texts';
import type { Field, ListField, Path, Typed } from '../fields';
import { t } from '../messages';
import { quoted } from '../text-parsers';
import { itemsOf } from './list-items';
import { allMembersOf, branchOf, isGroup, membersOf, own } from './members';

export function typedAt(typed: Typed | undefined, path: Path): Typed | undefined {
  return path.reduce(own, typed);
}

/** A copy with `value` at `path`; undefined removes what is there. Whatever is off the path is shared. */
export function setAt(typed: Typed | undefined, path: Path, value: Typed | undefined): Typed {
  const [key, ...rest] = path;
  if (key === undefined) return value === undefined ? '' : value;
  const inner = rest.length === 0 ? value : setAt(own(typed, key), rest, value);
  if (typeof key === 'number' && !isGroup(typed)) {
    const items = Array.isArray(typed) ? [...typed] : [];
    while (items.length < key) items.push('');
    items.splice(key, 1, ...(inner === undefined ? [] : [inner]));
    return items;
  }
  const group = { ...(isGroup(typed) ? typed : {}), [key]: inner };
  if (inner === undefined) delete group[key];
  return group;
}

/** In a union, the chosen branch's field; where `typed` chooses none, that of the first branch with the key. */
export function fieldAt(form: Field, path: Path, typed?: Typed): Field | undefined {
  const [key, ...rest] = path;
  if (key === undefined) return form;
  let inner: Field | undefined;
  if (form.kind === 'list') inner = /^\d+$/.test(String(key)) ? form.item : undefined;
  if (form.kind === 'group' || form.kind === 'union') {
    const chosen = form.kind === 'union' && !own(typed, form.key) ? allMembersOf(form) : membersOf(form, typed);
    inner = chosen.find((member) => member.key === String(key))?.field;
  }
  return inner && fieldAt(inner, rest, own(typed, key));
}

export interface Location {
  field: Field;
  /** Where the field is in the form. */
  path: Path;
  /** How a message names it: "Minutes in item 2 of Parts". */
  name: string;
  /** What remains of the path that was asked for, such as a place inside a JSON editor. */
  rest: Path;
}

/** The field nearest to a place in the script's value. The two differ for tuples, records, maps and unions. */
export function locate(form: Field, typed: Typed | undefined, valuePath: Path): Location {
  let at: Location = { field: form, path: [], name: authorText(form.title), rest: valuePath };
  // Names a member of the nearest list item or tuple around it.
  let nameMember = (title: string): string => title;
  let isItem = false;
  for (let here = typed; ;) {
    const { field, rest, name } = at;
    const step = here === null ? undefined : nextStep(field, here, rest);
    if (!step) return at;
    const { item } = step;
    if (item) nameMember = (title) => itemMemberName(title, item, name);
    else if (field.kind === 'group' && field.role === 'tuple' && !isItem)
      nameMember = (title) => t('{field} in {group}', { field: title, group: name });
    const stepName = item ? itemName(item, name) : step.bare ? name : nameMember(authorText(step.field.title));
    at = { field: step.field, path: [...at.path, ...step.keys], rest: step.rest, name: stepName };
    isItem = item !== undefined || (isItem && step.bare === true);
    here = step.typed;
  }
}

/** A list's item by its number, or a record's entry by its key. */
type Item = { number: number } | { key: string };

function itemName(item: Item, list: string): string {
  return 'key' in item
    ? t('Entry {key} of {list}', { key: item.key, list })
    : t('Item {number} of {list}', { number: item.number, list });
}

function itemMemberName(field: string, item: Item, list: string): string {
  return 'key' in item
    ? t('{field} in entry {key} of {list}', { field, key: item.key, list })
    : t('{field} in item {number} of {list}', { field, number: item.number, list });
}

interface Step {
  field: Field;
  keys: Path;
  typed: Typed | undefined;
  rest: Path;
  item?: Item;
  bare?: boolean;
}

function nextStep(field: Field, typed: Typed | undefined, path: Path): Step | undefined {
  const [key, ...rest] = path;
  const branch = field.kind === 'union' ? field.branches[branchOf(field, typed)] : undefined;
  if (branch?.kind === 'group' && branch.role === 'bare' && branch.fields[0]) {
    return { field: branch.fields[0].field, keys: ['value'], typed: own(typed, 'value'), rest: path, bare: true };
  }
  if (key === undefined) return undefined;
  if (field.kind === 'list') return itemStep(field, typed, key, rest);
  if (field.kind !== 'group' && field.kind !== 'union') return undefined;
  const members = membersOf(field, typed);
  const member = members.find((each) => each.key === String(key));
  if (member) return { field: member.field, keys: [member.key], typed: own(typed, key), rest };
  const last = members.at(-1);
  if (typeof key !== 'number' || last?.key !== 'rest') return undefined;
  return { field: last.field, keys: ['rest'], typed: own(typed, 'rest'), rest: [key - members.length + 1, ...rest] };
}

function itemStep(list: ListField, typed: Typed | undefined, key: string | number, rest: Path): Step | undefined {
  const split = itemsOf(list, typed);
  const items = split.ok ? split.value : [];
  const { item } = list;
  if (item.kind !== 'group' || item.role !== 'pair') {
    return typeof key === 'number'
      ? { field: item, keys: [key], typed: items[key], rest, item: { number: key + 1 } }
      : undefined;
  }
  const index = items.findLastIndex((entry) => String(own(entry, 'key') ?? '') === String(key));
  const value = item.fields[1]?.field;
  if (index < 0 || !value) return undefined;
  const name = key === '' ? String(index + 1) : quoted(String(key));
  return { field: value, keys: [index, 'value'], typed: own(items[index], 'value'), rest, item: { key: name } };
}
