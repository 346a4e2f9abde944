// The entry of the thread that looks at and changes the user's files, so that a slow share cannot stall the window.
import { parentPort } from 'node:worker_threads';
import type { PlanState } from '../../common/changes';
import { codeOf, fileReason, messageOf } from '../../common/errors';
import { setLanguage, t, type Language } from '../../common/messages';
import { applyPlan, type Job } from './apply';
import type { Watcher } from './performer';
import { readState } from './state';
import { undoPlan } from './undo';

export type Request = { id: number } & ({ name: 'stop' } | { name: keyof typeof jobs; job: Job; language?: Language });
export type Answer = { id: number } & (
  { progress: [done: number, total: number] } | { state?: PlanState } | { error: string }
);

const jobs = { state: readState, applying: applyPlan, undoing: undoPlan };
const stoppers = new Map<number, AbortController>();
const answer = (message: Answer): void => parentPort?.postMessage(message);

async function perform(id: number, work: (watcher: Watcher) => Promise<PlanState | void>): Promise<void> {
  const stopper = new AbortController();
  stoppers.set(id, stopper);
  try {
    const state = await work({ signal: stopper.signal, report: (...progress) => answer({ id, progress }) });
    answer({ id, state: state ?? undefined });
  } catch (error) {
    const reason = codeOf(error) && fileReason(error);
    answer({
      id,
      error: reason ? t('Toolcrib could not use its record of the changes: {reason}.', { reason }) : messageOf(error),
    });
  }
  stoppers.delete(id);
}

parentPort?.on('message', (request: Request) => {
  if (request.name === 'stop') return stoppers.get(request.id)?.abort();
  setLanguage(request.language);
  void perform(request.id, (watcher) => jobs[request.name](request.job, watcher));
});
