import type { Typed } from '../../electron/common/fields';
import { textsIn } from '../../electron/common/typed';

const longestSummary = 160;

/** A path's last part says more in one line than its beginning does. */
function shorten(text: string): string {
  const start = text.slice(0, 1000);
  return /^(upload:|\/|[a-z]:\\|\\\\)/i.test(start) ? start.replace(/^.*[\\/](?=.)/, '') : start.replace(/\s+/g, ' ');
}

/** What was typed, in one line. */
export function summarise(typed: Typed | undefined): string {
  const line = textsIn(typed).slice(0, longestSummary).map(shorten).join(', ');
  return line.length > longestSummary ? `${line.slice(0, longestSummary)}…` : line;
}
