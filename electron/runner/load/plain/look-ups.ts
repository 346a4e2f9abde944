import type { Scope } from './scopes';

type LookUp<Found> = (scope: Scope, key: string, find: () => Found[]) => Found[];

/**
 * Gives the function through which look-ups go. Exports can go round in a circle, so one that is already under way
 * finds nothing. Results are remembered, because a large package asks for the same names thousands of times.
 */
export function remembering<Found>(): LookUp<Found> {
  const results = new WeakMap<Scope, Map<string, Found[]>>();
  const active = new Set<string>();
  let circles = 0;

  return (scope, key, find) => {
    const known = results.get(scope)?.get(key);
    if (known) return known;
    const whole = `${scope.file} ${scope.body[0]?.start} ${key}`;
    if (active.has(whole)) {
      circles += 1;
      return [];
    }
    const circlesBefore = circles;
    active.add(whole);
    try {
      const found = find();
      // A result that met a circle may lack what the look-up further out has yet to find.
      if (circles === circlesBefore) results.set(scope, (results.get(scope) ?? new Map()).set(key, found));
      return found;
    } finally {
      active.delete(whole);
    }
  };
}
