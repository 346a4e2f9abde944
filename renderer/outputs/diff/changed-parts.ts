import { diffArrays } from 'diff';
import { t } from '../../../electron/common/messages';

export interface Part {
  text: string;
  changed: boolean;
}

const longestLine = 2000;
const leadIn = 80;

/** What to show of each side of a row, with the words that differ marked. */
export function changedParts(before: string | null, after: string | null): [Part[], Part[]] {
  const [left, right] = [before ?? '', after ?? ''];
  const bothSides = before !== null && after !== null && before !== after;
  // In a very long line, the first difference must be among what is shown.
  let same = 0;
  if (bothSides && Math.max(left.length, right.length) > longestLine) while (left[same] === right[same]) same++;
  const [a, b] = [excerpt(left, same), excerpt(right, same)];
  const words = bothSides ? diffArrays(wordsOf(a), wordsOf(b), { maxEditLength: 60 }) : undefined;

  const side = (line: string, text: string, other: 'added' | 'removed'): Part[] => {
    const parts = words
      ?.filter((word) => !word[other])
      .map(({ value, added, removed }) => ({ text: value.join(''), changed: added || removed }));
    const ending = bothSides && endingOf(left) !== endingOf(right) ? [{ text: endingOf(line), changed: true }] : [];
    return [...(parts ?? [{ text, changed: false }]), ...ending];
  };
  return [side(left, a, 'added'), side(right, b, 'removed')];
}

/** A number is one word, or 84.96 and 96.21 would seem to share their 96. */
function wordsOf(text: string): string[] {
  return text.match(/(?:[\p{L}\p{M}\p{N}_]|(?<=\d)[.,](?=\d))+|\s+|[^]/gu) ?? [];
}

function excerpt(line: string, firstDifference: number): string {
  const text = line.replace(/\r?\n$/, '');
  const start = Math.max(0, firstDifference - leadIn);
  return (
    (start > 0 ? '…' : '') + text.slice(start, start + longestLine) + (text.length > start + longestLine ? '…' : '')
  );
}

function endingOf(line: string): string {
  return line.endsWith('\r\n') ? ' (CRLF)' : line.endsWith('\n') ? ' (LF)' : ` ${t('(no line end)')}`;
}
