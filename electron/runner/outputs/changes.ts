import { mkdirSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { mostSteps, type PublicPlan, type PublicStep, type StepRow } from '../../common/changes';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import type { Output } from '../../common/outputs';
import { warn } from '../../sdk/current-run';
import type { ChangeStep } from '../../sdk/output-options';
import type { OutputRequest } from '../../sdk/output-request';
import { storing } from '../../system/content-writer';
import { ownerOnlyFolder } from '../../system/owner-only';
import { findConflicts } from '../../system/plan/conflicts';
import { createSpeller } from '../../system/plan/places';
import * as stored from '../../system/plan/stored-plan';
import type { PlanStep } from '../../system/plan/stored-plan';
import { surveyPlan } from '../../system/plan/survey';
import { copyVerified, removeTree } from '../../system/verified-copy';
import { bytesOf } from './bytes';
import { diffOfFiles } from './changes-diff';
import type { OutputStore } from './output-store';

/** Stores the plan with what the disk holds now, so that Apply can tell whether that has changed. */
export async function storeChanges(request: OutputRequest & { kind: 'changes' }, store: OutputStore): Promise<Output> {
  try {
    return await storePlan(request, store);
  } catch (error) {
    // Half a plan is of no use, and may have filled the disk.
    await removeTree(join(store.runFolder, stored.changesFolder)).catch(() => {});
    throw error;
  }
}

async function storePlan(request: OutputRequest & { kind: 'changes' }, store: OutputStore): Promise<Output> {
  if (request.steps.length > mostSteps) {
    const counts = { limit: mostSteps, count: request.steps.length };
    throw new Error(t('A plan can have {limit, number} steps, and this one has {count, number}.', counts));
  }
  const plan: PlanStep[] = [];
  /** For each step of `plan`, its position in the script's list, which also has those that change nothing. */
  const positions: number[] = [];
  const steps: PublicStep[] = [];
  const taken = new Set<string>();
  const spelled = createSpeller();
  const everTaken = new Set(request.steps.flatMap(takenBy).map(spelled));
  for (const given of request.steps) {
    const step = await planned(given, { number: plan.length, taken, everTaken, spelled, store });
    if (step) positions[plan.push(step) - 1] = steps.length;
    steps.push({ ...publicStep(given, store), ...(!step && { unchanged: true }) });
  }
  save(store, stored.planFile, JSON.stringify({ version: stored.planVersion, steps: plan }));

  const conflicts = findConflicts(surveyPlan(plan, [], store.runFolder)).map(([number, message]) => ({
    step: positions[number] as number,
    path: store.hide(stored.pathOfStep(plan[number] as PlanStep)),
    message: store.hide(message),
  }));
  const paths = plan.flatMap(({ from, to }) => [from ?? [], to ?? []].flat());
  if (paths.some((path) => store.uploadsFolder && isIn(path, store.uploadsFolder)))
    warn(t('These changes apply to uploaded copies. The files on your own computer stay as they are.'));
  const folder = commonFolder(paths);
  const shown = (path = ''): string => store.hide(path.slice(folder.length));
  return {
    kind: 'changes',
    name: store.saveName(request, 'changes', 'csv'),
    folder: store.hide(folder),
    unchanged: steps.length - plan.length,
    rows: store.rows((add) => {
      for (const step of plan)
        add([wordFor(step), shown(step.replaces ? step.to : step.from), shown(step.to)] satisfies StepRow);
    }),
    plan: store.content('json', (write) => write(JSON.stringify({ steps, conflicts } satisfies PublicPlan))),
  };
}

interface Planning {
  number: number;
  /** What earlier steps move or remove. */
  taken: Set<string>;
  /** The same for all steps, also later ones. */
  everTaken: Set<string>;
  spelled(path: string): string;
  store: OutputStore;
}

function takenBy(step: ChangeStep): string[] {
  if ('remove' in step) return [resolve(step.remove)];
  return 'move' in step && resolve(step.move) !== resolve(step.to) ? [resolve(step.move)] : [];
}

/** Undefined for a step that changes nothing. */
async function planned(given: ChangeStep, planning: Planning): Promise<PlanStep | undefined> {
  if ('write' in given) return plannedWrite(resolve(given.write), given.data, planning);
  const action = 'move' in given ? 'move' : 'copy' in given ? 'copy' : 'remove';
  const named = resolve('move' in given ? given.move : 'copy' in given ? given.copy : given.remove);
  const from = planning.spelled(named);
  const to = 'to' in given ? resolve(given.to) : undefined;
  const seal = await stored.sealOf(from, {}).catch((error: unknown) => `unreadable ${fileReason(error)}`);
  if (action === 'move' && (from === to || named === to) && seal) return undefined;

  const { number, taken, store } = planning;
  if (seal && isIn(from, store.tempFolder)) {
    // That folder is deleted when the run ends, long before anyone applies the plan.
    if (to === undefined) return undefined;
    await copyVerified(from, prepared(store, dataFile(number)));
    return { action: 'write', to, data: dataFile(number) };
  }
  if (action !== 'copy') taken.add(from);
  return { action, from, to, seal };
}

async function plannedWrite(path: string, data: unknown, planning: Planning): Promise<PlanStep | undefined> {
  const { number, taken, everTaken, store } = planning;
  const bytes = Buffer.isBuffer(data) ? data : Buffer.from(bytesOf(data) ?? Buffer.from(String(data)));
  const step: PlanStep = { action: 'write', to: path, data: dataFile(number) };
  let before: Buffer | undefined = Buffer.alloc(0);
  const existing = planning.spelled(path);
  if (!isWithinAny(existing, taken) && isFile(path)) {
    // A link stays a link, and what it leads to is rewritten.
    step.to = stored.statsAt(path)?.isSymbolicLink() ? realpathSync(path) : existing;
    step.replaces = true;
    step.seal = await stored.sealOf(step.to, step);
    const stats = statSync(path);
    before = stored.isReadWhole(stats) ? readFileSync(path) : undefined;
    // Where a later step takes the file away, the plan has a conflict, whatever the bytes.
    if (before?.equals(bytes) && !isWithinAny(existing, everTaken)) return undefined;
    // The seal is of the file as it is now, but the tool may have read it before someone saved it.
    const savedAt = Math.floor(stats.mtimeMs);
    if (savedAt > (store.calledAt ?? Infinity) && savedAt <= Date.now())
      warn(
        t('{path} was saved while the tool ran, and this plan may overwrite that edit. Run the tool again.', { path }),
      );
  }
  save(store, dataFile(number), bytes);
  const diff = before && !(step.replaces && before.equals(bytes)) && (await diffOfFiles(before, bytes, store.hide));
  if (diff) save(store, stored.diffFile(number), JSON.stringify(diff));
  return diff ? { ...step, hasDiff: true } : step;
}

function publicStep(given: ChangeStep, store: OutputStore): PublicStep {
  const whole = (path: string): string => store.hide(resolve(path));
  if ('move' in given) return { move: whole(given.move), to: whole(given.to) };
  if ('copy' in given) return { copy: whole(given.copy), to: whole(given.to) };
  if ('remove' in given) return { remove: whole(given.remove) };
  return { write: whole(given.write), size: bytesOf(given.data)?.length ?? Buffer.byteLength(String(given.data)) };
}

function wordFor({ action, from = '', to = '', replaces, seal }: PlanStep): string {
  if (action === 'write') return replaces ? t('Rewrite') : t('Create');
  if (action === 'remove') return stored.stampInSeal(seal) === 'folder' ? t('Remove folder') : t('Remove');
  if (action === 'copy') return t('Copy');
  return dirname(from) === dirname(to) ? t('Rename') : t('Move');
}

const dataFile = (step: number): string => `${stored.changesFolder}/data/${step}`;
const isIn = (path: string, folder: string): boolean => path.startsWith(folder + sep);

function isWithinAny(path: string, folders: Set<string>): boolean {
  return folders.has(path) || (dirname(path) !== path && isWithinAny(dirname(path), folders));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // Why it cannot be written is found with the other conflicts.
    return false;
  }
}

/** With its last separator. Empty for paths on two drives. */
function commonFolder(paths: string[]): string {
  const above = (path: string): string => path.slice(0, path.slice(0, -1).lastIndexOf(sep) + 1);
  let folder = above(paths[0] ?? '');
  for (const path of paths) while (!path.startsWith(folder)) folder = above(folder);
  return folder;
}

function prepared({ runFolder }: OutputStore, file: string): string {
  const path = join(runFolder, file);
  storing(() => mkdirSync(dirname(path), ownerOnlyFolder));
  return path;
}

function save(store: OutputStore, file: string, content: string | Buffer): void {
  const path = prepared(store, file);
  storing(() => writeFileSync(path, content));
}
