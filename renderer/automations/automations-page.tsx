import { CalendarClock } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { AutomationView } from '../../electron/common/automations';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { StoredRun } from '../runs/stored-run';
import { useLocked } from '../settings/settings-store';
import { closeDialog } from '../shell/dialogs';
import { Dialog } from '../ui/dialog';
import { EmptyState } from '../ui/empty-state';
import { Notice } from '../ui/notice';
import { attempt } from '../ui/toasts';
import { useLoaded } from '../ui/use-loaded';
import { AutomationCard } from './automation-card';
import { setAutomations, useAutomations } from './automation-store';
import { Tick } from './controls';
import { SetupForm } from './setup-form';

export function AutomationsPage(): ReactElement {
  const automations = useAutomations();
  const locked = useLocked();
  const [edited, setEdited] = useState<AutomationView>();
  const [shown, setShown] = useState<{ name: string; runId: string }>();
  // What an operator's page was sent may lack a hidden tool's input.
  useLoaded(String(locked), () => host.call('automations.list', {}).then(setAutomations));

  return (
    <Dialog
      wide
      atTop
      title={t('Automations')}
      description={t('While one is on, Toolcrib keeps running when its window is closed.')}
      onClose={closeDialog}
    >
      <div className="grid grid-cols-1 gap-3">
        {automations.map((automation) => (
          <AutomationCard
            key={automation.id}
            automation={automation}
            onEdit={() => setEdited(automation)}
            onShowRun={(runId) => setShown({ name: automation.name, runId })}
          />
        ))}
        {automations.length === 0 && (
          <EmptyState
            icon={CalendarClock}
            title={t('No automations')}
            text={t('Fill in a form, and choose "Automate…" under it.')}
          />
        )}
        {!locked && automations.length > 0 && <StartAtLogin />}
      </div>
      {edited && !locked && <EditDialog automation={edited} onClose={() => setEdited(undefined)} />}
      {shown && (
        <Dialog wide title={shown.name} onClose={() => setShown(undefined)}>
          <div className="flex h-[min(70dvh,40rem)] rounded-lg border border-line">
            <StoredRun runId={shown.runId} />
          </div>
        </Dialog>
      )}
    </Dialog>
  );
}

function EditDialog({ automation, onClose }: { automation: AutomationView; onClose(): void }): ReactElement {
  const { name, toolId } = automation;
  const { value, error } = useLoaded(toolId, () => host.call('tool.open', { toolId, warm: false }));
  return (
    <Dialog wide atTop title={name} onClose={onClose}>
      {error && <Notice tone="error">{error}</Notice>}
      {value && <SetupForm tool={value.manifest} replaces={automation} onSaved={onClose} onCancel={onClose} />}
    </Dialog>
  );
}

function StartAtLogin(): ReactElement {
  const { value: stored = false } = useLoaded('', () => host.call('desktop.startAtLogin', {}));
  const [changed, setChanged] = useState<boolean>();
  return (
    <Tick
      label={t('Start Toolcrib when I log in')}
      value={changed ?? stored}
      onChange={(on) => attempt(() => host.call('desktop.startAtLogin', { on }).then(setChanged))}
    />
  );
}
