import { Bookmark } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Preset } from '../../electron/common/catalog';
import { t } from '../../electron/common/messages';
import { openDialog } from '../shell/dialogs';
import { refillForm, type OpenTool } from '../tool/tool-store';
import { Button } from '../ui/button';
import { attempt } from '../ui/toasts';

const mostShown = 8;

export function pickPreset(toolId: string, { name, typed, dropped }: Preset): void {
  const leftOut = (fields: string): string =>
    t('Part of “{preset}” no longer fits and was left out: {fields}.', { preset: name, fields });
  attempt(() => refillForm(toolId, typed, { leftOut, dropped, keepsFiles: true }));
}

/** One touch fills the form. */
export function PresetBar({ tool: { manifest, presets } }: { tool: OpenTool }): ReactElement | null {
  if (presets.length === 0) return null;
  const chip =
    'min-h-8 max-w-full cursor-pointer truncate rounded-full bg-sunken px-3 font-medium hover:bg-accent-soft';
  return (
    <div role="group" aria-label={t('Fill from a preset')} className="flex flex-wrap gap-1.5">
      {presets.slice(0, mostShown).map((preset, index) => (
        <button key={index} dir="auto" type="button" className={chip} onClick={() => pickPreset(manifest.id, preset)}>
          {preset.name}
        </button>
      ))}
      {presets.length > mostShown && (
        <button type="button" className={chip} onClick={() => openDialog('presets')}>
          {t('{count, number} more…', { count: presets.length - mostShown })}
        </button>
      )}
    </div>
  );
}

export function PresetsButton(): ReactElement {
  return <Button look="quiet" icon={Bookmark} label={t('Presets')} onClick={() => openDialog('presets')} />;
}
