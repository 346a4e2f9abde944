import { useEffect, useState } from 'react';
import type { PlanState } from '../../../electron/common/changes';
import { messageOf } from '../../../electron/common/errors';
import type { Progress } from '../../../electron/common/runs';
import { host } from '../../host';
import { usePlanPhases } from '../../runs/plan-outcome';

export interface Plan {
  /** The last that is known, which stays while a newer one loads. */
  state?: PlanState;
  /** Whether `state` is for the ticks as they are now, and nothing has happened since. */
  isCurrent: boolean;
  error?: string;
  work?: 'applying' | 'undoing';
  progress?: Progress;
  /** Why the last Apply or Undo was not begun. */
  refusal?: string;
  skipped: ReadonlySet<number>;
  setSkipped(steps: Iterable<number>): void;
  refresh(): void;
  apply(): void;
  undo(): void;
}

/** The ticks of the last few plans, which must not come back unseen when the operator returns from another tool. */
const ticks = new Map<string, ReadonlySet<number>>();
const plansRemembered = 100;
/** In milliseconds; for work that another process does, which sends no events. */
const pollEvery = 1000;

export function usePlan(runId: string): Plan {
  const [skipped, setSkipped] = useState<ReadonlySet<number>>(() => ticks.get(runId) ?? new Set());
  const [version, setVersion] = useState(0);
  const [loaded, setLoaded] = useState<{ state?: PlanState; error?: string; skipped?: unknown; version?: number }>({});
  const [live, setLive] = useState<Pick<Plan, 'work' | 'progress'>>({});
  const [refusal, setRefusal] = useState<string>();
  const refresh = (): void => setVersion((last) => last + 1);

  useEffect(
    () =>
      host.listen((event) => {
        if (event.type !== 'connection' && (event.type !== 'changes' || event.runId !== runId)) return;
        setLive(event.type === 'changes' ? event : {});
        if (event.type === 'connection' || !event.work) setVersion((last) => last + 1);
      }),
    [runId],
  );

  useEffect(() => {
    let isWanted = true;
    let timer: ReturnType<typeof setTimeout>;
    async function load(): Promise<void> {
      const answer = await host.call('changes.state', { runId, skip: [...skipped] }).then(
        (state) => ({ state }),
        (error: unknown) => ({ state: undefined, error: messageOf(error) }),
      );
      if (!isWanted) return;
      setLoaded({ ...answer, skipped, version });
      if (workIn(answer.state)) timer = setTimeout(load, pollEvery);
    }
    // Ticks come in bursts, and each look at the disk takes a while.
    timer = setTimeout(load, skipped.size > 0 ? 100 : 0);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [runId, skipped, version]);

  const phase = live.work ?? loaded.state?.phase;
  useEffect(() => usePlanPhases.setState({ [runId]: phase }), [runId, phase]);

  function begin(work: Plan['work'], call: Promise<void>): void {
    setRefusal(undefined);
    setLive({ work });
    void call
      .catch((error: unknown) => setRefusal(messageOf(error)))
      .finally(() => {
        setLive({});
        refresh();
      });
  }

  return {
    state: loaded.state,
    error: loaded.error,
    isCurrent: loaded.skipped === skipped && loaded.version === version,
    work: live.work ?? workIn(loaded.state),
    progress: live.progress,
    refusal,
    skipped: loaded.state && loaded.state.phase !== 'planned' ? new Set(loaded.state.skipped) : skipped,
    setSkipped(steps) {
      const next = new Set(steps);
      ticks.delete(runId);
      for (const oldest of ticks.keys()) if (ticks.size >= plansRemembered) ticks.delete(oldest);
      ticks.set(runId, next);
      setRefusal(undefined);
      setSkipped(next);
    },
    refresh,
    apply: () => begin('applying', host.call('changes.apply', { runId, skip: [...skipped] })),
    undo: () => begin('undoing', host.call('changes.undo', { runId })),
  };
}

function workIn(state: PlanState | undefined): Plan['work'] {
  return state?.phase === 'applying' || state?.phase === 'undoing' ? state.phase : undefined;
}
