import { BookText, RotateCw } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { RecordsView } from '../../electron/common/contract/record-calls';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { Pending } from '../outputs/frame';
import { useLocked } from '../settings/settings-store';
import { closeDialog } from '../shell/dialogs';
import { Button } from '../ui/button';
import { confirm } from '../ui/confirm';
import { Dialog } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { Notice } from '../ui/notice';
import { attempt } from '../ui/toasts';
import { useLoaded } from '../ui/use-loaded';
import { CounterList } from './counter-list';
import { Logbooks, type LogbookQuery } from './logbooks';

export function RecordsDialog(): ReactElement {
  const [version, setVersion] = useState(0);
  const [query, setQuery] = useState<LogbookQuery>({});
  const loaded = useLoaded(String(version), () => host.call('records.list', {}));
  // The last list stays while the next is read, so that the focus keeps its place.
  const [view, setView] = useState<RecordsView>();
  if ((loaded.value || loaded.error !== undefined) && loaded.value !== view) setView(loaded.value);
  const reload = (): void => setVersion((last) => last + 1);

  return (
    <Dialog wide atTop title={t('Records')} onClose={closeDialog}>
      <div className="grid grid-cols-1 gap-4">
        <div className="flex items-center justify-between gap-3">
          <p className="min-w-0 text-muted wrap-anywhere">
            {view &&
              (view.folder === undefined
                ? t('These records are kept on this workstation only.')
                : t('These records are kept in {folder}', { folder: view.folder }))}
          </p>
          <Button icon={RotateCw} onClick={reload}>
            {t('Refresh')}
          </Button>
        </div>
        {!view ? (
          <Pending error={loaded.error} />
        ) : view.doubt ? (
          <Doubt message={view.doubt} onAccepted={reload} />
        ) : view.counters.length + view.logbooks.length === 0 ? (
          <EmptyState icon={BookText} title={t('Nothing has been counted or logged yet')} />
        ) : (
          <>
            {view.counters.length > 0 && <CounterList counters={view.counters} onMoved={reload} />}
            <Logbooks names={view.logbooks} query={query} version={version} onQuery={setQuery} />
          </>
        )}
      </div>
    </Dialog>
  );
}

function Doubt({ message, onAccepted }: { message: string; onAccepted(): void }): ReactElement {
  const locked = useLocked();
  async function accept(): Promise<void> {
    const title = t('Use this folder as it is now? If the real records are elsewhere, numbers can repeat.');
    if (!(await confirm({ title, action: t('Use this folder'), danger: true }))) return;
    await host.call('records.accept', {});
    onAccepted();
  }
  return (
    <Notice tone="error" action={!locked && <Button onClick={() => attempt(accept)}>{t('Use this folder')}</Button>}>
      {message}
    </Notice>
  );
}
