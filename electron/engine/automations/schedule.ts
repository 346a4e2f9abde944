import { randomUUID } from 'node:crypto';
import { uptime } from 'node:os';
import type { Obstacle, ScheduleTrigger } from '../../common/automations';
import { messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import type { JsonFile } from '../storage/json-files';
import { advance, lateAfter, nextDue, readCron, type NextTime, type Position } from './schedule-times';
import type { Trigger, TriggerOptions } from './trigger';

/** In milliseconds. A timer does not follow the clock through sleep or a change, so the clock is read this often. */
const lookEvery = 15_000;

export interface ScheduleFiles {
  position: JsonFile<Position>;
  /** Held during a run, against the window and a command that run the same schedule. */
  claimPath: string;
}

export function startSchedule(
  options: TriggerOptions,
  { cron, missed }: ScheduleTrigger,
  files: ScheduleFiles,
): Trigger {
  const { around, performer, isPaused, report, onChange } = options;
  let nextTime: NextTime | undefined;
  let next: number | undefined;
  let problem: string | undefined;
  /** The system's uptime, which counts sleep but ignores the clock, when a run could last have started. */
  let readyAt = -Infinity;
  let timer: NodeJS.Timeout | undefined;
  let looking: Promise<void> | undefined;
  let running: Promise<void> | undefined;
  let closed = false;

  async function perform(jobId: string): Promise<void> {
    const attempt = await performer.run();
    const { outcome, saved } = await attempt.deliver(jobId);
    await report(outcome, saved);
  }

  /** False where a run is under way, here or in another process. Does not wait for `work`. */
  async function startAlone(work: (jobId: string) => Promise<void>): Promise<boolean> {
    const jobId = randomUUID();
    const claim = await around.claims.take(files.claimPath, { jobId });
    if (!claim) return false;
    running = work(jobId)
      .finally(claim.release)
      .catch((error: unknown) => {
        claim.abandon();
        problem = messageOf(error);
      })
      .then(() => {
        running = undefined;
        if (problem === undefined) lookIn(0);
        onChange();
      });
    return true;
  }

  async function look(): Promise<void> {
    const times = (nextTime ??= await readCron(cron));
    await around.claims.recoverIfAbandoned(files.claimPath, async ({ jobId }) =>
      report(performer.recover(String(jobId))),
    );
    if (isPaused()) return void (next = undefined);
    await performer.probe();
    const wasWatching = uptime() - readyAt < (4 * lookEvery) / 1000;
    const stepNow = (position: Position | undefined): ReturnType<typeof advance> =>
      position
        ? advance(times, position, { now: Date.now(), wasWatching, missed })
        : { position: { until: Date.now() } };
    const position = files.position.read();
    next = position && nextDue(times, position);
    problem = undefined;
    const isReady = !closed && !running && !performer.obstacle();
    readyAt = isReady ? uptime() : -Infinity;
    if (!isReady || !stepNow(position)) return;

    const started = await startAlone(async (jobId) => {
      // Again, now that no other process can move it.
      const step = stepNow(files.position.read());
      if (!step) return;
      // Before the run: after a crash it is interrupted, and does not run twice.
      await files.position.write(step.position);
      next = nextDue(times, step.position);
      if (step.action === 'run' && !closed) await perform(jobId);
      else if (step.action === 'run' && position) await files.position.write(position);
      else if (step.action === 'skip') await report({ at: Date.now(), status: 'skipped', warnings: [] });
    });
    if (!started) readyAt = -Infinity;
  }

  function lookIn(delay: number): void {
    clearTimeout(timer);
    if (closed) return;
    timer = setTimeout(() => {
      if (looking) return lookIn(100);
      looking = look()
        .catch((error: unknown) => void (problem = messageOf(error)))
        .then(() => {
          looking = undefined;
          const left = (next ?? Infinity) - Date.now();
          // A time that has just passed may be waiting for another process, or have passed during the look.
          lookIn(left > 0 ? Math.min(left, lookEvery) : left > -lookEvery ? 500 : lookEvery / 3);
          onChange();
        });
    }, delay);
  }

  function ownObstacle(): Obstacle | undefined {
    const isHeldUp = running && next !== undefined && Date.now() - next > lateAfter;
    const message = problem ?? (isHeldUp ? t('Its last run has not ended yet.') : undefined);
    return message === undefined ? undefined : { kind: 'folder', message };
  }

  lookIn(0);
  return {
    standing: () => ({
      obstacle: performer.obstacle() ?? ownObstacle(),
      waiting: 0,
      held: [],
      next,
    }),
    wake: () => lookIn(0),
    async runNow() {
      await performer.probe();
      const obstacle = performer.obstacle();
      if (obstacle) throw new Error(obstacle.message);
      if (!(await startAlone(perform))) throw new Error(t('Its last run has not ended yet.'));
    },
    async close() {
      closed = true;
      clearTimeout(timer);
      await looking;
      await running;
    },
  };
}
