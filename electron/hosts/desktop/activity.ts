import type { AppEvent } from '../../common/contract';
import { t } from '../../common/messages';
import { isActive, type Batch, type Run } from '../../common/runs';

/** Anything shorter ends before its user has turned to something else. */
export const longRun = 5000;

export interface Ending {
  toolId: string;
  message: string;
}

/** What the system is told of the runs: one figure for the taskbar, and which long ones have just ended. */
export interface Activity {
  note(event: AppEvent, now?: number): Ending | undefined;
  /** From 0 to 1, `unknown` when a run does not say how far it is, and `idle` when nothing runs. */
  progress(): number | 'unknown' | 'idle';
}

export function trackActivity(): Activity {
  const runs = new Map<string, Run>();
  const batches = new Map<string, Batch>();
  const left = ({ items }: Batch): number => items.filter(({ status }) => isActive(status)).length;

  function noteRun(run: Run): Ending | undefined {
    if (isActive(run.status)) return void runs.set(run.id, run);
    if (!runs.delete(run.id) || (run.duration ?? 0) < longRun || run.status === 'stopped') return undefined;
    return { toolId: run.toolId, message: endingOf(run) };
  }

  function noteItems({ batchId, changes }: Extract<AppEvent, { type: 'batchItems' }>, now: number): Ending | undefined {
    const batch = batches.get(batchId);
    if (!batch) return undefined;
    const wasBusy = left(batch) > 0;
    for (const { index, item } of changes) batch.items[index] = item;
    if (!wasBusy || left(batch) > 0 || now - batch.startedAt < longRun) return undefined;
    return { toolId: batch.toolId, message: batchEndingOf(batch) };
  }

  return {
    note(event, now = Date.now()) {
      if (event.type === 'run' && !event.run.batchId && !event.run.live) return noteRun(event.run);
      if (event.type === 'batchItems') return noteItems(event, now);
      if (event.type !== 'batch') return undefined;
      for (const { id, toolId } of batches.values()) if (toolId === event.batch.toolId) batches.delete(id);
      return void batches.set(event.batch.id, { ...event.batch, items: [...event.batch.items] });
    },
    progress() {
      const fractions = [
        ...[...runs.values()].map(({ progress }) => progress?.fraction),
        ...[...batches.values()].filter(left).map((batch) => 1 - left(batch) / batch.items.length),
      ];
      const known = fractions.filter((fraction) => fraction !== undefined);
      if (known.length === 0) return fractions.length === 0 ? 'idle' : 'unknown';
      return known.reduce((sum, fraction) => sum + fraction) / fractions.length;
    },
  };
}

function endingOf({ status, error, warnings }: Run): string {
  if (status !== 'ok') return t('Failed: {error}', { error: error?.message ?? '' });
  return warnings[0] === undefined ? t('Done.') : t('Done, with warnings: {warning}', { warning: warnings[0] });
}

function batchEndingOf({ items }: Batch): string {
  const done = items.filter(({ status }) => status === 'ok');
  const warned = done.filter(({ warnings }) => warnings?.length).length;
  return t(
    '{done, number} of {total, plural, one {# file} other {# files}} done{warned, plural, =0 {} other {, # with warnings}}.',
    { done: done.length, total: items.length, warned },
  );
}
