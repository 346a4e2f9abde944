import { create } from 'zustand';
import { defaultSettings, type OperatorMode, type Settings } from '../../electron/common/settings';

interface SettingsState {
  settings: Settings;
  operator: OperatorMode;
  /** Counts changes to the globals, which are fetched only while their panel is open. */
  globalsVersion: number;
}

export const useSettings = create<SettingsState>(() => ({
  settings: defaultSettings,
  operator: { locked: false, fullScreen: false },
  globalsVersion: 0,
}));

/** Only decides what is shown: the engine refuses the calls itself. */
export function useLocked(): boolean {
  return useSettings(({ operator }) => operator.locked);
}
