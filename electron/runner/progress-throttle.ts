import type { Progress } from '../common/runs';
import { ignoreTimer } from './background';

const window = 50;
const mostPerWindow = 20;
const longestMessage = 500;

/**
 * Thins out a tight loop's reports. A timer cannot fire while the script is busy, so a report that says
 * something new, and not just another number, is sent at once.
 */
export function throttleProgress(send: (progress: Progress) => void): {
  report(message: string, fraction: number | undefined): void;
  cancel(): void;
} {
  let windowStart = -Infinity;
  let sent = 0;
  let lastWords = '';
  let latest: Progress | undefined;
  let timer: NodeJS.Timeout | undefined;

  function flush(): void {
    timer = undefined;
    if (latest) send(latest);
    latest = undefined;
  }

  return {
    report(text, fraction) {
      const message = text.slice(0, longestMessage);
      const known = typeof fraction === 'number' && !Number.isNaN(fraction);
      const progress = known ? { message, fraction: Math.min(1, Math.max(0, fraction)) } : { message };
      const now = performance.now();
      if (now - windowStart >= window) [windowStart, sent] = [now, 0];
      const words = message.replace(/[\d.,]+/g, '');
      if (sent === 0 || (sent < mostPerWindow && (words !== lastWords || fraction === 1))) {
        [sent, lastWords, latest] = [sent + 1, words, undefined];
        return send(progress);
      }
      latest = progress;
      timer ??= ignoreTimer(setTimeout(flush, window));
    },
    cancel: () => clearTimeout(timer),
  };
}
