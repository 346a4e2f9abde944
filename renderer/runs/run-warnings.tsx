import { useState, type ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { Run } from '../../electron/common/runs';
import { Notice } from '../ui/notice';

// More would push the result out of sight.
const shownAtFirst = 5;

export function RunWarnings({ warnings }: Pick<Run, 'warnings'>): ReactElement | null {
  const [expanded, setExpanded] = useState<string[]>();
  if (warnings.length === 0) return null;
  const shown = expanded === warnings ? warnings : warnings.slice(0, shownAtFirst);
  return (
    <Notice tone="warning">
      {warnings.length > 1 && (
        <p className="mb-1 font-semibold">
          {t('{count, plural, one {# warning} other {# warnings}}', { count: warnings.length })}
        </p>
      )}
      <ul aria-label={t('Warnings')} className={`grid gap-1 ${warnings.length > 1 ? 'list-disc pl-4' : ''}`}>
        {shown.map((warning, index) => (
          <li key={index} dir="auto">
            {warning}
          </li>
        ))}
      </ul>
      {shown.length < warnings.length && (
        <button
          type="button"
          className="mt-1 min-h-6 cursor-pointer font-medium underline"
          onClick={() => setExpanded(warnings)}
        >
          {t('Show {count, plural, one {# more warning} other {# more warnings}}', {
            count: warnings.length - shown.length,
          })}
        </button>
      )}
    </Notice>
  );
}

/** A script that gave its text the success tone did not know of the doubts, so that text turns amber too. */
export function withoutSuccessTone(run: Run): Run {
  if (run.warnings.length === 0) return run;
  const outputs = run.outputs.map((output) =>
    output.kind === 'text' && output.tone === 'success' ? { ...output, tone: 'warning' as const } : output,
  );
  return { ...run, outputs };
}
