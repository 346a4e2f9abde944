import { create } from 'zustand';
import { t } from '../../electron/common/messages';
import { useSettings } from '../settings/settings-store';
import { toast } from '../ui/toasts';

/** Only names: the dialogs import this file, so their code is listed in `current-dialog.tsx`. */
export type DialogName =
  | 'search'
  | 'problems'
  | 'automate'
  | 'automations'
  | 'newScript'
  | 'globals'
  | 'history'
  | 'presets'
  | 'records'
  | 'settings'
  | 'operator'
  | 'display';

const notForOperators = new Set<DialogName | undefined>(['problems', 'automate', 'newScript', 'globals', 'settings']);

export const useDialog = create<DialogName | undefined>(() => undefined);

export function openDialog(name: DialogName): void {
  if (useSettings.getState().operator.locked && notForOperators.has(name)) {
    return void toast(t('That is locked in operator mode. Ask your supervisor.'));
  }
  useDialog.setState(name, true);
}

export function closeDialog(): void {
  useDialog.setState(undefined, true);
}

// Another page of the same engine can lock this one.
useSettings.subscribe(({ operator }) => {
  if (operator.locked && notForOperators.has(useDialog.getState())) closeDialog();
});
