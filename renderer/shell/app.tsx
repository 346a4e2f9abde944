import { Unplug } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { Welcome } from '../folder/welcome';
import { Boundary } from '../ui/boundary';
import { Button } from '../ui/button';
import { useConfirmation } from '../ui/confirm';
import { EmptyState } from '../ui/empty-state';
import { useLanguageVersion } from '../ui/language';
import { ToastList } from '../ui/toast-list';
import { fetchState, useConnection } from './connection';
import { CurrentDialog } from './current-dialog';
import { Workspace } from './workspace';

export function App(): ReactElement {
  const { dialog: confirmation } = useConfirmation();
  const languageVersion = useLanguageVersion();
  return (
    <>
      <Boundary part="window">
        <Screen key={languageVersion} />
      </Boundary>
      <CurrentDialog />
      {confirmation}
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
      <EmptyState page icon={Unplug} title={t('Toolcrib is not answering')} text={error}>
        <Button onClick={() => void fetchState()}>{t('Try again')}</Button>
      </EmptyState>
    </main>
  );
}
