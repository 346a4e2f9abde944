import type { Field, GroupField, Typed, TypedGroup, UnionField } from '../fields';
import { findOption, parseBoolean } from '../text-parsers';
import { inWords } from '../words';
import { initialTyped, isBlank, switchedOn } from './initial';
import { listParts, splitCells, withPending } from './list-items';
import { allMembersOf, branchOf, groupFrom, isGroup, membersOf, own } from './members';
import { fitTable, isTableField } from './tables';

/**
 * Carries what was typed over to a form that may have changed. What is missing starts afresh, and `dropped` names
 * what has no place any more. Text that is merely invalid stays, for its field to say why.
 */
export function fitTyped(form: Field, typed: Typed): { typed: Typed; dropped: string[] } {
  const dropped = new Set<string>();

  function fit(field: Field, given: Typed | undefined, initial: Typed, title: string): Typed {
    if (given === undefined) return initial;
    if (given === null) return field.optional ? null : initial;
    const fitted = fitShape(field, given, title);
    if (fitted === undefined && !isBlank(given)) dropped.add(title);
    return fitted ?? initial;
  }

  function fitShape(field: Field, given: Exclude<Typed, null>, title: string): Typed | undefined {
    if (field.kind === 'group' || field.kind === 'union') {
      const cells = field.kind === 'group' && field.role && typeof given === 'string' && splitCells(field, given);
      const group = cells && cells.ok ? cells.value : given;
      return isGroup(group) ? fitMembers(field, group) : undefined;
    }
    if (field.kind === 'list') {
      if (isGroup(given)) return undefined;
      const { items, pending } = listParts(given);
      const fitted = items.flatMap((item) => {
        const kept = item === null ? (field.item.optional ? null : undefined) : fitShape(field.item, item, title);
        if (kept === undefined && !isBlank(item)) dropped.add(title);
        return kept === undefined ? [] : [kept];
      });
      return withPending(fitted, pending);
    }
    if (isTableField(field) && isGroup(given)) return fitTable(field, given);
    if (typeof given !== 'string') return undefined;
    if (field.kind === 'switch') {
      const state = parseBoolean(given);
      return state.ok ? String(state.value) : undefined;
    }
    if (field.kind !== 'choice' || field.loaded || given === '') return given;
    return findOption(field.options, given)?.text;
  }

  function fitMembers(field: GroupField | UnionField, given: TypedGroup): Typed {
    let initial = switchedOn(field);
    if (field.kind === 'union') {
      const text = field.selector.options[branchOf(field, given)]?.text;
      if (text !== undefined && text !== own(initial, field.key)) initial = switchedOn(field, { [field.key]: text });
    }
    const selected = { ...(isGroup(initial) ? initial : {}), ...given };
    if (field.kind === 'union') Object.assign(selected, { [field.key]: own(initial, field.key) });
    const known = new Set(allMembersOf(field).map(({ key }) => key));
    for (const key of Object.keys(given)) if (!known.has(key) && !isBlank(own(given, key))) dropped.add(inWords(key));
    return groupFrom(membersOf(field, selected), ({ key, field: member }) => {
      const start = own(initial, key);
      return fit(member, own(given, key), start === undefined ? initialTyped(member) : start, member.title);
    });
  }

  return { typed: fit(form, typed, initialTyped(form), form.title), dropped: [...dropped] };
}
