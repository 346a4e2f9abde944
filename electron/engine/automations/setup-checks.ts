import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { asFileField, type AutomationSetup, type FolderTrigger } from '../../common/automations';
import type { Manifest } from '../../common/catalog';
import { codeOf, fileReason } from '../../common/errors';
import type { Path, Typed } from '../../common/fields';
import { isAccepted } from '../../common/file-kinds';
import { fieldAt } from '../../common/form-values';
import { t } from '../../common/messages';
import { createOutFolder } from '../../system/out-folder';
import { ownerOnlyFolder } from '../../system/owner-only';
import { isAlive } from '../../system/process-tree';
import { scriptExtensions } from '../../system/script-paths';
import { requireTool } from '../catalog/lookup';
import { requireConfirmation } from '../runs';
import { namesIn, parseObject } from '../storage/json-files';
import { workerSetup } from '../worker-setup';
import { placeOf, refuseLoop, type Flow } from './loops';
import type { Surroundings } from './performer';
import { readCron } from './schedule-times';
import { askFolder } from './share-calls';
import { placesIn } from './tool-input';

export type Candidate = AutomationSetup & { typed: Typed };

const flowFile = 'hot-folder.json';

/** Rejects a set-up that could not work, or that would do harm beside the `others`. Creates the folder for results. */
export async function checkSetup(around: Surroundings, own: Candidate, others: Candidate[]): Promise<void> {
  const { trigger, out, typed } = own;
  const tool = requireTool(around.workspace.catalog, own.toolId);
  requireConfirmation(around.workspace.catalog, tool, own.confirmed);
  if (own.name.trim() === '') throw new Error(t('Give the automation a name.'));
  if (out !== undefined) requireWholePath(out);
  if (trigger.kind === 'schedule') await readCron(trigger.cron);
  else await checkFolder(around, own, trigger, tool);

  const issues = await around.workspace.runners.askForm({ toolId: tool.id }, 'check', { typed });
  // The file is not there yet, so neither its field nor a rule about the whole input can be judged.
  const isOpen = (path: Path): boolean =>
    trigger.kind === 'folder' && trigger.path.every((key, at) => at >= path.length || String(key) === String(path[at]));
  const messages = issues.filter(({ path }) => !isOpen(path)).map(({ message }) => message);
  if (messages.length > 0) throw new Error(t('Correct the input first: {problems}', { problems: messages.join(' ') }));

  const flows = others.map((other) => flowOf(around, other));
  await refuseLoop(flowOf(around, own), [...flows, ...(await flowsOfCommands(around))]);
  if (out === undefined) return;
  await askFolder(out, () => createOutFolder(out)).catch((error: unknown) => {
    if (codeOf(error) !== 'NO_ANSWER') throw error;
    throw new Error(
      t('The folder {folder} could not be created: {reason}.', { folder: out, reason: fileReason(error) }),
    );
  });
}

function requireWholePath(folder: string): void {
  if (!isAbsolute(folder)) throw new Error(t('Give the whole path of the folder, not "{folder}".', { folder }));
}

async function checkFolder(
  around: Surroundings,
  own: Candidate,
  trigger: FolderTrigger,
  tool: Manifest,
): Promise<void> {
  const { folder, path, keep } = trigger;
  const field = asFileField(fieldAt(tool.form, path, own.typed));
  if (!field) throw new Error(t('A hot folder needs a field that takes a file.'));
  if (folder === '') throw new Error(t('Choose the folder to watch.'));
  requireWholePath(folder);
  await askFolder(folder, () => readdir(folder)).catch((error: unknown) => {
    throw new Error(t('The folder "{folder}" could not be read: {reason}.', { folder, reason: fileReason(error) }));
  });
  const movesScripts = !keep && [...scriptExtensions, '.json', '.py'].some((end) => isAccepted(end, field.accept));
  if (movesScripts && (await placeOf(folder)) === (await placeOf(around.workspace.catalog.folder().path)))
    throw new Error(t('The scripts folder itself cannot be watched. Choose another folder.'));
}

/** Two automations that want the same file would each get some of the files. */
export async function refuseRival(around: Surroundings, own: Candidate, others: Candidate[]): Promise<void> {
  const { trigger } = own;
  if (trigger.kind !== 'folder') return;
  const acceptOf = ({ toolId, typed }: Candidate, path: Path): string[] => {
    const form = around.workspace.catalog.manifest(toolId)?.form;
    return asFileField(form && fieldAt(form, path, typed))?.accept ?? [];
  };
  const mine = acceptOf(own, trigger.path);
  for (const other of others) {
    const { trigger: its, name } = other;
    if (its.kind !== 'folder' || (trigger.keep && its.keep && own.toolId !== other.toolId)) continue;
    const theirs = acceptOf(other, its.path);
    const overlaps = mine.length === 0 || mine.some((extension) => isAccepted(extension, theirs));
    if (overlaps && (await placeOf(its.folder)) === (await placeOf(trigger.folder)))
      throw new Error(t('"{name}" already takes these files from this folder.', { name }));
  }
}

function flowOf(
  { context, workspace: { catalog } }: Surroundings,
  { name, toolId, typed, trigger, out }: Candidate,
): Flow {
  const form = catalog.manifest(toolId)?.form;
  const { typedPathsFolder, workingFolder } = workerSetup(context, catalog, []);
  const writes = (form ? placesIn(form, typed) : []).map(({ path, isFolder }) =>
    resolve(typedPathsFolder ?? workingFolder ?? '', isFolder ? path : dirname(path)),
  );
  if (out !== undefined) writes.push(out);
  if (trigger.kind === 'schedule') return { name, writes };
  if (!trigger.keep) writes.push(join(trigger.folder, 'done'), join(trigger.folder, 'failed'));
  return { name, watches: trigger.folder, writes };
}

/** `toolcrib watch` saves no automation, so it leaves a note for later set-ups, which goes when its process does. */
export async function announceFlow(around: Surroundings, own: Candidate): Promise<void> {
  await mkdir(around.context.scratch, ownerOnlyFolder);
  await writeFile(join(around.context.scratch, flowFile), JSON.stringify(flowOf(around, own)));
}

async function flowsOfCommands({ context }: Surroundings): Promise<Flow[]> {
  const parent = dirname(context.scratch);
  const living = namesIn(parent).filter((name) => isAlive(parseInt(name, 10), Number(name.split('-')[1])));
  const texts = await Promise.all(living.map((name) => readFile(join(parent, name, flowFile), 'utf8').catch(() => '')));
  return texts.map(parseObject).filter(({ writes }) => Array.isArray(writes)) as unknown as Flow[];
}
