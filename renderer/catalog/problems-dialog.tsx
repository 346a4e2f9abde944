import { CircleCheck, RefreshCw } from 'lucide-react';
import type { ReactElement } from 'react';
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
      title="Problems"
      description="The other tools keep working. Save a fix and it leaves this list."
      onClose={closeDialog}
    >
      {problems.length > 0 ? (
        <ProblemList problems={problems} />
      ) : (
        <EmptyState icon={CircleCheck} title="No problems" />
      )}
      <DialogButtons>
        <Button icon={RefreshCw} onClick={() => attempt(() => host.call('catalog.rescan', {}))}>
          Check again
        </Button>
      </DialogButtons>
    </Dialog>
  );
}
