import { readdir } from 'node:fs/promises';
import type { HeldFile } from '../../common/automations';
import { codeOf } from '../../common/errors';
import { isAccepted } from '../../common/file-kinds';
import { namesInFolder, removeIfThere } from '../../system/share-files';
import { isEmpty, isTemporary, timeOf, type Stamp } from './drop-folder';
import { recoverFile, type FileJobs } from './file-job';
import { askFolder } from './share-calls';

export interface Scan {
  /** The files that nobody has handled or is handling, apart from those that were skipped. */
  open: Map<string, Stamp>;
  held: HeldFile[];
  /** How many entries had to be looked at. */
  size: number;
}

/** One look at a hot folder, which also tidies its ledger. Rejects where the folder cannot be read. */
export async function scanFolder(jobs: FileJobs, skips: (name: string) => boolean): Promise<Scan> {
  const { drop, performer, around } = jobs;
  const { folder } = jobs.trigger;
  const ask = <Result>(call: () => Promise<Result>): Promise<Result> => askFolder(folder, call);
  // The ledger first: a mark is then never newer than the list that says whether its file is still there.
  const ledger = await ask(() => namesInFolder(drop.ledger));
  const entries = await ask(() => readdir(folder, { withFileTypes: true }));
  const accept = performer.accept();
  const scan: Scan = { open: new Map(), held: [], size: entries.length };
  const claimed = new Set<string>();
  /** By key: the stamps under which a kept file has been handled. */
  const marks = new Map<string, Stamp[]>();
  const outdated: string[] = [];
  for (const entry of ledger) {
    const found = drop.readEntry(entry);
    if (found?.stamp) marks.set(found.key, [...(marks.get(found.key) ?? []), found.stamp]);
    else if (found) claimed.add(found.key);
  }

  for (const key of claimed) {
    // One file that cannot be moved must not hold up the rest. Its claim stays, and the next scan tries again.
    await ask(() => recoverFile(jobs, drop.claimPath(key))).catch((error: unknown) => {
      if (codeOf(error) === 'NO_ANSWER') throw error;
      const file = entries.find(({ name }) => drop.keyOf(name) === key)?.name;
      if (file !== undefined) scan.held.push({ file, why: 'busy' });
    });
  }

  for (const entry of entries) {
    const { name } = entry;
    around.signal.throwIfAborted();
    if (skips(name) || entry.isDirectory() || isTemporary(name, accept)) continue;
    if (!isAccepted(name, accept)) scan.held.push({ file: name, why: 'otherKind' });
    else if (claimed.size === 0 || !claimed.has(drop.keyOf(name))) {
      const stamp = await ask(() => drop.stampOf(name).catch(() => null));
      // Node cannot open a file whose name is not UTF-8.
      if (stamp === null || (!stamp && name.includes('\ufffd'))) scan.held.push({ file: name, why: 'busy' });
      else if (stamp && isEmpty(stamp)) scan.held.push({ file: name, why: 'empty' });
      else if (stamp) {
        const handled = (marks.size > 0 && marks.get(drop.keyOf(name))) || [];
        if (!handled.includes(stamp)) scan.open.set(name, stamp);
        // Never a newer one: a share may still be telling the file's earlier state.
        for (const old of handled) if (timeOf(old) < timeOf(stamp)) outdated.push(drop.markPath(drop.keyOf(name), old));
      }
    }
  }

  // Once a kept file has gone, the same file dropped again is a new job.
  const present = new Set(marks.size > 0 ? entries.map(({ name }) => drop.keyOf(name)) : []);
  for (const [key, stamps] of marks)
    if (!present.has(key)) outdated.push(...stamps.map((old) => drop.markPath(key, old)));
  for (const path of outdated) await ask(() => removeIfThere(path));
  return scan;
}
