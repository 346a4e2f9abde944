import type { Field, Typed } from '../fields';
import { itemsOf, listParts, splitCells } from './list-items';
import { allMembersOf, groupFrom, isGroup, membersOf, own, someLeaf } from './members';

function isSecret(field: Field): boolean {
  return field.kind === 'secret' || (field.kind === 'json' && field.holdsSecret === true);
}

export function hasSecret(field: Field): boolean {
  return someLeaf(field, isSecret);
}

/** What may be stored: secrets are emptied, and what a branch that is not chosen holds is left out. */
export function withoutSecrets(field: Field, typed: Typed): Typed {
  if (typed === null) return null;
  if ((field.kind === 'group' || field.kind === 'union') && isGroup(typed)) {
    return groupFrom(membersOf(field, typed), (member) => {
      const inner = own(typed, member.key);
      return inner === undefined || (inner && isSecret(member.field)) ? undefined : withoutSecrets(member.field, inner);
    });
  }
  if (field.kind !== 'list') return hasSecret(field) ? '' : typed;
  if (isSecret(field.item)) return [];
  const items = itemsOf(field, typed);
  if (items.ok) return items.value.map((item) => withoutSecrets(field.item, item));
  return hasSecret(field) ? withoutSecrets(field, listParts(typed).items) : typed;
}

/** The secrets in what was typed, or in the same input as JSON. Those of every branch count. */
export function secretsIn(field: Field, input: unknown): string[] {
  if (input === undefined || input === null || input === '' || !hasSecret(field)) return [];
  if (isSecret(field)) return typeof input === 'object' ? [] : [String(input)];
  if (field.kind === 'list') {
    const { item } = field;
    if (isGroup(input)) return Object.entries(input).flatMap(([key, value]) => secretsIn(item, { key, value }));
    const items = itemsOf(field, input as Typed);
    const { pending } = listParts(input as Typed);
    return items.ok ? items.value.flatMap((each) => secretsIn(item, each)) : [pending];
  }
  if (field.kind !== 'group' && field.kind !== 'union') return [];
  const branches = field.kind === 'union' ? field.branches : [];
  const bare = branches.flatMap((branch) => (branch.kind === 'group' && branch.role === 'bare' ? branch.fields : []));
  const inBare = bare.flatMap((member) => secretsIn(member.field, input));
  if (typeof input !== 'object') {
    const cells = field.kind === 'group' ? splitCells(field, String(input)) : undefined;
    return cells?.ok ? secretsIn(field, cells.value) : [String(input)];
  }
  const inMembers = allMembersOf(field).flatMap((member, index) => {
    // JSON holds a tuple or a map's entry as an array.
    const part = !Array.isArray(input)
      ? own(input as Typed, member.key)
      : member.key === 'rest'
        ? input.slice(index)
        : input[index];
    return secretsIn(member.field, part);
  });
  return [...new Set([...inBare, ...inMembers])];
}
