// Plain tools: ordinary functions. The forms come from their types, defaults and comments.

/**
 * The sum of two numbers.
 *
 * @group Maths
 * @icon calculator
 * @sample { "a": 40, "b": 2 }
 */
export function add(a: number, b = 2): number {
  return rounded(a + b);
}

/**
 * Count, mean, median and range of a series of measurements.
 *
 * @group Maths
 * @icon chart
 * @sample { "measurements": [24.98, 25.01, 25.03, 24.99, 25.02] }
 * @param measurements Type them, or paste a column from a spreadsheet. @min 1
 */
export function statistics(measurements: number[]): { measure: string; value: number }[] {
  const sorted = [...measurements].sort((one, other) => one - other);
  const half = sorted.length / 2;
  const results = {
    Count: sorted.length,
    Mean: mean(sorted),
    Median: mean(sorted.slice(Math.ceil(half) - 1, Math.floor(half) + 1)),
    Smallest: sorted[0] ?? NaN,
    Largest: sorted.at(-1) ?? NaN,
  };
  return Object.entries(results).map(([measure, value]) => ({ measure, value: rounded(value) }));
}

const millimetres = { mm: 1, cm: 10, m: 1000, inch: 25.4, foot: 304.8 };
type Unit = keyof typeof millimetres;

/**
 * Convert between metric and imperial lengths.
 *
 * @title Convert a length
 * @group Maths
 * @icon ruler
 * @sample { "length": 12 }
 * @param length @min 0
 */
export function convertLength(length: number, from: Unit = 'inch', to: Unit = 'mm'): string {
  return `${length} ${from} = ${rounded((length * millimetres[from]) / millimetres[to])} ${to}`;
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Drops the noise of binary fractions, so that 0.1 + 0.2 is 0.3. */
function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}
