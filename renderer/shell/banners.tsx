import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { Notice } from '../ui/notice';
import { dismissNotice, useConnection } from './connection';

/** What concerns the whole app, not one tool. */
export function Banners(): ReactElement {
  const { state, notices } = useConnection();
  const unreachable = useCatalog(({ catalog, tool }) => tool && catalog?.state === 'unreachable');
  return (
    <div className="grid max-h-[40vh] shrink-0 gap-2 overflow-y-auto px-3 pt-3 empty:hidden">
      {state === 'lost' && (
        <Notice tone="warning">
          {t('The connection was lost. Runs go on, and this page catches up when it is back.')}
        </Notice>
      )}
      {unreachable && (
        <Notice tone="warning">
          {t('The scripts folder is unreachable. Its tools work again as soon as it is back.')}
        </Notice>
      )}
      {notices.map((message) => (
        <Notice key={message} tone="warning" onDismiss={() => dismissNotice(message)}>
          {message}
        </Notice>
      ))}
    </div>
  );
}
