import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { StepProblem } from '../../common/changes';
import { t } from '../../common/messages';
import { syncFolder } from '../../system/claim';
import { readJsonLines } from '../../system/json-lines';
import { ownerOnlyFile } from '../../system/owner-only';
import { planVersion } from '../../system/plan/stored-plan';
import type { Schedule } from './operations';
import { journalsOf, type Outcome } from './sessions';

type Beginning = { begin: 'apply' | 'undo'; schedule?: Schedule; skipped?: number[] };

/** Operations are named by their position in the schedule. */
type Line =
  | (Beginning & { version: number })
  /** Written before the disk is touched. One of the next two follows. */
  | { trying: number }
  | { done: number; stamp: string }
  | { notDone: number }
  | { making: string; for: number }
  | { unmade: string; for: number }
  | { reason?: string; left?: StepProblem[] }
  | { end: Outcome };

/** What the journals of a plan add up to. */
export interface Progress {
  schedule?: Schedule;
  skipped: number[];
  /** The operations that are in force, each with the stamp of what it left at its target. */
  done: Map<number, string>;
  /** The folders that were made for each operation, outermost first. */
  made: Map<number, string[]>;
  /** Begun, in either direction, with no word of how it ended. */
  doubt?: number;
  work?: 'apply' | 'undo';
  /** Of the last session; absent if it was cut short. */
  end?: Outcome;
  reason?: string;
  left: StepProblem[];
}

export interface Journal {
  /** Kept up to date by `write`. */
  progress: Progress;
  write(line: Line): void;
  close(): void;
}

/** In milliseconds. Each line survives a kill at once; waiting for the disk each time would take far longer than the work. */
const flushEvery = 500;

export function readProgress(runFolder: string): Progress {
  const progress: Progress = { skipped: [], done: new Map(), made: new Map(), left: [] };
  for (const path of journalsOf(runFolder)) for (const line of readJsonLines(path)) note(progress, line as Line);
  return progress;
}

/** Resolves once the beginning, which lists all that is going to happen, would survive a power cut. */
export async function beginJournal(path: string, progress: Progress, beginning: Beginning): Promise<Journal> {
  const descriptor = openSync(path, 'wx', ownerOnlyFile);
  let flushedAt = -Infinity;
  let isTorn = false;

  function write(line: Line): void {
    const text = `${isTorn ? '\n' : ''}${JSON.stringify(line)}\n`;
    isTorn = true;
    writeFileSync(descriptor, text);
    isTorn = false;
    note(progress, line);
    if (!('end' in line) && performance.now() - flushedAt < flushEvery) return;
    fsyncSync(descriptor);
    flushedAt = performance.now();
  }

  try {
    write({ version: planVersion, ...beginning });
    await syncFolder(dirname(path));
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
  return { progress, write, close: () => closeSync(descriptor) };
}

function note(progress: Progress, line: Line): void {
  if ('begin' in line) {
    if (line.version !== planVersion) throw new Error(t('This output needs a newer version of Toolcrib.'));
    const { begin: work, schedule = progress.schedule, skipped = progress.skipped } = line;
    Object.assign(progress, { work, schedule, skipped, end: undefined, reason: undefined, left: [] });
  } else if ('trying' in line) progress.doubt = line.trying;
  else if ('done' in line || 'notDone' in line) {
    if ('done' in line) progress.done.set(line.done, line.stamp);
    else progress.done.delete(line.notDone);
    progress.doubt = undefined;
  } else if ('for' in line) {
    const folder = 'making' in line ? line.making : line.unmade;
    const others = (progress.made.get(line.for) ?? []).filter((each) => each !== folder);
    progress.made.set(line.for, 'making' in line ? [...others, folder] : others);
  } else Object.assign(progress, line);
}
