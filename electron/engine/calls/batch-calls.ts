import type { Handlers } from '../../common/contract';
import type { Run } from '../../common/runs';
import { exportResults, exportSummary } from '../batches/batch-exports';
import { requireTool } from '../catalog/lookup';
import type { EngineContext } from '../context';
import type { Results } from '../results';
import { batchFolder } from '../run-files';
import type { Workspace } from '../workspace';

type Names = `batch.${'start' | 'stop' | 'retry' | 'exportSummary' | 'exportResults'}`;

export function batchCalls(context: EngineContext, open: () => Workspace, results: Results): Handlers<Names> {
  const findRun = (runId: string): Run | undefined => open().find(runId)?.run;
  return {
    async 'batch.start'(order) {
      const { batches, presets, catalog } = open();
      const batchId = await batches.start(order);
      presets.keepLastTyped(requireTool(catalog, order.toolId), order.typed);
      return { batchId };
    },
    'batch.stop': ({ batchId }) => open().batches.stop(batchId),
    'batch.retry': ({ batchId, operator }) => open().batches.retry(batchId, operator),
    'batch.exportSummary': ({ batchId }) =>
      exportSummary(
        open().batches.get(batchId),
        batchFolder(context, batchId),
        findRun,
        open().catalog.folder().locale,
      ),
    'batch.exportResults': ({ batchId }) =>
      exportResults(
        open().batches.get(batchId),
        batchFolder(context, batchId),
        findRun,
        results.handlers['output.export'],
      ),
  };
}
