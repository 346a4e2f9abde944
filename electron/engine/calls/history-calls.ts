import type { Handlers } from '../../common/contract';
import { t } from '../../common/messages';
import { holdsUndo } from '../changes/sessions';
import type { EngineContext } from '../context';
import type { Workspace } from '../workspace';

export function historyCalls(
  context: EngineContext,
  open: () => Workspace,
  showsTool: (toolId: string) => boolean,
): Handlers<`history.${'list' | 'delete' | 'clear'}`> {
  async function remove({ history, finished }: Workspace, runIds: string[], withUndo = false): Promise<string[]> {
    const { deleted, failure } = await history.remove(runIds, { withUndo });
    finished.forget(deleted);
    context.emit({ type: 'history', deleted });
    if (failure) throw new Error(failure);
    return deleted;
  }

  return {
    'history.list'(query) {
      const { history, catalog } = open();
      return history.list(query, {
        showsTool,
        translate: catalog.translate,
        formOf: (toolId) => catalog.manifest(toolId)?.form,
      });
    },
    async 'history.delete'({ runId }) {
      const deleted = await remove(open(), [runId], true);
      if (deleted.length === 0) throw new Error(t('This run cannot be deleted while it is running.'));
    },
    async 'history.clear'({ toolId }) {
      const workspace = open();
      const ids = await workspace.history.ids(toolId);
      const deleted = new Set(await remove(workspace, ids));
      const count = ids.filter((id) => !deleted.has(id) && holdsUndo(workspace.history.folderOf(id))).length;
      if (count > 0)
        throw new Error(
          t(
            '{count, plural, one {# run stays, because its} other {# runs stay, because their}} changes to files can still be undone. Such runs are deleted one at a time.',
            { count },
          ),
        );
    },
  };
}
