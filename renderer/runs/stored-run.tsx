import { useEffect, type ReactElement, type ReactNode } from 'react';
import { host } from '../host';
import { Notice } from '../ui/notice';
import { useLoaded } from '../ui/use-loaded';
import { putInFront } from './print-run';
import { RunLog } from './run-log';
import { PrintButtons, RunOutcome, RunResult } from './run-result';

interface StoredRunProps {
  runId: string;
  buttons?: ReactNode;
  /** Shown above the result. */
  children?: ReactNode;
}

/** A run of history or of a batch. */
export function StoredRun({ runId, buttons, children }: StoredRunProps): ReactElement {
  const { value: run, error } = useLoaded(runId, () => host.call('run.get', { runId }));
  useEffect(() => run && putInFront(run), [run]);

  return (
    <div className="flex min-h-0 min-w-0 flex-1 flex-col">
      <div className="flex min-h-12 shrink-0 flex-wrap items-center gap-1 border-b border-line py-1 pr-1.5 pl-4">
        <p className="mr-auto flex min-w-0 items-center gap-2">{run && <RunOutcome run={run} />}</p>
        {run && <PrintButtons run={run} />}
        {buttons}
      </div>
      <div tabIndex={0} className="pane-body">
        {children}
        {error && <Notice tone="error">{error}</Notice>}
        {run && <RunResult run={run} />}
      </div>
      {run && <RunLog run={run} />}
    </div>
  );
}
