import type { Typed } from '../../electron/common/fields';
import { isGroup, own, sameTyped } from '../../electron/common/form-values';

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
