import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { phaseSentence, type PlanState } from '../../common/changes';
import type { Handlers } from '../../common/contract';
import type { changeCalls } from '../../common/contract/change-calls';
import { codeOf, fileReason, messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import { storageProblem, type DiffRow } from '../../common/outputs';
import type { Progress, Run } from '../../common/runs';
import { diffFile, pathOfStep, planFile, readPlan } from '../../system/plan/stored-plan';
import type { EngineContext } from '../context';
import { isRunId } from '../history/run-id';
import { openJobThread } from '../job-thread';
import { locateRun } from '../run-files';
import { namesIn } from '../storage/json-files';
import type { Workspace } from '../workspace';
import { isUnfinished, openSession, phaseOf, unfinishedFolder, workOn } from './sessions';
import type { Jobs } from './thread';

export interface ChangeOptions {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export interface StoredOutcome {
  state: PlanState;
  /** What each step is about. */
  paths: string[];
}

type Work = 'applying' | 'undoing';

/** Applies and undoes the plans of runs. */
export interface Changes {
  handlers: Handlers<keyof typeof changeCalls>;
  applyRun(run: Run, options?: ChangeOptions): Promise<Run>;
  /** For a run in the history of any scripts folder, open or not. */
  workOnStored(runId: string, work: Work, options?: ChangeOptions): Promise<StoredOutcome>;
  /** Tells of the plans that were left half done. */
  opened(workspace: Workspace): void;
  isBusy(): boolean;
  /** Stops what is under way, at the next point where every file has its proper name. */
  close(): Promise<void>;
}

export function createChanges(context: EngineContext, open: () => Workspace): Changes {
  const thread = openJobThread<Jobs>(join(context.options.bundleFolder, 'changes-thread.js'));
  const active = new Map<string, { work: Work; stopper: AbortController; done: Promise<void> }>();
  const stateOf = (runFolder: string, skip: number[] = []): Promise<PlanState> =>
    thread.ask('state', { runFolder, skip });

  /** A second press of the button joins the first. */
  function start(
    runId: string,
    runFolder: string,
    work: Work,
    options: ChangeOptions & { skip?: number[] },
  ): Promise<void> {
    const running = active.get(runId);
    if (running?.work === work) return running.done;
    if (running) throw new Error(t('Wait until the changes have ended, or stop them.'));
    const stopper = new AbortController();
    const stop = (): void => stopper.abort();
    if (options.signal?.aborted) stop();
    options.signal?.addEventListener('abort', stop);

    function onProgress(done: number, total: number): void {
      const message = t('{done, number} of {total, plural, one {# change} other {# changes}}', { done, total });
      const progress = { message, fraction: done / Math.max(total, 1) };
      context.emit({ type: 'changes', runId, work, progress });
      options.onProgress?.(progress);
    }
    async function perform(): Promise<void> {
      const { journal, release } = await openSession(runFolder, work).catch((error: unknown) => {
        const reason = codeOf(error) && fileReason(error);
        throw reason ? new Error(t('Toolcrib could not use its record of the changes: {reason}.', { reason })) : error;
      });
      context.emit({ type: 'changes', runId, work });
      const job = { runFolder, journal, skip: options.skip ?? [] };
      await thread.ask(work, job, { signal: stopper.signal, report: onProgress }).finally(release);
    }
    const done = perform().finally(() => {
      active.delete(runId);
      options.signal?.removeEventListener('abort', stop);
      context.emit({ type: 'changes', runId, phase: phaseOf(runFolder) });
    });
    active.set(runId, { work, stopper, done });
    return done;
  }

  function folderWithPlan(runId: string): string {
    const { run, folder } = locateRun(open(), runId);
    if (!run.outputs.some(({ kind }) => kind === 'changes')) throw new Error(t('This run has no such output.'));
    return folder;
  }

  /** What is replaced or removed is kept with the run, so a run that is not kept cannot promise Undo. */
  function recordedFolder(runId: string): string {
    const folder = folderWithPlan(runId);
    if (open().finished.get(runId)?.recorded !== false && open().history.get(runId)) return folder;
    throw new Error(t('Nothing was changed. This run is not in history, so its changes could not be undone.'));
  }

  async function applyRun(run: Run, options: ChangeOptions = {}): Promise<Run> {
    const plan = run.outputs.find((output) => output.kind === 'changes');
    if (run.status !== 'ok' || !plan || storageProblem(run.outputs)) return run;
    let message: string;
    try {
      const folder = recordedFolder(run.id);
      await start(run.id, folder, 'applying', options);
      const state = await stateOf(folder);
      if (state.phase === 'applied') return run;
      const advice = t('Go on or undo in History, or with "toolcrib apply {id}" or "toolcrib undo {id}".', {
        id: run.id,
      });
      message = [phaseSentence(state, plan.rows.count), state.reason, advice].join(' ');
    } catch (error) {
      message = messageOf(error);
    }
    const failed: Run = { ...run, status: options.signal?.aborted ? 'stopped' : 'failed', error: { message } };
    try {
      if (open().history.get(run.id)) open().history.records(run.id).finish(failed);
    } catch (error) {
      context.log(`History was not told that a plan failed: ${messageOf(error)}`);
    }
    return failed;
  }

  return {
    handlers: {
      'changes.state': ({ runId, skip }) => stateOf(folderWithPlan(runId), skip),
      'changes.diff': async ({ runId, step }) =>
        JSON.parse(await readFile(join(folderWithPlan(runId), diffFile(step)), 'utf8')) as DiffRow[],
      'changes.apply': ({ runId, skip }) => start(runId, recordedFolder(runId), 'applying', { skip }),
      'changes.undo': ({ runId }) => start(runId, folderWithPlan(runId), 'undoing', {}),
      'changes.stop': ({ runId }) => active.get(runId)?.stopper.abort(),
    },
    applyRun,
    async workOnStored(runId, work, options = {}) {
      const folders = join(context.home, 'folders');
      const candidates = isRunId(runId) ? namesIn(folders).map((name) => join(folders, name, 'history', runId)) : [];
      const folder = candidates.find((each) => existsSync(each));
      if (!folder)
        throw Object.assign(new Error(t('History has no run {id}.', { id: runId })), { code: 'UNKNOWN_RUN' });
      if (!existsSync(join(folder, planFile))) throw new Error(t('This run has no plan of changes.'));
      await start(runId, folder, work, options);
      return { state: await stateOf(folder), paths: readPlan(folder).map(pathOfStep) };
    },
    opened({ dataFolder, history }) {
      for (const runId of namesIn(unfinishedFolder(dataFolder))) {
        const folder = history.folderOf(runId);
        const run = isUnfinished(folder) && !workOn(folder) ? history.get(runId) : undefined;
        if (!run) continue;
        const values = { tool: run.toolTitle, id: runId };
        context.notify(
          t('"{tool}" did not finish changing files. Open it in History to go on or undo (run {id}).', values),
        );
      }
    },
    isBusy: () => active.size > 0,
    async close() {
      for (const { stopper } of active.values()) stopper.abort();
      await Promise.allSettled([...active.values()].map(({ done }) => done));
      await thread.close();
    },
  };
}
