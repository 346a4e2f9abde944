/** `background` is the theme's `--canvas`: the native window is painted with it before the page exists. */
export const themes = {
  light: { title: 'Light', dark: false, background: '#f4f5f7' },
  white: { title: 'White', dark: false, background: '#ffffff' },
  dark: { title: 'Dark', dark: true, background: '#111317' },
  'soft-dark': { title: 'Soft Dark', dark: true, background: '#24282f' },
  'dark-purple': { title: 'Dark Purple', dark: true, background: '#171223' },
  'dark-tritanopia': { title: 'Dark Tritanopia', dark: true, background: '#101214' },
  solarized: { title: 'Solarized', dark: false, background: '#eee8d5' },
  'monochrome-blue': { title: 'Monochrome Blue', dark: true, background: '#0a1628' },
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
