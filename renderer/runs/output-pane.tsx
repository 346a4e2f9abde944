import { memo, useEffect, useRef, type ReactElement, type ReactNode, type RefObject } from 'react';
import { t } from '../../electron/common/messages';
import type { Batch } from '../../electron/common/runs';
import { batches, isBatchActive } from '../batches/batch-store';
import { updating } from '../tool/live-runs';
import { OutOfDate, useOutOfDate } from '../tool/out-of-date';
import { openTools } from '../tool/tool-store';
import { Boundary } from '../ui/boundary';
import { Notice } from '../ui/notice';
import { useLoaded } from '../ui/use-loaded';
import { markSeen } from './announce';
import { MissedRuns } from './missed-runs';
import { ownRuns } from './own-runs';
import { PendingQuestion } from './pending-question';
import { leadingRun, toolRuns } from './run-store';
import { RunView } from './run-view';

export const OutputPane = memo(function OutputPane({ toolId }: { toolId: string }): ReactElement {
  const runs = toolRuns.useOne(toolId);
  const ownCount = ownRuns.useAll((own) => own.get(toolId)?.filter(({ isShown }) => isShown).length ?? 0);
  const batch = batches.useOne(toolId);
  const unfinished = Math.max(ownCount, runs?.active.length ?? 0);
  const showsBatch =
    batch !== undefined &&
    (isBatchActive(batch) || (unfinished === 0 && batch.startedAt > (runs?.result?.startedAt ?? 0)));
  const asking = runs?.active.find(({ question }) => question);
  const isUpdating = updating.useOne(toolId) === true;
  const reason = useOutOfDate(toolId, showsBatch ? batch : runs?.result);
  // While a new result is on its way, the header says that instead.
  const isBusy = unfinished > 0 || isUpdating || isBatchActive(batch);
  const notice = <OutOfDate reason={isBusy ? undefined : reason} />;

  useEffect(() => markSeen(toolId), [toolId]);
  const shown = leadingRun(runs) ?? runs?.result;
  const pane = useRevealed(toolId, showsBatch ? batch.id : shown?.live ? undefined : shown?.id);

  return (
    <section
      ref={pane}
      aria-label={t('Output')}
      className={`card flex min-w-0 flex-col max-lg:min-h-80 max-lg:shrink-0 max-lg:grow lg:min-h-0 lg:flex-1 ${reason && !isUpdating ? 'out-of-date' : ''}`}
    >
      <Boundary part="pane" resetKey={runs}>
        {showsBatch ? (
          <LoadedBatch batch={batch} notice={notice} />
        ) : (
          <RunView
            toolId={toolId}
            active={leadingRun(runs)}
            unfinished={unfinished}
            updating={isUpdating}
            result={runs?.result}
          >
            {notice}
            <MissedRuns toolId={toolId} shownId={runs?.result?.id} />
          </RunView>
        )}
        {asking?.question && (
          <PendingQuestion key={`${asking.id} ${asking.question.number}`} run={asking} question={asking.question} />
        )}
      </Boundary>
    </section>
  );
});

function LoadedBatch({ batch, notice }: { batch: Batch; notice: ReactNode }): ReactElement | null {
  const { value, error } = useLoaded('batch view', () => import('../batches/batch-view'));
  if (error) return <Notice tone="error">{error}</Notice>;
  return value ? <value.BatchView key={batch.id} batch={batch} notice={notice} /> : null;
}

/** Where the pane lies below the form, a new run brings it into view; but a scanner's form must stay there. */
function useRevealed(toolId: string, shownId: string | undefined): RefObject<HTMLElement | null> {
  const pane = useRef<HTMLElement>(null);
  const atFirst = useRef(shownId);
  useEffect(() => {
    if (shownId === undefined || shownId === atFirst.current || openTools.get(toolId)?.manifest.clearAfterRun) return;
    if (matchMedia('(max-width: 1023px)').matches) pane.current?.scrollIntoView({ block: 'nearest' });
  }, [toolId, shownId]);
  return pane;
}
