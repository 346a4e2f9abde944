import { ClockAlert } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { Batch, Run } from '../../electron/common/runs';
import { host } from '../host';
import { useSettings } from '../settings/settings-store';
import { tMarkup } from '../ui/markup-message';
import { formHasChanged, resultInputs } from './result-inputs';
import { openTools } from './tool-store';

/** Why Run would no longer give the result that is shown; nothing while it would. */
export function useOutOfDate(toolId: string, shown: Run | Batch | undefined): string | undefined {
  const run = shown && 'outputs' in shown ? shown : undefined;
  // A batch's input is noted when the engine has taken it, which can be after its first event.
  resultInputs.useOne(toolId);
  const formChanged = openTools.useAll((tools) => {
    const tool = tools.get(toolId);
    // A scanner's form is emptied on purpose.
    if (!tool || !shown || (run && tool.manifest.clearAfterRun)) return false;
    return formHasChanged(tool.manifest.form, tool, shown);
  });
  const hash = openTools.useAll((tools) => tools.get(toolId)?.manifest.hash);
  const changedGlobals = useChangedGlobals(run?.globals.length ? run.id : batchRunId(shown));

  if (formChanged) return t('The form has changed since this result.');
  if (changedGlobals) return t('Changed since this result: {globals}.', { globals: changedGlobals });
  if (run && hash !== undefined && run.scriptHash !== hash) return t('The tool has been updated since this result.');
  return undefined;
}

/** One run stands for its batch, whose files are all given the same globals. */
function batchRunId(shown: Run | Batch | undefined): string | undefined {
  return shown && 'items' in shown ? shown.items.find(({ status }) => status === 'ok')?.runId : undefined;
}

/** The titles of those that the run read and that have another value now. */
function useChangedGlobals(runId: string | undefined): string | undefined {
  const version = useSettings(({ globalsVersion }) => globalsVersion);
  const [answer, setAnswer] = useState<{ runId: string; titles: string }>();
  useEffect(() => {
    if (runId === undefined) return;
    let current = true;
    host.call('run.changedGlobals', { runId }).then(
      (changed) => current && setAnswer({ runId, titles: changed.map(({ title }) => title).join(', ') }),
      // The run was deleted, or the connection is lost; the window says so by itself.
      () => {},
    );
    return () => void (current = false);
  }, [runId, version]);
  return answer?.runId === runId ? answer?.titles : undefined;
}

export function OutOfDate({ reason }: { reason: string | undefined }): ReactElement {
  return (
    <div aria-live="polite" className="shrink-0">
      {reason && (
        <p className="flex items-start gap-2 border-b border-line bg-warning-soft px-4 py-2">
          <ClockAlert size={16} aria-hidden className="mt-0.5 shrink-0 text-warning" />
          <span>{tMarkup('<b>Out of date.</b> {reason}', { reason })}</span>
        </p>
      )}
    </div>
  );
}
