import type { ReactElement } from 'react';
import type { Issue, Typed } from '../../electron/common/fields';
import { withoutSecrets } from '../../electron/common/typed';
import { summarise } from '../history/describe-input';
import { fillForm, openTools } from '../tool/tool-store';
import { Button } from '../ui/button';
import { keyedStore } from '../ui/keyed-store';
import { Notice } from '../ui/notice';
import type { Outcome } from './own-runs';

interface MissedScan {
  typed: Typed;
  summary: string;
  reason: string;
  issues: Issue[];
}

/**
 * Runs of a `clearAfterRun` tool that did not end well. Its form and its result have moved on to the next scan,
 * so these stay listed until someone deals with them.
 */
export const missedScans = keyedStore<MissedScan[]>();

export function noteMissedScan(toolId: string, typed: Typed, { status, issues, error }: Outcome): void {
  const form = openTools.get(toolId)?.manifest.form;
  if (status === 'ok' || !form) return;
  const reason = issues[0]?.message ?? error?.message ?? 'Stopped before it was done.';
  const scan = { typed, summary: summarise(withoutSecrets(form, typed)), reason, issues };
  missedScans.set(toolId, [scan, ...(missedScans.get(toolId) ?? [])]);
}

export function MissedScans({ toolId }: { toolId: string }): ReactElement | null {
  const scans = missedScans.useOne(toolId);
  if (!scans?.length) return null;
  const dismiss = (scan: MissedScan): void =>
    missedScans.set(
      toolId,
      scans.filter((other) => other !== scan),
    );
  const edit = (scan: MissedScan): void => {
    dismiss(scan);
    fillForm(toolId, { typed: scan.typed, issues: scan.issues });
  };
  return (
    <div role="group" aria-label="Not done" className="grid max-h-52 shrink-0 gap-1.5 overflow-y-auto px-4 pt-3">
      {scans.map((scan, index) => (
        <Notice
          key={scans.length - index}
          tone="error"
          action={<Button onClick={() => edit(scan)}>Edit</Button>}
          onDismiss={() => dismiss(scan)}
        >
          <strong className="font-semibold">Not done{scan.summary && `: ${scan.summary}`}.</strong> {scan.reason}
        </Notice>
      ))}
    </div>
  );
}
