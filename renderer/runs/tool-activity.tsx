import { MessageCircleQuestionMark } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { batches, isBatchActive, standingOf, tally } from '../batches/batch-store';
import { Elapsed } from './elapsed';
import { leadingRun, toolRuns } from './run-store';
import { StatusIcon } from './status-icon';

/** Beside a tool's name in the sidebar: how far its run is, or that it has a result nobody has looked at. */
export function ToolActivity({ toolId, current }: { toolId: string; current: boolean }): ReactElement | null {
  const runs = toolRuns.useOne(toolId);
  const batch = batches.useOne(toolId);
  const run = leadingRun(runs);
  const style = 'flex shrink-0 items-center gap-1.5 text-xs font-normal text-muted tabular-nums';

  if (run?.question) {
    return (
      <MessageCircleQuestionMark
        size={16}
        role="img"
        aria-label={t('Has a question')}
        className="shrink-0 text-accent"
      />
    );
  }
  if (batch && isBatchActive(batch)) {
    return (
      <span className={style}>
        {tally(batch).ended}/{batch.items.length}
        <StatusIcon of={{ status: 'running' }} named />
      </span>
    );
  }
  if (run) {
    const fraction = run.progress?.fraction;
    return (
      <span className={style} title={run.progress?.message}>
        {run.status !== 'queued' &&
          (fraction === undefined ? <Elapsed since={run.startedAt} /> : `${Math.round(fraction * 100)}%`)}
        <StatusIcon of={run} named />
      </span>
    );
  }
  if (current || !runs?.unseen) return null;
  if (batch && batch.startedAt > (runs.result?.startedAt ?? 0)) {
    return <StatusIcon of={standingOf(batch)} named />;
  }
  return runs.result ? <StatusIcon of={runs.result} named /> : null;
}
