import { t } from '../../common/messages';

// setTimeout takes anything longer, about 25 days, for zero.
const longestTimer = 2 ** 31 - 1;

export interface Deadline {
  /** Counts down from `seconds` afresh; undefined means never. */
  set(seconds: number | undefined): void;
  pause(): void;
  resume(): void;
}

export function createDeadline(onPassed: () => void): Deadline {
  let left = Infinity;
  let since = 0;
  let timer: NodeJS.Timeout | undefined;

  function pause(): void {
    if (timer) left -= performance.now() - since;
    clearTimeout(timer);
    timer = undefined;
  }
  function resume(): void {
    pause();
    since = performance.now();
    if (left <= longestTimer) timer = setTimeout(onPassed, left);
  }

  return {
    pause,
    resume,
    set(seconds) {
      pause();
      left = (seconds ?? Infinity) * 1000;
      resume();
    },
  };
}

export function timedOut(seconds: number): string {
  return t('The run timed out after {seconds, plural, one {# second} other {# seconds}}.', { seconds });
}
