import type { Field, Path, Typed, TypedGroup, UnionField } from '../fields';
import { isUntouched, switchedOn } from './initial';
import { allMembersOf, isGroup, membersOf, own } from './members';
import { fieldAt, setAt, typedAt } from './paths';
import { isTableField } from './tables';

/** As `setAt`, and where that picks another branch of a union, its fields are filled in as in a fresh form. */
export function changeAt(form: Field, typed: Typed, path: Path, value: Typed): Typed {
  const around = path.slice(0, -1);
  const [union, key] = [fieldAt(form, around, typed), path.at(-1)];
  if (union?.kind !== 'union' || typeof key !== 'string' || !selectors(union).includes(key)) {
    return setAt(typed, path, value);
  }
  const before = typedAt(typed, around);
  return setAt(typed, around, switchBranch(union, isGroup(before) ? before : {}, key, value));
}

function selectors(union: UnionField): string[] {
  return [union.key, ...union.branches.flatMap((branch) => (branch.kind === 'union' ? selectors(branch) : []))];
}

/** What was typed stays, for a switch back, unless the new branch has a different kind of field under that key. */
function switchBranch(union: UnionField, before: TypedGroup, key: string, text: Typed): TypedGroup {
  const picks = selectors(union).map((name) => [name, name === key ? text : own(before, name)]);
  const fresh = switchedOn(union, Object.fromEntries(picks) as TypedGroup);
  const shown = membersOf(union, before);
  const entries = membersOf(union, fresh).map(({ key: name, field }) => {
    const [old, typed] = [shown.find((member) => member.key === name)?.field, own(before, name)];
    const sources = old ? [old] : allMembersOf(union).flatMap((member) => (member.key === name ? member.field : []));
    const isKept =
      typed !== undefined &&
      !selectors(union).includes(name) &&
      sources.every((source) => holdsTheSame(source, field) && !isUntouched(source, typed));
    // Text that is still being typed into a searchable selector picks no branch yet.
    return [name, name === key ? text : isKept ? typed : own(fresh, name)] as const;
  });
  return { ...before, ...Object.fromEntries(entries) };
}

function holdsTheSame(first: Field, second: Field): boolean {
  const isSimple = first.kind === 'text' || first.kind === 'number' || first.kind === 'path';
  return isSimple && !isTableField(first)
    ? first.kind === second.kind
    : JSON.stringify(first) === JSON.stringify(second);
}
