import type { Payload } from '../../electron/common/contract';
import { messageOf } from '../../electron/common/errors';
import type { Typed } from '../../electron/common/fields';
import { isActive, type Run } from '../../electron/common/runs';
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
  runId?: string;
  onEnd(outcome: Outcome): void;
}

export const ownRuns = keyedStore<OwnRun[]>();

/** A quick run can end before the reply that tells its id. */
const endedEarly = new Map<string, Run>();
let unanswered = 0;
let lastStart: Promise<unknown> = Promise.resolve();

export async function startRun(order: Payload<'run.start'>, onEnd: OwnRun['onEnd']): Promise<void> {
  const own: OwnRun = { toolId: order.toolId, typed: order.typed, onEnd };
  ownRuns.set(own.toolId, [...(ownRuns.get(own.toolId) ?? []), own]);

  // One at a time, because a browser's requests can overtake each other, and scans must run in order.
  const send = (): Promise<{ runId: string }> => host.call('run.start', order);
  const started = unanswered === 0 ? send() : lastStart.then(send, send);
  lastStart = started;
  unanswered += 1;
  try {
    own.runId = (await started).runId;
    const run = endedEarly.get(own.runId);
    if (run) end(own, run);
  } catch (error) {
    end(own, { status: 'failed', issues: [], error: { message: messageOf(error) }, refused: true });
  }
  unanswered -= 1;
  if (unanswered === 0) endedEarly.clear();
}

function end(own: OwnRun, outcome: Outcome): void {
  const all = ownRuns.get(own.toolId) ?? [];
  if (!all.includes(own)) return;
  const others = all.filter((other) => other !== own);
  ownRuns.set(own.toolId, others.length > 0 ? others : undefined);
  own.onEnd(outcome);
}

export function endOwnRun(run: Run): void {
  if (isActive(run.status)) return;
  const own = ownRuns.get(run.toolId)?.find(({ runId }) => runId === run.id);
  if (own) end(own, run);
  else if (unanswered > 0) endedEarly.set(run.id, run);
}

/** After a lost connection: finds out how the runs ended that `current` no longer lists as active. */
export function catchUpOwnRuns(current: Run[]): void {
  for (const own of [...ownRuns.useAll.getState().values()].flat()) {
    if (own.runId === undefined) continue;
    const known = current.find(({ id }) => id === own.runId);
    const run = known ? Promise.resolve(known) : host.call('run.get', { runId: own.runId });
    run.then(caughtUp, (error: unknown) =>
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
