import { lstatSync, readFileSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../../common/errors';
import { t } from '../../common/messages';
import { digestOf } from '../file-digest';
import { stampOf, treeStamp } from '../verified-copy';

/** In a run's folder. It holds the user's own files, so no page may fetch from it. */
export const changesFolder = 'changes';
export const planFile = `${changesFolder}/plan.json`;
export const planVersion = 1;

export const diffFile = (step: number): string => `${changesFolder}/diffs/${step}.json`;

/** A step that changes something. `from` names the files as they are, and `to` as they will be. */
export interface PlanStep {
  action: 'move' | 'copy' | 'write' | 'remove';
  from?: string;
  to?: string;
  /** What a write puts there, relative to the run's folder. */
  data?: string;
  /** A write of a file that exists, as opposed to one that makes a new file. */
  replaces?: true;
  /** Of what it takes or replaces, as the preview saw that. Absent where there was nothing. */
  seal?: string;
  hasDiff?: true;
}

export function readPlan(runFolder: string): PlanStep[] {
  const { version, steps } = JSON.parse(readFileSync(join(runFolder, planFile), 'utf8')) as Record<string, unknown>;
  if (version !== planVersion) throw new Error(t('This output needs a newer version of Toolcrib.'));
  return steps as PlanStep[];
}

/** The path to name in a message about the step. */
export function pathOfStep({ from, to }: PlanStep): string {
  return from ?? to ?? '';
}

/** Starts with the entry's stamp, and adds what tells it from one that was edited, or put in its place. */
export async function sealOf(path: string, { replaces }: Pick<PlanStep, 'replaces'>): Promise<string | undefined> {
  const stats = statsAt(path);
  if (!stats) return undefined;
  if (stats.isDirectory()) return `${stampOf(stats)} ${await treeStamp(path)}`;
  return `${stampOf(stats)} ${replaces && isReadWhole(stats) ? digestOf(readFileSync(path)) : stats.ino}`;
}

export function stampInSeal(seal: string | undefined): string | undefined {
  return seal?.split(' ')[0];
}

export function isReadWhole(stats: Stats): boolean {
  return stats.isFile() && stats.size <= 256 * 2 ** 20;
}

/** Undefined where nothing is, or can be, at the path. */
export function statsAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (['ENOTDIR', 'ENAMETOOLONG', 'EINVAL'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
}
