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
  resultInputs.useAll((inputs) => (shown && !run ? inputs.get(toolId) : undefined));
  const formChanged = openTools.useAll((tools) => {
    const tool = tools.get(toolId);
    // A scanner's form is emptied on purpose.
    if (!tool || !shown || tool.manifest.clearAfterRun) return false;
    return formHasChanged(tool.manifest.form, tool, shown);
  });
  const hash = openTools.useAll((tools) => tools.get(toolId)?.manifest.hash);
  const sources = sourcesOf(shown);
  const changedGlobals = useChangedGlobals(run?.globals.length === 0 ? '' : sources.map(({ id }) => id).join());

  if (formChanged) return t('The form has changed since this result.');
  if (changedGlobals) return t('Changed since this result: {globals}.', { globals: changedGlobals });
  if (hash !== undefined && sources.some(({ scriptHash }) => scriptHash !== hash))
    return t('The tool has been updated since this result.');
  return undefined;
}

/** The run itself, or those that stand for a batch. */
function sourcesOf(shown: Run | Batch | undefined): Pick<Run, 'id' | 'scriptHash'>[] {
  if (!shown || !('items' in shown)) return shown ? [shown] : [];
  return shown.items.flatMap(({ runId: id, scriptHash }) => (id && scriptHash ? { id, scriptHash } : []));
}

/** The titles of those that the runs read and that have another value now. `runIds` are joined by commas. */
function useChangedGlobals(runIds: string): string | undefined {
  const version = useSettings(({ globalsVersion }) => globalsVersion);
  const [answer, setAnswer] = useState<{ runIds: string; titles: string }>();
  useEffect(() => {
    if (runIds === '') return;
    let current = true;
    // A call fails where the run was deleted, or the connection is lost; the window says so by itself.
    const asked = runIds.split(',').map((runId) => host.call('run.changedGlobals', { runId }).catch(() => []));
    void Promise.all(asked).then((changed) => {
      const titles = new Set(changed.flat().map(({ title }) => title));
      if (current) setAnswer({ runIds, titles: [...titles].join(', ') });
    });
    return () => void (current = false);
  }, [runIds, version]);
  return answer?.runIds === runIds ? answer.titles : undefined;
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
