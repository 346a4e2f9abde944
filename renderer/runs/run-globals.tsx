import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { Run } from '../../electron/common/runs';

/** The globals that a run read, as they were then. Shown under its result, on screen and on paper. */
export function RunGlobals({ globals }: Pick<Run, 'globals'>): ReactElement | null {
  if (globals.length === 0) return null;
  return (
    <div role="group" aria-label={t('Globals used')} className="break-inside-avoid border-t border-line pt-2 text-xs">
      <p className="font-medium text-muted">{t('Globals used')}</p>
      <dl className="mt-0.5 flex flex-wrap gap-x-5 gap-y-0.5 wrap-anywhere">
        {globals.map(({ name, title, text }) => (
          <div key={name} className="flex max-w-full gap-1.5">
            <dt dir="auto" className="max-w-64 shrink-0 text-muted">
              {title}
            </dt>
            <dd dir="auto" className="min-w-0 font-medium">
              {text || t('not set')}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
