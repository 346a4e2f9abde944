import { t } from '../../electron/common/messages';
import { isActive, type Batch, type BatchItem } from '../../electron/common/runs';
import { useCatalog } from '../catalog/catalog-store';
import { announce } from '../runs/announce';
import { isDoneWithWarnings } from '../runs/status-icon';
import { keyedStore } from '../ui/keyed-store';

/** Each tool's latest. */
export const batches = keyedStore<Batch>();

export function showBatch(batch: Batch): void {
  batches.set(batch.toolId, batch);
}

export function restoreBatches(all: Batch[]): void {
  batches.useAll.setState(new Map(all.map((batch) => [batch.toolId, batch])), true);
}

export function changeBatchItems(batchId: string, changes: { index: number; item: BatchItem }[]): void {
  const before = [...batches.useAll.getState().values()].find(({ id }) => id === batchId);
  if (!before) return;
  const batch = { ...before, items: [...before.items] };
  for (const { index, item } of changes) batch.items[index] = item;
  showBatch(batch);

  if (!isBatchActive(before) || isBatchActive(batch)) return;
  const title = useCatalog.getState().catalog?.tools.find(({ id }) => id === batch.toolId)?.title ?? batch.toolId;
  const { failed, warned } = tally(batch);
  const news = t('{tool}: {outcome}.', { tool: title, outcome: describeBatch(batch) });
  announce(batch.toolId, news, failed > 0 ? 'error' : warned > 0 ? 'warning' : 'info');
}

export function isBatchActive(batch: Batch | undefined): boolean {
  return batch?.items.some(({ status }) => isActive(status)) ?? false;
}

/** `warned` are among `ok`. */
export function tally({ items }: Batch): Record<'ok' | 'warned' | 'failed' | 'stopped' | 'ended', number> {
  const counts = { ok: 0, warned: 0, failed: 0, stopped: 0, ended: 0 };
  for (const item of items) {
    const { status } = item;
    if (isActive(status)) continue;
    counts.ended += 1;
    counts[status === 'ok' || status === 'stopped' ? status : 'failed'] += 1;
    if (isDoneWithWarnings(item)) counts.warned += 1;
  }
  return counts;
}

/** A batch as a whole. Where some files failed and others did not, that is a warning: it has results to use. */
export function standingOf(batch: Batch): Pick<BatchItem, 'status' | 'warnings'> {
  if (isBatchActive(batch)) return { status: 'running' };
  const { ok, failed, stopped } = tally(batch);
  if (stopped > 0) return { status: 'stopped' };
  if (failed > 0 && ok > 0) return { status: 'ok', warnings: [describeBatch(batch)] };
  if (failed > 0) return { status: 'failed' };
  return batch.items.find(isDoneWithWarnings) ?? { status: 'ok' };
}

/** "10 of 12 files done, 1 with warnings, 2 failed". */
export function describeBatch(batch: Batch): string {
  const { ok, warned, failed, stopped } = tally(batch);
  return t(
    '{ok, number} of {all, plural, one {# file} other {# files}} done{warned, plural, =0 {} other {, # with warnings}}{failed, plural, =0 {} other {, # failed}}{stopped, plural, =0 {} other {, # stopped}}',
    { ok, all: batch.items.length, warned, failed, stopped },
  );
}
