import type { PlanState } from '../../common/changes';
import { t } from '../../common/messages';
import { readPlan } from '../../system/plan/stored-plan';
import { surveyPlan } from '../../system/plan/survey';
import { findProblems, type Job } from './apply';
import { readProgress } from './journal';
import { undoUntil, workOn } from './sessions';

export async function readState({ runFolder, skip }: Omit<Job, 'journal'>): Promise<PlanState> {
  const plan = readPlan(runFolder);
  const withDiff = plan.flatMap(({ hasDiff }, step) => (hasDiff ? [step] : []));
  const copies = plan.flatMap(({ action }, step) => (action === 'copy' ? [step] : []));
  // Asked first: a session that ends meanwhile must not look as if it had been cut short.
  const busyBefore = workOn(runFolder);
  const { schedule, skipped, done, work, end, reason, left } = readProgress(runFolder);
  const busy = end ? workOn(runFolder) : (busyBefore ?? workOn(runFolder));
  if (!schedule) {
    const problems = busy ? [] : await findProblems(surveyPlan(plan, skip, runFolder));
    return { phase: busy ?? 'planned', done: [], skipped: skip, problems, withDiff, copies };
  }

  // Half a step counts as not yet applied, and as not yet undone.
  const steps = new Map<number, boolean>();
  schedule.operations.forEach(({ step }, index) => {
    const before = steps.get(step) ?? work === 'apply';
    steps.set(step, work === 'apply' ? before && done.has(index) : before || done.has(index));
  });
  return {
    phase: busy ?? end ?? (work === 'apply' ? 'partlyApplied' : 'partlyUndone'),
    done: [...steps].flatMap(([step, isDone]) => (isDone ? [step] : [])).sort((a, b) => a - b),
    skipped,
    problems: left,
    reason: end || busy ? reason : t('Toolcrib was interrupted before it had finished.'),
    undoUntil: end === 'applied' || end === 'partlyUndone' ? undoUntil(runFolder) : undefined,
    withDiff,
    copies,
  };
}
