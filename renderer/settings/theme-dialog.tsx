import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { themes, type ThemeChoice, type ThemeName } from '../../electron/common/themes';
import { closeDialog } from '../shell/dialogs';
import { Dialog } from '../ui/dialog';
import { chooseTheme, useTheme } from './theme';

const choices: ThemeChoice[] = ['system', ...(Object.keys(themes) as ThemeName[])];

const titles: Record<ThemeChoice, () => string> = {
  system: () => t('System'),
  light: () => t('Light'),
  white: () => t('White'),
  dark: () => t('Dark'),
  'soft-dark': () => t('Soft Dark'),
  'dark-purple': () => t('Dark Purple'),
  'dark-tritanopia': () => t('Dark Tritanopia'),
  solarized: () => t('Solarized'),
  'monochrome-blue': () => t('Monochrome Blue'),
};

export function ThemeDialog(): ReactElement {
  const current = useTheme();
  return (
    <Dialog title={t('Theme')} onClose={closeDialog}>
      <div role="radiogroup" aria-label={t('Theme')} className="grid grid-cols-2 gap-x-3 gap-y-2 sm:grid-cols-3">
        {choices.map((choice) => (
          <label key={choice} className="cursor-pointer">
            <span
              className={`flex h-18 overflow-hidden rounded-lg border ${choice === current ? 'border-accent ring-2 ring-accent' : 'border-edge'}`}
            >
              <Miniature theme={choice === 'system' ? 'light' : choice} />
              {choice === 'system' && <Miniature theme="dark" />}
            </span>
            <span className="flex min-h-8 items-center gap-1.5">
              <input
                type="radio"
                name="theme"
                autoFocus={choice === current}
                checked={choice === current}
                onChange={() => chooseTheme(choice)}
              />
              {titles[choice]()}
            </span>
          </label>
        ))}
      </div>
    </Dialog>
  );
}

function Miniature({ theme }: { theme: ThemeName }): ReactElement {
  return (
    <span data-theme={theme} className="flex flex-1 gap-1.5 bg-canvas p-2">
      <span className="h-2 w-1/4 rounded-full bg-accent-soft" />
      <span className="flex flex-1 flex-col gap-1.5 rounded border border-line bg-surface p-1.5">
        <span className="h-1.5 w-2/3 rounded-full bg-ink" />
        <span className="h-1.5 rounded-full bg-line" />
        <span className="mt-auto h-2.5 w-1/2 rounded-sm bg-accent" />
      </span>
    </span>
  );
}
