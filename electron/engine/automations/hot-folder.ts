import type { FolderTrigger, HeldFile, Obstacle } from '../../common/automations';
import { fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { createWatcher } from '../catalog/watcher';
import { dropFolder, timeOf, type Stamp } from './drop-folder';
import { handleFile, type FileJobs } from './file-job';
import { scanFolder, type Scan } from './folder-scan';
import { unusableFolder } from './result-files';
import type { Trigger, TriggerOptions } from './trigger';

/** In milliseconds. Events only hasten a scan: on a share there may be none. */
const scanEvery = 3000;
const longestPause = 60_000;
const shortestPause = 100;
/** Files that have run but cannot be put away. With more, the fault is the folder's, and no new file is taken. */
const mostStuck = 10;
const heldShown = 5;

export function startHotFolder(options: TriggerOptions, trigger: FolderTrigger): Trigger {
  const { around, performer, isPaused, onChange } = options;
  const { folder, settleSeconds } = trigger;
  const { print, apply, toolId } = performer.setup;
  /** Each with the moment when it was first seen as it is. The file's own time may come from another clock. */
  let settling = new Map<string, { stamp: Stamp; since: number }>();
  const ready = new Map<string, Stamp>();
  const underWay = new Map<string, Promise<void>>();
  const stuck = new Map<string, string>();
  const busy = new Set<string>();
  let held: HeldFile[] = [];
  let unreadable: string | undefined;
  let unwritable: string | undefined;
  let wanted = false;
  let closed = false;
  let scanning: Promise<void> | undefined;
  let timer: NodeJS.Timeout | undefined;
  let scanAt = Infinity;
  let restUntil = 0;

  const jobs: FileJobs = {
    ...options,
    trigger,
    drop: dropFolder(trigger, toolId),
    restless: new Set(),
    onStuck(file, error) {
      if (stuck.has(file)) return;
      stuck.set(file, t('"{file}" has run, but could not be put away: {reason}.', { file, reason: fileReason(error) }));
      scanIn(0);
      onChange();
    },
  };
  const watcher = createWatcher({ root: folder, onEvent: () => scanIn(shortestPause), onFailure() {} });
  const isOn = (): boolean => !closed && (wanted || !isPaused());

  function scanIn(delay: number): void {
    const at = Math.max(performance.now() + delay, restUntil);
    if (closed || at >= scanAt) return;
    scanAt = at;
    clearTimeout(timer);
    if (!scanning) timer = setTimeout(() => void (scanning = scan()), at - performance.now());
  }

  async function scan(): Promise<void> {
    scanAt = Infinity;
    const began = performance.now();
    const pause = await look().catch((error: unknown) => {
      unreadable = unusableFolder(folder, error);
      watcher.follow([]);
      settling.clear();
      ready.clear();
      return scanEvery;
    });
    const ended = performance.now();
    // Its own moves raise events all through a backlog, and scanning must not take the time that the runs need.
    restUntil = ended + Math.min(scanEvery, Math.max(shortestPause, ready.size, 5 * (ended - began)));
    const delay = Math.min(pause, scanAt - ended);
    scanning = undefined;
    scanAt = Infinity;
    scanIn(delay);
    takeFiles();
    onChange();
  }

  /** Returns the pause before the next look. */
  async function look(): Promise<number> {
    if (isOn()) await performer.probe();
    if (!isOn()) {
      watcher.follow([]);
      settling.clear();
      ready.clear();
      held = [];
      unreadable = unwritable = undefined;
      return Infinity;
    }
    const found = await scanFolder(jobs, (name) => ready.has(name) || underWay.has(name));
    if (closed) return Infinity;
    unreadable = undefined;
    // Only now: starting to watch a share that does not answer would block the whole process.
    if (watcher.follow([folder])) scanIn(shortestPause);
    return Math.min(noteFiles(found), scanEvery + 3 * found.size, longestPause);
  }

  /** Returns the time until the next file has settled. */
  function noteFiles({ open, held: passedOver }: Scan): number {
    const now = performance.now();
    const before = settling;
    const settled: [string, Stamp][] = [];
    let soonest = Infinity;
    settling = new Map();
    for (const [name, stamp] of open) {
      const known = before.get(name);
      const since = known?.stamp === stamp ? known.since : now;
      const left = since + settleSeconds * 1000 - now;
      if (left <= 0) settled.push([name, stamp]);
      else {
        settling.set(name, { stamp, since });
        soonest = Math.min(soonest, left);
      }
    }
    settled.sort(([a, first], [b, second]) => timeOf(first) - timeOf(second) || (a < b ? -1 : 1));
    for (const [name, stamp] of settled) ready.set(name, stamp);
    for (const name of busy) if (!open.has(name) && !ready.has(name)) busy.delete(name);
    held = passedOver.sort((a, b) => Number(a.why === 'otherKind') - Number(b.why === 'otherKind')).slice(0, heldShown);
    if (ready.size + settling.size === 0) unwritable = undefined;
    if ([...ready.keys(), ...settling.keys()].every((name) => busy.has(name))) wanted = false;
    return soonest;
  }

  function takeFiles(): void {
    // Labels must come out in order, and a plan must see what the one before it did.
    const inTurn = print || apply || around.workspace.catalog.manifest(toolId)?.oneAtATime;
    const limit = inTurn ? 1 : around.context.settings.current.parallelRuns;
    for (const [name, stamp] of ready) {
      if (underWay.size - stuck.size >= limit || stuck.size >= mostStuck) return;
      if (!isOn() || unreadable !== undefined || performer.obstacle()) return;
      ready.delete(name);
      underWay.set(name, take(name, stamp));
    }
  }

  async function take(name: string, stamp: Stamp): Promise<void> {
    try {
      if ((await handleFile(jobs, name, stamp)) === 'busy') busy.add(name);
      else busy.delete(name);
      unwritable = undefined;
    } catch (error) {
      unwritable = t('Toolcrib cannot write in the folder {folder}: {reason}.', { folder, reason: fileReason(error) });
      ready.clear();
    }
    underWay.delete(name);
    stuck.delete(name);
    takeFiles();
    onChange();
  }

  function obstacle(): Obstacle | undefined {
    const own = unreadable ?? unwritable ?? [...stuck.values()][0];
    return performer.obstacle() ?? (own === undefined ? undefined : { kind: 'folder', message: own });
  }

  scanIn(0);
  return {
    standing: () => ({
      obstacle: obstacle(),
      waiting: ready.size + settling.size,
      held: [...[...busy].map((file): HeldFile => ({ file, why: 'busy' })), ...held].slice(0, heldShown),
    }),
    wake: () => scanIn(0),
    async runNow() {
      wanted = true;
      scanIn(0);
    },
    async close() {
      closed = true;
      clearTimeout(timer);
      watcher.close();
      await Promise.all([scanning, ...underWay.values()]);
    },
  };
}
