import { t } from './messages';

/** History keeps a run at least this long after it changed files, whatever its limits. */
export const undoDays = 30;
export const mostSteps = 100_000;

/** A step as the command line and the JSON API give it. This shape is public. */
export type PublicStep = (
  { move: string; to: string } | { copy: string; to: string } | { write: string; size: number } | { remove: string }
) & { unchanged?: true };

export interface PublicPlan {
  steps: PublicStep[];
  /** `step` is the position in `steps`. */
  conflicts: { step: number; path: string; message: string }[];
}

/** A row of the preview. Paths start from the plan's `folder`. */
export type StepRow = [change: string, before: string, after: string];

/** What is wrong with a step. Steps are numbered from 0, as the rows are. */
export type StepProblem = [step: number, message: string];

/** `partlyApplied` and `partlyUndone` follow Stop, a failure or a crash. */
export type PlanPhase = 'planned' | 'applying' | 'partlyApplied' | 'applied' | 'undoing' | 'partlyUndone' | 'undone';

export interface PlanState {
  phase: PlanPhase;
  /** The steps that are in force now. */
  done: number[];
  /** The steps that were unticked. */
  skipped: number[];
  /** Before Apply, the conflicts. After Undo, why a step was left. */
  problems: StepProblem[];
  /** Why it did not get further, or what Undo kept. */
  reason?: string;
  undoUntil?: number;
  /** The steps that have a diff. */
  withDiff: number[];
  /** The steps whose source stays. */
  copies: number[];
}

export function planColumns(): StepRow {
  return [t('Change [[noun]]'), t('Before'), t('After')];
}

/** In a few words, for a list of runs. */
export function phaseWords(phase: PlanPhase): string {
  const words: Record<PlanPhase, () => string> = {
    planned: () => t('Not applied'),
    applying: () => t('Applying'),
    partlyApplied: () => t('Partly applied'),
    applied: () => t('Applied'),
    undoing: () => t('Undoing'),
    partlyUndone: () => t('Partly undone'),
    undone: () => t('Undone'),
  };
  return words[phase]();
}

/** How far a plan got, as a sentence. */
export function phaseSentence({ phase, done, skipped }: PlanState, steps: number): string {
  const [count, total] = [done.length, steps - skipped.length];
  if (phase === 'applied') return t('{count, plural, one {# change was} other {# changes were}} made.', { count });
  if (phase === 'partlyApplied')
    return t('Only {count, number} of {total, number} changes were made.', { count, total });
  if (phase === 'partlyUndone')
    return t('{count, number} of {total, number} changes are not undone.', { count, total });
  return phase === 'undone' ? t('Everything is back as it was.') : t('Nothing has been changed yet.');
}

/** The first few, one a line. */
export function listOfProblems(lines: string[]): string {
  const shown = 10;
  const more = lines.length > shown ? [t('… and {count} more', { count: lines.length - shown })] : [];
  return [...lines.slice(0, shown), ...more].join('\n');
}
