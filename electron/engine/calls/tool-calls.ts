import type { Handlers } from '../../common/contract';
import { requireTool } from '../catalog/lookup';
import type { Workspace } from '../workspace';
import { liveJob } from './run-calls';

/** Opening a tool, and what its form asks while it is filled in. */
export function toolCalls(open: () => Workspace): Handlers<'tool.open' | `form.${'check' | 'choices'}`> {
  return {
    'tool.open'({ toolId, warm = true }) {
      const { catalog, runners, presets } = open();
      const manifest = requireTool(catalog, toolId);
      if (warm) runners.warm(toolId);
      return { manifest, presets: presets.list(manifest), lastTyped: presets.lastTyped(manifest) };
    },
    'form.check': ({ owner, typed }) =>
      'runId' in owner
        ? liveJob(open(), owner.runId).askForm('check', { owner: 'question', typed })
        : open().runners.askForm(owner, 'check', { typed }),
    'form.choices': ({ owner, typed, path }) =>
      'runId' in owner
        ? liveJob(open(), owner.runId).askForm('choices', { owner: 'question', typed, path })
        : open().runners.askForm(owner, 'choices', { typed, path }),
  };
}
