/** `background` is the theme's `--canvas`: the native window is painted with it before the page exists. */
export const themes = {
  light: { dark: false, background: '#f4f5f7' },
  white: { dark: false, background: '#ffffff' },
  dark: { dark: true, background: '#111317' },
  'soft-dark': { dark: true, background: '#24282f' },
  'dark-purple': { dark: true, background: '#171223' },
  'dark-tritanopia': { dark: true, background: '#101214' },
  solarized: { dark: false, background: '#eee8d5' },
  'monochrome-blue': { dark: true, background: '#0a1628' },
} as const;

export type ThemeName = keyof typeof themes;
export type ThemeChoice = ThemeName | 'system';

export function isThemeChoice(value: unknown): value is ThemeChoice {
  return value === 'system' || (typeof value === 'string' && Object.hasOwn(themes, value));
}

export function resolveTheme(choice: ThemeChoice, systemIsDark: boolean): ThemeName {
  if (choice !== 'system') return choice;
  return systemIsDark ? 'dark' : 'light';
}
