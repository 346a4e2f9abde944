import { create } from 'zustand';
import { resolveTheme, type ThemeChoice } from '../../electron/common/themes';
import { host } from '../host';

export const useTheme = create<ThemeChoice>(() => host.preferences.theme);

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

function paint(): void {
  document.documentElement.dataset.theme = resolveTheme(useTheme.getState(), systemIsDark.matches);
}

export function followSystemTheme(): void {
  systemIsDark.addEventListener('change', paint);
  // The system may have switched since the first paint.
  paint();
}

export function chooseTheme(theme: ThemeChoice): void {
  useTheme.setState(theme, true);
  host.remember({ theme });
  paint();
}
