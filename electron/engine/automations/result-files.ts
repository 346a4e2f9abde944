import { constants } from 'node:fs';
import { copyFile, open, readdir, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf, fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import type { Run } from '../../common/runs';
import { numberedName, placeIfFree, safeFileName, warningsBeside } from '../../system/file-names';
import { entryAt, moveWithoutReplacing } from '../../system/safe-move';
import { makeFolder, removeIfThere } from '../../system/share-files';
import type { Results } from '../results';
import { warningsText } from '../saved-warnings';
import { askFolder, copyInto, workIn } from './share-calls';

/** Where the search for a free name starts, so that the ten-thousandth "report.csv" does not try every number. */
const lastNumbers = new Map<string, number>();

/** Moves a file into a folder under the first free name, and returns that name. The file `warnings` is copied beside it. */
export async function moveToFreeName(path: string, folder: string, name: string, warnings?: string): Promise<string> {
  const key = join(folder, name);
  for (let number = 1; ; number = Math.max(number, lastNumbers.get(key) ?? 0) + 1) {
    const free = number === 1 ? name : numberedName(safeFileName(name), number);
    const target = join(folder, free);
    if (!(await placeIfFree(target, () => moveWithoutReplacing(path, target), warnings))) continue;
    remembered(key, number);
    return free;
  }
}

/** The first number with which all of these names are free. */
async function sharedNumber(folder: string, names: string[]): Promise<number> {
  const key = join(folder, names[0] ?? '');
  for (let number = 1; ; number = Math.max(number, lastNumbers.get(key) ?? 0) + 1) {
    let isFree = true;
    for (const path of names.map((name) => join(folder, numberedName(name, number))))
      isFree &&= !(await entryAt(path)) && !(await entryAt(warningsBeside(path)));
    if (isFree) return remembered(key, number);
  }
}

function remembered(key: string, number: number): number {
  if (lastNumbers.size > 1000) lastNumbers.clear();
  if (number > 1) lastNumbers.set(key, number);
  else lastNumbers.delete(key);
  return number;
}

/** Why results could not be saved there now. */
export function outFolderProblem(folder: string): Promise<string | undefined> {
  async function makeAgain(error?: unknown): Promise<void> {
    // A share that is not mounted leaves an empty folder, and results made in that would stay on this disk.
    if (error && (await readdir(dirname(folder))).length === 0) throw error;
    await makeFolder(folder);
  }
  const look = (): Promise<void> =>
    stat(folder).then((found) => (found.isDirectory() ? undefined : makeAgain()), makeAgain);
  return askFolder(folder, look).then(
    () => undefined,
    (error: unknown) => unusableFolder(folder, error),
  );
}

export function unusableFolder(folder: string, error: unknown): string {
  const reason = codeOf(error) === 'EEXIST' ? t('a file has that name') : fileReason(error);
  return t('The folder {folder} cannot be reached: {reason}. Work goes on when it is back.', { folder, reason });
}

interface Order {
  run: Run;
  runFolder: string;
  out: string;
  /** Names the half-written files, so that those of a job that was interrupted can be found. */
  jobId: string;
  /** The name of the file that was run, without its extension, or the time. */
  source: string;
  exportOutput: Results['handlers']['output.export'];
}

const partialStart = (jobId: string): string => `.toolcrib-${jobId}-`;

/**
 * Saves all of a run's results or none, and returns their paths. Files keep their names, as with `run --out`. Other
 * outputs become what Save would give, named after their source; a message beside a file is not a result. Whoever takes
 * the results never sees the window, so the run's warnings stand beside each, and arrive first.
 */
export async function saveResults({ run, runFolder, out, jobId, source, exportOutput }: Order): Promise<string[]> {
  const hasFile = run.outputs.some((output) => 'file' in output);
  const partials: { path: string; name: string }[] = [];
  const saved: string[] = [];
  const hasSource = (name: string): boolean => name.startsWith(source) && /^([ ._-]|$)/.test(name.slice(source.length));
  const named = (name: string): string => (hasSource(name) ? name : `${source} - ${name}`);
  const warnings = run.warnings.length > 0 ? join(out, `${partialStart(jobId)}warnings.partial`) : undefined;
  try {
    if (warnings) await workIn(out, () => writeFile(warnings, warningsText(run.warnings), { flag: 'wx' }));
    for (const [index, output] of run.outputs.entries()) {
      const message = output.kind === 'text' && 'text' in output.content ? output.content.text : undefined;
      if (output.kind === 'changes' || (hasFile && message !== undefined)) continue;
      const partial = { path: join(out, `${partialStart(jobId)}${index}.partial`), name: named(output.name) };
      partials.push(partial);
      if (message !== undefined) await workIn(out, () => writeFile(partial.path, message, { flag: 'wx' }));
      else {
        const { file, name } = await exportOutput({ runId: run.id, output: index });
        partial.name = 'file' in output ? name : named(name);
        await copyInto(out, () =>
          copyFile(join(runFolder, file), partial.path, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE),
        );
      }
      await copyInto(out, () => flush(partial.path));
    }
    // Those that are named after one source look like one run's, so they get one number.
    const alike = partials.flatMap(({ name }) => (hasSource(name) ? safeFileName(name) : []));
    const number = alike.length > 1 ? await workIn(out, () => sharedNumber(out, alike)) : 1;
    for (const { path, name } of partials) {
      const wanted = numberedName(safeFileName(name), hasSource(name) ? number : 1);
      const result = join(out, await workIn(out, () => moveToFreeName(path, out, wanted, warnings)));
      saved.push(result);
      if (!warnings) continue;
      saved.push(warningsBeside(result));
      await copyInto(out, () => flush(warningsBeside(result)));
    }
    return saved;
  } catch (error) {
    await removeAll(out, [...partials.map(({ path }) => path), ...saved]);
    throw new Error(
      t('The results could not be saved in {folder}: {reason}.', { folder: out, reason: fileReason(error) }),
      { cause: error },
    );
  } finally {
    if (warnings) await removeAll(out, [warnings]);
  }
}

/** Never rejects: what stays behind is hidden, and does no harm. */
export async function removePartials(out: string, jobId: string): Promise<void> {
  const names = await askFolder(out, () => readdir(out)).catch(() => []);
  const own = names.filter((name) => name.startsWith(partialStart(jobId)));
  await removeAll(
    out,
    own.map((name) => join(out, name)),
  );
}

async function removeAll(out: string, paths: string[]): Promise<void> {
  await Promise.allSettled(paths.map((path) => workIn(out, () => removeIfThere(path))));
}

/** Or a power cut could leave an empty result, and its original in done/. */
async function flush(path: string): Promise<void> {
  // Windows flushes only what is open for writing, and a copy of a read-only file cannot be.
  const file = await open(path, 'r+').catch(() => undefined);
  try {
    await file?.sync();
  } catch (error) {
    // Some shares cannot flush at all.
    if (codeOf(error) !== 'EINVAL' && codeOf(error) !== 'ENOTSUP') throw error;
  } finally {
    await file?.close();
  }
}
