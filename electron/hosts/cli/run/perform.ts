import { resolve } from 'node:path';
import type { Manifest } from '../../../common/catalog';
import { fileReason, messageOf } from '../../../common/errors';
import { t } from '../../../common/messages';
import type { PublicOutput } from '../../../common/outputs';
import type { Progress, Run } from '../../../common/runs';
import { typedFromPairs } from '../../../common/form-values';
import type { Engine, PublicResult } from '../../../engine';
import { copyWithoutReplacing } from '../../../system/file-names';
import { Interrupted, interruption } from '../interruption';
import type { ProgressDisplay } from '../terminal/progress';
import { isAttended } from '../terminal/prompt';
import { relay, say } from '../terminal/streams';
import type { Order, Pair } from './order';
import { printLabels } from './print-labels';
import { answerQuestion } from './questions';

export interface Session {
  engine: Engine;
  tool: Manifest;
  order: Order;
  display: ProgressDisplay;
}

// Runs in parallel share one terminal, so their questions take turns.
let asking: Promise<unknown> = Promise.resolve();

/** The result of what ended before it could become a run. */
export function withoutRun(status: PublicResult['status'], why?: Partial<PublicResult>): PublicResult {
  return { status, outputs: [], issues: [], warnings: [], ...why };
}

/** One run, from its `field=TEXT` pairs to a result whose files are where they were asked for. */
export async function perform(
  { engine, tool, order, display }: Session,
  pairs: Pair[],
  onRun: (run: Run) => void,
): Promise<PublicResult> {
  const { typed, issues } = typedFromPairs(tool.form, pairs);
  if (issues.length > 0) return withoutRun('invalid', { issues });
  let asked: number | undefined;

  function onChange(run: Run): void {
    const { id, question } = run;
    onRun(run);
    if (!question || question.number === asked) return;
    asked = question.number;
    asking = asking
      .then(() => display.pause(() => answerQuestion(engine, id, question)))
      .catch((error: unknown) => {
        if (!(error instanceof Interrupted)) say(messageOf(error));
        return engine.call('run.stop', { runId: id }).catch(() => {});
      });
  }

  const ended = await engine.execute({
    toolId: tool.id,
    input: { json: order.json, ...((pairs.length > 0 || order.json === undefined) && { typed }) },
    origin: 'cli',
    operator: order.operator,
    attended: isAttended(),
    confirmed: true,
    timeout: order.timeout,
    parallel: true,
    signal: interruption,
    onChange,
    onLog: relay,
  });
  // A plan that comes with doubts is only shown, where they count as a failure.
  const applies = order.apply && !(order.strict && ended.warnings.length > 0);
  const onProgress = (progress: Progress): void => onRun({ ...ended, progress });
  const run = applies ? await engine.applyChanges(ended, { signal: interruption, onProgress }) : ended;
  if (run.saveError) say(run.saveError);
  // Files that history does not keep are deleted as this process ends.
  const folder = order.out ?? (tool.history ? undefined : '.');
  const made = await engine.publicResult(run);
  const result = order.print ? await printLabels(engine, run, made, order.strict) : made;
  return folder === undefined ? result : copyFiles(result, resolve(folder));
}

async function copyFiles(result: PublicResult, folder: string): Promise<PublicResult> {
  const outputs: PublicOutput[] = [];
  let failure: Pick<PublicResult, 'status' | 'error'> | undefined;
  for (const output of result.outputs) {
    if (!('path' in output)) outputs.push(output);
    else {
      const path = await copyWithoutReplacing(output.path, folder, output.name).catch((error: unknown) => {
        const message = t('"{file}" could not be copied to {folder}: {reason}.', {
          file: output.name,
          folder,
          reason: fileReason(error),
        });
        failure ??= { status: 'failed', error: { message } };
        return output.path;
      });
      outputs.push({ ...output, path });
    }
  }
  return { ...result, outputs, ...failure };
}
