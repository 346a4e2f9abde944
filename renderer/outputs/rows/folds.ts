/** Folded parts, as the line that stays visible and the last that is hidden. */
export type Folds = ReadonlyMap<number, number>;

export interface Unfolded {
  count: number;
  /** The number of the line that is shown at this position. */
  lineAt(position: number): number;
}

export function unfolded(total: number, folds: Folds): Unfolded {
  const outermost: [start: number, end: number][] = [];
  for (const fold of [...folds].sort(([a], [b]) => a - b)) {
    if (fold[0] > (outermost.at(-1)?.[1] ?? -1)) outermost.push(fold);
  }
  return {
    count: outermost.reduce((rest, [start, end]) => rest - (end - start), total),
    lineAt: (position) =>
      outermost.reduce((line, [start, end]) => (line > start ? line + end - start : line), position),
  };
}
