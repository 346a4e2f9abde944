import { basename, join } from 'node:path';
import type { Manifest } from '../../common/catalog';
import { t } from '../../common/messages';
import { isChosen } from '../../common/tool-choice';
import { packagedApp } from '../../system/packaged-app';
import type { Catalog } from '../catalog';
import { findTool } from '../catalog/lookup';
import type { EngineContext } from '../context';
import { isRunId } from '../history/run-id';
import { runRecords } from '../history/run-records';
import { folderKey, rememberedFolder } from '../storage/home';
import type { Workspace } from '../workspace';

/** Which tools operator mode lets anyone reach. Whatever passes between a host and the engine is checked here. */
export interface ToolAccess {
  hidesTools(): boolean;
  showsTool(toolId: string): boolean;
  /** Takes a batch's id too. What is not known counts as shown, and is refused for that by whoever looks for it. */
  showsRun(runId: string): boolean;
  /** Throws where a payload names a hidden tool, or a run or a batch of one. */
  requireShown(payload: object): void;
  /** The same for a command that opens no folder. It knows no groups, so only the tools that were ticked count. */
  requireStoredRun(runId: string): void;
  findTool(catalog: Catalog, idOrName: string): Promise<Manifest>;
  /** Throws where opening this folder would get around the lock. */
  requireFolder(folder: string): void;
}

/** Payloads name what they are about with these keys, so a call that is added later is guarded too. */
interface Subject {
  toolId?: string;
  runId?: string;
  batchId?: string;
  owner?: Subject;
  other?: Subject;
}

export function createToolAccess(context: EngineContext, current: () => Workspace | undefined): ToolAccess {
  const { operator, options } = context;
  const isSame = (one: string | undefined, other: string): boolean =>
    one !== undefined && folderKey(one) === folderKey(other);

  function hidesTools(): boolean {
    const workspace = current();
    if (!operator.current.locked || !workspace || options.runsSavedAutomations) return false;
    const { scope } = operator;
    if (!scope?.shown) return false;
    // A packaged app's own folder can be somewhere else at each launch, but keeps its data.
    return (
      scope.folder === undefined ||
      isSame(scope.folder, workspace.catalog.folder().path) ||
      scope.data === basename(workspace.dataFolder)
    );
  }

  function showsTool(id: string): boolean {
    const shown = operator.scope?.shown;
    return !shown || !hidesTools() || isChosen(shown, { id, group: current()?.catalog.manifest(id)?.group });
  }

  function showsRun(id: string): boolean {
    const workspace = current();
    if (!workspace || !hidesTools()) return true;
    const toolId = workspace.batches.has(id) ? workspace.batches.get(id).toolId : workspace.find(id)?.run.toolId;
    return toolId === undefined || showsTool(toolId);
  }

  function showsSubject({ toolId, runId, batchId, owner, other }: Subject): boolean {
    return (
      (toolId === undefined || showsTool(toolId)) &&
      [runId, batchId].every((id) => id === undefined || showsRun(id)) &&
      [owner, other].every((inner) => inner === undefined || showsSubject(inner))
    );
  }

  return {
    hidesTools,
    showsTool,
    showsRun,
    requireShown(payload) {
      if (!showsSubject(payload)) throw hiddenToolError();
    },
    requireStoredRun(runId) {
      const { shown, data } = operator.scope ?? {};
      if (!shown || data === undefined || !isRunId(runId)) return;
      const run = runRecords(join(context.home, 'folders', data, 'history', runId), context.jsonFiles).summary();
      if (run && !isChosen(shown, { id: run.toolId })) throw hiddenToolError();
    },
    findTool: (catalog, idOrName) =>
      findTool(
        {
          ...catalog,
          async find(name) {
            const found = await catalog.find(name);
            const shown = found.filter(({ id }) => showsTool(id));
            if (found.length > 0 && shown.length === 0) throw hiddenToolError();
            return shown;
          },
        },
        idOrName,
      ),
    requireFolder(folder) {
      const { scope } = operator;
      if (!operator.current.locked || options.runsSavedAutomations || isSame(scope?.folder, folder)) return;
      if (isSame(packagedApp(options.bundleFolder)?.scripts, folder)) return;
      // A lock of the first release names no folder, and one that was set in a browser may name another.
      const own = options.desktop ? (rememberedFolder(context.home) ?? scope?.folder) : scope?.shown && scope.folder;
      if (own === undefined || isSame(own, folder)) return;
      const message = t('Operator mode is on, so only the scripts folder {folder} opens. Ask your supervisor.', {
        folder: own,
      });
      throw Object.assign(new Error(message), { code: 'LOCKED_FOLDER', folder: own });
    },
  };
}

function hiddenToolError(): Error {
  const message = t('That tool is not available in operator mode. Ask your supervisor.');
  return Object.assign(new Error(message), { code: 'UNKNOWN_TOOL' });
}
