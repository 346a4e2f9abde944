import type { ReactElement } from 'react';
import type { Issue, Typed } from '../../electron/common/fields';
import { withoutSecrets } from '../../electron/common/form-values';
import { t } from '../../electron/common/messages';
import type { Run } from '../../electron/common/runs';
import { summarise } from '../history/describe-input';
import { fillForm, openTools } from '../tool/tool-store';
import { Button } from '../ui/button';
import { keyedStore } from '../ui/keyed-store';
import { tMarkup } from '../ui/markup-message';
import { Notice } from '../ui/notice';
import type { Outcome } from './own-runs';
import { isDoneWithWarnings } from './status-icon';

interface MissedRun {
  typed: Typed;
  summary: string;
  reason: string;
  issues: Issue[];
  /** Set for a run that was done, but with warnings. */
  warnedId?: string;
}

/**
 * Runs that did not end well after the form had moved on, as it does with each scan of a `clearAfterRun` tool.
 * So are those with warnings, whose result the next scan replaces. They stay listed until someone deals with them.
 */
export const missedRuns = keyedStore<MissedRun[]>();

export function noteMissedRun(toolId: string, typed: Typed, { status, issues, error }: Outcome): void {
  const form = openTools.get(toolId)?.manifest.form;
  if (status === 'ok' || !form) return;
  const reason = issues[0]?.message ?? error?.message ?? t('Stopped before it was done.');
  const missed = { typed, summary: summarise(withoutSecrets(form, typed), form), reason, issues };
  missedRuns.set(toolId, [missed, ...(missedRuns.get(toolId) ?? [])]);
}

export function noteWarnedScan(run: Run): void {
  const manifest = openTools.get(run.toolId)?.manifest;
  if (!manifest?.clearAfterRun || run.batchId !== undefined || !isDoneWithWarnings(run)) return;
  const earlier = missedRuns.get(run.toolId) ?? [];
  if (earlier.some(({ warnedId }) => warnedId === run.id)) return;
  const summary = summarise(run.typed, manifest.form);
  const warned = { typed: run.typed, summary, reason: run.warnings.join('\n'), issues: [], warnedId: run.id };
  missedRuns.set(run.toolId, [warned, ...earlier]);
}

/** `shownId` is the run whose result is in the pane, with its warnings. */
export function MissedRuns({ toolId, shownId }: { toolId: string; shownId?: string }): ReactElement | null {
  const runs = missedRuns.useOne(toolId) ?? [];
  const listed = runs.filter(({ warnedId }) => warnedId === undefined || warnedId !== shownId);
  if (listed.length === 0) return null;
  const dismiss = (missed: MissedRun): void =>
    missedRuns.set(
      toolId,
      runs.filter((other) => other !== missed),
    );
  const edit = (missed: MissedRun): void => {
    dismiss(missed);
    fillForm(toolId, { typed: missed.typed, issues: missed.issues });
  };
  return (
    <div
      role="group"
      aria-label={listed.some(({ warnedId }) => !warnedId) ? t('Not done') : t('Done, with warnings')}
      className="grid max-h-52 shrink-0 gap-1.5 overflow-y-auto px-4 pt-3"
    >
      {listed.map((missed, index) => (
        <Notice
          key={listed.length - index}
          tone={missed.warnedId ? 'warning' : 'error'}
          action={!missed.warnedId && <Button onClick={() => edit(missed)}>{t('Edit')}</Button>}
          onDismiss={() => dismiss(missed)}
        >
          {describe(missed)}
        </Notice>
      ))}
    </div>
  );
}

function describe({ summary: input, reason, warnedId }: MissedRun): ReactElement {
  if (warnedId && input) return tMarkup('<b>Done, with warnings: {input}.</b> {reason}', { input, reason });
  if (warnedId) return tMarkup('<b>Done, with warnings.</b> {reason}', { reason });
  if (input) return tMarkup('<b>Not done: {input}.</b> {reason}', { input, reason });
  return tMarkup('<b>Not done.</b> {reason}', { reason });
}
