import type { ReactElement } from 'react';
import type { Issue, Typed } from '../../electron/common/fields';
import { withoutSecrets } from '../../electron/common/form-values';
import { t } from '../../electron/common/messages';
import { summarise } from '../history/describe-input';
import { fillForm, openTools } from '../tool/tool-store';
import { Button } from '../ui/button';
import { keyedStore } from '../ui/keyed-store';
import { tMarkup } from '../ui/markup-message';
import { Notice } from '../ui/notice';
import type { Outcome } from './own-runs';

interface MissedRun {
  typed: Typed;
  summary: string;
  reason: string;
  issues: Issue[];
}

/**
 * Runs that did not end well after the form had moved on, as it does with each scan of a `clearAfterRun` tool.
 * They stay listed until someone deals with them.
 */
export const missedRuns = keyedStore<MissedRun[]>();

export function noteMissedRun(toolId: string, typed: Typed, { status, issues, error }: Outcome): void {
  const form = openTools.get(toolId)?.manifest.form;
  if (status === 'ok' || !form) return;
  const reason = issues[0]?.message ?? error?.message ?? t('Stopped before it was done.');
  const missed = { typed, summary: summarise(withoutSecrets(form, typed), form), reason, issues };
  missedRuns.set(toolId, [missed, ...(missedRuns.get(toolId) ?? [])]);
}

export function MissedRuns({ toolId }: { toolId: string }): ReactElement | null {
  const runs = missedRuns.useOne(toolId);
  if (!runs?.length) return null;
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
    <div role="group" aria-label={t('Not done')} className="grid max-h-52 shrink-0 gap-1.5 overflow-y-auto px-4 pt-3">
      {runs.map((missed, index) => (
        <Notice
          key={runs.length - index}
          tone="error"
          action={<Button onClick={() => edit(missed)}>{t('Edit')}</Button>}
          onDismiss={() => dismiss(missed)}
        >
          {missed.summary
            ? tMarkup('<b>Not done: {input}.</b> {reason}', { input: missed.summary, reason: missed.reason })
            : tMarkup('<b>Not done.</b> {reason}', { reason: missed.reason })}
        </Notice>
      ))}
    </div>
  );
}
