import { useEffect, type ComponentType, type ReactElement } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { messageOf } from '../../electron/common/errors';
import { t } from '../../electron/common/messages';
import { toast } from '../ui/toasts';
import { useLoaded } from '../ui/use-loaded';
import { closeDialog, useDialog, type DialogName } from './dialogs';

const dialogs: Record<DialogName, () => Promise<ComponentType>> = {
  search: async () => (await import('../catalog/search-dialog')).SearchDialog,
  problems: async () => (await import('../catalog/problems-dialog')).ProblemsDialog,
  newScript: async () => (await import('../folder/new-script-dialog')).NewScriptDialog,
  automate: async () => (await import('../automations/automate-dialog')).AutomateDialog,
  automations: async () => (await import('../automations/automations-page')).AutomationsPage,
  globals: async () => (await import('../globals/globals-dialog')).GlobalsDialog,
  history: async () => (await import('../history/history-dialog')).HistoryDialog,
  presets: async () => (await import('../presets/presets-dialog')).PresetsDialog,
  records: async () => (await import('../records/records-dialog')).RecordsDialog,
  settings: async () => (await import('../settings/settings-dialog')).SettingsDialog,
  operator: async () => (await import('../settings/operator-dialog')).OperatorDialog,
  display: async () => (await import('../settings/display-dialog')).DisplayDialog,
};

function closeBrokenDialog(error: unknown): void {
  closeDialog();
  toast(t('The dialog could not be shown: {reason}', { reason: messageOf(error) }), 'error');
}

/** The open dialog. Its code is loaded when it is first opened. */
export function CurrentDialog(): ReactElement {
  const name = useDialog();
  const { value: View, error } = useLoaded(name ?? '', () => name && dialogs[name]());
  useEffect(() => void (error !== undefined && closeBrokenDialog(error)), [error]);
  return (
    <ErrorBoundary fallback={null} resetKeys={[View]} onError={closeBrokenDialog}>
      {View && <View />}
    </ErrorBoundary>
  );
}
