import { randomUUID } from 'node:crypto';
import type { Payload } from '../../common/contract';
import { messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import { isActive, type Batch, type BatchItem, type Run } from '../../common/runs';
import { fieldAt, setAt } from '../../common/form-values';
import type { Catalog } from '../catalog';
import { requireTool } from '../catalog/lookup';
import type { EngineContext } from '../context';
import { briefOf } from '../history/brief';
import { requireConfirmation, type LiveRun, type Runs } from '../runs';
import { batchFiles } from './batch-files';
import { createScheduler, type Scheduler } from './scheduler';

/** Changes are sent together, so that a thousand quick files are a few events. */
const announceEvery = 200;
const warningsPerItem = 5;

interface Held {
  batch: Batch;
  order: Payload<'batch.start'>;
  /** Of the items' positions. */
  scheduler: Scheduler<number>;
  started: Set<LiveRun>;
  changed: Set<number>;
  /** The versions of the script and its globals that files were done with. */
  versions: Set<string>;
  timer?: NodeJS.Timeout;
}

export interface Batches {
  start(order: Payload<'batch.start'>): Promise<string>;
  stop(batchId: string): void;
  retry(batchId: string, operator?: string): void;
  get(batchId: string): Batch;
  has(batchId: string | undefined): boolean;
  /** Each tool's latest. */
  all(): Batch[];
  inputs(): unknown[];
}

export function createBatches(context: EngineContext, catalog: Catalog, runs: Runs): Batches {
  const batches = new Map<string, Held>();

  function find(batchId: string): Held {
    const held = batches.get(batchId);
    if (!held) throw new Error(t('This batch has been replaced by a later one.'));
    return held;
  }

  function announce(held: Held): void {
    clearTimeout(held.timer);
    held.timer = undefined;
    const changes = [...held.changed].flatMap((index) => {
      const item = held.batch.items[index];
      return item ? [{ index, item }] : [];
    });
    held.changed.clear();
    if (changes.length > 0) context.emit({ type: 'batchItems', batchId: held.batch.id, changes });
  }

  function change(held: Held, index: number, state: Omit<BatchItem, 'file'>): void {
    held.batch.items[index] = { file: held.batch.items[index]?.file ?? '', ...state };
    held.changed.add(index);
    held.timer ??= setTimeout(announce, announceEvery, held);
  }

  async function runItem(held: Held, index: number, setAsking: (asking: boolean) => void): Promise<void> {
    const { toolId, typed, path, operator } = held.order;
    let asking = false;
    let folder = '';
    function onChange(run: Run): void {
      if (asking || run.question) context.emit({ type: 'run', run });
      asking = run.question !== undefined;
      setAsking(asking);
      if (run.status === held.batch.items[index]?.status) return;
      change(held, index, { ...itemState(run), ...(run.status === 'ok' && resultState(held, run, folder)) });
    }
    try {
      const live = runs.start({
        toolId,
        input: { typed: setAt(typed, path, held.batch.items[index]?.file) },
        origin: 'batch',
        batchId: held.batch.id,
        operator,
        attended: true,
        confirmed: true,
        parallel: true,
        onChange,
      });
      folder = live.folder;
      held.started.add(live);
      await live.done;
      held.started.delete(live);
    } catch (error) {
      change(held, index, { status: 'failed', message: messageOf(error) });
    }
  }

  function schedule(held: Held, indexes: number[]): void {
    void held.scheduler.add(indexes).then(() => announce(held));
  }

  return {
    async start(order) {
      const tool = requireTool(catalog, order.toolId);
      requireConfirmation(catalog, tool, order.confirmed);
      const field = fieldAt(tool.form, order.path, order.typed);
      if (field?.kind !== 'path' || field.mode !== 'file')
        throw new Error(t('A batch needs a field that takes one file.'));
      const files = await batchFiles(order.files, field.accept, context.uploadsFolder);
      const earlier = [...batches.values()].find(({ batch }) => batch.toolId === tool.id);
      if (earlier?.scheduler.isBusy()) throw new Error(t('This tool is still working through its last batch.'));
      if (earlier) batches.delete(earlier.batch.id);

      const items = files.map((file): BatchItem => ({ file, status: 'queued' }));
      const batch = { id: randomUUID(), toolId: tool.id, startedAt: Date.now(), items };
      const scheduler = createScheduler<number>({
        limit: () => context.settings.current.parallelRuns,
        perform: (index, setAsking) => runItem(held, index, setAsking),
      });
      const held: Held = { batch, order, scheduler, started: new Set(), changed: new Set(), versions: new Set() };
      batches.set(batch.id, held);
      context.emit({ type: 'batch', batch: { ...batch, items: [...items] } });
      schedule(held, [...items.keys()]);
      return batch.id;
    },
    stop(batchId) {
      const held = find(batchId);
      for (const index of held.scheduler.cancel()) change(held, index, { status: 'stopped' });
      for (const { stop } of held.started) stop();
      announce(held);
    },
    retry(batchId, operator) {
      const held = find(batchId);
      held.order = { ...held.order, operator };
      const again = held.batch.items.flatMap(({ status }, index) => (status === 'ok' || isActive(status) ? [] : index));
      for (const index of again) change(held, index, { status: 'queued' });
      schedule(held, again);
      announce(held);
    },
    get: (batchId) => find(batchId).batch,
    has: (batchId) => batchId !== undefined && batches.has(batchId),
    all: () => [...batches.values()].map(({ batch }) => batch),
    inputs: () => [...batches.values()].map(({ order }) => [order.typed, order.files]),
  };
}

function itemState(run: Run): Omit<BatchItem, 'file'> {
  const { id: runId, status, duration } = run;
  const isPlan = run.outputs.some((output) => output.kind === 'changes' && output.rows.count > 0);
  const doubts = [...firstWarnings(run), ...(isPlan ? [t('This is only a plan. Open it to apply it.')] : [])];
  const warnings = !isActive(status) && doubts.length > 0 ? doubts : undefined;
  return { status, runId, duration, warnings, message: run.error?.message ?? run.issues[0]?.message };
}

function resultState({ versions }: Held, run: Run, folder: string): Pick<BatchItem, 'line' | 'scriptHash'> {
  const version = JSON.stringify([run.scriptHash, run.globals.map(({ name, hash }) => [name, hash])]);
  const scriptHash = versions.has(version) ? undefined : run.scriptHash;
  versions.add(version);
  return { line: briefOf(run, run.outputs, folder, undefined).line, scriptHash };
}

/** A batch of thousands travels to the page whole, so each of its items has to stay small. */
function firstWarnings({ warnings }: Run): string[] {
  const count = warnings.length - warningsPerItem;
  if (count <= 1) return warnings;
  return [
    ...warnings.slice(0, warningsPerItem),
    t('{count, plural, one {# more warning} other {# more warnings}}', { count }),
  ];
}
