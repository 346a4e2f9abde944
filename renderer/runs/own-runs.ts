import type { Payload } from '../../electron/common/contract';
import { messageOf } from '../../electron/common/errors';
import type { Typed } from '../../electron/common/fields';
import { isActive, type Run } from '../../electron/common/runs';
import { badge } from '../badges/badge-store';
import { host } from '../host';
import { keyedStore } from '../ui/keyed-store';
import { attempt } from '../ui/toasts';
import { receiveRun, toolRuns } from './run-store';

export type Outcome = Pick<Run, 'status' | 'issues' | 'error'> & {
  /** The engine did not take it, or no longer knows of it. */ refused?: boolean;
};

/** A run that this page asked for, from the click until its end. */
interface OwnRun {
  toolId: string;
  typed: Typed;
  /** What its events are known by. */
  name: string;
  /** Once the engine has told it. */
  runId?: string;
  /** It has lasted long enough for the page to show that it is running. */
  isShown?: boolean;
  onEnd(outcome: Outcome): void;
}

export const ownRuns = keyedStore<OwnRun[]>();

/** In milliseconds: two frames. Drawing "Running" for a run that ends sooner would only hold up its result. */
const shownAfter = 33;

/** The last request to start a run, while it is unanswered. */
let lastStart: Promise<void> | undefined;

export function newRunName(): string {
  // randomUUID is missing where the page is served without TLS beyond loopback.
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

/** Gives the run's name. */
export function startRun(order: Payload<'run.start'>, onEnd: OwnRun['onEnd']): string {
  const name = newRunName();
  // Now, because the request may wait behind others.
  const payload = { ...order, ...badge(), name };
  const own: OwnRun = { toolId: order.toolId, typed: order.typed, name, onEnd };
  ownRuns.set(own.toolId, [...(ownRuns.get(own.toolId) ?? []), own]);
  setTimeout(() => {
    const all = ownRuns.get(own.toolId) ?? [];
    own.isShown = true;
    if (all.includes(own)) ownRuns.set(own.toolId, [...all]);
  }, shownAfter);

  async function send(): Promise<void> {
    try {
      own.runId = (await host.call('run.start', payload)).runId;
    } catch (error) {
      // Where an event has told of the run, only the reply was lost.
      if (!own.runId) end(own, { status: 'failed', issues: [], error: { message: messageOf(error) }, refused: true });
    }
  }
  // One at a time, because a browser's requests can overtake each other, and scans must run in order.
  const request = (lastStart ? lastStart.then(send, send) : send()).finally(() => {
    if (lastStart === request) lastStart = undefined;
  });
  lastStart = request;
  return name;
}

function end(own: OwnRun, outcome: Outcome): void {
  const all = ownRuns.get(own.toolId) ?? [];
  if (!all.includes(own)) return;
  const others = all.filter((other) => other !== own);
  ownRuns.set(own.toolId, others.length > 0 ? others : undefined);
  own.onEnd(outcome);
}

export function endOwnRun(run: Run): void {
  const own = ownRuns.get(run.toolId)?.find(({ name, runId }) => name === run.name || runId === run.id);
  if (!own) return;
  own.runId = run.id;
  if (!isActive(run.status)) end(own, run);
}

/** After a lost connection: finds out how the runs ended that `current` no longer lists as active. */
export function catchUpOwnRuns(current: Run[]): void {
  for (const own of [...ownRuns.useAll.getState().values()].flat()) {
    const known = current.find(({ name }) => name === own.name);
    if (known) caughtUp(known);
    if (known || own.runId === undefined) continue;
    host
      .call('run.get', { runId: own.runId })
      .then(caughtUp, (error: unknown) =>
        end(own, { status: 'interrupted', issues: [], error: { message: messageOf(error) }, refused: true }),
      );
  }
}

/** An engine that was restarted names no results, and the pane would pass an earlier one off as this run's. */
function caughtUp(run: Run): void {
  if (!isActive(run.status) && run.id > (toolRuns.get(run.toolId)?.result?.id ?? '')) receiveRun(run);
  endOwnRun(run);
}

/** Stops the tool's run and those that wait behind it, the last first, so that none of them starts meanwhile. */
export function stopRuns(toolId: string): void {
  attempt(async () => {
    await Promise.allSettled([lastStart]);
    const runIds = new Set([
      ...(toolRuns.get(toolId)?.active ?? []).map(({ id }) => id),
      ...(ownRuns.get(toolId) ?? []).flatMap(({ runId }) => runId ?? []),
    ]);
    for (const runId of [...runIds].reverse()) await host.call('run.stop', { runId });
  });
}
