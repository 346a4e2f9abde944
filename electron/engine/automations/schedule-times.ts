import { t } from '../../common/messages';

/** The first time after this one, if there is any. */
export type NextTime = (after: number) => number | undefined;

/** In milliseconds. A run that starts later than this was missed. */
export const lateAfter = 120_000;
/** A clock that is set back by more than this was wrong, and waiting for it to catch up would lose runs. */
const longestSetBack = 3 * 3_600_000;

export async function readCron(cron: string): Promise<NextTime> {
  const { Cron } = await import('croner');
  let next: NextTime;
  try {
    // Croner would take a date for a single run.
    if (cron.includes(':')) throw new Error(cron);
    // With this rule, "2:30 and 14:30" is neither lost in spring nor doubled in autumn, just as "2:30" is not.
    const pattern = new Cron(cron.trim(), { mode: '5-or-6-parts', fixedTimeRule: 'no-wildcard' });
    next = (after) => pattern.nextRun(new Date(after))?.getTime();
    if (next(Date.now()) !== undefined) return next;
  } catch {
    throw new Error(
      t('"{text}" is not a cron expression. Give minute, hour, day, month and weekday, as in 30 6 * * 1-5.', {
        text: cron,
      }),
    );
  }
  throw new Error(t('This schedule would never run.'));
}

export async function nextTimes(cron: string, after = Date.now(), count = 3): Promise<number[]> {
  const next = await readCron(cron);
  const times: number[] = [];
  for (let time = next(after); time !== undefined && times.length < count; time = next(time)) times.push(time);
  return times;
}

/** How far a schedule has come. */
export interface Position {
  /** Every time up to this one has been run or skipped. */
  until: number;
  /** The time that the last run stood for. */
  ranFor?: number;
}

interface Moment {
  now: number;
  /** It has been looking all along, so a time that is long past means that the clock was set forward. */
  wasWatching: boolean;
  missed: 'once' | 'skip';
}

/** Undefined where there is nothing to do. Any number of times that have passed make one run. */
export function advance(
  next: NextTime,
  position: Position,
  { now, wasWatching, missed }: Moment,
): { position: Position; action?: 'run' | 'skip' } | undefined {
  const { until, ranFor } = position;
  if (until - now > longestSetBack) return { position: { until: now, ranFor } };
  const due = nextDue(next, position);
  if (due === undefined || due > now) return undefined;
  const isOnTime = wasWatching || (next(Math.max(until, now - lateAfter)) ?? Infinity) <= now;
  return isOnTime || missed === 'once'
    ? { position: { until: now, ranFor: due }, action: 'run' }
    : { position: { until: now, ranFor }, action: 'skip' };
}

export function nextDue(next: NextTime, { until, ranFor }: Position): number | undefined {
  const due = next(until);
  return due !== undefined && due === ranFor ? next(due) : due;
}
