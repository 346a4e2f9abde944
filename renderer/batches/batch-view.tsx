import { FolderDown, RotateCw, Sheet, Square } from 'lucide-react';
import { memo, useState, type ReactElement, type ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import { isActive, statusWords, type Batch, type BatchItem } from '../../electron/common/runs';
import { badge } from '../badges/badge-store';
import { host } from '../host';
import { PaneHeader } from '../runs/pane-header';
import { isDoneWithWarnings, StatusIcon } from '../runs/status-icon';
import { StoredRun } from '../runs/stored-run';
import { duration } from '../runs/times';
import { SendBatchButton } from '../sending/send-button';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { ProgressBar } from '../ui/progress-bar';
import { attempt, type News } from '../ui/toasts';
import { VirtualList } from '../ui/virtual-list';
import { describeBatch, isBatchActive, standingOf, tally } from './batch-store';
import { baseName } from '../ui/base-name';

export function BatchView({ batch, notice }: { batch: Batch; notice: ReactNode }): ReactElement {
  const [opened, setOpened] = useState<BatchItem>();
  const [onlyFailed, setOnlyFailed] = useState(false);
  const [onlyWarned, setOnlyWarned] = useState(false);
  const { ok, warned, failed, stopped, ended } = tally(batch);
  const active = isBatchActive(batch);
  const which = { batchId: batch.id };
  const filters = [
    ...(onlyFailed && failed > 0 ? [hasFailed] : []),
    ...(onlyWarned && warned > 0 ? [isDoneWithWarnings] : []),
  ];
  const items = filters.length > 0 ? batch.items.filter((item) => filters.some((fits) => fits(item))) : batch.items;

  const standing = standingOf(batch);
  const isAmber = isDoneWithWarnings(standing);
  const partlyFailed = isAmber && failed > 0;
  const words = partlyFailed
    ? t('Finished, but {count, plural, one {# file} other {# files}} failed', { count: failed })
    : standing.status === 'ok' && !isAmber
      ? t('Finished')
      : statusWords(standing);
  const status = (
    <>
      <StatusIcon of={standing} />
      <span className={`font-medium ${isAmber ? 'text-warning' : ''}`}>{words}</span>
    </>
  );
  const saveResults = async (): Promise<News> => {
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
      {notice}
      <div className="grid shrink-0 gap-2 px-4 pt-2 pb-3">
        <div className="flex min-h-8 flex-wrap items-center gap-x-4">
          <p className="mr-auto font-medium tabular-nums">{describeBatch(batch)}</p>
          {warned > 0 && <Filter label={t('Only with warnings')} checked={onlyWarned} onChange={setOnlyWarned} />}
          {failed > 0 && <Filter label={t('Only failed')} checked={onlyFailed} onChange={setOnlyFailed} />}
        </div>
        <ProgressBar label={t('Progress')} fraction={ended / Math.max(1, batch.items.length)} />
        <div className="mt-1 flex flex-wrap gap-2">
          <Button icon={FolderDown} disabled={active || ok === 0} onClick={() => attempt(saveResults)}>
            {t('Save all results')}
          </Button>
          <SendBatchButton batch={batch} disabled={active || ok === 0} />
          <Button
            icon={Sheet}
            disabled={active}
            onClick={() => attempt(async () => host.save(await host.call('batch.exportSummary', which)))}
          >
            {t('Export summary')}
          </Button>
          {failed + stopped > 0 && (
            <Button icon={RotateCw} onClick={() => attempt(() => host.call('batch.retry', { ...which, ...badge() }))}>
              {failed > 0 ? t('Retry failed') : t('Resume')}
            </Button>
          )}
        </div>
      </div>
      <VirtualList
        label={t('Files')}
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

function Filter(props: { label: string; checked: boolean; onChange(checked: boolean): void }): ReactElement {
  return (
    <label className="flex min-h-8 items-center gap-2 text-muted">
      <input type="checkbox" checked={props.checked} onChange={({ target }) => props.onChange(target.checked)} />
      {props.label}
    </label>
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
  const warned = isDoneWithWarnings(item);
  return (
    <button
      type="button"
      aria-disabled={!ready}
      onClick={() => ready && onOpen(item)}
      className={`grid min-h-10 w-full grid-cols-[auto_minmax(0,1fr)_auto] items-center gap-x-2 border-b border-line px-4 py-2 text-left -outline-offset-2 ${ready ? 'cursor-pointer hover:bg-sunken' : ''}`}
    >
      <StatusIcon of={item} />
      <span className="font-medium wrap-anywhere">{baseName(item.file)}</span>
      <span className={`text-xs tabular-nums ${warned ? 'font-medium text-warning' : 'text-muted'}`}>
        {item.status === 'ok' && !warned && item.duration !== undefined
          ? t('Done in {duration}', { duration: duration(item.duration) })
          : statusWords(item)}
      </span>
      {item.line && (
        <span dir="auto" className="col-span-2 col-start-2 truncate">
          {item.line}
        </span>
      )}
      {warned && (
        <span className="col-span-2 col-start-2 line-clamp-4 whitespace-pre-line text-warning wrap-anywhere">
          {item.warnings?.join('\n')}
        </span>
      )}
      {item.message && (
        <span className="col-span-2 col-start-2 line-clamp-4 text-danger wrap-anywhere">{item.message}</span>
      )}
    </button>
  );
});
