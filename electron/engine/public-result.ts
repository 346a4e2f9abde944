import { messageOf } from '../common/errors';
import type { Issue } from '../common/fields';
import { storageProblem, type PublicOutput } from '../common/outputs';
import type { Run } from '../common/runs';
import { toPublicOutputs } from './results';

/** How a run ended, as the command line and the JSON API give it. This shape is public. */
export interface PublicResult {
  /** The run's id in history. Absent where history does not have it. */
  id?: string;
  status: 'ok' | 'invalid' | 'failed' | 'stopped';
  outputs: PublicOutput[];
  issues: Issue[];
  warnings: string[];
  /** Absent where nobody was named. */
  operator?: string;
  error?: { message: string };
}

export async function toPublicResult(run: Run, runFolder: string, inHistory: boolean): Promise<PublicResult> {
  const status = run.status === 'ok' || run.status === 'invalid' ? run.status : 'stopped';
  const { id, issues, warnings } = run;
  const result: PublicResult = { ...(inHistory && { id }), status, outputs: [], issues, warnings };
  if (run.operator) result.operator = run.operator;
  // A program cannot read the notice that stands in for a lost output, so it must not be told "ok".
  let message = run.error?.message ?? storageProblem(run.outputs);
  try {
    result.outputs = await toPublicOutputs(run.outputs, runFolder);
  } catch (error) {
    message = messageOf(error);
  }
  return message === undefined ? result : { ...result, status: 'failed', error: { message } };
}
