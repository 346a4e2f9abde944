import { dirname } from 'node:path';
import { t } from '../../common/messages';
import { statsAt } from '../../system/plan/stored-plan';
import { settleMove, temporaryBeside } from '../../system/safe-move';
import { haveSameContent, removeTree, stampOf } from '../../system/verified-copy';
import type { Journal } from './journal';
import type { Action, Performer } from './performer';

/** Brings the journal level with the disk, after a session that was cut short. `wasApplying` if that was an Apply. */
export async function recover(performer: Performer, journal: Journal, wasApplying: boolean): Promise<void> {
  const { progress, write } = journal;
  const action = performer.actions[progress.doubt ?? -1];
  if (action) {
    const { index, from, to } = action;
    // With a share away, both names are missing, and that must not be taken for an answer.
    const folder = statsAt(to) ? undefined : [to, from].map(dirname).find((path) => !statsAt(path));
    if (folder) throw new Error(t('The folder {folder} cannot be reached.', { folder }));
    const stamp = progress.done.get(index);
    if (stamp !== undefined) write((await wasReversed(action)) ? { notDone: index } : { done: index, stamp });
    else if (await wasDone(action)) await noteDone(action, performer, journal);
    else write({ notDone: index });
  }
  if (wasApplying) await catchUp(performer, journal);
}

async function wasDone({ from, to, makes, mark }: Action): Promise<boolean> {
  if (!makes) return settleMove(from, to, mark);
  await removeTree(temporaryBeside(to, mark));
  const target = statsAt(to);
  if (!target || !statsAt(from)) return false;
  if (await haveSameContent(from, to)) return true;
  // Only the reservation of its name.
  if (target.isFile() && target.size === 0) await removeTree(to);
  return false;
}

async function wasReversed({ from, to, makes, mark, spare }: Action): Promise<boolean> {
  if (!makes) return settleMove(to, from, mark);
  await settleMove(to, spare, mark);
  await removeTree(temporaryBeside(to, `${mark}-old`));
  return !statsAt(to);
}

/** With the stamp from before the crash, so that an edit since then is still noticed. */
async function noteDone(action: Action, { expected, stampAt }: Performer, { write }: Journal): Promise<void> {
  write({ done: action.index, stamp: (!action.makes && expected(action)) || (await stampAt(action)) });
}

/** A power cut can cost the journal its last lines. The schedule is safe, so the disk can tell how far it really got. */
async function catchUp(performer: Performer, journal: Journal): Promise<void> {
  const { actions } = performer;
  const refilled = new Set(actions.map(({ to }) => to.toLowerCase()));
  const sequels = new Map(actions.map((action) => [action.follows, action]));

  async function looksDone(action: Action): Promise<boolean> {
    const { from, to, makes, index, follows } = action;
    const first = actions[follows ?? index] as Action;
    const sequel = sequels.get(index);
    const place = sequel && !statsAt(to) ? sequel.to : to;
    const found = statsAt(place);
    if (!found || (!makes && statsAt(from) && !refilled.has(from.toLowerCase()))) return false;
    // A parked file whose target holds its twin, or itself in other letters, has not moved while its source is untouched.
    if (place !== to && !makes && stampOf(statsAt(from) ?? found) === action.stamp && statsAt(from)) return false;
    if (first.makes) return statsAt(first.from) !== undefined && haveSameContent(first.from, place);
    return stampOf(found) === first.stamp;
  }

  for (const action of actions) {
    if (journal.progress.done.has(action.index)) continue;
    if (!(await looksDone(action))) return;
    const stats = statsAt(action.to) ?? statsAt(sequels.get(action.index)?.to ?? '');
    journal.write({ done: action.index, stamp: stats ? stampOf(stats) : '' });
  }
}
