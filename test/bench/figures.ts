/** One line of the report. Without a `target`, it is there only to be read. */
export interface Figure {
  measure: string;
  unit: 'ms' | 'MB' | '%';
  value: number;
  baseline: [name: string, value: number];
  /** The highest ratio of the value to its baseline that holds. */
  target?: number;
}

export function median(values: number[]) {
  const sorted = [...values].sort((one, other) => one - other);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

export async function repeat<Result>(times: number, action: (turn: number) => Promise<Result> | Result) {
  const results: Result[] = [];
  for (let turn = 0; turn < times; turn++) results.push(await action(turn));
  return results;
}

export async function timed(action: () => unknown) {
  const began = performance.now();
  await action();
  return performance.now() - began;
}

export const holds = ({ value, baseline, target = Infinity }: Figure) => value / baseline[1] <= target;

const widths = [50, 9, 34, 7, 7, 6];
const line = (cells: string[]) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;

/** A Markdown table, ready for docs/performance.md. */
export const heading = [
  line(['Measure', 'Figure', 'Baseline', 'Ratio', 'Target', 'Holds']),
  line(widths.map((width) => '-'.repeat(width))),
].join('\n');

export function lineOf(figure: Figure) {
  const { measure, unit, value, baseline, target } = figure;
  const amount = (number: number) =>
    `${number.toLocaleString('en', { maximumFractionDigits: number < 20 ? 1 : 0 })} ${unit}`;
  const asFraction = target !== undefined && target < 0.1;
  const ratio = (number: number) =>
    asFraction && number > 0 ? `1/${+(1 / number).toFixed(1)}` : `${+number.toFixed(2)} ×`;
  const verdict = target === undefined ? ['', ''] : [ratio(target), holds(figure) ? 'yes' : 'no'];
  return line([
    measure,
    amount(value),
    `${baseline[0]}, ${amount(baseline[1])}`,
    ratio(value / baseline[1]),
    ...verdict,
  ]);
}
