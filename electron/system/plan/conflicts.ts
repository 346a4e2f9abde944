import { join } from 'node:path';
import type { StepProblem } from '../../common/changes';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { isSavableName } from '../file-names';
import { foldersAbove, isInside, type Place } from './places';
import { takesAway, type PlacedStep, type Survey } from './survey';

const longestName = 255;

/** Why steps cannot be applied to the disk as it is. A step has at most one. */
export function findConflicts(survey: Survey): StepProblem[] {
  return survey.steps.flatMap((step): StepProblem[] => {
    const message = sourceConflict(step, survey) ?? (step.to && targetConflict(step, step.to, survey));
    return message ? [[step.number, message]] : [];
  });
}

function sourceConflict(step: PlacedStep, { leaving, places, runFolder }: Survey): string | undefined {
  const { from } = step;
  if (from.error) return unreadable(from.error);
  if (!from.stats) return t('It does not exist.');
  if (!takesAway(step)) return undefined;
  if (leaving.get(from.key)?.length !== 1) return t('Another step moves or removes it too.');
  if (!from.parent || isInside(runFolder, from)) return t('Toolcrib keeps its own data in this folder.');
  return places.isWritable(from.parent) ? undefined : readOnlyFolder(from.parent);
}

function targetConflict(step: PlacedStep, to: Place, survey: Survey): string | undefined {
  const { leaving, arriving, places } = survey;
  if (step.from.stats?.isDirectory() && isInside(to, step.from)) return t('A folder cannot be put inside itself.');
  if (arriving.get(to.key)?.length !== 1) return t('Another step has the same target.');
  // Read in order, such steps would mean something else than they do all at once.
  const isTakenLater = ({ key }: Place): boolean => (leaving.get(key)?.[0]?.number ?? -1) > step.number;
  if (step.targetFolders.some(isTakenLater)) return t('A later step moves or removes the folder that it goes to.');
  if (!step.replaces) return placeConflict(to, survey);

  if (leaving.has(to.key)) return t('A later step moves or removes this file.');
  if (to.error) return unreadable(to.error);
  if (!to.stats?.isFile()) return t('It does not exist.');
  if (!places.isWritable(to)) return t('It is read-only.');
  return to.parent && !places.isWritable(to.parent) ? readOnlyFolder(to.parent) : undefined;
}

/** Follows the target's path down through the folders as they will be, to see whether it is free. */
function placeConflict(to: Place, { leaving, arriving, places }: Survey): string | undefined {
  /** What will be at the part of the path reached so far, at the place where that is now. */
  let current: Place | undefined;
  let isCopied = false;
  for (const part of [...foldersAbove(to).reverse(), to]) {
    const folder = current;
    const arrival = part === to ? undefined : arriving.get(part.key)?.[0];
    if (arrival) {
      current = arrival.from;
      isCopied = !takesAway(arrival);
    } else if (!part.parent) {
      if (!part.stats) return t('The drive or share {folder} cannot be reached.', { folder: part.path });
      current = part;
    } else {
      const found = folder && (folder === part.parent ? part : places.at(join(folder.path, part.name)));
      current = found?.stats && (isCopied || !leaving.has(found.key)) ? found : undefined;
      if (!current && !isAllowed(part.name, places.ignoresCase(part.parent)))
        return t('"{name}" is not allowed as a name here.', { name: part.name });
      if (found?.error) return unreadable(found.error);
      if (!current && folder && !places.isWritable(folder)) return readOnlyFolder(folder);
    }
    if (current?.stats && part !== to && !current.stats.isDirectory())
      return t('"{name}" is a file, not a folder.', { name: part.name });
  }
  return current && t('The target already exists.');
}

/** On Linux, a folder that ignores case is on a Windows share or a memory stick, which have Windows' rules. */
function isAllowed(name: string, ignoresCase: boolean): boolean {
  const platform = ignoresCase && process.platform === 'linux' ? 'win32' : process.platform;
  const length = platform === 'linux' ? Buffer.byteLength(name) : name.length;
  return length <= longestName && isSavableName(name, platform);
}

function unreadable(error: unknown): string {
  return t('It cannot be read: {reason}.', { reason: fileReason(error) });
}

function readOnlyFolder({ path }: Place): string {
  return t('The folder {folder} is read-only.', { folder: path });
}
