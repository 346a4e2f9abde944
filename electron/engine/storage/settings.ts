import { join } from 'node:path';
import { settingsChange } from '../../common/contract/engine-calls';
import { defaultSettings, type Settings } from '../../common/settings';
import { namesIn, type JsonFiles } from './json-files';

export interface SettingsStore {
  /** As last read or changed. */
  readonly current: Settings;
  /** Picks up what another process changed, and says whether there was any. */
  reload(): boolean;
  change(change: Partial<Settings>): Promise<void>;
  /**
   * As stored now, for another process may have raised them. Undefined where one was set but cannot be read: its default
   * must not delete what the user meant to keep.
   */
  historyLimits(): Pick<Settings, 'historyDays' | 'historyMegabytes'> | undefined;
}

export function openSettings(home: string, jsonFiles: JsonFiles): SettingsStore {
  const folder = join(home, 'settings');
  const stored = (): Partial<Settings> => Object.assign({}, ...jsonFiles.allIn(folder, settingsChange));
  const load = (): Settings => ({ ...defaultSettings, ...stored() });
  let current = load();

  function reload(): boolean {
    const before = JSON.stringify(current);
    current = load();
    return JSON.stringify(current) !== before;
  }

  return {
    get current() {
      return current;
    },
    reload,
    historyLimits() {
      const found = stored();
      const isLost = (key: string): boolean =>
        !(key in found) && namesIn(folder).some((name) => name.startsWith(`${key}.json`));
      return ['historyDays', 'historyMegabytes'].some(isLost) ? undefined : { ...defaultSettings, ...found };
    },
    async change(change) {
      try {
        for (const [key, value] of Object.entries(change)) {
          if (value !== undefined)
            await jsonFiles.at(join(folder, `${key}.json`), settingsChange).write({ [key]: value });
        }
      } finally {
        reload();
      }
    },
  };
}
