import type { Field } from '../../../common/fields';
import { fieldAt, typedFromPairs } from '../../../common/form-values';
import { count } from '../../../common/words';
import type { PublicResult } from '../../../engine';
import { batchFiles } from '../../../engine/batches/batch-files';
import { UsageError } from '../command-line';
import { interruption } from '../interruption';
import { perform, type Session } from './perform';
import { expandWildcards } from './wildcards';

export type FileResult = { file: string } & PublicResult;

/** The files of `--each`, with folders opened. Rejects what would make every one of their runs invalid. */
export async function filesFor(
  { tool, order }: Omit<Session, 'display'>,
  key: string,
  given: string[],
): Promise<string[]> {
  const { typed, issues } = typedFromPairs(tool.form, [...order.pairs, [key, 'file']]);
  if (issues[0]) throw new UsageError(issues[0].message);
  const field = pathFieldIn(fieldAt(tool.form, [key], typed) ?? fieldAt(tool.form, key.split('.'), typed));
  // Any other field, such as a plain function's text parameter, gets each word as it is.
  return field?.mode === 'file' ? batchFiles(expandWildcards(given), field.accept) : given;
}

function pathFieldIn(field: Field | undefined): Extract<Field, { kind: 'path' }> | undefined {
  if (field?.kind === 'list') return pathFieldIn(field.item);
  return field?.kind === 'path' ? field : undefined;
}

/** Runs once for each file, as many at a time as the settings allow. `report` gets the results in the files' order. */
export async function runEach(
  session: Session,
  key: string,
  files: string[],
  report: (result: FileResult) => void,
): Promise<void> {
  const { engine, order, display } = session;
  const { settings } = await engine.call('engine.state', {});
  const queue = files.entries();
  const unreported = new Map<number, FileResult>();
  let reported = 0;
  let ended = 0;

  async function lane(): Promise<void> {
    for (const [index, file] of queue) {
      const result: PublicResult = interruption.aborted
        ? { status: 'stopped', outputs: [], issues: [], warnings: [] }
        : await perform(session, [...order.pairs, [key, file]]);
      unreported.set(index, { file, ...result });
      for (let next; (next = unreported.get(reported)); unreported.delete(reported++)) report(next);
      display.show({ message: `${++ended} of ${count(files.length, 'file')}`, fraction: ended / files.length });
    }
  }
  await Promise.all(Array.from({ length: settings.parallelRuns }, lane));
}
