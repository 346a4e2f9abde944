import { diffArrays } from 'diff';
import type { Part } from '../diff/changed-parts';

/** Two paths, with the words, numbers and signs that differ marked. Single letters would mark chance likenesses. */
export function markedNames(before: string, after: string): [Part[], Part[]] {
  const wordsOf = (path: string): string[] => path.match(/[\p{L}\p{M}]+|\d+|[^]/gu) ?? [];
  const parts = before && after ? diffArrays(wordsOf(before), wordsOf(after), { maxEditLength: 60 }) : undefined;
  const side = (text: string, other: 'added' | 'removed'): Part[] =>
    parts
      ?.filter((part) => !part[other])
      .map(({ value, added, removed }) => ({ text: value.join(''), changed: added || removed })) ?? [
      { text, changed: text !== '' },
    ];
  return [side(before, 'added'), side(after, 'removed')];
}
