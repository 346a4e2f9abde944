import { PanelsTopLeft, Square } from 'lucide-react';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import { statusWords, type Run } from '../../electron/common/runs';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/empty-state';
import { ProgressBar } from '../ui/progress-bar';
import { Elapsed } from './elapsed';
import { stopRuns } from './own-runs';
import { PaneHeader } from './pane-header';
import { RunLog } from './run-log';
import { PrintButtons, RunOutcome, RunResult } from './run-result';
import { StatusIcon } from './status-icon';

interface RunViewProps {
  toolId: string;
  active: Run | undefined;
  /** Also counts runs that the engine has not told of yet. */
  unfinished: number;
  /** A live tool is about to replace the result. */
  updating: boolean;
  result: Run | undefined;
  /** Shown first. */
  children: ReactNode;
}

/** A run shorter than this replaces the earlier result directly, with no flash of a progress bar between. */
const blink = 150;

export function RunView({ toolId, active, unfinished, updating, result, children }: RunViewProps): ReactElement {
  const [lastingId, setLastingId] = useState(active?.id);
  const activeId = active?.id;
  useEffect(() => {
    if (activeId === undefined) return;
    const timer = setTimeout(setLastingId, blink, activeId);
    return () => clearTimeout(timer);
  }, [activeId]);
  const live = active && (active.id === lastingId || active.progress) ? active : undefined;
  const shown = live ?? result;
  const busy = unfinished > 0;

  return (
    <>
      <PaneHeader
        status={
          busy ? (
            <Activity run={active} waiting={unfinished - 1} />
          ) : updating ? (
            <Updating />
          ) : (
            result && <RunOutcome run={result} />
          )
        }
      >
        {active && (
          <Button look="danger" icon={Square} onClick={() => stopRuns(toolId)}>
            {t('Stop')}
          </Button>
        )}
        {result && !active && <PrintButtons run={result} disabled={updating} />}
      </PaneHeader>
      {children}
      <div tabIndex={shown ? 0 : undefined} inert={(busy && !live) || (updating && !busy)} className="pane-body">
        {live && <LiveRun run={live} />}
        {!live && result && <RunResult run={result} />}
        {!shown && (
          <EmptyState
            icon={PanelsTopLeft}
            title={t('Nothing here yet')}
            text={t('The result of a run appears here.')}
          />
        )}
      </div>
      {shown && <RunLog run={shown} />}
    </>
  );
}

function Updating(): ReactElement {
  return (
    <>
      <StatusIcon of={{ status: 'running' }} />
      <span className="font-medium">{t('Updating…')}</span>
    </>
  );
}

function Activity({ run, waiting }: { run: Run | undefined; waiting: number }): ReactElement {
  const status = run?.status ?? 'running';
  return (
    <>
      <StatusIcon of={{ status }} />
      <span className="font-medium">{statusWords({ status })}</span>
      {waiting > 0 && <span className="text-muted">{t('with {count, number} more in line', { count: waiting })}</span>}
    </>
  );
}

function LiveRun({ run: { status, progress, question, startedAt } }: { run: Run }): ReactElement {
  if (status === 'queued') return <p className="text-muted">{t('It starts as soon as another run has ended.')}</p>;
  const fraction = progress?.fraction;
  return (
    <div className="grid grid-cols-1 gap-2">
      <p className="flex gap-3 text-muted">
        <span dir="auto" className="line-clamp-3 min-w-0 flex-1 text-ink wrap-anywhere">
          {question ? t('Waiting for your answer') : progress?.message || t('Working…')}
        </span>
        {fraction !== undefined && <span className="tabular-nums">{Math.round(fraction * 100)}%</span>}
        <Elapsed since={startedAt} />
      </p>
      <ProgressBar label={t('Progress')} fraction={fraction} />
    </div>
  );
}
