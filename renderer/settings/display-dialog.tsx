import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import type { Size } from '../../electron/common/preferences';
import { themes, type ThemeChoice, type ThemeName } from '../../electron/common/themes';
import { closeDialog } from '../shell/dialogs';
import { Dialog } from '../ui/dialog';
import { chooseSize, useSize } from '../ui/size';
import { LanguageChoice } from './language-choice';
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

/** All of it can be changed in operator mode too. */
export function DisplayDialog(): ReactElement {
  return (
    // At the top, so that a new size does not move the choice from under the finger.
    <Dialog title={t('Display')} atTop onClose={closeDialog}>
      <SizeChoice />
      <LanguageChoice />
      <ThemeChoices />
    </Dialog>
  );
}

function SizeChoice(): ReactElement {
  const current = useSize();
  const sizes: [Size, string][] = [
    ['normal', t('Normal')],
    ['large', t('Large, for gloves')],
  ];
  return (
    <div role="radiogroup" aria-label={t('Size')} className="mb-4 grid grid-cols-2 gap-x-3 gap-y-1.5">
      <p aria-hidden className="col-span-2 font-medium">
        {t('Size')}
      </p>
      {sizes.map(([size, title]) => (
        <label
          key={size}
          className="flex min-h-10 cursor-pointer items-center gap-2 rounded-lg border border-edge px-3 has-checked:border-accent has-checked:bg-accent-soft"
        >
          <input
            type="radio"
            name="size"
            autoFocus={size === current}
            checked={size === current}
            onChange={() => chooseSize(size)}
          />
          {title}
        </label>
      ))}
    </div>
  );
}

function ThemeChoices(): ReactElement {
  const current = useTheme();
  return (
    <div role="radiogroup" aria-label={t('Theme')} className="grid grid-cols-2 gap-x-3 gap-y-1.5 sm:grid-cols-3">
      <p aria-hidden className="col-span-full font-medium">
        {t('Theme')}
      </p>
      {choices.map((choice) => (
        <label key={choice} className="cursor-pointer">
          <span
            className={`flex h-14 large:h-10 overflow-hidden rounded-lg border ${choice === current ? 'border-accent ring-2 ring-accent' : 'border-edge'}`}
          >
            <Miniature theme={choice === 'system' ? 'light' : choice} />
            {choice === 'system' && <Miniature theme="dark" />}
          </span>
          <span className="flex items-center gap-1.5 py-1">
            <input type="radio" name="theme" checked={choice === current} onChange={() => chooseTheme(choice)} />
            {titles[choice]()}
          </span>
        </label>
      ))}
    </div>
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
