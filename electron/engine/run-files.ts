import { realpath } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { t } from '../common/messages';
import type { Run } from '../common/runs';
import { changesFolder } from '../system/plan/stored-plan';
import { arePlainNames } from '../system/uploads';
import type { EngineContext } from './context';
import type { Workspace } from './workspace';

export function locateRun(workspace: Workspace, runId: string): { run: Run; folder: string } {
  const found = workspace.find(runId);
  if (!found) throw new Error(t('This run is no longer stored.'));
  return found;
}

/** A batch's own files are asked for like a run's, under the batch's id. */
export function batchFolder(context: EngineContext, batchId: string): string {
  return join(context.scratch, 'batches', batchId);
}

/** The path of an output or an export. Those are all in sub-folders; the run's own records are not. */
export async function fileInRun(runFolder: string, file: string): Promise<string> {
  const parts = file.split('/');
  if (parts.length < 2 || !arePlainNames(parts)) throw new Error(t('This run has no such file.'));
  const [folder, path] = await Promise.all([realpath(runFolder), realpath(join(runFolder, ...parts))]).catch(() => {
    throw new Error(t('This file is no longer stored. Run the tool again.'));
  });
  // What a plan keeps for Undo are the user's own files, which no script has offered.
  const isKept =
    parts[0]?.toLowerCase().startsWith(changesFolder) || path.startsWith(join(folder, changesFolder) + sep);
  if (isKept || !path.startsWith(folder + sep)) throw new Error(t('This run has no such file.'));
  return path;
}
