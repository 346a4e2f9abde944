import type { Field, GroupField, Member, Typed, TypedGroup, UnionField } from '../fields';
import { findOption } from '../text-parsers';

export function isGroup(typed: unknown): typed is TypedGroup {
  return typeof typed === 'object' && typed !== null && !Array.isArray(typed);
}

/** Never what an object inherits: a field may be named `constructor` or `__proto__`. */
export function own(typed: Typed | undefined, key: string | number): Typed | undefined {
  return typeof typed === 'object' && typed !== null && Object.hasOwn(typed, key)
    ? (typed as TypedGroup)[key]
    : undefined;
}

/** The index of the chosen branch, or -1. Where the selector is no part of the value, the keys given can imply it. */
export function branchOf(union: UnionField, typed: Typed | undefined): number {
  const text = own(typed, union.key) || own(union.default, union.key) || union.selector.default;
  if (union.discriminated || own(typed, union.key) || !isGroup(typed)) {
    const { options } = union.selector;
    const picked = typeof text === 'string' ? findOption(options, text) : undefined;
    return picked ? options.indexOf(picked) : -1;
  }
  const given = Object.keys(typed).filter((key) => key !== union.key);
  const fitting = union.branches.flatMap((branch, index) => {
    const members = membersOf(branch, typed);
    if (!given.every((key) => members.some((member) => member.key === key))) return [];
    return [{ index, complete: members.every(({ key, field }) => !field.required || given.includes(key)) }];
  });
  return (fitting.find(({ complete }) => complete) ?? fitting[0])?.index ?? -1;
}

/** The fields that apply: for a union, its selector and those of the chosen branch. */
export function membersOf(field: GroupField | UnionField, typed: Typed | undefined): Member[] {
  if (field.kind === 'group') return field.fields;
  const branch = field.branches[branchOf(field, typed)];
  return [{ key: field.key, field: field.selector }, ...(branch ? membersOf(branch, typed) : [])];
}

/** The fields of every branch. A key can occur more than once. */
export function allMembersOf(field: GroupField | UnionField): Member[] {
  if (field.kind === 'group') return field.fields;
  return [{ key: field.key, field: field.selector }, ...field.branches.flatMap(allMembersOf)];
}

/** Whether any single value of the form, at any depth and in any branch, passes the test. */
export function someLeaf(field: Field, test: (leaf: Field) => boolean): boolean {
  if (field.kind === 'list') return someLeaf(field.item, test);
  if (field.kind !== 'group' && field.kind !== 'union') return test(field);
  return allMembersOf(field).some((each) => someLeaf(each.field, test));
}

/** A group with one entry for each member for which `entry` gives something. */
export function groupFrom(members: Member[], entry: (member: Member) => Typed | undefined): TypedGroup {
  const entries = members.map((member) => [member.key, entry(member)] as const);
  return Object.fromEntries(entries.filter(([, typed]) => typed !== undefined));
}

/** Every piece of text that is not empty. */
export function textsIn(typed: Typed | undefined): string[] {
  return typed && typeof typed === 'string' ? [typed] : Object.values(typed ?? {}).flatMap(textsIn);
}
