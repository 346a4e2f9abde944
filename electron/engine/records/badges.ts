import { operatorName } from '../../common/badges';
import { t } from '../../common/messages';
import type { RunOrigin } from '../../common/runs';
import type { Catalog } from '../catalog';

interface Order {
  operator?: string;
  origin: RunOrigin;
  live?: boolean;
}

/** Only the window asks who is there. A program or an automation may have nobody to name. */
export function operatorOf({ operator = '', origin, live }: Order, catalog: Catalog): string | undefined {
  const name = operatorName(operator);
  if (!name && !live && (origin === 'window' || origin === 'batch') && catalog.recordSettings().badges)
    throw new Error(t('Scan your badge or type your name first.'));
  return name;
}
