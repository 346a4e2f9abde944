import { mkdir, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileReason } from '../../common/errors';
import { uploadPrefix } from '../../common/fields';
import type { Output, RunFile } from '../../common/outputs';
import type { Batch, RunStatus } from '../../common/runs';
import { csvLine } from '../../tables/write/csv';
import { ownerOnlyFolder } from '../../system/owner-only';

/** Undefined where the run is no longer stored. */
type OutputsOf = (runId: string) => Output[] | undefined;

const statusWords: Record<RunStatus, string> = {
  queued: 'Waiting',
  running: 'Running',
  stopping: 'Stopping',
  ok: 'Done',
  invalid: 'Not accepted',
  failed: 'Failed',
  stopped: 'Stopped',
  interrupted: 'Interrupted',
};
const longestResult = 500;

/** One line a file: how it ended, and its short text result or the names of its outputs. */
export async function exportSummary(batch: Batch, folder: string, outputsOf: OutputsOf): Promise<RunFile> {
  // Without the mark, Excel reads the file in the system's legacy code page.
  let text = `\ufeff${csvLine(['File', 'Status', 'Seconds', 'Result', 'Message'])}`;
  for (const [index, { file, status, runId, duration, message }] of batch.items.entries()) {
    if (index % 100 === 99) await setImmediate();
    const result = ((runId && status === 'ok' && outputsOf(runId)) || []).map(inBrief).join('; ');
    const name = file.startsWith(uploadPrefix) ? file.slice(file.indexOf('/') + 1) : file;
    text += csvLine([name, statusWords[status], duration === undefined ? '' : duration / 1000, result, message ?? '']);
  }
  try {
    await mkdir(join(folder, 'exports'), ownerOnlyFolder);
    await writeFile(join(folder, 'exports', 'summary.csv'), text);
  } catch (error) {
    throw new Error(`The summary could not be written: ${fileReason(error)}.`, { cause: error });
  }
  return { runId: batch.id, file: 'exports/summary.csv', name: 'Batch summary.csv' };
}

/** Each is named after the file it came from, since a script tends to give every result the same name. */
export async function exportResults(
  batch: Batch,
  outputsOf: OutputsOf,
  exportOutput: (place: { runId: string; output: number }) => RunFile | Promise<RunFile>,
): Promise<RunFile[]> {
  const results: RunFile[] = [];
  for (const { file, status, runId } of batch.items) {
    if (status !== 'ok' || runId === undefined) continue;
    const { name: source, base } = parse(file);
    const outputs = outputsOf(runId);
    if (!outputs) throw new Error(`The result of "${base}" has been deleted from history. Run the batch again.`);
    for (const output of outputs.keys()) {
      const result = await exportOutput({ runId, output });
      results.push(result.name.startsWith(source) ? result : { ...result, name: `${source} - ${result.name}` });
    }
  }
  return results;
}

function inBrief(output: Output): string {
  const text = output.kind === 'text' && 'text' in output.content ? output.content.text : undefined;
  return text !== undefined && text.length <= longestResult ? text : output.name;
}
