import type { Field, Typed } from '../fields';
import { branchOf, groupFrom, isGroup, membersOf, own } from './members';

/** A fresh form: defaults filled in, and optional fields without one switched off. */
export function initialTyped(field: Field): Typed {
  return field.optional?.enabled === false ? null : switchedOn(field);
}

/** What a field holds at first when it is on. `given` is its share of the default of a group around it. */
export function switchedOn(field: Field, given: Typed | undefined = field.default): Typed {
  if (field.kind === 'group' || field.kind === 'union') {
    let start = given;
    if (field.kind === 'union') {
      const option = field.selector.options[Math.max(0, branchOf(field, given))];
      start = { ...(isGroup(given) ? given : {}), [field.key]: option?.text };
      const branch = field.branches[branchOf(field, start)];
      if (branch?.kind === 'union') start = Object.assign(switchedOn(branch, start) ?? {}, start);
    }
    return groupFrom(membersOf(field, start), ({ key, field: member }) => {
      const share = own(start, key);
      return share === undefined ? initialTyped(member) : share === null ? null : switchedOn(member, share);
    });
  }
  if (given !== undefined && given !== null) return given;
  return field.kind === 'list' ? [] : field.kind === 'switch' ? 'false' : '';
}

/** Nothing is typed anywhere in it. */
export function isBlank(typed: Typed | undefined): boolean {
  if (typed === undefined || typed === null || typeof typed === 'string') return !typed;
  return Array.isArray(typed) ? typed.length === 0 : Object.values(typed).every(isBlank);
}

/** Each part is empty or as the form first showed it. */
export function isUntouched(field: Field, typed: Typed | undefined, initial = switchedOn(field)): boolean {
  if (isBlank(typed)) return true;
  if ((field.kind !== 'group' && field.kind !== 'union') || !isGroup(typed)) return sameTyped(typed, initial);
  return membersOf(field, typed).every((member) =>
    isUntouched(member.field, own(typed, member.key), own(initial, member.key) ?? undefined),
  );
}

export function sameTyped(first: Typed | undefined, second: Typed | undefined): boolean {
  if (first === second) return true;
  if (!first || !second || typeof first === 'string' || typeof second === 'string') return false;
  const keys = Object.keys(first);
  return (
    Array.isArray(first) === Array.isArray(second) &&
    keys.length === Object.keys(second).length &&
    keys.every((key) => sameTyped(own(first, key), own(second, key)))
  );
}
