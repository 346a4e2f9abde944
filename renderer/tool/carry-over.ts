// What stays of a form's content when the script changes, or a preset is picked.
import type { Field, Typed } from '../../electron/common/fields';
import { isGroup, membersOf, own, sameTyped } from '../../electron/common/form-values';
import { textsIn } from '../../electron/common/form-values/members';

/** Whatever still holds the old default was not typed by anyone, so it takes the new one: "today" stays today. */
export function followDefaults(typed: Typed, before: Typed | undefined, after: Typed | undefined): Typed {
  if (after !== undefined && sameTyped(typed, before)) return after;
  if (!isGroup(typed)) return typed;
  return Object.fromEntries(
    Object.entries(typed).map(([key, value]) => [
      key,
      value === undefined ? value : followDefaults(value, own(before, key), own(after, key)),
    ]),
  );
}

export function isFileField(field: Field | undefined): boolean {
  return field?.kind === 'list' ? isFileField(field.item) : field?.kind === 'path';
}

export function namesFile(typed: Typed | undefined): boolean {
  // A table's choices alone name none.
  return textsIn(isGroup(typed) ? own(typed, 'path') : typed).length > 0;
}

/** `filled` is the form as `preset` fills it. Each file field that the preset leaves empty gets what it held `before`. */
export function keepFiles(field: Field, filled: Typed, preset: Typed | undefined, before: Typed | undefined): Typed {
  if (isFileField(field)) return before !== undefined && namesFile(before) && !namesFile(preset) ? before : filled;
  if ((field.kind !== 'group' && field.kind !== 'union') || !isGroup(filled)) return filled;
  const earlier = membersOf(field, before);
  const kept = membersOf(field, filled).flatMap(({ key, field: member }) => {
    const value = own(filled, key);
    // In another branch of a union, the same key may have held something else.
    const wasAlike = earlier.some((other) => other.key === key && other.field.kind === member.kind);
    return value !== undefined && wasAlike ? [[key, keepFiles(member, value, own(preset, key), own(before, key))]] : [];
  });
  return { ...filled, ...Object.fromEntries(kept) };
}
