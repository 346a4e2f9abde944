import { dirname, isAbsolute } from 'node:path';
import { undoDays } from '../../common/changes';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { createPlaces, foldersAbove, type Place } from '../../system/plan/places';
import { readPlan, sealOf, statsAt, type PlanStep } from '../../system/plan/stored-plan';
import { haveSameContent, stampOf } from '../../system/verified-copy';
import type { JobWatcher } from '../job-thread';
import type { Job } from './apply';
import { beginJournal, readProgress, type Journal } from './journal';
import type { Schedule } from './operations';
import { createPerformer, pacer, type Action, type Performer } from './performer';
import { recover } from './recover';
import { mayHaveLostPower } from './sessions';

/** Leaves a step as it is, and with it those that cannot be undone while it stands. */
type Leave = (step: number, why: string) => void;

/** Reverses all that can be reversed. It can be asked again, for what was left. */
export async function undoPlan({ runFolder, journal: path }: Job, watcher: JobWatcher): Promise<void> {
  const progress = readProgress(runFolder);
  const { schedule, end } = progress;
  if (!schedule) throw new Error(t('These changes were never applied, so there is nothing to undo.'));
  if (end === 'undone') return;

  const afterPowerCut = mayHaveLostPower(runFolder);
  const journal = await beginJournal(path, progress, { begin: 'undo' });
  const left = new Map<number, string>();
  try {
    const performer = createPerformer(runFolder, schedule, journal);
    await recover(performer, journal, afterPowerCut);
    const leave = leaver(left, schedule, performer, journal);
    // All of it first: half a swap must not be undone when its other half cannot be.
    await inspect(performer, journal, { plan: readPlan(runFolder), schedule, leave });
    const reason = (await reverseAll(performer, journal, { left, leave, watcher })) ?? aboutLastCopies(performer);
    journal.write({ reason, left: [...left].sort(([a], [b]) => a - b) });
    journal.write({ end: progress.done.size === 0 ? 'undone' : 'partlyUndone' });
  } finally {
    journal.close();
  }
}

function leaver(left: Map<number, string>, { holds }: Schedule, { actions }: Performer, journal: Journal): Leave {
  const inForce = new Set(actions.filter(({ index }) => journal.progress.done.has(index)).map(({ step }) => step));
  return (step, why) => {
    left.set(step, why);
    const queue = [step];
    for (const holder of queue) {
      for (const held of holds[holder] ?? []) {
        if (left.has(held) || !inForce.has(held)) continue;
        left.set(held, t('It depends on another change that could not be undone.'));
        queue.push(held);
      }
    }
  };
}

async function inspect(
  performer: Performer,
  journal: Journal,
  { plan, schedule, leave }: { plan: PlanStep[]; schedule: Schedule; leave: Leave },
): Promise<void> {
  const { done, made } = journal.progress;
  const { actions } = performer;
  const places = createPlaces();
  const standing = actions.filter(({ index }) => done.has(index));
  const passedOn = new Set(standing.map(({ follows }) => follows));
  const filled = new Set(standing.map(({ to }) => places.at(to).key));
  const ownFolders = new Set([...made.values()].flat().map((folder) => places.at(folder).key));
  const keptBy = new Map(
    standing.filter(({ index }) => !isAbsolute(schedule.operations[index]?.to ?? '')).map(({ step, to }) => [step, to]),
  );

  /** Whether the file that the preview saw is at its old name again, as opposed to a namesake. */
  async function isOriginal({ path, key, stats }: Place, { step, stamp }: Action): Promise<boolean> {
    if (!stats) return false;
    // Back from another disk, a file has a new identity. At a name that the plan filled, it may be a twin.
    if (!stats.isDirectory() && !filled.has(key)) return stampOf(stats) === stamp;
    const planned = plan[step] as PlanStep;
    return (await sealOf(path, planned)) === planned.seal;
  }
  function noteBack(...indexes: number[]): void {
    for (const index of new Set(indexes)) if (done.has(index)) journal.write({ notDone: index });
  }

  for (const action of standing) {
    const { step, index, to, follows } = action;
    const first = actions[follows ?? index] as Action;
    const source = places.at(first.from);
    if (passedOn.has(index)) continue;
    try {
      const found = places.at(to);
      if (found.error) throw found.error;
      if (!found.stats) {
        const isBack = first.makes ? statsAt(dirname(to)) : await isOriginal(source, first);
        // Someone has already deleted the new file, or moved the old one back.
        if (isBack) noteBack(index, first.index);
        else leave(step, t('{path} is no longer there.', { path: to }));
      } else if (!found.stats.isDirectory() && (await wasEdited(action, first, stampOf(found.stats), done))) {
        // A rewrite is three operations in a row. Someone may have put the earlier version back by hand.
        if (first.like && (await isOriginal(found, action))) noteBack(index, index - 1, first.index);
        else leave(step, edited(to, first.like && keptBy.get(step)));
      } else if (!first.makes && source.stats && !ownFolders.has(source.key)) {
        const willBeFree = [source, ...foldersAbove(source)].some(({ key }) => filled.has(key));
        if (!willBeFree)
          leave(step, t('Something else is at {path} now. The original is at {to}.', { path: first.from, to }));
      }
    } catch (error) {
      leave(step, failed(to, error));
    }
  }
}

async function wasEdited(action: Action, first: Action, stamp: string, done: Map<number, string>): Promise<boolean> {
  if (first.makes === 'write') return !(await haveSameContent(first.from, action.to));
  return stamp !== done.get(action.index);
}

/** Gives the reason if it did not get through them all. */
async function reverseAll(
  { actions, back, unmake, stampAt }: Performer,
  { progress }: Journal,
  { left, leave, watcher }: { left: Map<number, string>; leave: Leave; watcher: JobWatcher },
): Promise<string | undefined> {
  const standing = actions.filter(({ index, step }) => progress.done.has(index) && !left.has(step));
  const firstOfStep = new Map([...standing].reverse().map(({ step, index }) => [step, index]));
  const pace = pacer(watcher, firstOfStep.size);
  const begun = new Set<number>();
  let finished = 0;

  for (const action of [...actions].reverse()) {
    const { step, index, to } = action;
    await pace(finished);
    // Not in the middle of a swap, which would leave a file under a temporary name.
    if (watcher.signal.aborted && begun.size === 0) return t('Stopped.');
    if (progress.done.has(index) && !left.has(step)) {
      const isWhole = firstOfStep.get(step) === index && begun.size === 0;
      try {
        // Looked at again, since time has passed, and a new folder is as it was only now that later steps are undone.
        const isLast = !begun.has(step);
        const isWritten = (actions[action.follows ?? index] as Action).makes === 'write' && statsAt(to)?.isFile();
        if (isLast && !isWritten && (await stampAt(action)) !== progress.done.get(index)) leave(step, edited(to));
        else await back(action, isWhole ? watcher.signal : undefined);
      } catch (error) {
        if (watcher.signal.aborted && isWhole) return t('Stopped.');
        leave(step, failed(to, error));
        // Only the next session can find out what became of it.
        if (progress.doubt !== undefined) return failed(to, error);
      }
      begun.add(step);
    }
    if ((firstOfStep.get(step) === index || left.has(step)) && begun.delete(step)) finished++;
    if (!progress.done.has(index)) unmake(action);
  }
  return undefined;
}

/** Said aloud, since history deletes them in the end. */
function aboutLastCopies({ actions, spareOf }: Performer): string | undefined {
  const kept = actions
    .filter(({ makes }) => makes === 'copy')
    .map(spareOf)
    .filter(statsAt);
  if (kept[0] === undefined) return undefined;
  return t(
    '{count, plural, one {# copy is} other {# copies are}} kept in {folder} for {days} days, because the original has changed or gone.',
    { count: kept.length, folder: dirname(kept[0]), days: undoDays },
  );
}

function edited(path: string, kept?: string): string {
  return kept
    ? t('{path} was edited since, so it was left alone. Its earlier version is at {kept}.', { path, kept })
    : t('{path} was edited since, so it was left alone.', { path });
}

function failed(path: string, error: unknown): string {
  return t('{path} could not be put back: {reason}.', { path, reason: fileReason(error) });
}
