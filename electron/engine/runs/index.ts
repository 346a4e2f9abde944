import { join } from 'node:path';
import type { Manifest } from '../../common/catalog';
import { fileReason } from '../../common/errors';
import type { Input } from '../../common/fields';
import type { Run } from '../../common/runs';
import { withoutSecrets } from '../../common/form-values';
import type { EngineContext } from '../context';
import type { History } from '../history';
import { newRunId } from '../history/run-id';
import { removeFolder } from '../storage/scratch';
import type { Tools } from '../tools';
import type { FinishedRuns } from './finished-runs';
import { createJob, type Job } from './job';
import { createQueue, type Ticket } from './queue';

export interface RunOrder {
  toolId: string;
  input: Input;
  /** Whether anyone is there to answer a question. */
  attended?: boolean;
  confirmed?: boolean;
  /** In seconds; replaces the tool's own. */
  timeout?: number;
  /** Do not wait for the tool's earlier runs. */
  parallel?: boolean;
  signal?: AbortSignal;
  onChange?(run: Run): void;
  /** Without secrets. */
  onLog?(text: string): void;
}

interface Origin {
  /** Started from a form, so its outcome is the one that the page shows for the tool. */
  shown?: boolean;
  batchId?: string;
  onAccepted?(tool: Manifest, run: Run): void;
}

export interface LiveRun {
  run: Run;
  folder: string;
  input: Input;
  shown: boolean;
  job: Job;
  stop(): void;
  done: Promise<Run>;
}

export interface Runs {
  start(order: RunOrder, origin?: Origin): LiveRun;
  live: ReadonlyMap<string, LiveRun>;
  /** The limit on parallel runs has changed. */
  advance(): void;
  stopAll(): Promise<void>;
}

interface RunsOptions {
  context: EngineContext;
  tools: Tools;
  history: History;
  finished: FinishedRuns;
  onRecorded(runId: string): void;
}

export function createRuns({ context, tools, history, finished, onRecorded }: RunsOptions): Runs {
  const live = new Map<string, LiveRun>();
  const queue = createQueue(() => context.settings.current.parallelRuns);

  /** A disk that refuses must not cost the operator the result. */
  function record(run: Run, step: 'begin' | 'finish'): boolean {
    try {
      history.records(run.id)[step](run);
      return true;
    } catch (error) {
      if (step === 'finish')
        run.saveError = `This run is not in history: ${fileReason((error as Error).cause ?? error)}.`;
      return false;
    }
  }

  function start(order: RunOrder, { shown = false, batchId, onAccepted }: Origin = {}): LiveRun {
    const tool = tools.manifest(order.toolId);
    requireConfirmation(tool, order.confirmed);
    const run = newRun(tool, order.input, batchId);
    const folder = tool.history ? history.folderOf(run.id) : join(context.scratch, 'runs', run.id);
    const changed = (): void => order.onChange?.({ ...run });

    const job = createJob({
      run,
      input: order.input,
      attended: order.attended ?? false,
      timeout: order.timeout,
      runFolder: folder,
      scratch: context.scratch,
      prepare: () => tools.prepareRun(tool.id),
      onChange: changed,
      onLog: (text) => order.onLog?.(text),
      onAccepted(current) {
        if (tool.history) record(run, 'begin');
        onAccepted?.(current, run);
      },
    });

    let finish: (run: Run) => void = () => {};
    const done = new Promise<Run>((resolve) => (finish = resolve));
    const ticket: Ticket = {
      lane: order.parallel ? undefined : tool.id,
      async start() {
        const hadItsTurn = run.status === 'queued';
        if (hadItsTurn) {
          Object.assign(run, { status: 'running', startedAt: Date.now() });
          changed();
        }
        await job.perform();
        const belongsInHistory = tool.history && hadItsTurn && run.status !== 'invalid';
        const recorded = belongsInHistory && record(run, 'finish');
        if (belongsInHistory) onRecorded(run.id);
        else if (tool.history && run.logLines > 0) await removeFolder(folder);
        if (run.error) context.log(`${run.toolId} failed${tool.history ? `: ${run.error.message}` : '.'}`);
        live.delete(run.id);
        finished.add({ run, folder, recorded }, shown && hadItsTurn);
        order.signal?.removeEventListener('abort', stop);
        changed();
        finish(run);
      },
    };

    function stop(): void {
      job.stop();
      queue.expel(ticket);
    }

    const started: LiveRun = { run, folder, input: order.input, shown, job, stop, done };
    live.set(run.id, started);
    if (!queue.add(ticket)) changed();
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

export function requireConfirmation(tool: Manifest, confirmed: boolean | undefined): void {
  if (tool.confirm === undefined || confirmed) return;
  throw Object.assign(new Error(`This tool asks before it runs: ${tool.confirm}`), { code: 'UNCONFIRMED' });
}

function newRun(tool: Manifest, input: Input, batchId: string | undefined): Run {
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
    logLines: 0,
    outputs: [],
    issues: [],
    ...(batchId && { batchId }),
  };
}
