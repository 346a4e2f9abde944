import type { ReactElement } from 'react';
import { outcomeWords, type AutomationView } from '../../electron/common/automations';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { StatusIcon } from '../runs/status-icon';
import { moment } from '../runs/times';
import { useLocked } from '../settings/settings-store';
import { Button } from '../ui/button';
import { attempt } from '../ui/toasts';

interface AttentionListProps {
  automation: AutomationView;
  /** Absent where the tool is hidden from the operator. */
  onShowRun?(runId: string): void;
}

export function AttentionList({ automation, onShowRun }: AttentionListProps): ReactElement | null {
  const { id, trigger, attention, attentionCount } = automation;
  const locked = useLocked();
  if (attentionCount === 0) return null;
  const markSeen = (items: string[] | 'all'): void => attempt(() => host.call('automations.markSeen', { id, items }));

  return (
    <div className="rounded-lg border border-line">
      <div className="flex min-h-10 flex-wrap items-center justify-between gap-2 rounded-t-lg bg-warning-soft pr-1 pl-3">
        <p className="font-medium text-warning">{t('{count, number} to check', { count: attentionCount })}</p>
        {!locked && attentionCount > 1 && (
          <Button look="quiet" onClick={() => markSeen('all')}>
            {t('Mark all as seen')}
          </Button>
        )}
      </div>
      <ul tabIndex={0} className="max-h-72 overflow-y-auto">
        {attention.map((item) => {
          const { status, file, movedAs, reason, warnings, runId } = item;
          const canRetry = status !== 'ok' && (trigger.kind === 'schedule' || trigger.keep || movedAs !== undefined);
          return (
            <li key={item.id} className="flex flex-wrap items-center gap-1 border-t border-line py-1.5 pr-1 pl-3">
              <div className="min-w-0 flex-1 basis-64 wrap-anywhere">
                <p className="flex flex-wrap items-center gap-x-2">
                  {status !== 'skipped' && <StatusIcon of={{ status, warnings }} />}
                  <span className="font-medium">{outcomeWords(item)}</span>
                  <bdi>{file}</bdi>
                  <span className="text-xs text-muted">{moment(item.at)}</span>
                </p>
                <p dir="auto" className="whitespace-pre-line text-muted">
                  {[reason, ...warnings].filter(Boolean).join('\n')}
                </p>
              </div>
              {runId && onShowRun && (
                <Button look="quiet" onClick={() => onShowRun(runId)}>
                  {t('Show the run')}
                </Button>
              )}
              {!locked && canRetry && (
                <Button
                  look="quiet"
                  onClick={() => attempt(() => host.call('automations.retry', { id, item: item.id }))}
                >
                  {t('Run again')}
                </Button>
              )}
              {!locked && <Button onClick={() => markSeen([item.id])}>{t('Seen')}</Button>}
            </li>
          );
        })}
      </ul>
    </div>
  );
}
