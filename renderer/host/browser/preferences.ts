import { toPreferences, type Preferences } from '../../../electron/common/preferences';
import { basePath } from '../addresses';

// The origin may be shared with the surrounding server, and with other folders mounted in it.
const keyOf = (name: string): string => `toolcrib:1:${basePath}:${name}`;

export function readPreferences(): Preferences {
  return toPreferences({
    theme: read('theme'),
    size: read('size'),
    lastTool: read('lastTool'),
    pinnedTools: read('pinnedTools', JSON.parse),
    recentTools: read('recentTools', JSON.parse),
    knownBadges: read('knownBadges', JSON.parse),
  });
}

/** Nothing where it is missing or damaged, or storage is blocked. */
function read(name: keyof Preferences, parse: (text: string) => unknown = String): unknown {
  try {
    return parse(localStorage.getItem(keyOf(name)) ?? '');
  } catch {
    return undefined;
  }
}

export function remember(change: Partial<Preferences>): void {
  try {
    for (const [name, value] of Object.entries(change))
      localStorage.setItem(keyOf(name), typeof value === 'string' ? value : JSON.stringify(value));
  } catch {
    // Storage is blocked or full: the choice then lasts as long as the page.
  }
}
