import type { Preferences } from '../../../electron/common/contract/desktop-calls';
import { isThemeChoice } from '../../../electron/common/themes';
import { basePath } from '../addresses';

// The origin may be shared with the surrounding server, and with other folders mounted in it.
const keyOf = (name: string): string => `toolcrib:1:${basePath}:${name}`;

export function readPreferences(): Preferences {
  try {
    const theme = localStorage.getItem(keyOf('theme'));
    const lastTool = localStorage.getItem(keyOf('lastTool')) ?? undefined;
    return { theme: isThemeChoice(theme) ? theme : 'system', lastTool };
  } catch {
    return { theme: 'system' };
  }
}

export function remember(change: Partial<Preferences>): void {
  try {
    for (const [name, value] of Object.entries(change)) if (value) localStorage.setItem(keyOf(name), value);
  } catch {
    // Storage is blocked or full: the choice then lasts as long as the page.
  }
}
