import { FileDown, Printer } from 'lucide-react';
import { memo, type ReactElement, type ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import { statusWords, type ErrorData, type Run } from '../../electron/common/runs';
import { host } from '../host';
import { OutputList } from '../outputs';
import { useLocked } from '../settings/settings-store';
import { closeDialog } from '../shell/dialogs';
import { openWithRow } from '../tool/prefill';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import { tMarkup } from '../ui/markup-message';
import { Notice } from '../ui/notice';
import { attempt } from '../ui/toasts';
import { PlanOutcome } from './plan-outcome';
import { hasReport, printRun } from './print-run';
import { RunGlobals } from './run-globals';
import { RunWarnings, withoutSuccessTone } from './run-warnings';
import { isDoneWithWarnings, StatusIcon } from './status-icon';
import { duration } from './times';

/** "Done in 0.2 s", with its sign. */
export function RunOutcome({ run }: { run: Run }): ReactElement {
  // A green "Done" would say that the files have been changed.
  if (run.status === 'ok' && run.warnings.length === 0 && run.outputs.some(({ kind }) => kind === 'changes'))
    return <PlanOutcome runId={run.id} />;
  return (
    <>
      <StatusIcon of={run} />
      <span className={`truncate font-medium ${isDoneWithWarnings(run) ? 'text-warning' : ''}`}>{outcomeOf(run)}</span>
    </>
  );
}

function outcomeOf(run: Run): ReactNode {
  if (run.duration === undefined) return statusWords(run);
  const took = { duration: duration(run.duration) };
  if (isDoneWithWarnings(run)) return tMarkup('Done, with warnings <muted>({duration})</muted>', took);
  if (run.status === 'ok') return tMarkup('Done <muted>in {duration}</muted>', took);
  if (run.status === 'failed') return tMarkup('Failed <muted>after {duration}</muted>', took);
  if (run.status === 'stopped') return tMarkup('Stopped <muted>after {duration}</muted>', took);
  return statusWords(run);
}

export function PrintButtons({ run, disabled }: { run: Run; disabled?: boolean }): ReactElement | null {
  if (!hasReport(run)) return null;
  return (
    <>
      <Button look="quiet" icon={Printer} disabled={disabled} onClick={() => printRun(run, 'print')}>
        {t('Print')}
      </Button>
      {host.kind === 'desktop' && (
        <Button look="quiet" icon={FileDown} disabled={disabled} onClick={() => printRun(run, 'savePdf')}>
          {tMarkup('<hidden>Export as </hidden>PDF')}
        </Button>
      )}
    </>
  );
}

export function onRowAction(tool: string, row: Record<string, string>): void {
  attempt(() => openWithRow(tool, row).then(closeDialog));
}

/** What a finished run has to show. */
export const RunResult = memo(function RunResult({ run }: { run: Run }): ReactElement {
  return (
    <>
      {run.saveError && <Notice tone="warning">{run.saveError}</Notice>}
      {run.error && <RunError error={run.error} />}
      {run.issues.length > 0 && <Notice tone="error">{run.issues.map(({ message }) => message).join('\n')}</Notice>}
      {run.status === 'interrupted' && !run.error && (
        <Notice tone="warning">{t('Toolcrib closed before this run had ended.')}</Notice>
      )}
      <RunWarnings warnings={run.warnings} />
      {run.outputs.length === 0 && run.logLines === 0 && (run.status === 'ok' || run.status === 'stopped') && (
        <p className="text-muted">{t('This run has no result to show.')}</p>
      )}
      {run.outputs.length > 0 && (
        <Boundary part="result" resetKey={run.id}>
          <OutputList key={run.id} run={withoutSuccessTone(run)} onRowAction={onRowAction} />
        </Boundary>
      )}
      <RunGlobals globals={run.globals} />
    </>
  );
});

function RunError({ error: { message, stack } }: { error: ErrorData }): ReactElement {
  const locked = useLocked();
  // Without a frame of the script's own, a stack only repeats the message.
  const saysMore = stack && stack !== `Error: ${message}`;
  return (
    <Notice tone="error">
      <p className="font-medium">{message}</p>
      {locked && <p className="mt-1">{t('Ask your supervisor if you need help.')}</p>}
      {!locked && saysMore && (
        <details className="mt-1">
          <summary className="w-fit cursor-pointer py-1 large:py-2.5">{t('Details')}</summary>
          <pre className="mt-1 font-mono text-xs leading-5 whitespace-pre-wrap">{stack}</pre>
        </details>
      )}
    </Notice>
  );
}
