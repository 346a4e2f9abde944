import { Bookmark } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Preset } from '../../electron/common/catalog';
import { openDialog } from '../shell/dialogs';
import { refillForm, type OpenTool } from '../tool/tool-store';
import { Button } from '../ui/button';
import { attempt } from '../ui/toasts';

const mostShown = 8;

export function pickPreset(toolId: string, { name, typed, dropped }: Preset): void {
  attempt(() => refillForm(toolId, typed, `“${name}”`, dropped));
}

/** One touch fills the form. */
export function PresetBar({ tool: { manifest, presets } }: { tool: OpenTool }): ReactElement | null {
  if (presets.length === 0) return null;
  const chip =
    'min-h-8 max-w-full cursor-pointer truncate rounded-full bg-sunken px-3 font-medium hover:bg-accent-soft';
  return (
    <div role="group" aria-label="Fill from a preset" className="flex flex-wrap gap-1.5">
      {presets.slice(0, mostShown).map((preset, index) => (
        <button key={index} type="button" className={chip} onClick={() => pickPreset(manifest.id, preset)}>
          {preset.name}
        </button>
      ))}
      {presets.length > mostShown && (
        <button type="button" className={chip} onClick={() => openDialog('presets')}>
          {presets.length - mostShown} more…
        </button>
      )}
    </div>
  );
}

export function PresetsButton(): ReactElement {
  return <Button look="quiet" icon={Bookmark} label="Presets" onClick={() => openDialog('presets')} />;
}
