import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { messageOf } from '../../electron/common/errors';
import type { Run } from '../../electron/common/runs';
import { host } from '../host';
import { Notice } from '../ui/notice';
import { putInFront } from './print';
import { RunLog } from './run-log';
import { PrintButtons, RunOutcome, RunResult } from './run-result';

interface StoredRunProps {
  runId: string;
  buttons?: ReactNode;
  /** Shown above the result. */
  children?: ReactNode;
}

/** A run of history or of a batch, fetched by its id, which should also be its `key`. */
export function StoredRun({ runId, buttons, children }: StoredRunProps): ReactElement {
  const [run, setRun] = useState<Run>();
  const [error, setError] = useState<string>();
  useEffect(() => {
    host.call('run.get', { runId }).then(setRun, (thrown: unknown) => setError(messageOf(thrown)));
  }, [runId]);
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
