import type { AppEvent } from '../../common/contract';
import { isActive, type Batch, type Run } from '../../common/runs';
import { count } from '../../common/words';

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
    return { toolId: run.toolId, message: run.status === 'ok' ? 'Done.' : `Failed: ${run.error?.message ?? ''}` };
  }

  function noteItems({ batchId, changes }: Extract<AppEvent, { type: 'batchItems' }>, now: number): Ending | undefined {
    const batch = batches.get(batchId);
    if (!batch) return undefined;
    const wasBusy = left(batch) > 0;
    for (const { index, item } of changes) batch.items[index] = item;
    if (!wasBusy || left(batch) > 0 || now - batch.startedAt < longRun) return undefined;
    const done = batch.items.filter(({ status }) => status === 'ok').length;
    return { toolId: batch.toolId, message: `${done} of ${count(batch.items.length, 'file')} done.` };
  }

  return {
    note(event, now = Date.now()) {
      if (event.type === 'run' && !event.run.batchId) return noteRun(event.run);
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
