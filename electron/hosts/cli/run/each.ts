import { messageOf } from '../../../common/errors';
import type { Field } from '../../../common/fields';
import { fieldAt, typedFromPairs } from '../../../common/form-values';
import { t } from '../../../common/messages';
import type { PublicResult } from '../../../engine';
import { batchFiles } from '../../../engine/batches/batch-files';
import { createScheduler } from '../../../engine/batches/scheduler';
import { UsageError } from '../command-line';
import { interruption } from '../interruption';
import { perform, withoutRun, type Session } from './perform';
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
  if (field?.mode !== 'file') return given;
  const files = await batchFiles(expandWildcards(given), field.accept);
  const [rowChoice] = order.pairs.find(([name]) => name.startsWith(`${key}.`) && /\.(skip|keep)Rows$/.test(name)) ?? [];
  if (rowChoice && files.length > 1)
    throw new UsageError(`${rowChoice} names the rows of one file, so it cannot be used with several files of --each.`);
  return files;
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
  const unreported = new Map<number, FileResult>();
  const total = files.length;
  let reported = 0;
  let ended = 0;

  async function runFile([index, file]: [number, string], onAsking: (asking: boolean) => void): Promise<void> {
    const result = interruption.aborted
      ? withoutRun('stopped')
      : await perform(session, [...order.pairs, [key, file]], ({ question }) => onAsking(question !== undefined)).catch(
          (error: unknown) => withoutRun('failed', { error: { message: messageOf(error) } }),
        );
    unreported.set(index, { file, ...result });
    for (let next; (next = unreported.get(reported)); unreported.delete(reported++)) report(next);
    ended += 1;
    const message = t('{ended, number} of {total, plural, one {# file} other {# files}}', { ended, total });
    display.show({ message, fraction: ended / total });
  }
  await createScheduler({ limit: () => settings.parallelRuns, perform: runFile }).add([...files.entries()]);
}
