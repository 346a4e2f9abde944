import { Bookmark } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Preset } from '../../electron/common/catalog';
import { t } from '../../electron/common/messages';
import { openDialog } from '../shell/dialogs';
import { refillForm, type OpenTool } from '../tool/tool-store';
import { Button } from '../ui/button';
import { Chip } from '../ui/chip';
import { attempt } from '../ui/toasts';

const mostShown = 8;

export function pickPreset(toolId: string, { name, typed, dropped }: Preset): void {
  const leftOut = (fields: string): string =>
    t('Part of “{preset}” no longer fits and was left out: {fields}.', { preset: name, fields });
  attempt(() => refillForm(toolId, typed, { leftOut, dropped, keepsFiles: true }));
}

/** One touch fills the form. */
export function PresetChips({ tool: { manifest, presets } }: { tool: OpenTool }): ReactElement | null {
  if (presets.length === 0) return null;
  return (
    <div role="group" aria-label={t('Fill from a preset')} className="contents">
      {presets.slice(0, mostShown).map((preset, index) => (
        <Chip key={index} onClick={() => pickPreset(manifest.id, preset)}>
          {preset.name}
        </Chip>
      ))}
      {presets.length > mostShown && (
        <Chip onClick={() => openDialog('presets')}>
          {t('{count, number} more…', { count: presets.length - mostShown })}
        </Chip>
      )}
    </div>
  );
}

export function PresetsButton(): ReactElement {
  return (
    <Button look="quiet" icon={Bookmark} onClick={() => openDialog('presets')}>
      {t('Presets')}
    </Button>
  );
}
