import { join, relative } from 'node:path';
import { createPlaces, foldersAbove, isInside, type Place, type Places } from './places';
import type { PlanStep } from './stored-plan';

/** A ticked step, with its paths looked up. */
export interface PlacedStep extends Omit<PlanStep, 'from' | 'to'> {
  number: number;
  /** For a write, its stored data. */
  from: Place;
  to?: Place;
  /** The folders between its target, as the script gave it, and a moved folder that it stays in. */
  targetFolders: Place[];
}

/** The ticked steps, and which of them use each place, by its key. */
export interface Survey {
  steps: PlacedStep[];
  places: Places;
  runFolder: Place;
  /** Moves and removals, by their source. */
  leaving: Map<string, PlacedStep[]>;
  /** By their target. */
  arriving: Map<string, PlacedStep[]>;
  /** Copies, by their source. */
  reading: Map<string, PlacedStep[]>;
}

export function takesAway({ action }: Pick<PlanStep, 'action'>): boolean {
  return action === 'move' || action === 'remove';
}

export function surveyPlan(plan: PlanStep[], skip: readonly number[], runFolder: string): Survey {
  const places = createPlaces();
  const skipped = new Set(skip);
  const steps = plan.flatMap((step, number): PlacedStep[] => {
    if (skipped.has(number)) return [];
    const from = places.at(step.from ?? join(runFolder, step.data ?? ''));
    const to = step.to === undefined ? undefined : places.at(step.to);
    return [{ ...step, number, from, to, targetFolders: to ? foldersAbove(to) : [] }];
  });
  const leaving = grouped(steps.filter(takesAway), ({ from }) => from);

  // A file that is renamed within a folder that moves goes along with it. Outer folders are settled first.
  for (const step of [...steps].sort((a, b) => a.from.key.length - b.from.key.length)) {
    const at = step.targetFolders.findIndex((folder) => leaving.has(folder.key) && isInside(step.from, folder));
    const folder = step.targetFolders[at];
    const newPlace = folder && leaving.get(folder.key)?.[0]?.to;
    if (!newPlace || !step.to) continue;
    step.to = places.at(join(newPlace.path, relative(folder.path, step.to.path)));
    step.targetFolders = step.targetFolders.slice(0, at);
  }

  const copies = steps.filter(({ action }) => action === 'copy');
  return {
    steps,
    places,
    runFolder: places.at(runFolder),
    leaving,
    arriving: grouped(steps, ({ to }) => to),
    reading: grouped(copies, ({ from }) => from),
  };
}

function grouped(steps: PlacedStep[], placeOf: (step: PlacedStep) => Place | undefined): Map<string, PlacedStep[]> {
  const groups = new Map<string, PlacedStep[]>();
  for (const step of steps) {
    const key = placeOf(step)?.key;
    if (key !== undefined && !groups.get(key)?.push(step)) groups.set(key, [step]);
  }
  return groups;
}
