import { BookText } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { useCatalog } from '../catalog/catalog-store';
import { sidebarRow } from '../catalog/tool-link';
import { openDialog } from '../shell/dialogs';

export function RecordsButton(): ReactElement | null {
  if (!useCatalog(({ catalog }) => catalog?.usesRecords)) return null;
  return (
    <button type="button" className={`cursor-pointer ${sidebarRow(false)}`} onClick={() => openDialog('records')}>
      <BookText size={16} aria-hidden className="shrink-0" /> {t('Records')}
    </button>
  );
}
