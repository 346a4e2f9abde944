import { FlaskConical, Redo2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { t } from '../../electron/common/messages';
import { host } from '../host';
import { PresetChips } from '../presets/preset-bar';
import { Chip } from '../ui/chip';
import { attempt } from '../ui/toasts';
import { refillForm, stepForm, type OpenTool } from './tool-store';

/** The ways to fill the whole form with one touch, and to take that back. */
export function FillBar({ tool }: { tool: OpenTool }): ReactElement {
  const { manifest, steps } = tool;
  return (
    <div className="flex flex-wrap gap-1.5 empty:hidden">
      {manifest.sample !== undefined && (
        <Chip icon={FlaskConical} onClick={() => attempt(() => fillWithSample(manifest.id))}>
          {t('Try a sample')}
        </Chip>
      )}
      <PresetChips tool={tool} />
      {steps.undo.length > 0 && (
        <Chip accent icon={Undo2} onClick={() => stepForm(manifest.id, 'undo')}>
          {/* A plan's Undo, which puts files back, can be on the screen too. */}
          {t('Undo in this form')}
        </Chip>
      )}
      {steps.redo.length > 0 && (
        <Chip accent icon={Redo2} onClick={() => stepForm(manifest.id, 'redo')}>
          {t('Redo')}
        </Chip>
      )}
    </div>
  );
}

/** It never starts a run: a tool may print, take a serial number or call a service that charges. */
async function fillWithSample(toolId: string): Promise<void> {
  const leftOut = (fields: string): string =>
    t('Part of the sample does not fit and was left out: {fields}.', { fields });
  await refillForm(toolId, await host.call('tool.sample', { toolId }), { leftOut, inPlace: true });
}
