import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { t } from '../../common/messages';
import { statsAt } from '../../system/plan/stored-plan';
import { settleMove, temporaryBeside } from '../../system/safe-move';
import { haveSameContent, removeTree, stampOf } from '../../system/verified-copy';
import type { Journal } from './journal';
import type { Action, Performer } from './performer';

/** Brings the journal level with the disk, after a session that was cut short. */
export async function recover(performer: Performer, journal: Journal, afterPowerCut: boolean): Promise<void> {
  const { progress, write } = journal;
  const action = performer.actions[progress.doubt ?? -1];
  if (action) {
    const { index, from, to } = action;
    // With a share away, both names are missing, and that must not be taken for an answer.
    const folder = statsAt(to) ? undefined : [to, from].map(dirname).find((path) => !statsAt(path));
    if (folder) throw new Error(t('The folder {folder} cannot be reached.', { folder }));
    const stamp = progress.done.get(index);
    if (stamp !== undefined)
      write((await wasReversed(action, performer)) ? { notDone: index } : { done: index, stamp });
    else if (await wasDone(action)) await noteDone(action, performer, journal);
    else write({ notDone: index });
  }
  if (afterPowerCut) await catchUp(performer, journal);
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

async function wasReversed(action: Action, { spareOf }: Performer): Promise<boolean> {
  const { from, to, makes, mark } = action;
  if (!makes) return settleMove(to, from, mark);
  await settleMove(to, spareOf(action), mark);
  await removeTree(temporaryBeside(to, `${mark}-old`));
  return !statsAt(to);
}

/** With the stamp from before the crash, so that an edit since then is still noticed. */
async function noteDone(action: Action, { expected, stampAt }: Performer, { write }: Journal): Promise<void> {
  write({ done: action.index, stamp: (!action.makes && expected(action)) || (await stampAt(action)) });
}

/**
 * A power cut can cost the journal its last lines, or the disk its last renames. The schedule is safe, so the files can
 * tell how far it really got.
 */
async function catchUp({ actions, stampAt }: Performer, { progress, write }: Journal): Promise<void> {
  const refilled = new Set(actions.map(({ to }) => to.toLowerCase()));
  const sequels = new Map(actions.map((action) => [action.follows, action]));
  const stampOfPath = (path: string): string | undefined => {
    const stats = statsAt(path);
    return stats && stampOf(stats);
  };

  for (const { index, from, to, stamp, makes } of [...actions].reverse()) {
    const isAtSource = makes ? statsAt(dirname(to)) : stamp !== undefined && stampOfPath(from) === stamp;
    const isLast = !progress.done.has(sequels.get(index)?.index ?? -1);
    if (progress.done.has(index) && isLast && !statsAt(to) && isAtSource) write({ notDone: index });
  }

  for (const action of actions.filter(({ index }) => !progress.done.has(index))) {
    const { from, makes, index, follows } = action;
    const first = actions[follows ?? index] as Action;
    // What was parked may have gone on to its target.
    const last = statsAt(action.to) ? action : (sequels.get(index) ?? action);
    if (!statsAt(last.to)) return;
    if (!makes && statsAt(from) && !refilled.has(from.toLowerCase())) return;
    if (!makes && last !== action && isUntouched(action)) return;
    const isThere = first.makes
      ? statsAt(first.from) && (await haveSameContent(first.from, last.to))
      : stampOfPath(last.to) === first.stamp;
    if (!isThere) return;
    write({ done: index, stamp: await stampAt(last) });
  }

  /** Its target may hold a twin of it, or the file itself under a name that differs only in case. */
  function isUntouched({ from, stamp }: Action): boolean {
    return stampOfPath(from) === stamp && readdirSync(dirname(from)).includes(basename(from));
  }
}
