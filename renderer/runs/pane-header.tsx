import { History } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { t } from '../../electron/common/messages';
import { openDialog } from '../shell/dialogs';
import { Button } from '../ui/button';

/** `status` is read out when it changes; `children` are buttons. */
export function PaneHeader({ status, children }: { status: ReactNode; children?: ReactNode }): ReactElement {
  return (
    <div className="@container flex min-h-12 shrink-0 flex-wrap items-center justify-end border-b border-line py-1 pr-1.5 pl-4">
      <h2 className="mr-3 font-semibold @max-md:sr-only">{t('Output')}</h2>
      <p role="status" className="flex min-w-0 flex-1 basis-32 items-center gap-1.5">
        {status}
      </p>
      {children}
      <Button look="quiet" icon={History} onClick={() => openDialog('history')}>
        {t('History')}
      </Button>
    </div>
  );
}
