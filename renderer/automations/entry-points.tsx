import { CalendarClock, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { attentionTotal } from '../../electron/common/automations';
import { t } from '../../electron/common/messages';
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
      className={`flex min-h-9 cursor-pointer items-center gap-2 rounded-md px-3 py-1.5 text-left font-medium max-md:mt-2 ${count > 0 ? 'bg-warning-soft text-warning' : 'text-muted hover:bg-sunken hover:text-ink'}`}
      onClick={() => openDialog('automations')}
    >
      <Icon size="1rem" aria-hidden className="shrink-0" />
      {count > 0 ? t('Automations: {count, number} to check', { count }) : t('Automations')}
    </button>
  );
}
