import { join } from 'node:path';
import type { Run } from '../../common/runs';
import { removeFolder } from '../storage/scratch';

/** Enough for an API client to fetch its files, and for a page to go on showing what it has. */
const recentKept = 100;
/** Of each live tool, which makes a run of each pause in typing. These must not push the others out, or fill the disk. */
const liveKept = 20;

export interface FinishedRun {
  run: Run;
  folder: string;
  /** Whether history has it, so that memory need not. */
  recorded: boolean;
}

/** The finished runs that are held in memory: each tool's latest, and those that history does not have. */
export interface FinishedRuns {
  /** Without `hasResult`, the tool's earlier result stays the one to show. */
  add(finished: FinishedRun, hasResult: boolean): void;
  get(runId: string): FinishedRun | undefined;
  /** Each tool's latest run from a form. */
  latest(): Run[];
  forget(runIds: string[]): void;
}

export function createFinishedRuns(scratch: string, isInBatch: (run: Run) => boolean): FinishedRuns {
  const latest = new Map<string, FinishedRun>();
  const unrecorded = new Map<string, FinishedRun>();

  function drop({ run, folder }: FinishedRun): void {
    unrecorded.delete(run.id);
    if (folder.startsWith(join(scratch, 'runs'))) void removeFolder(folder);
  }

  return {
    add(finished, hasResult) {
      const { run } = finished;
      if (hasResult && run.origin === 'window' && !run.live) latest.set(run.toolId, finished);
      if (finished.recorded) return;
      unrecorded.set(run.id, finished);
      const spare = [...unrecorded.values()].filter(
        (each) => latest.get(each.run.toolId) !== each && !isInBatch(each.run),
      );
      const ofItsKind = spare.filter((each) =>
        run.live ? each.run.live && each.run.toolId === run.toolId : !each.run.live,
      );
      ofItsKind.slice(0, -(run.live ? liveKept : recentKept)).forEach(drop);
    },
    get: (runId) => unrecorded.get(runId) ?? [...latest.values()].find(({ run }) => run.id === runId),
    latest: () => [...latest.values()].map(({ run }) => run),
    forget(runIds) {
      const ids = new Set(runIds);
      for (const [toolId, { run }] of latest) if (ids.has(run.id)) latest.delete(toolId);
      for (const each of unrecorded.values()) if (ids.has(each.run.id)) drop(each);
    },
  };
}
