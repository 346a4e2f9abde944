import { isThemeChoice, type ThemeChoice } from './themes';

export type Size = 'normal' | 'large';

/** How one window looks and where it opens. An operator may change all of it. */
export interface Preferences {
  theme: ThemeChoice;
  size?: Size;
  /** Empty where the window was left on the home page. */
  lastTool?: string;
  /** Tool ids, of any folder: those that the open folder lacks are passed over. */
  pinnedTools?: string[];
  /** The same, the latest first. */
  recentTools?: string[];
  /** Badges and names that have been used here, the latest first. */
  knownBadges?: string[];
}

/** Takes what is usable, so that one damaged value costs only itself. */
export function toPreferences(stored: Partial<Record<keyof Preferences, unknown>>): Preferences {
  const { theme, size, lastTool, pinnedTools, recentTools, knownBadges } = stored;
  return {
    theme: isThemeChoice(theme) ? theme : 'system',
    size: size === 'large' ? size : 'normal',
    lastTool: typeof lastTool === 'string' ? lastTool : undefined,
    pinnedTools: textsOf(pinnedTools),
    recentTools: textsOf(recentTools),
    knownBadges: textsOf(knownBadges),
  };
}

function textsOf(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((item) => typeof item === 'string') : [];
}
