import { FolderDown, RotateCw, Sheet, Square } from 'lucide-react';
import { memo, useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { isActive, type Batch, type BatchItem } from '../../electron/common/runs';
import { host } from '../host';
import { PaneHeader } from '../runs/pane-header';
import { StatusIcon, statusLooks } from '../runs/status-looks';
import { StoredRun } from '../runs/stored-run';
import { duration } from '../runs/times';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { ProgressBar } from '../ui/progress-bar';
import { attempt } from '../ui/toasts';
import { VirtualList } from '../ui/virtual-list';
import { describeBatch, isBatchActive, tally } from './batch-store';
import { baseName } from '../ui/base-name';

export function BatchView({ batch }: { batch: Batch }): ReactElement {
  const [opened, setOpened] = useState<BatchItem>();
  const [onlyFailed, setOnlyFailed] = useState(false);
  const { ok, failed, stopped, ended } = tally(batch);
  const active = isBatchActive(batch);
  const which = { batchId: batch.id };
  const items = onlyFailed && failed > 0 ? batch.items.filter(hasFailed) : batch.items;

  const outcome = failed > 0 ? 'failed' : stopped > 0 ? 'stopped' : 'ok';
  const status = (
    <>
      <StatusIcon status={active ? 'running' : outcome} />
      <span className="font-medium">{active ? t('Running') : t('Finished')}</span>
    </>
  );
  const saveResults = async (): Promise<string | null> => {
    const files = await host.call('batch.exportResults', which);
    return files.length > 0 ? host.saveAll(files) : t('These runs gave nothing to save.');
  };

  return (
    <>
      <PaneHeader status={status}>
        {active && (
          <Button look="danger" icon={Square} onClick={() => attempt(() => host.call('batch.stop', which))}>
            {t('Stop')}
          </Button>
        )}
      </PaneHeader>
      <div className="grid shrink-0 gap-2 px-4 pt-2 pb-3">
        <div className="flex min-h-8 flex-wrap items-center justify-between gap-x-3">
          <p className="font-medium tabular-nums">{describeBatch(batch)}</p>
          {failed > 0 && (
            <label className="flex min-h-8 items-center gap-2 text-muted">
              <input type="checkbox" checked={onlyFailed} onChange={({ target }) => setOnlyFailed(target.checked)} />
              {t('Only failed')}
            </label>
          )}
        </div>
        <ProgressBar label={t('Progress')} fraction={ended / Math.max(1, batch.items.length)} />
        <div className="mt-1 flex flex-wrap gap-2">
          <Button icon={FolderDown} disabled={active || ok === 0} onClick={() => attempt(saveResults)}>
            {t('Save all results')}
          </Button>
          <Button
            icon={Sheet}
            disabled={active}
            onClick={() => attempt(async () => host.save(await host.call('batch.exportSummary', which)))}
          >
            {t('Export summary')}
          </Button>
          {failed + stopped > 0 && (
            <Button icon={RotateCw} onClick={() => attempt(() => host.call('batch.retry', which))}>
              {failed > 0 ? t('Retry failed') : t('Resume')}
            </Button>
          )}
        </div>
      </div>
      <VirtualList
        label="Files"
        count={items.length}
        rowHeight={40}
        className="min-h-0 border-t border-line max-lg:max-h-96 lg:flex-1"
      >
        {(index) => items[index] && <ItemRow item={items[index]} onOpen={setOpened} />}
      </VirtualList>
      {opened?.runId && (
        <Dialog wide title={baseName(opened.file)} onClose={() => setOpened(undefined)}>
          <div className="card flex h-[70vh] min-h-72">
            <StoredRun runId={opened.runId} />
          </div>
        </Dialog>
      )}
    </>
  );
}

function hasFailed({ status }: BatchItem): boolean {
  return !isActive(status) && status !== 'ok' && status !== 'stopped';
}

const ItemRow = memo(function ItemRow({
  item,
  onOpen,
}: {
  item: BatchItem;
  onOpen(item: BatchItem): void;
}): ReactElement {
  const ready = item.runId !== undefined && !isActive(item.status);
  return (
    <button
      type="button"
      aria-disabled={!ready}
      onClick={() => ready && onOpen(item)}
      className={`grid min-h-10 w-full grid-cols-[auto_minmax(0,1fr)_auto] items-center gap-x-2 border-b border-line px-4 py-2 text-left -outline-offset-2 ${ready ? 'cursor-pointer hover:bg-sunken' : ''}`}
    >
      <StatusIcon status={item.status} />
      <span className="truncate font-medium">{baseName(item.file)}</span>
      <span className="text-xs text-muted tabular-nums">
        {statusLooks[item.status].word}
        {item.status === 'ok' && item.duration !== undefined && ` in ${duration(item.duration)}`}
      </span>
      {item.message && (
        <span className="col-span-2 col-start-2 line-clamp-4 text-danger wrap-anywhere">{item.message}</span>
      )}
    </button>
  );
});
