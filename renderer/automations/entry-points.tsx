import { CalendarClock, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { attentionTotal } from '../../electron/common/automations';
import { t } from '../../electron/common/messages';
import { sidebarRow } from '../catalog/tool-link';
import { host } from '../host';
import { useLocked } from '../settings/settings-store';
import { openDialog } from '../shell/dialogs';
import { Button } from '../ui/button';
import { useAutomations } from './automation-store';

/** Under a form. Not in a browser, whose page must not name the server's folders. */
export function AutomateButton(): ReactElement | null {
  if (useLocked() || host.kind !== 'desktop') return null;
  return (
    <Button
      look="quiet"
      icon={CalendarClock}
      className="-mt-3 mb-1 -ml-3 self-start"
      onClick={() => openDialog('automate')}
    >
      {t('Automate…')}
    </Button>
  );
}

/** In the sidebar, once there is an automation. */
export function AutomationsLink(): ReactElement | null {
  const count = useAutomations((all) => (all.length === 0 ? undefined : attentionTotal(all)));
  if (count === undefined) return null;
  const Icon = count > 0 ? TriangleAlert : CalendarClock;
  return (
    <button
      type="button"
      className={`cursor-pointer max-md:mt-2 ${sidebarRow(false)} ${count > 0 ? 'bg-warning-soft font-medium text-warning' : ''}`}
      onClick={() => openDialog('automations')}
    >
      <Icon size={16} aria-hidden className="shrink-0" />
      {count > 0 ? t('Automations: {count, number} to check', { count }) : t('Automations')}
    </button>
  );
}
