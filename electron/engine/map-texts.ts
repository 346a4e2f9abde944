import type { Typed } from '../common/fields';

/** A copy with every piece of text changed. */
export function mapTexts(typed: Typed, change: (text: string) => string): Typed {
  if (typeof typed === 'string') return change(typed);
  if (typed === null || typed === undefined) return typed;
  if (Array.isArray(typed)) return typed.map((item) => mapTexts(item, change));
  return Object.fromEntries(Object.entries(typed).map(([key, value]) => [key, value && mapTexts(value, change)]));
}
