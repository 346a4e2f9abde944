import { Unplug } from 'lucide-react';
import type { ReactElement } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { messageOf } from '../../electron/common/errors';
import { useCatalog } from '../catalog/catalog-store';
import { Welcome } from '../folder/welcome';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import { useConfirmation } from '../ui/confirm';
import { EmptyState } from '../ui/empty-state';
import { ToastList } from '../ui/toast-list';
import { toast } from '../ui/toasts';
import { fetchState, useConnection } from './connection';
import { closeDialog, useDialog } from './dialogs';
import { Workspace } from './workspace';

export function App(): ReactElement {
  return (
    <>
      <Boundary subject="The window">
        <Screen />
      </Boundary>
      <Dialogs />
      <ToastList />
    </>
  );
}

function Screen(): ReactElement | null {
  const { state, error } = useConnection();
  const catalog = useCatalog((current) => current.catalog);
  if (catalog) return <Workspace key={catalog.folder.path} catalog={catalog} />;
  if (error === undefined) return state === 'starting' ? null : <Welcome />;
  return (
    <main className="flex h-dvh">
      <EmptyState page icon={Unplug} title="Toolcrib is not answering" text={error}>
        <Button onClick={() => void fetchState()}>Try again</Button>
      </EmptyState>
    </main>
  );
}

function closeBrokenDialog(error: unknown): void {
  closeDialog();
  toast(`The dialog could not be shown: ${messageOf(error)}`, 'error');
}

function Dialogs(): ReactElement {
  const { View } = useDialog();
  const { dialog } = useConfirmation();
  return (
    <>
      <ErrorBoundary fallback={null} resetKeys={[View]} onError={closeBrokenDialog}>
        {View && <View />}
      </ErrorBoundary>
      {dialog}
    </>
  );
}
