import { listOfProblems, type StepProblem } from '../../common/changes';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { findConflicts } from '../../system/plan/conflicts';
import { createPlaces, foldersAbove } from '../../system/plan/places';
import { pathOfStep, readPlan, sealOf, type PlanStep } from '../../system/plan/stored-plan';
import { surveyPlan, type Survey } from '../../system/plan/survey';
import { stampOf } from '../../system/verified-copy';
import type { JobWatcher } from '../job-thread';
import { beginJournal, readProgress, type Journal } from './journal';
import { schedule, type Schedule } from './operations';
import { createPerformer, pacer, type Performer } from './performer';
import { recover } from './recover';
import { requireRoom } from './room';
import { mayHaveLostPower } from './sessions';

export interface Job {
  runFolder: string;
  /** The path of this session's journal, which does not exist yet. */
  journal: string;
  skip: number[];
}

/** The conflicts, and the steps whose files are no longer as the preview saw them. */
export async function findProblems(survey: Survey): Promise<StepProblem[]> {
  const problems = new Map(findConflicts(survey));
  for (const step of survey.steps) {
    const place = step.replaces ? step.to : step.action === 'write' ? undefined : step.from;
    if (!place?.stats || problems.has(step.number)) continue;
    try {
      const isPlain = !step.replaces && !place.stats.isDirectory();
      const seal = isPlain ? `${stampOf(place.stats)} ${place.stats.ino}` : await sealOf(place.path, step);
      if (seal !== step.seal) problems.set(step.number, t('It has changed since the preview.'));
    } catch (error) {
      problems.set(step.number, t('It cannot be read: {reason}.', { reason: fileReason(error) }));
    }
  }
  return [...problems].sort(([a], [b]) => a - b);
}

/** Rejects where nothing was begun. How it went otherwise is in the journal. */
export async function applyPlan({ runFolder, journal: path, skip }: Job, watcher: JobWatcher): Promise<void> {
  const plan = readPlan(runFolder);
  const progress = readProgress(runFolder);
  if (progress.end === 'applied') return;
  if (progress.work === 'undo') throw new Error(t('These changes were undone. Run the tool again for a new plan.'));

  const afterPowerCut = mayHaveLostPower(runFolder);
  const first = progress.schedule ? undefined : await prepare(plan, skip, runFolder);
  const journal = await beginJournal(path, progress, { begin: 'apply', ...first });
  try {
    const performer = createPerformer(runFolder, progress.schedule as Schedule, journal);
    await recover(performer, journal, afterPowerCut);
    const reason =
      (first ? undefined : await changedFolder(performer, journal, plan)) ??
      (await performAll(performer, journal, plan, watcher));
    if (reason !== undefined) journal.write({ reason });
    journal.write({ end: reason === undefined ? 'applied' : 'partlyApplied' });
  } finally {
    journal.close();
  }
}

async function prepare(
  plan: PlanStep[],
  skip: number[],
  runFolder: string,
): Promise<{ schedule: Schedule; skipped: number[] }> {
  const survey = surveyPlan(plan, skip, runFolder);
  const problems = await findProblems(survey);
  if (problems.length > 0) {
    const lines = problems.map(([step, message]) => `${pathOfStep(plan[step] as PlanStep)}: ${message}`);
    const count = lines.length;
    const head = t('Nothing was changed, because of {count, plural, one {# conflict} other {# conflicts}}.', { count });
    throw new Error(`${head}\n${listOfProblems(lines)}`);
  }
  requireRoom(survey);
  return { schedule: schedule(survey), skipped: [...new Set(skip)].filter((step) => step < plan.length) };
}

/** Before going on, which may be days later. A file is looked at when its turn comes, but a folder is not looked into. */
async function changedFolder(
  { actions }: Performer,
  { progress }: Journal,
  plan: PlanStep[],
): Promise<string | undefined> {
  const places = createPlaces();
  const inForce = actions.filter(({ index }) => progress.done.has(index));
  const paths = inForce.flatMap(({ from, to, makes }) => (makes ? [to] : [from, to]));
  const workedIn = new Set(paths.flatMap((path) => foldersAbove(places.at(path)).map(({ key }) => key)));
  for (const { index, step, from, stamp } of actions) {
    if (stamp !== 'folder' || progress.done.has(index) || workedIn.has(places.at(from).key)) continue;
    const planned = plan[step] as PlanStep;
    try {
      const seal = await sealOf(from, planned);
      if (seal && seal !== planned.seal) return stoppedAt(planned, t('it has changed since the preview'));
    } catch (error) {
      return stoppedAt(planned, fileReason(error));
    }
  }
  return undefined;
}

function stoppedAt(step: PlanStep, reason: string): string {
  return t('It stopped at {path}: {reason}.', { path: pathOfStep(step), reason });
}

/** Gives the reason if it did not get to the end. */
async function performAll(
  { actions, forward, back, unmake }: Performer,
  { progress }: Journal,
  plan: PlanStep[],
  watcher: JobWatcher,
): Promise<string | undefined> {
  const { signal } = watcher;
  const lastOfStep = new Map(actions.map(({ step, index }) => [step, index]));
  const pace = pacer(watcher, lastOfStep.size);
  const begun = new Set<number>();
  /** Before this operation, no file is under a temporary name. */
  let tidyBefore = 0;
  let finished = 0;

  for (const action of actions) {
    if (begun.size === 0) tidyBefore = action.index;
    try {
      await pace(finished);
      if (!progress.done.has(action.index)) {
        signal.throwIfAborted();
        await forward(action, signal);
      }
    } catch (error) {
      await retreat(action.index);
      return signal.aborted ? t('Stopped.') : stoppedAt(plan[action.step] as PlanStep, fileReason(error));
    }
    begun.add(action.step);
    if (lastOfStep.get(action.step) === action.index && begun.delete(action.step)) finished++;
  }
  return undefined;

  /** Takes back half a swap or rewrite. If that fails too, the journal still knows where each file is. */
  async function retreat(failed: number): Promise<void> {
    try {
      for (const action of actions.slice(tidyBefore, failed + 1).reverse()) {
        if (progress.doubt !== undefined) return;
        if (progress.done.has(action.index)) await back(action);
        unmake(action);
      }
    } catch {
      // The first failure is the one to report.
    }
  }
}
