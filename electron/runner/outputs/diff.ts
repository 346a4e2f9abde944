import { diffArrays } from 'diff';
import { t } from '../../common/messages';
import { inBytes, outputLimits } from '../../common/output-limits';
import type { DiffRow, Output } from '../../common/outputs';
import type { OutputRequest } from '../../sdk/output-request';
import type { OutputStore } from './output-store';

const context = 3;
// The search takes the square of this. Past it, the rest is shown as one change, which is still true.
const mostEdits = 4000;

export function storeDiff(request: OutputRequest & { kind: 'diff' }, store: OutputStore): Output {
  if (request.before.length + request.after.length > outputLimits.diffCharacters) {
    throw new Error(
      t('The two texts are too large to compare: the limit is {limit}.', {
        limit: inBytes(outputLimits.diffCharacters),
      }),
    );
  }
  const [before, after] = [store.hide(request.before), store.hide(request.after)];
  const sides: [string, string] = [
    store.label(request.beforeTitle ?? t('Before')),
    store.label(request.afterTitle ?? t('After')),
  ];
  const all = align(linesOf(before), linesOf(after));
  const changed = all.filter(([change]) => change === 'changed');
  const hunks = hunksOf(all);
  return {
    kind: 'diff',
    name: store.saveName(request, 'changes', 'diff'),
    sides,
    removed: changed.filter((row) => row[2] !== null).length,
    added: changed.filter((row) => row[4] !== null).length,
    rows: store.rows((add) => {
      const gap = (lines: number): void => {
        if (lines > 0)
          add([
            'gap',
            null,
            t('{lines, plural, one {# unchanged line} other {# unchanged lines}}', { lines }),
            null,
            null,
          ]);
      };
      hunks.forEach(({ start, end }, at) => {
        gap(start - (hunks[at - 1]?.end ?? 0));
        all.slice(start, end).forEach(add);
      });
      gap(all.length - (hunks.at(-1)?.end ?? all.length));
    }),
    patch: store.content('diff', (write) => {
      if (hunks.length > 0) write(`--- ${oneLine(sides[0])}\n+++ ${oneLine(sides[1])}\n`);
      for (const { start, end } of hunks) writeHunk(all.slice(start, end), write);
    }),
    before: store.content('before.txt', (write) => write(before)),
    after: store.content('after.txt', (write) => write(after)),
  };
}

/** Each with its line end, so that a change of only that is a change. */
function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}

function align(before: string[], after: string[]): DiffRow[] {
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

function hunksOf(rows: DiffRow[]): { start: number; end: number }[] {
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

function writeHunk(rows: DiffRow[], write: (text: string) => void): void {
  const range = (side: 1 | 3): string => {
    const numbers = rows.map((row) => row[side]).filter((number) => number !== null);
    return `${numbers[0] ?? 0},${numbers.length}`;
  };
  const line = (sign: string, text: string | null): void => {
    if (text !== null) write(sign + text + (text.endsWith('\n') ? '' : '\n\\ No newline at end of file\n'));
  };
  write(`@@ -${range(1)} +${range(3)} @@\n`);
  let added: (string | null)[] = [];
  const flush = (): void => {
    for (const text of added) line('+', text);
    added = [];
  };
  for (const [change, , before, , after] of rows) {
    if (change === 'same') flush();
    else added.push(after);
    line(change === 'same' ? ' ' : '-', before);
  }
  flush();
}
