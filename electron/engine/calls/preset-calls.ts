import type { Manifest, Preset } from '../../common/catalog';
import type { Handlers } from '../../common/contract';
import type { PresetStore } from '../storage/presets';
import type { Workspace } from '../workspace';

export function presetCalls(open: () => Workspace): Handlers<'tool.open' | `presets.${'save' | 'rename' | 'delete'}`> {
  async function change(
    toolId: string,
    action: (presets: PresetStore, tool: Manifest) => Promise<void>,
  ): Promise<Preset[]> {
    const { tools, presets } = open();
    const tool = tools.manifest(toolId);
    await action(presets, tool);
    return presets.list(tool);
  }

  return {
    'tool.open'({ toolId, warm = true }) {
      const { tools, presets } = open();
      const manifest = tools.manifest(toolId);
      if (warm) tools.warm(toolId);
      return { manifest, presets: presets.list(manifest), lastTyped: presets.lastTyped(manifest) };
    },
    'presets.save': ({ toolId, name, typed }) => change(toolId, (presets, tool) => presets.save(tool, name, typed)),
    'presets.rename': ({ toolId, name, newName }) =>
      change(toolId, (presets, tool) => presets.rename(tool, name, newName)),
    'presets.delete': ({ toolId, name }) => change(toolId, (presets, tool) => presets.remove(tool, name)),
  };
}
