import type { Manifest, Preset } from '../../common/catalog';
import type { Handlers } from '../../common/contract';
import { requireTool } from '../catalog/lookup';
import type { PresetStore } from '../storage/presets';
import type { Workspace } from '../workspace';

export function presetCalls(open: () => Workspace): Handlers<`presets.${'save' | 'rename' | 'delete'}`> {
  async function change(
    toolId: string,
    action: (presets: PresetStore, tool: Manifest) => Promise<void>,
  ): Promise<Preset[]> {
    const { catalog, presets } = open();
    const tool = requireTool(catalog, toolId);
    await action(presets, tool);
    return presets.list(tool);
  }

  return {
    'presets.save': ({ toolId, name, typed }) => change(toolId, (presets, tool) => presets.save(tool, name, typed)),
    'presets.rename': ({ toolId, name, newName }) =>
      change(toolId, (presets, tool) => presets.rename(tool, name, newName)),
    'presets.delete': ({ toolId, name }) => change(toolId, (presets, tool) => presets.remove(tool, name)),
  };
}
