// Each Apply or Undo of a plan is a session, with a numbered journal and, while it lasts, a lock of the same number.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { uptime } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { undoDays, type PlanPhase } from '../../common/changes';
import { codeOf } from '../../common/errors';
import { t } from '../../common/messages';
import { claim } from '../../system/claim';
import { readRange } from '../../system/file-pieces';
import { parseJsonLine } from '../../system/json-lines';
import { ownerOnlyFolder } from '../../system/owner-only';
import { changesFolder, planFile } from '../../system/plan/stored-plan';
import { isAlive } from '../../system/process-tree';
import { namesIn } from '../storage/json-files';

export type Outcome = Extract<PlanPhase, 'applied' | 'partlyApplied' | 'undone' | 'partlyUndone'>;

export interface Session {
  journal: string;
  release(): Promise<void>;
}

const day = 86_400_000;

function numbered(runFolder: string, extension: 'jsonl' | 'lock'): { number: number; path: string }[] {
  const folder = join(runFolder, changesFolder);
  return namesIn(folder)
    .filter((name) => new RegExp(`^\\d+\\.${extension}$`).test(name))
    .map((name) => ({ number: parseInt(name, 10), path: join(folder, name) }))
    .sort((a, b) => a.number - b.number);
}

/** Oldest first. An empty one was cut short before anything had happened. */
export function journalsOf(runFolder: string): string[] {
  return numbered(runFolder, 'jsonl')
    .map(({ path }) => path)
    .filter((path) => statSync(path).size > 0);
}

/** What a living process is doing to the plan, if anything. */
export function workOn(runFolder: string, except?: string): 'applying' | 'undoing' | undefined {
  for (const { path } of numbered(runFolder, 'lock')) {
    try {
      const { pid, at, work } = parseJsonLine(readFileSync(path, 'utf8')) ?? {};
      if (path !== except && isAlive(Number(pid), Number(at))) return work === 'undoing' ? work : 'applying';
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
    }
  }
  return undefined;
}

/** A dead process's lock is never taken over, which two could do at once. The next number is taken. */
export async function openSession(runFolder: string, work: 'applying' | 'undoing'): Promise<Session> {
  const busy = new Error(t('Another Toolcrib is working on these changes.'));
  const used = [...numbered(runFolder, 'jsonl'), ...numbered(runFolder, 'lock')];
  const stem = join(runFolder, changesFolder, String(Math.max(0, ...used.map(({ number }) => number)) + 1));
  const [lock, journal] = [`${stem}.lock`, `${stem}.jsonl`];
  // A lock that is still empty stops nobody. Its owner looks for others only after filling it, so one sees the other.
  if (!(await claim(lock, { pid: process.pid, at: Date.now(), work }))) throw busy;
  const marker = join(unfinishedFolder(dirname(dirname(runFolder))), basename(runFolder));
  async function release(): Promise<void> {
    await rm(lock, { force: true, maxRetries: 3 });
    if (!isUnfinished(runFolder) && !workOn(runFolder)) await rm(marker, { force: true });
  }
  try {
    if (existsSync(journal) || workOn(runFolder, lock)) throw busy;
    await mkdir(dirname(marker), ownerOnlyFolder);
    await writeFile(marker, '');
  } catch (error) {
    await release();
    throw error;
  }
  return { journal, release };
}

/** Names the runs that were left half done, so that a launch finds them without reading history. */
export function unfinishedFolder(dataFolder: string): string {
  return join(dataFolder, 'unfinished-changes');
}

/** Undefined for a plan that was never begun. `cutShort` where the last session has no end. */
export function lastOutcome(runFolder: string): Outcome | 'cutShort' | undefined {
  const journal = journalsOf(runFolder).at(-1);
  if (journal === undefined) return undefined;
  const tail = readRange(journal, Math.max(0, statSync(journal).size - 200), 200).toString();
  return (parseJsonLine(tail.trimEnd().split('\n').at(-1) ?? '')?.end as Outcome | undefined) ?? 'cutShort';
}

/** Such a plan may have files under temporary names, which only its journal can put right. */
export function isUnfinished(runFolder: string): boolean {
  const outcome = lastOutcome(runFolder);
  return outcome === 'cutShort' || outcome === 'partlyApplied';
}

function wasUndoing(runFolder: string): boolean {
  return readRange(journalsOf(runFolder).at(-1) ?? '', 0, 100).includes('"begin":"undo"');
}

/** Whether an Apply was cut short, and the machine has started since. */
export function mayHaveLostPower(runFolder: string): boolean {
  const isOpen = lastOutcome(runFolder) === 'cutShort' && !wasUndoing(runFolder);
  return isOpen && (lastWorkedAt(runFolder) ?? 0) < Date.now() - uptime() * 1000;
}

/** For a list of runs, without reading the journals through. Undefined for a run without a plan. */
export function phaseOf(runFolder: string): PlanPhase | undefined {
  if (!existsSync(join(runFolder, planFile))) return undefined;
  const outcome = workOn(runFolder) ?? lastOutcome(runFolder) ?? 'planned';
  if (outcome !== 'cutShort') return outcome;
  return wasUndoing(runFolder) ? 'partlyUndone' : 'partlyApplied';
}

function lastWorkedAt(runFolder: string): number | undefined {
  const journal = journalsOf(runFolder).at(-1);
  return journal === undefined ? undefined : statSync(journal).mtimeMs;
}

export function undoUntil(runFolder: string): number {
  return (lastWorkedAt(runFolder) ?? 0) + undoDays * day;
}

/** Whether history has to keep the run, because it holds the only way back. */
export function holdsUndo(runFolder: string): boolean {
  const phase = phaseOf(runFolder);
  if (phase === undefined || phase === 'planned') return false;
  if (phase === 'undone' && namesIn(join(runFolder, changesFolder, 'kept')).length === 0) return false;
  return workOn(runFolder) !== undefined || isUnfinished(runFolder) || Date.now() < undoUntil(runFolder);
}
