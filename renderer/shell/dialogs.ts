import type { ComponentType } from 'react';
import { create } from 'zustand';
import { useSettings } from '../settings/settings-store';
import { attempt, toast } from '../ui/toasts';

// Loaded before they are shown, not under Suspense, which holds new content back for a third of a second.
const dialogs = {
  search: async () => (await import('../catalog/search-dialog')).SearchDialog,
  problems: async () => (await import('../catalog/problems-dialog')).ProblemsDialog,
  newScript: async () => (await import('../folder/new-script-dialog')).NewScriptDialog,
  globals: async () => (await import('../globals/globals-dialog')).GlobalsDialog,
  history: async () => (await import('../history/history-dialog')).HistoryDialog,
  presets: async () => (await import('../presets/presets-dialog')).PresetsDialog,
  settings: async () => (await import('../settings/settings-dialog')).SettingsDialog,
  operator: async () => (await import('../settings/operator-dialog')).OperatorDialog,
  theme: async () => (await import('../settings/theme-dialog')).ThemeDialog,
};

export type DialogName = keyof typeof dialogs;

const notForOperators = new Set<DialogName | undefined>(['problems', 'newScript', 'globals', 'settings']);

export const useDialog = create<{ name?: DialogName; View?: ComponentType }>(() => ({}));

export function openDialog(name: DialogName): void {
  if (useSettings.getState().operator.locked && notForOperators.has(name)) {
    return void toast('That is locked in operator mode. Ask your supervisor.');
  }
  attempt(async () => useDialog.setState({ name, View: await dialogs[name]() }));
}

export function closeDialog(): void {
  useDialog.setState({}, true);
}

// Another page of the same engine can lock this one.
useSettings.subscribe(({ operator }) => {
  if (operator.locked && notForOperators.has(useDialog.getState().name)) closeDialog();
});
