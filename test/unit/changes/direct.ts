import { applyPlan } from '../../../electron/engine/changes/apply';
import { openSession } from '../../../electron/engine/changes/sessions';
import { readState } from '../../../electron/engine/changes/state';
import { undoPlan } from '../../../electron/engine/changes/undo';
import { storeOutputs } from '../../../electron/runner/outputs';
import { output, type ChangeStep } from '../../../electron/sdk/output';
import { tempFolder } from '../../support/folders';
import { within } from '../../support/plans';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';

const history = join(tempFolder(), 'history');
let runs = 0;

/** A plan on real files, without a runner or a thread between. */
export async function planIn(root: string, steps: ChangeStep[]) {
  const runFolder = join(history, String(runs++));
  mkdirSync(runFolder, { recursive: true });
  await storeOutputs(output.changes(within(root, steps)), {
    runFolder,
    tempFolder: join(history, 'temp'),
    secrets: [],
  });
  const state = (skip: number[] = []) => readState({ runFolder, skip });

  async function perform(work: typeof applyPlan, skip: number[], signal = new AbortController().signal) {
    const { journal, release } = await openSession(runFolder, 'applying');
    await work({ runFolder, journal, skip }, { signal, report() {} }).finally(release);
    return state();
  }
  return {
    runFolder,
    state,
    apply: (skip: number[] = [], signal?: AbortSignal) => perform(applyPlan, skip, signal),
    undo: (signal?: AbortSignal) => perform(undoPlan, [], signal),
  };
}

/** Says "stopped" from the time it is asked for the `nth` time, as Stop pressed at that moment would. */
export function stopAt(nth: number) {
  const stopper = new AbortController();
  let asked = 0;
  const isStopped = () => (++asked >= nth && stopper.abort(), stopper.signal.aborted);
  return {
    get aborted() {
      return isStopped();
    },
    throwIfAborted: () => (isStopped(), stopper.signal.throwIfAborted()),
  } as AbortSignal;
}
