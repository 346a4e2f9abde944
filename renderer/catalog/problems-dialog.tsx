import { CircleCheck, RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { closeDialog } from '../shell/dialogs';
import { Button } from '../ui/button';
import { Dialog, DialogButtons } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { attempt } from '../ui/toasts';
import { useCatalog } from './catalog-store';
import { ProblemList } from './problem-list';

export function ProblemsDialog(): ReactElement {
  const problems = useCatalog(({ catalog }) => catalog?.problems) ?? [];
  return (
    <Dialog
      title={t('Problems')}
      description={t('The other tools keep working. Save a fix and it leaves this list.')}
      onClose={closeDialog}
    >
      {problems.length > 0 ? (
        <ProblemList problems={problems} />
      ) : (
        <EmptyState icon={CircleCheck} title={t('No problems')} />
      )}
      <DialogButtons>
        <Button icon={RefreshCw} onClick={() => attempt(() => host.call('catalog.rescan', {}))}>
          {t('Check again')}
        </Button>
      </DialogButtons>
    </Dialog>
  );
}
