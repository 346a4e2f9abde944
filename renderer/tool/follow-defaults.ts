import type { Typed, TypedGroup } from '../../electron/common/fields';

export function isGroup(typed: Typed | undefined): typed is TypedGroup {
  return typeof typed === 'object' && typed !== null && !Array.isArray(typed);
}

export function sameTyped(one: Typed | undefined, other: Typed | undefined): boolean {
  return one === other || JSON.stringify(one) === JSON.stringify(other);
}

/** Whatever still holds the old default was not typed by anyone, so it takes the new one: "today" stays today. */
export function followDefaults(typed: Typed, oldDefaults: Typed | undefined, newDefaults: Typed | undefined): Typed {
  if (newDefaults !== undefined && sameTyped(typed, oldDefaults)) return newDefaults;
  if (!isGroup(typed) || !isGroup(oldDefaults) || !isGroup(newDefaults)) return typed;
  const [before, after] = [new Map(Object.entries(oldDefaults)), new Map(Object.entries(newDefaults))];
  return Object.fromEntries(
    Object.entries(typed).map(([key, value]) => [
      key,
      value === undefined ? value : followDefaults(value, before.get(key), after.get(key)),
    ]),
  );
}
