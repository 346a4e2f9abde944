import type { ReactElement, ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import type { Loaded } from '../ui/use-loaded';

interface FrameProps {
  title: string;
  /** Its size, say. */
  detail?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** The card around an output. */
export function Frame({ title, detail, actions, children }: FrameProps): ReactElement {
  return (
    <div role="group" aria-label={title} className="min-w-0 rounded-lg border border-line bg-surface">
      <div className="flex min-h-11 flex-wrap items-center gap-x-2 border-b border-line p-1 pl-3">
        <span dir="auto" className="min-w-0 py-1 font-semibold wrap-anywhere">
          {title}
        </span>
        {detail && <span className="text-xs text-muted tabular-nums">{detail}</span>}
        <div className="ml-auto flex flex-wrap items-center justify-end">{actions}</div>
      </div>
      <div className="overflow-hidden rounded-b-[7px]">{children}</div>
    </div>
  );
}

/** Stands in for what has not loaded, or could not. */
export function Pending({ error }: Loaded<unknown>): ReactElement {
  if (error === undefined) return <Remark>{t('Loading…')}</Remark>;
  return (
    <p role="alert" className="p-3 wrap-anywhere text-danger">
      {error}
    </p>
  );
}

export function Remark({ children }: { children: ReactNode }): ReactElement {
  return <p className="p-3 text-muted">{children}</p>;
}
