import { mkdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { t } from '../../common/messages';
import { claim, readClaim } from '../../system/claim';
import { createLanes } from '../../system/in-turn';
import { ownerOnlyFolder } from '../../system/owner-only';
import { isAlive } from '../../system/process-tree';
import { nameFor } from '../storage/home';

/** One job at a time for each printer: two that reach a label printer together are mixed up. */
export interface Turns {
  /** In the order asked, and never while another process of this workstation has the printer. */
  take<Result>(printer: string, job: () => Promise<Result>): Promise<Result>;
  /** Resolves when the jobs asked for so far have ended. */
  idle(): Promise<unknown>;
}

const pollMilliseconds = 50;
/** A claim that is still empty after this long belongs to a process that was killed as it made it. */
const emptyClaimMilliseconds = 10_000;

export function createTurns(folder: string, signal: AbortSignal): Turns {
  const { inTurn, idle } = createLanes();

  async function alone<Result>(printer: string, job: () => Promise<Result>): Promise<Result> {
    const path = join(folder, `${nameFor(printer)}.busy`);
    await mkdir(folder, ownerOnlyFolder);
    for (;;) {
      if (signal.aborted) throw new Error(t('Nothing was sent, because Toolcrib was closed.'));
      if (await claim(path, { pid: process.pid })) break;
      if (await isAbandoned(path)) await rm(path, { force: true });
      else await sleep(pollMilliseconds);
    }
    try {
      return await job();
    } finally {
      // A job that was sent must not be reported as failed.
      await rm(path, { force: true, maxRetries: 5, recursive: true }).catch(() => {});
    }
  }

  return { take: (printer, job) => inTurn(printer, () => alone(printer, job)), idle };
}

/** Its owner is on this workstation, so it can be asked at once. A hot folder's claim has to wait for a silence. */
async function isAbandoned(path: string): Promise<boolean> {
  const madeAt = (): Promise<number | undefined> =>
    stat(path).then(
      ({ mtimeMs }) => mtimeMs,
      () => undefined,
    );
  const since = await madeAt();
  const owner = await readClaim(path).catch(() => undefined);
  if (since === undefined || !owner) return false;
  const isGone =
    typeof owner.pid === 'number' ? !isAlive(owner.pid, since) : Date.now() - since > emptyClaimMilliseconds;
  // Its owner may have finished and ended meanwhile, and another have taken its place.
  return isGone && since === (await madeAt());
}
