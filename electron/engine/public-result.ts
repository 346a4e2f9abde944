import { messageOf } from '../common/errors';
import { storageProblem } from '../common/outputs';
import type { Run } from '../common/runs';
import type { PublicResult } from './engine';
import { toPublicOutputs } from './results';

export async function toPublicResult(run: Run, runFolder: string): Promise<PublicResult> {
  try {
    const outputs = await toPublicOutputs(run.outputs, runFolder);
    // A program cannot read the notice that stands in for a lost output, so it must not be told "ok".
    const message = run.error?.message ?? storageProblem(run.outputs);
    if (message !== undefined) return { status: 'failed', outputs, issues: [], error: { message } };
    return {
      status: run.status === 'ok' || run.status === 'invalid' ? run.status : 'stopped',
      outputs,
      issues: run.issues,
    };
  } catch (error) {
    return { status: 'failed', outputs: [], issues: [], error: { message: messageOf(error) } };
  }
}
