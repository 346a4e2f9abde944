import { randomUUID } from 'node:crypto';
import type { Payload } from '../../common/contract';
import { messageOf } from '../../common/errors';
import { t } from '../../common/messages';
import { isActive, type Batch, type BatchItem, type Run } from '../../common/runs';
import { fieldAt, setAt } from '../../common/form-values';
import type { EngineContext } from '../context';
import { requireConfirmation, type LiveRun, type Runs } from '../runs';
import type { Tools } from '../tools';
import { batchFiles } from './batch-files';

/** Changes are sent together, so that a thousand quick files are a few dozen events. */
const announceEvery = 80;
const warningsPerItem = 5;

interface Held {
  batch: Batch;
  order: Payload<'batch.start'>;
  /** The positions of the items that have not been handed to the queue. */
  waiting: number[];
  started: Set<LiveRun>;
  changed: Set<number>;
  timer?: NodeJS.Timeout;
}

export interface Batches {
  start(order: Payload<'batch.start'>): Promise<string>;
  stop(batchId: string): void;
  retry(batchId: string): void;
  get(batchId: string): Batch;
  has(batchId: string | undefined): boolean;
  /** Each tool's latest. */
  all(): Batch[];
  inputs(): unknown[];
}

export function createBatches(context: EngineContext, tools: Tools, runs: Runs): Batches {
  const batches = new Map<string, Held>();
  const isBusy = ({ waiting, started }: Held): boolean => waiting.length + started.size > 0;

  function find(batchId: string): Held {
    const held = batches.get(batchId);
    if (!held) throw new Error('This batch has been replaced by a later one.');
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

  function startItem(held: Held, index: number): void {
    const { toolId, typed, path } = held.order;
    let asking = false;
    function onChange(run: Run): void {
      if (asking || run.question) context.emit({ type: 'run', run });
      asking = run.question !== undefined;
      if (run.status === held.batch.items[index]?.status) return;
      const message = run.error?.message ?? run.issues[0]?.message;
      const warnings = !isActive(run.status) && run.warnings.length > 0 ? firstWarnings(run) : undefined;
      change(held, index, { status: run.status, runId: run.id, message, warnings, duration: run.duration });
    }
    const input = { typed: setAt(typed, path, held.batch.items[index]?.file) };
    const order = { toolId, input, attended: true, confirmed: true, parallel: true, onChange };
    const live = runs.start(order, { batchId: held.batch.id });
    held.started.add(live);
    void live.done.then(() => {
      held.started.delete(live);
      feed(held);
    });
  }

  /** Only as many as can run are in the queue, so another tool's run never waits behind a whole batch. */
  function feed(held: Held): void {
    while (held.started.size < context.settings.current.parallelRuns) {
      const index = held.waiting.shift();
      if (index === undefined) break;
      try {
        startItem(held, index);
      } catch (error) {
        change(held, index, { status: 'failed', message: messageOf(error) });
      }
    }
    if (!isBusy(held)) announce(held);
  }

  return {
    async start(order) {
      const tool = tools.manifest(order.toolId);
      requireConfirmation(tool, order.confirmed);
      const field = fieldAt(tool.form, order.path, order.typed);
      if (field?.kind !== 'path' || field.mode !== 'file')
        throw new Error('A batch needs a field that takes one file.');
      const files = await batchFiles(order.files, field.accept, context.uploadsFolder);
      const earlier = [...batches.values()].find(({ batch }) => batch.toolId === tool.id);
      if (earlier && isBusy(earlier)) throw new Error('This tool is still working through its last batch.');
      if (earlier) batches.delete(earlier.batch.id);

      const items = files.map((file): BatchItem => ({ file, status: 'queued' }));
      const batch = { id: randomUUID(), toolId: tool.id, startedAt: Date.now(), items };
      const held: Held = { batch, order, waiting: [...items.keys()], started: new Set(), changed: new Set() };
      batches.set(batch.id, held);
      context.emit({ type: 'batch', batch: { ...batch, items: [...items] } });
      feed(held);
      return batch.id;
    },
    stop(batchId) {
      const held = find(batchId);
      for (const index of held.waiting.splice(0)) change(held, index, { status: 'stopped' });
      for (const { stop } of held.started) stop();
      announce(held);
    },
    retry(batchId) {
      const held = find(batchId);
      for (const [index, { status }] of held.batch.items.entries()) {
        if (status === 'ok' || isActive(status)) continue;
        change(held, index, { status: 'queued' });
        held.waiting.push(index);
      }
      feed(held);
      announce(held);
    },
    get: (batchId) => find(batchId).batch,
    has: (batchId) => batchId !== undefined && batches.has(batchId),
    all: () => [...batches.values()].map(({ batch }) => batch),
    inputs: () => [...batches.values()].map(({ order }) => [order.typed, order.files]),
  };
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
