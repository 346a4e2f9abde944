import type { Handlers } from '../../common/contract';
import { messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import { requireTool } from '../catalog/lookup';
import type { EngineContext } from '../context';
import { createSamples } from '../samples';
import type { Workspace } from '../workspace';
import { liveJob } from './run-calls';

type Names = `tool.${'open' | 'sample'}` | `form.${'hold' | 'check' | 'choices'}` | `table.${'preview' | 'forget'}`;

/** Opening a tool, and what its form asks while it is filled in. */
export function toolCalls(context: EngineContext, open: () => Workspace): Handlers<Names> {
  const sampleOf = createSamples(context);

  return {
    'tool.open'({ toolId, warm = true }) {
      const { catalog, runners, presets } = open();
      const manifest = requireTool(catalog, toolId);
      if (warm) runners.warm(toolId);
      return { manifest, presets: presets.list(manifest), lastTyped: presets.lastTyped(manifest) };
    },
    'tool.sample'({ toolId }) {
      const { catalog } = open();
      return sampleOf(catalog.folder().path, requireTool(catalog, toolId));
    },
    'form.hold'() {},
    'form.check': ({ owner, typed }) =>
      'runId' in owner
        ? liveJob(open(), owner.runId).askForm('check', { owner: 'question', typed })
        : open().runners.askForm(owner, 'check', { typed }),
    'form.choices': ({ owner, typed, path }) =>
      'runId' in owner
        ? liveJob(open(), owner.runId).askForm('choices', { owner: 'question', typed, path })
        : open().runners.askForm(owner, 'choices', { typed, path }),
    async 'table.preview'({ owner, typed, path, remember }) {
      const workspace = open();
      if ('runId' in owner)
        return liveJob(workspace, owner.runId).askForm('previewTable', { owner: 'question', typed, path });
      const preview = await workspace.runners.askForm(owner, 'previewTable', { typed, path });
      if (!remember || !preview?.worthRemembering || !('toolId' in owner)) return preview;
      try {
        await workspace.tableChoices.save(owner.toolId, preview.worthRemembering);
        return { ...preview, remembered: preview.worthRemembering };
      } catch (error) {
        const warning = t('This choice holds for this file only. {reason}', { reason: messageOf(error) });
        return { ...preview, warnings: [...preview.warnings, warning] };
      }
    },
    'table.forget': ({ toolId, ...key }) => open().tableChoices.forget(toolId, key),
  };
}
