import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Translate } from '../../common/author-texts';
import type { Payload, Reply } from '../../common/contract';
import { codeOf, fileReason } from '../../common/errors';
import type { Field } from '../../common/fields';
import { cellText, type Output } from '../../common/outputs';
import { statusWords, type ListedRun, type Run, type RunSummary } from '../../common/runs';
import { hasSecret, secretsIn, textsIn } from '../../common/form-values';
import { t } from '../../common/messages';
import { renameWithRetry } from '../../system/rename-with-retry';
import { holdsUndo, phaseOf, workOn } from '../changes/sessions';
import { mapTexts } from '../map-texts';
import type { JsonFiles } from '../storage/json-files';
import { removeFolder } from '../storage/scratch';
import { briefOf } from './brief';
import { isRunId, toolSuffix } from './run-id';
import { runRecords, type RunRecords } from './run-records';

const pageSize = 50;
/** In milliseconds. A search reads for this long; then the process gets on with other things. */
const turnLength = 8;
export const deletedSuffix = '.deleted';

interface KnownTools {
  showsTool(toolId: string): boolean;
  /** As it is today. */
  formOf(toolId: string): Field | undefined;
  /** A search finds a run by its tool's title in either language. */
  translate: Translate;
}

/** A folder per run and no index, so nothing is read at launch and two processes can add runs at once. */
export interface History {
  folder: string;
  folderOf(runId: string): string;
  records(runId: string): RunRecords;
  /** Newest first. */
  ids(toolId?: string): Promise<string[]>;
  get(runId: string): Run | undefined;
  list(query: Payload<'history.list'>, tools: KnownTools): Promise<Reply<'history.list'>>;
  /**
   * Leaves one that is still running or that a newer version stored, and goes on past one that the disk refuses.
   * One that holds the way back from its changes to files goes only `withUndo`.
   */
  remove(runIds: string[], options?: { withUndo: boolean }): Promise<{ deleted: string[]; failure?: string }>;
}

export function openHistory(dataFolder: string, all: JsonFiles, isLive: (runId: string) => boolean): History {
  const folder = join(dataFolder, 'history');
  const folderOf = (runId: string): string => join(folder, runId);
  const records = (runId: string): RunRecords => runRecords(folderOf(runId), all);

  async function ids(toolId?: string): Promise<string[]> {
    const suffix = toolId === undefined ? '' : toolSuffix(toolId);
    const names = await readdir(folder).catch(() => []);
    return names
      .filter((name) => isRunId(name) && name.endsWith(suffix))
      .sort()
      .reverse();
  }

  async function removeOne(runId: string): Promise<void> {
    // Renamed first, so that a crash cannot leave half a run in the list.
    const doomed = folderOf(runId) + deletedSuffix;
    try {
      await renameWithRetry(folderOf(runId), doomed);
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return;
      throw error;
    }
    await removeFolder(doomed);
  }

  return {
    folder,
    folderOf,
    records,
    ids,
    get(runId) {
      const summary = isRunId(runId) ? records(runId).summary() : undefined;
      return summary && { ...summary, outputs: records(runId).outputs(), issues: [] };
    },
    async list({ toolId, search = '', before, most = pageSize }, { showsTool, formOf, translate }) {
      const words = search.toLowerCase().split(/\s+/).filter(Boolean);
      const candidates = (await ids(toolId)).filter((id) => (!before || id < before) && !isLive(id));
      const runs: ListedRun[] = [];
      let turnStart = performance.now();
      for (const id of candidates) {
        if (performance.now() - turnStart > turnLength) turnStart = await setImmediate().then(() => performance.now());
        const stored = records(id).summary();
        if (!stored || stored.status === 'running' || !showsTool(stored.toolId)) continue;
        const form = formOf(stored.toolId);
        const run = form && hasSecret(form) ? withoutLaterSecrets(stored, form) : stored;
        let read: Output[] | undefined;
        const outputs = (): Output[] => (read ??= records(id).outputs());
        if (!matches(run, translate(run.toolTitle), outputs, words)) continue;
        if (runs.length === most) return { runs, more: true };
        runs.push({ ...run, brief: briefOf(stored, outputs(), folderOf(id), form), plan: phaseOf(folderOf(id)) });
      }
      return { runs, more: false };
    },
    async remove(runIds, options) {
      const deleted: string[] = [];
      const reasons: string[] = [];
      for (const id of runIds) {
        if (!isRunId(id) || isLive(id) || records(id).isNewer() || records(id).summary()?.status === 'running')
          continue;
        if (options?.withUndo ? workOn(folderOf(id)) : holdsUndo(folderOf(id))) continue;
        await removeOne(id).then(
          () => deleted.push(id),
          (error: unknown) => reasons.push(fileReason(error)),
        );
      }
      const [reason] = reasons;
      if (reason === undefined) return { deleted };
      const failure = t('{count, plural, one {# run} other {# runs}} could not be deleted: {reason}.', {
        count: reasons.length,
        reason,
      });
      return { deleted, failure };
    },
  };
}

/** A field may have become a secret since the run. Fields that have left the form stay, for a refill to tell of. */
function withoutLaterSecrets(run: RunSummary, form: Field): RunSummary {
  const secrets = new Set(secretsIn(form, run.typed));
  return { ...run, typed: mapTexts(run.typed, (text) => (secrets.has(text) ? '' : text)) };
}

function matches(run: RunSummary, shownTitle: string, outputs: () => Output[], words: string[]): boolean {
  const own = [
    run.toolTitle,
    shownTitle,
    statusWords(run),
    run.operator,
    run.error?.message,
    ...run.warnings,
    ...textsIn(run.typed),
  ]
    .join('\n')
    .toLowerCase();
  const missing = words.filter((word) => !own.includes(word));
  if (missing.length === 0) return true;
  const shown = outputs()
    .flatMap((output) => [
      output.title,
      output.name,
      'content' in output && 'text' in output.content ? output.content.text : '',
      ...(output.kind === 'table' ? output.rows.first.flat().map(cellText) : []),
    ])
    .join('\n')
    .toLowerCase();
  return missing.every((word) => shown.includes(word));
}
