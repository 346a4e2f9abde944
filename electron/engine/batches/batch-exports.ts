import { mkdir, writeFile } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { FileToSave } from '../../common/contract/call';
import { fileReason } from '../../common/errors';
import { uploadPrefix } from '../../common/fields';
import { t } from '../../common/messages';
import type { Output, RunFile } from '../../common/outputs';
import { statusWords, type Batch, type Run } from '../../common/runs';
import { csvLine, styleForLocale } from '../../tables/write/csv';
import { ownerOnlyFolder } from '../../system/owner-only';
import { warningsText } from '../saved-warnings';

/** Undefined where the run is no longer stored. */
type FindRun = (runId: string) => Run | undefined;

const longestResult = 500;

/** One line a file: how it ended, its short text result or the names of its outputs, and its warnings. */
export async function exportSummary(batch: Batch, folder: string, findRun: FindRun, locale: string): Promise<RunFile> {
  const style = styleForLocale(locale);
  // Without the mark, Excel reads the file in the system's legacy code page.
  let text = `\ufeff${csvLine([t('File'), t('Status'), t('Seconds'), t('Result'), t('Message'), t('Warnings')], style)}`;
  for (const [index, item] of batch.items.entries()) {
    const { file, status, runId, duration, message = '' } = item;
    if (index % 100 === 99) await setImmediate();
    const run = runId === undefined ? undefined : findRun(runId);
    const result = ((status === 'ok' && run?.outputs) || []).map(inBrief).join('; ');
    const warnings = (run?.warnings ?? item.warnings ?? []).join('\n');
    const name = file.startsWith(uploadPrefix) ? file.slice(file.indexOf('/') + 1) : file;
    text += csvLine(
      [name, statusWords(item), duration === undefined ? '' : duration / 1000, result, message, warnings],
      style,
    );
  }
  return { runId: batch.id, file: await writeExport(folder, 'summary.csv', text), name: `${t('Batch summary')}.csv` };
}

/** Gives its path within the batch's folder. */
async function writeExport(folder: string, name: string, text: string): Promise<string> {
  try {
    await mkdir(join(folder, 'exports'), ownerOnlyFolder);
    await writeFile(join(folder, 'exports', name), text);
  } catch (error) {
    throw new Error(t('The file could not be written: {reason}.', { reason: fileReason(error) }), { cause: error });
  }
  return `exports/${name}`;
}

/** Each is named after the file it came from, since a script tends to give every result the same name. Warnings go along. */
export async function exportResults(
  batch: Batch,
  folder: string,
  findRun: FindRun,
  exportOutput: (place: { runId: string; output: number }) => RunFile | Promise<RunFile>,
): Promise<FileToSave[]> {
  const results: FileToSave[] = [];
  for (const { file, status, runId } of batch.items) {
    if (status !== 'ok' || runId === undefined) continue;
    const run = findRun(runId);
    const warnings = run?.warnings.length
      ? { runId: batch.id, file: await writeExport(folder, `${runId}.txt`, warningsText(run.warnings)) }
      : undefined;
    for (const output of outputsOfItem(file, run).keys()) {
      const result = await exportOutput({ runId, output });
      results.push({ ...result, name: namedAfter(file, result.name), ...(warnings && { warnings }) });
    }
  }
  return results;
}

export function outputsOfItem(file: string, run: Run | undefined): Output[] {
  if (run) return run.outputs;
  throw new Error(
    t('The result of "{file}" has been deleted from history. Run the batch again.', { file: parse(file).base }),
  );
}

export function namedAfter(file: string, name: string): string {
  const source = parse(file).name;
  return name.startsWith(source) ? name : `${source} - ${name}`;
}

function inBrief(output: Output): string {
  const text = output.kind === 'text' && 'text' in output.content ? output.content.text : undefined;
  return text !== undefined && text.length <= longestResult ? text : output.name;
}
