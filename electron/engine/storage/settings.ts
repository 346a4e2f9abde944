import { join } from 'node:path';
import * as z from 'zod/mini';
import { settingsChange } from '../../common/contract/engine-calls';
import { defaultSettings, type Settings } from '../../common/settings';
import { namesIn, type Records } from './records';

export interface SettingsStore {
  /** As last read or changed. */
  readonly current: Settings;
  /** Picks up what another process changed, and says whether there was any. */
  reload(): boolean;
  change(change: Partial<Settings>): Promise<void>;
  /** A limit on history was set but cannot be read. Its default must not delete what the user meant to keep. */
  historyLimitIsLost(): boolean;
}

export function openSettings(home: string, records: Records): SettingsStore {
  const folder = join(home, 'settings');
  const stored = (): Partial<Settings> => Object.assign({}, ...records.allIn(folder, settingsChange));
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
    historyLimitIsLost: () =>
      ['historyDays', 'historyMegabytes'].some(
        (key) => !(key in stored()) && namesIn(folder).some((name) => name.startsWith(`${key}.json`)),
      ),
    async change(change) {
      try {
        for (const [key, value] of Object.entries(change)) {
          if (value !== undefined)
            await records.at(join(folder, `${key}.json`), settingsChange).write({ [key]: value });
        }
      } finally {
        reload();
      }
    },
  };
}
