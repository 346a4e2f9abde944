import { isActive, type Batch, type BatchItem } from '../../electron/common/runs';
import { count } from '../../electron/common/words';
import { useCatalog } from '../catalog/catalog-store';
import { announce } from '../runs/announce';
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
  announce(batch.toolId, `${title}: ${describeBatch(batch)}.`, tally(batch).failed > 0);
}

export function isBatchActive(batch: Batch | undefined): boolean {
  return batch?.items.some(({ status }) => isActive(status)) ?? false;
}

export function tally({ items }: Batch): Record<'ok' | 'failed' | 'stopped' | 'ended', number> {
  const counts = { ok: 0, failed: 0, stopped: 0, ended: 0 };
  for (const { status } of items) {
    if (isActive(status)) continue;
    counts.ended += 1;
    counts[status === 'ok' || status === 'stopped' ? status : 'failed'] += 1;
  }
  return counts;
}

/** "10 of 12 files done, 2 failed". */
export function describeBatch(batch: Batch): string {
  const { ok, failed, stopped } = tally(batch);
  const amount = (number: number): string => number.toLocaleString('en');
  const parts = [`${amount(ok)} of ${count(batch.items.length, 'file')} done`];
  if (failed > 0) parts.push(`${amount(failed)} failed`);
  if (stopped > 0) parts.push(`${amount(stopped)} stopped`);
  return parts.join(', ');
}
