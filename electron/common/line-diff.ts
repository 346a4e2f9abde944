import { diffArrays } from 'diff';
import { t } from './messages';
import type { DiffRow } from './outputs';

const context = 3;
// The search takes the square of this. Past it, the rest is shown as one change, which is still true.
const mostEdits = 4000;

/** Each with its line end, so that a change of only that is a change. */
export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function align(before: string[], after: string[]): DiffRow[] {
  const rows: DiffRow[] = [];
  let [left, right] = [0, 0];
  const changeUntil = (leftEnd: number, rightEnd: number): void => {
    while (left < leftEnd || right < rightEnd) {
      const old = left < leftEnd ? ([left + 1, before[left++] ?? ''] as const) : ([null, null] as const);
      const now = right < rightEnd ? ([right + 1, after[right++] ?? ''] as const) : ([null, null] as const);
      rows.push(['changed', ...old, ...now]);
    }
  };
  for (const [leftAt, rightAt] of matches(before, after)) {
    changeUntil(leftAt, rightAt);
    rows.push(['same', left + 1, before[left++] ?? '', right + 1, after[right++] ?? '']);
  }
  changeUntil(before.length, after.length);
  return rows;
}

/** The positions of the lines that stay. */
function* matches(before: string[], after: string[]): Generator<[number, number]> {
  // A line that only one side has cannot match, and leaving those out keeps the search short.
  const shared = (lines: string[], other: Set<string>): number[] =>
    lines.flatMap((line, at) => (other.has(line) ? [at] : []));
  const [left, right] = [shared(before, new Set(after)), shared(after, new Set(before))];
  const [a, b] = [left.map((at) => before[at]), right.map((at) => after[at])];
  const parts = diffArrays(a, b, { maxEditLength: mostEdits }) ?? commonEnds(a, b);
  let [i, j] = [0, 0];
  for (const { added, removed, count: lines } of parts) {
    if (added) j += lines;
    else if (removed) i += lines;
    else for (let n = 0; n < lines; n++) yield [left[i++] as number, right[j++] as number];
  }
}

function commonEnds(a: unknown[], b: unknown[]): { added?: boolean; removed?: boolean; count: number }[] {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  const middle = [
    { removed: true, count: a.length - head - tail },
    { added: true, count: b.length - head - tail },
  ];
  return [{ count: head }, ...middle, { count: tail }];
}

export function hunksOf(rows: DiffRow[]): { start: number; end: number }[] {
  const hunks: { start: number; end: number }[] = [];
  rows.forEach(([change], at) => {
    if (change === 'same') return;
    const [start, end] = [Math.max(0, at - context), Math.min(rows.length, at + context + 1)];
    const last = hunks.at(-1);
    if (last && start <= last.end) last.end = end;
    else hunks.push({ start, end });
  });
  return hunks;
}

/** The changes with a few lines around them, and a gap in place of the rest. */
export function withGaps(all: DiffRow[]): DiffRow[] {
  const gap = (lines: number): DiffRow[] =>
    lines > 0
      ? [['gap', null, t('{lines, plural, one {# unchanged line} other {# unchanged lines}}', { lines }), null, null]]
      : [];
  const hunks = hunksOf(all);
  return [
    ...hunks.flatMap(({ start, end }, at) => [...gap(start - (hunks[at - 1]?.end ?? 0)), ...all.slice(start, end)]),
    ...gap(all.length - (hunks.at(-1)?.end ?? all.length)),
  ];
}
