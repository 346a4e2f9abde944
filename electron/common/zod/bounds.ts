import type { Check } from './definitions';
import type { Shape } from './shape';

export interface Bound {
  value: number | bigint | Date;
  inclusive: boolean;
}

/** The tightest limits that the author set on a number or a date. Those that come with a format do not count. */
export function boundsOf({ checks }: Shape): { lower?: Bound; upper?: Bound } {
  const tightest = (kind: string, direction: number): Bound | undefined =>
    checks
      .filter(({ check, value }) => check === kind && Number.isFinite(Number(value)))
      .map(({ value, inclusive = false }) => ({ value: value as Bound['value'], inclusive }))
      .sort((a, b) => direction * (Number(b.value) - Number(a.value)) || Number(a.inclusive) - Number(b.inclusive))[0];
  return { lower: tightest('greater_than', 1), upper: tightest('less_than', -1) };
}

/** The limits on the length of a text, or on the size of a list or a file. */
export function sizesOf({ checks }: Shape): { min?: number; max?: number } {
  const lows = checks.flatMap((check) => check.minimum ?? check.length ?? check.size ?? []);
  const highs = checks.flatMap((check) => check.maximum ?? check.length ?? check.size ?? []);
  return { min: lows.length ? Math.max(...lows) : undefined, max: highs.length ? Math.min(...highs) : undefined };
}

export function stepOf({ checks }: Shape): number | undefined {
  const step = checks.find(({ check }) => check === 'multiple_of')?.value;
  return step === undefined ? undefined : Math.abs(Number(step));
}

export function isInteger({ checks }: Shape): boolean {
  return checks.some(({ check, format }) => check === 'number_format' && format?.includes('int'));
}

export function formatCheck({ checks }: Shape, ...formats: string[]): Check | undefined {
  return checks.find(({ format }) => format !== undefined && formats.includes(format));
}
