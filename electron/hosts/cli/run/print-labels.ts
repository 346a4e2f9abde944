import { messageOf } from '../../../common/errors';
import { t } from '../../../common/messages';
import type { Run } from '../../../common/runs';
import type { Engine, PublicResult } from '../../../engine';
import { say } from '../terminal/streams';

/** What `--print` does. Gives the result with the printer's warnings, or as failed if labels were not sent. */
export async function printLabels(
  engine: Engine,
  run: Run,
  result: PublicResult,
  strict: boolean,
): Promise<PublicResult> {
  if (result.status !== 'ok') return result;
  const warnings = [...result.warnings];
  const outputs = run.outputs.flatMap(({ kind }, at) => (kind === 'labels' ? at : []));
  const stopListening = engine.listen((event) => {
    if (event.type !== 'printing' || event.job.runId !== run.id) return;
    if (event.job.state === 'sending' || event.job.state === 'sent') say(event.job.message);
  });
  try {
    if (outputs.length === 0) throw new Error(t('Nothing was sent, because the result has no labels.'));
    if (strict && warnings.length > 0) throw new Error(t('Nothing was sent, because the run has warnings.'));
    for (const output of outputs) {
      const job = await engine.call('labels.print', { runId: run.id, output, strict });
      warnings.push(...job.warnings);
      if (job.state === 'held') throw new Error(job.message);
    }
    return { ...result, warnings };
  } catch (error) {
    return { ...result, warnings, status: 'failed', error: { message: messageOf(error) } };
  } finally {
    stopListening();
  }
}
