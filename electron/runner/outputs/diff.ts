import { align, hunksOf, linesOf, withGaps } from '../../common/line-diff';
import { t } from '../../common/messages';
import { inBytes, outputLimits } from '../../common/output-limits';
import type { DiffRow, Output } from '../../common/outputs';
import type { OutputRequest } from '../../sdk/output-request';
import type { OutputStore } from './output-store';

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
    rows: store.rows((add) => withGaps(all).forEach((row) => add(row))),
    patch: store.content('diff', (write) => {
      if (hunks.length > 0) write(`--- ${oneLine(sides[0])}\n+++ ${oneLine(sides[1])}\n`);
      for (const { start, end } of hunks) writeHunk(all.slice(start, end), write);
    }),
    before: store.content('before.txt', (write) => write(before)),
    after: store.content('after.txt', (write) => write(after)),
  };
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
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
