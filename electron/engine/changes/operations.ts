import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { safeFileName } from '../../system/file-names';
import { foldersAbove, type Place } from '../../system/plan/places';
import { changesFolder, stampInSeal } from '../../system/plan/stored-plan';
import { takesAway, type PlacedStep, type Survey } from '../../system/plan/survey';
import { temporaryBeside } from '../../system/safe-move';

export const keptFolder = join(changesFolder, 'kept');

/** A move or a copy to a name that is free, so it can be reversed. Paths within the run's folder are relative. */
export interface Operation {
  step: number;
  from: string;
  to: string;
  /** The source stays. A `write` also gets the time of now, and the permissions of the file `like`. */
  makes?: 'copy' | 'write';
  like?: string;
  /** What the preview saw at `from`. */
  stamp?: string;
  /** The operation that put it at `from`, which is then a temporary name. */
  follows?: number;
}

export interface Schedule {
  /** Part of each temporary name. */
  mark: string;
  operations: Operation[];
  /** For a step, those that cannot be undone while it stands. */
  holds: Record<number, number[]>;
}

interface Task {
  step: PlacedStep;
  /** How many things have to happen before its source is taken, and before its target is filled. */
  takeWaits: number;
  putWaits: number;
  /** Who waits for it. */
  afterTake: [Task, 'takeWaits' | 'putWaits'][];
  afterPut: Task[];
  parkedBy?: number;
  isDone?: true;
}

/**
 * Puts the steps of a plan without conflicts in an order in which no name is needed before it is free. Where they wait
 * for each other, as in a swap, one source is parked under a temporary name.
 */
export function schedule(survey: Survey): Schedule {
  const mark = randomBytes(4).toString('hex');
  const { tasks, holds } = linkTasks(survey);
  const operations: Operation[] = [];
  const isReady = (task: Task): boolean => task.takeWaits === 0 && task.putWaits === 0;
  // Stacks, so that a chain is finished before the next is begun.
  const ready = tasks.filter(isReady).reverse();
  const parkable = tasks.filter(({ takeWaits }) => takeWaits === 0).reverse();

  function taken(task: Task): void {
    for (const [waiter, count] of task.afterTake) {
      if (--waiter[count] > 0) continue;
      if (isReady(waiter)) ready.push(waiter);
      else if (count === 'takeWaits') parkable.push(waiter);
    }
  }

  function take({ number, action, from, data, seal }: PlacedStep, to: string): number {
    const makes = action === 'copy' || action === 'write' ? action : undefined;
    const stamp = action === 'write' ? undefined : stampInSeal(seal);
    return operations.push({ step: number, from: data ?? from.path, to, makes, stamp }) - 1;
  }
  const resume = (follows: number, to: string): void => {
    const { step, to: from } = operations[follows] as Operation;
    operations.push({ step, from, to, follows });
  };

  function perform(task: Task): void {
    const { step, parkedBy } = task;
    const { number, from, to } = step;
    if (!to) take(step, keptName(number, from));
    else if (parkedBy !== undefined) resume(parkedBy, to.path);
    else if (!step.replaces) take(step, to.path);
    else {
      // The new content is ready before the old leaves, so the name is empty only for a moment.
      const written = take(step, temporaryBeside(to.path, `${mark}-new-${number}`));
      (operations[written] as Operation).like = to.path;
      operations.push({ step: number, from: to.path, to: keptName(number, to), stamp: stampInSeal(step.seal) });
      resume(written, to.path);
    }
    task.isDone = true;
    if (parkedBy === undefined) taken(task);
    for (const waiter of task.afterPut) if (--waiter.putWaits === 0 && isReady(waiter)) ready.push(waiter);
  }

  function park(task: Task): void {
    const { number, from } = task.step;
    // Outside every folder that is about to move.
    const top = [from, ...foldersAbove(from)].findLast(({ key }) => survey.leaving.has(key)) ?? from;
    const name = takesAway(task.step) ? temporaryBeside(top.path, `${mark}-parked-${number}`) : keptName(number, from);
    task.parkedBy = take(task.step, name);
    taken(task);
  }

  for (let task; (task = ready.pop() ?? parkable.pop());) {
    if (task.isDone) continue;
    if (isReady(task)) perform(task);
    else if (task.parkedBy === undefined && task.afterTake.length > 0) park(task);
  }
  if (!tasks.every(({ isDone }) => isDone)) throw new Error('The steps of this plan cannot be put in order.');
  return { mark, operations, holds };
}

function keptName(step: number, { name }: Place): string {
  return join(keptFolder, `${step}-${safeFileName(name)}`);
}

/** Taking waits only for other taking, and filling for both. So parking a source always gets things going again. */
function linkTasks({ steps, leaving, arriving, reading }: Survey): { tasks: Task[]; holds: Schedule['holds'] } {
  const tasks = new Map(
    steps.map((step): [PlacedStep, Task] => [step, { step, takeWaits: 0, putWaits: 0, afterTake: [], afterPut: [] }]),
  );
  const holds: Schedule['holds'] = {};
  const using = (users: Survey['leaving'], places: Place[]): Task[] =>
    places.flatMap(({ key }) => users.get(key) ?? []).map((step) => tasks.get(step) as Task);
  const hold = (waiter: Task, first: Task): void => void (holds[waiter.step.number] ??= []).push(first.step.number);
  function awaitTake(waiter: Task, count: 'takeWaits' | 'putWaits', first: Task): void {
    waiter[count]++;
    first.afterTake.push([waiter, count]);
    if (takesAway(first.step)) hold(waiter, first);
  }

  for (const [step, task] of tasks) {
    const source = step.action === 'write' ? [] : [step.from, ...foldersAbove(step.from)];
    // What is in a folder leaves it first, and a copy is made before anything happens to its source.
    for (const outer of using(leaving, source.slice(1))) awaitTake(outer, 'takeWaits', task);
    if (takesAway(step)) for (const copy of using(reading, source)) awaitTake(task, 'takeWaits', copy);
    if (!step.to) continue;
    const target = [step.to, ...foldersAbove(step.to)];
    for (const first of [...using(leaving, target), ...using(reading, target)]) awaitTake(task, 'putWaits', first);
    for (const outer of using(arriving, target.slice(1))) {
      task.putWaits++;
      outer.afterPut.push(task);
      hold(task, outer);
    }
  }
  return { tasks: [...tasks.values()], holds };
}
