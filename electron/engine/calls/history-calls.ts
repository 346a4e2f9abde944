import type { Handlers } from '../../common/contract';
import { t } from '../../common/messages';
import type { EngineContext } from '../context';
import type { Workspace } from '../workspace';

export function historyCalls(
  context: EngineContext,
  open: () => Workspace,
  showsTool: (toolId: string) => boolean,
): Handlers<`history.${'list' | 'delete' | 'clear'}`> {
  async function remove({ history, finished }: Workspace, runIds: string[]): Promise<string[]> {
    const { deleted, failure } = await history.remove(runIds);
    finished.forget(deleted);
    context.emit({ type: 'history', deleted });
    if (failure) throw new Error(failure);
    return deleted;
  }

  return {
    'history.list'(query) {
      const { history, catalog } = open();
      return history.list(query, { showsTool, formOf: (toolId) => catalog.manifest(toolId)?.form });
    },
    async 'history.delete'({ runId }) {
      const deleted = await remove(open(), [runId]);
      if (deleted.length === 0) throw new Error(t('This run cannot be deleted while it is running.'));
    },
    async 'history.clear'({ toolId }) {
      const workspace = open();
      await remove(workspace, await workspace.history.ids(toolId));
    },
  };
}
