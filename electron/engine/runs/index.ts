import { join } from 'node:path';
import type { Manifest } from '../../common/catalog';
import { fileReason, messageOf } from '../../common/errors';
import type { Input, Typed } from '../../common/fields';
import { withoutSecrets } from '../../common/form-values';
import { t } from '../../common/messages';
import type { Run, RunOrigin } from '../../common/runs';
import type { Catalog } from '../catalog';
import { requireTool } from '../catalog/lookup';
import type { EngineContext } from '../context';
import type { History } from '../history';
import { newRunId } from '../history/run-id';
import { operatorOf } from '../records/badges';
import { removeFolder } from '../storage/scratch';
import type { ToolRunners } from '../tool-runners';
import type { FinishedRuns } from './finished-runs';
import { createJob, type Job } from './job';
import { createQueue, type Ticket } from './queue';
import { createRunState, type JobResult } from './run-state';

/** What a listener throws is logged, and does not affect the run. */
export interface RunOrder {
  toolId: string;
  input: Input;
  origin: RunOrigin;
  /** Becomes `Run.name`. */
  name?: string;
  batchId?: string;
  operator?: string;
  /** Whether anyone is there to answer a question. */
  attended?: boolean;
  confirmed?: boolean;
  /** Becomes `Run.live`. Only for a `live` tool. */
  live?: boolean;
  /** In seconds; replaces the tool's own. */
  timeout?: number;
  /** Do not wait for the tool's earlier runs, unless it is `oneAtATime`. */
  parallel?: boolean;
  signal?: AbortSignal;
  onChange?(run: Run): void;
  /** Without secrets. */
  onLog?(text: string): void;
  /** The input is valid. `typed` is that input without its secrets. */
  onAccepted?(tool: Manifest, typed: Typed): void;
}

export interface LiveRun {
  /** As it is now. */
  readonly run: Run;
  folder: string;
  input: Input;
  job: Job;
  stop(): void;
  /** Never rejects. */
  done: Promise<Run>;
}

/** The runs that are queued or under way. */
export interface Runs {
  start(order: RunOrder): LiveRun;
  live: ReadonlyMap<string, LiveRun>;
  /** The limit on parallel runs has changed. */
  advance(): void;
  stopAll(): Promise<void>;
}

interface RunsOptions {
  context: EngineContext;
  catalog: Catalog;
  runners: ToolRunners;
  history: History;
  finished: FinishedRuns;
  onRecorded(runId: string): void;
}

/** In milliseconds. A run that ends sooner, without a word, is recorded only once, which spares the disk a file. */
const recordStartAfter = 25;

export function createRuns({ context, catalog, runners, history, finished, onRecorded }: RunsOptions): Runs {
  const live = new Map<string, LiveRun>();
  const queue = createQueue(() => context.settings.current.parallelRuns);

  function tell(listener: () => void): void {
    try {
      listener();
    } catch (error) {
      context.log(`A listener to a run failed: ${messageOf(error)}`);
    }
  }

  /** Returns why it failed, if it did: a disk that refuses must not cost the operator the result. */
  function record(run: Run, step: 'begin' | 'finish'): string | undefined {
    try {
      history.records(run.id)[step](run);
      return undefined;
    } catch (error) {
      return t('This run is not in history: {reason}.', { reason: fileReason((error as Error).cause ?? error) });
    }
  }

  function start(order: RunOrder): LiveRun {
    const tool = requireTool(catalog, order.toolId);
    requireConfirmation(catalog, tool, order.confirmed);
    if (order.live && !tool.live) throw new Error(t('This tool runs only when you press Run.'));
    const keepsHistory = tool.history && !order.live;
    /** Set while the script has been called, and history does not know yet. */
    let startTimer: NodeJS.Timeout | undefined;
    const state = createRunState(newRun(tool, { ...order, operator: operatorOf(order, catalog) }), (run) => {
      recordStart();
      tell(() => order.onChange?.(run));
      if (run.question) queue.advance();
    });
    const { id } = state.run;
    const folder = keepsHistory ? history.folderOf(id) : join(context.scratch, 'runs', id);

    function recordStart(): void {
      if (!startTimer) return;
      clearTimeout(startTimer);
      startTimer = undefined;
      record(state.run, 'begin');
    }

    const job = createJob({
      state,
      input: order.input,
      attended: order.attended ?? false,
      timeout: order.timeout,
      runFolder: folder,
      scratch: context.scratch,
      prepare: () => runners.prepareRun(tool.id, order.origin),
      onLog(text) {
        recordStart();
        tell(() => order.onLog?.(text));
      },
      onAccepted(current) {
        if (keepsHistory) startTimer = setTimeout(recordStart, recordStartAfter);
        tell(() => order.onAccepted?.(current, state.run.typed));
      },
    });
    let resolveDone: (run: Run) => void = () => {};
    const done = new Promise<Run>((resolve) => (resolveDone = resolve));

    /** `counts` is false for a run that leaves no result: its input was refused, or it never had its turn. */
    function finish(result: JobResult, counts: boolean): void {
      clearTimeout(startTimer);
      startTimer = undefined;
      const inHistory = keepsHistory && counts;
      state.finish(result, (run) => {
        const saveError = inHistory ? record(run, 'finish') : undefined;
        const recorded = inHistory && saveError === undefined;
        live.delete(id);
        finished.add({ run: saveError ? { ...run, saveError } : run, folder, recorded }, counts);
        return saveError;
      });
      const { error } = state.run;
      if (inHistory) onRecorded(id);
      if (error && !order.live) context.log(`${tool.id} failed${keepsHistory ? `: ${error.message}` : '.'}`);
      order.signal?.removeEventListener('abort', stop);
      resolveDone(state.run);
    }

    const ticket: Ticket = {
      lane: order.parallel && !tool.oneAtATime ? undefined : tool.id,
      background: order.origin === 'automation',
      // An operator may take an hour to answer. The run then goes on at once, even if that is one over the limit.
      isPaused: () => state.run.question !== undefined,
      async start() {
        state.start();
        const result = await job.perform();
        const refused = !result.stopped && result.outcome?.status === 'invalid';
        if (refused && keepsHistory && state.run.logLines > 0) await removeFolder(folder);
        finish(result, !refused);
      },
    };

    function stop(): void {
      if (queue.cancel(ticket)) finish({ stopped: {} }, false);
      else if (live.has(id)) job.stop();
    }

    const started: LiveRun = {
      get run() {
        return state.run;
      },
      folder,
      input: order.input,
      job,
      stop,
      done,
    };
    live.set(id, started);
    if (!queue.add(ticket)) tell(() => order.onChange?.(state.run));
    if (order.signal?.aborted) stop();
    else order.signal?.addEventListener('abort', stop);
    return started;
  }

  return {
    start,
    live,
    advance: queue.advance,
    async stopAll() {
      const all = [...live.values()];
      for (const { stop } of all) stop();
      await Promise.all(all.map(({ done }) => done));
    },
  };
}

export function requireConfirmation(catalog: Catalog, { confirm }: Manifest, confirmed: boolean | undefined): void {
  if (confirm === undefined || confirmed) return;
  const message = t('This tool asks before it runs: {question}', { question: catalog.translate(confirm) });
  throw Object.assign(new Error(message), { code: 'UNCONFIRMED' });
}

function newRun(tool: Manifest, { input, origin, operator, name, batchId, live }: RunOrder): Run {
  return {
    id: newRunId(tool.id),
    toolId: tool.id,
    toolTitle: tool.title,
    scriptHash: tool.hash,
    status: 'queued',
    startedAt: Date.now(),
    typed: withoutSecrets(tool.form, input.typed ?? {}),
    warnings: [],
    globals: [],
    origin,
    logLines: 0,
    outputs: [],
    issues: [],
    ...(operator && { operator }),
    ...(name && { name }),
    ...(batchId && { batchId }),
    ...(live && { live }),
  };
}
