import { flushSync } from 'react-dom';
import type { Typed } from '../../electron/common/fields';
import { sameTyped } from '../../electron/common/form-values';
import { t } from '../../electron/common/messages';
import { badge } from '../badges/badge-store';
import { batches, isBatchActive } from '../batches/batch-store';
import { noteUse } from '../home/favourites';
import { host } from '../host';
import { stopLiveRuns } from '../tool/live-runs';
import { noteInput } from '../tool/result-inputs';
import { changeTool, clearForm, openTools, type OpenTool } from '../tool/tool-store';
import { confirm } from '../ui/confirm';
import { attempt, toast } from '../ui/toasts';
import { noteMissedRun } from './missed-runs';
import { ownRuns, startRun } from './own-runs';

/** Tools that wait for a yes, or for their batch to be taken. */
const preparing = new Set<string>();

/** The same values twice are an impatient click, but the same scan twice is two parts. Other values queue up. */
function alreadyRunning(toolId: string, typed: Typed, onlyShown = false): boolean {
  if (isBatchActive(batches.get(toolId))) return true;
  const tool = openTools.get(toolId);
  if (tool?.manifest.clearAfterRun || tool?.batch) return false;
  return ownRuns.get(toolId)?.some((own) => (own.isShown || !onlyShown) && sameTyped(own.typed, typed)) ?? false;
}

export function useAlreadyRunning(toolId: string, typed: Typed): boolean {
  const inBatch = batches.useAll(() => alreadyRunning(toolId, typed, true));
  return ownRuns.useAll(() => alreadyRunning(toolId, typed, true)) || inBatch;
}

export function submitForm(toolId: string, typed: Typed): void {
  const tool = openTools.get(toolId);
  if (!tool || preparing.has(toolId) || alreadyRunning(toolId, typed)) return;
  if (tool.manifest.confirm === undefined && !tool.batch) return start(tool, typed, false);
  preparing.add(toolId);
  attempt(() => checkAndStart(tool, typed).finally(() => preparing.delete(toolId)));
}

/** A slip in the form is pointed out before anyone is asked to confirm, and before it fails a thousand times. */
async function checkAndStart(tool: OpenTool, typed: Typed): Promise<void> {
  const { manifest, batch } = tool;
  const toolId = manifest.id;
  const found = await host.call('form.check', { owner: { toolId }, typed });
  const issues = found.filter(({ path }) => !batch || (path.length > 0 && path.join() !== batch.path.join()));
  if (issues.length > 0) return changeTool(toolId, { issues });

  const confirmed = manifest.confirm !== undefined;
  if (manifest.confirm !== undefined && !(await confirm({ title: manifest.confirm, action: t('Yes') }))) return;
  if (!batch) return start(tool, typed, confirmed);
  const { batchId } = await host.call('batch.start', { toolId, typed, ...batch, confirmed, ...badge() });
  noteInput(toolId, batchId, { typed, batch });
  noteUse(toolId);
  if (manifest.clearAfterRun) clearForm(toolId);
}

function start({ manifest, issues }: OpenTool, typed: Typed, confirmed: boolean): void {
  const toolId = manifest.id;
  if (manifest.live) stopLiveRuns(toolId, typed);
  const name = startRun({ toolId, typed, confirmed }, (outcome) => {
    // Only now, because storing it waits for the disk.
    noteUse(toolId);
    const inForm = !manifest.clearAfterRun && sameTyped(typed, openTools.get(toolId)?.typed);
    const neverRan = outcome.status === 'invalid' || outcome.refused;
    if (manifest.clearAfterRun || (neverRan && !inForm)) noteMissedRun(toolId, typed, outcome);
    else if (outcome.status === 'invalid') changeTool(toolId, { issues: outcome.issues });
    else if (outcome.refused && outcome.error) toast(outcome.error.message, 'error');
  });
  noteInput(toolId, name, { typed });
  if (issues) changeTool(toolId, { issues: undefined });
  // At once, because a scanner's next character may be the very next event.
  if (manifest.clearAfterRun) flushSync(() => clearForm(toolId));
}
