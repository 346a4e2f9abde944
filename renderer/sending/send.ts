import type { Typed } from '../../electron/common/fields';
import { listParts, setAt, typedAt, withPending } from '../../electron/common/form-values';
import { t } from '../../electron/common/messages';
import type { Batch } from '../../electron/common/runs';
import { withReceiver } from '../../electron/common/sending';
import { withoutColours } from '../../electron/common/terminal-codes';
import { selectTool } from '../catalog/catalog-store';
import { host } from '../host';
import { readContent } from '../outputs/content';
import { fillForm, loadTool } from '../tool/tool-store';
import type { Fitting, Parcel } from './parcel';
import type { ToolReceiver } from './receivers';

/** Opens the tool with the field filled, and leaves its other fields as they are. It never starts a run. */
export async function send(receiver: ToolReceiver, fitting: Fitting[], parcel: Parcel): Promise<void> {
  const { toolId, path, takes } = receiver;
  const [values, doubts] = await Promise.all([valuesOf(fitting, parcel), doubtsAbout(parcel)]);
  const tool = await loadTool(toolId, false);
  const before = withReceiver(tool.manifest.form, tool.typed, receiver);
  const notes = [...doubts, ...(parcel.notes ?? [])];

  const isList = takes.kind === 'files' && takes.isList;
  const isBatch = !isList && values.length > 1;
  let value: Typed = isBatch ? '' : (values[0] ?? '');
  if (isList) {
    // Added, as a drop is: two results can then be sent to one tool that merges them.
    const { items, pending } = listParts(typedAt(before, path));
    value = withPending([...items, ...values], pending);
    if (items.length > 0) {
      const count = items.length;
      notes.push(t('The list already held {count, plural, one {# file} other {# files}}.', { count }));
    }
  }
  // Files that wait in another field are part of what the form holds.
  const waiting = tool.batch?.path.join() === path.join() || receiver.picks.length > 0 ? undefined : tool.batch;
  const batch = isBatch ? { path, files: values } : waiting;
  fillForm(toolId, { typed: setAt(before, path, value), batch, note: notes.join('\n') || undefined });
  selectTool(toolId);
}

async function valuesOf(fitting: Fitting[], { query }: Parcel): Promise<string[]> {
  const files = fitting.flatMap(({ runId, output, fit }) =>
    fit.as === 'file' ? { runId, output, query, name: fit.name, format: fit.format } : [],
  );
  if (files.length > 0) return host.asInputs(files);
  return Promise.all(
    fitting.map(async ({ runId, output, text }) => {
      const place = { runId, output };
      return text?.line ?? withoutColours(await readContent(place, await host.call('output.copy', place)));
    }),
  );
}

/** A doubtful result must not turn green by passing through another tool. */
async function doubtsAbout({ offers }: Parcel): Promise<string[]> {
  const [runId, ...others] = new Set(offers.map((each) => each.runId));
  // A batch's parcel has notes of its own.
  if (runId === undefined || others.length > 0) return [];
  const { status, warnings, toolTitle: tool } = await host.call('run.get', { runId });
  return [
    ...(status === 'ok' ? [] : [t('This comes from a run of “{tool}” that did not finish.', { tool })]),
    ...(warnings.length > 0 ? [t('This comes from a run of “{tool}” with warnings:', { tool })] : []),
    ...warnings.slice(0, 3),
    ...(warnings.length > 3
      ? [t('{count, plural, one {# more warning} other {# more warnings}}', { count: warnings.length - 3 })]
      : []),
  ];
}

export async function parcelOfBatch({ id, items }: Batch): Promise<Parcel> {
  const all = await host.call('send.batchResults', { batchId: id });
  // Beside files, a text only says what was done.
  const offers = all.some(({ as }) => as !== 'text') ? all.filter(({ as }) => as !== 'text') : all;
  const done = items.filter(({ status }) => status === 'ok');
  const [missing, warned] = [items.length - done.length, done.filter(({ warnings }) => warnings?.length).length];
  const notes = [
    missing > 0 && t('{count, plural, one {# file} other {# files}} of the batch gave no result.', { count: missing }),
    warned > 0 && t('{count, plural, one {# file} other {# files}} of the batch had warnings.', { count: warned }),
  ];
  return { offers, notes: notes.filter((note) => note !== false) };
}
