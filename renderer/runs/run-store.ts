import { isActive, type Run } from '../../electron/common/runs';
import { keyedStore } from '../ui/keyed-store';

export interface ToolRuns {
  /** Oldest first. A batch's runs are here only while they ask a question. */
  active: Run[];
  /** The last run that ended. One refused for its input does not count, so a slip costs no result. */
  result?: Run;
  /** The result came while another tool was shown. */
  unseen?: boolean;
}

export const toolRuns = keyedStore<ToolRuns>();

function withRun(runs: ToolRuns | undefined, run: Run): ToolRuns {
  const active = runs?.active.filter(({ id }) => id !== run.id) ?? [];
  const inBatch = run.batchId !== undefined;
  if (isActive(run.status) && (!inBatch || run.question)) active.push(run);
  active.sort((one, other) => (one.id < other.id ? -1 : 1));
  const isResult = !isActive(run.status) && !inBatch && run.status !== 'invalid';
  return { ...runs, active, ...(isResult && { result: run }), ...(run.status === 'invalid' && { unseen: false }) };
}

export function receiveRun(run: Run): void {
  toolRuns.set(run.toolId, withRun(toolRuns.get(run.toolId), run));
}

/** Replaces what is known of active runs; a result stays until the engine names a later one. */
export function restoreRuns(runs: Run[]): void {
  const restored = new Map<string, ToolRuns>();
  for (const [toolId, known] of toolRuns.useAll.getState()) restored.set(toolId, { ...known, active: [] });
  for (const run of runs) restored.set(run.toolId, withRun(restored.get(run.toolId), run));
  toolRuns.useAll.setState(restored, true);
}

export function dropRuns(runIds: string[]): void {
  const dropped = new Set(runIds);
  for (const [toolId, { active, result }] of toolRuns.useAll.getState()) {
    if (result && dropped.has(result.id)) toolRuns.set(toolId, { active });
  }
}

export function markUnseen(toolId: string, unseen: boolean): void {
  const runs = toolRuns.get(toolId) ?? { active: [] };
  if (Boolean(runs.unseen) !== unseen) toolRuns.set(toolId, { ...runs, unseen });
}

/** Of a tool's active runs, the one to watch. */
export function leadingRun(runs: ToolRuns | undefined): Run | undefined {
  return runs?.active.find(({ status }) => status !== 'queued') ?? runs?.active[0];
}
