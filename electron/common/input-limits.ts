import { t } from './messages';

/** Bounds on what a form asks for and takes, set well above real use. */
export const inputLimits = {
  /** Levels of groups and lists in a schema. Recursive types do not count: they get a JSON editor. */
  schemaDepth: 24,
  fields: 5000,
  jsonDepth: 200,
  /** In one field. */
  characters: 20_000_000,
  /** Of a number, a date or a colour. */
  shortText: 10_000,
  listItems: 100_000,
  /** Offered by one `field.choice`. */
  options: 100_000,
  /** Reported at once. */
  issues: 200,
} as const;

export function tooDeepReason(): string {
  return t('it is nested more than {levels} levels deep', { levels: inputLimits.jsonDepth });
}

export function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth >= inputLimits.jsonDepth || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}
