import { join } from 'node:path';
import * as z from 'zod/mini';
import { settingsChange } from '../../common/contract/engine-calls';
import { defaultSettings, type Settings } from '../../common/settings';
import type { Records } from './records';

export interface SettingsStore {
  /** As last read or changed. */
  readonly current: Settings;
  /** Picks up what another process changed, and says whether there was any. */
  reload(): boolean;
  change(change: Partial<Settings>): Promise<void>;
}

export function openSettings(home: string, records: Records): SettingsStore {
  const folder = join(home, 'settings');
  const load = (): Settings => Object.assign({ ...defaultSettings }, ...records.allIn(folder, settingsChange));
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
    async change(change) {
      try {
        for (const [key, value] of Object.entries(change)) {
          if (value !== undefined) await records.at(join(folder, `${key}.json`), settingsChange).write({ [key]: value });
        }
      } finally {
        reload();
      }
    },
  };
}
