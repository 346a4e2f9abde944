import type { AppEvent } from '../../../electron/common/contract';
import { isActive } from '../../../electron/common/runs';
import { followEvents } from './event-stream';

// A tab that has just loaded, or has just started a run, needs its stream a little longer.
const restAfterMilliseconds = 1000;

/**
 * A browser opens six connections to a server at most, so six tabs with an event stream each would block every call.
 * A hidden tab therefore gives its stream up, unless it has work to report the end of, and catches up when shown.
 */
export function followWhileNeeded(listener: (event: AppEvent) => void): void {
  const working = new Set<string>();
  let stream: AbortController | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function note(key: string, active: boolean): void {
    if (active) working.add(key);
    else working.delete(key);
  }

  function onEvent(event: AppEvent): void {
    if (event.type === 'connection') working.clear();
    if (event.type === 'run' && !event.run.batchId) note(event.run.id, isActive(event.run.status));
    if (event.type === 'batch') {
      event.batch.items.forEach(({ status }, index) => note(`${event.batch.id}/${index}`, isActive(status)));
    }
    if (event.type === 'batchItems') {
      for (const { index, item } of event.changes) note(`${event.batchId}/${index}`, isActive(item.status));
    }
    listener(event);
    restSoon();
  }

  function restSoon(): void {
    clearTimeout(timer);
    if (!document.hidden || working.size > 0) return;
    timer = setTimeout(() => {
      stream?.abort();
      stream = undefined;
    }, restAfterMilliseconds);
  }

  function wake(): void {
    stream = new AbortController();
    void followEvents(onEvent, stream.signal);
  }

  document.addEventListener('visibilitychange', () => (stream || document.hidden ? restSoon() : wake()));
  wake();
}
