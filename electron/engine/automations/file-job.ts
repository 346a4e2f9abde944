// One file of a hot folder, from its claim to its place in done/ or failed/.
import { randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { FolderTrigger, Outcome } from '../../common/automations';
import { codeOf } from '../../common/errors';
import { isAccepted } from '../../common/file-kinds';
import { t } from '../../common/messages';
import { makeFolder } from '../../system/share-files';
import type { Claim } from './claims';
import { isTemporary, type DropFolder, type Stamp } from './drop-folder';
import { workIn } from './share-calls';
import type { TriggerOptions } from './trigger';

const retryAfter = 1000;

export interface FileJobs extends TriggerOptions {
  trigger: FolderTrigger;
  drop: DropFolder;
  /** The files that changed during their last run. */
  restless: Set<string>;
  /** The job cannot finish for now, and keeps trying. */
  onStuck(name: string, error: unknown): void;
}

/** Rejects where the folder cannot be used. Nothing has run then, or the claim stays to tell that it may have. */
export async function handleFile(jobs: FileJobs, name: string, stamp: Stamp): Promise<'busy' | undefined> {
  const { around, performer, drop } = jobs;
  const jobId = randomUUID();
  const claimPath = drop.claimPath(drop.keyOf(name));
  const take = (): Promise<Claim | undefined> => around.claims.take(claimPath, { file: name, stamp, jobId });
  const claim = await workIn(jobs.trigger.folder, () =>
    take().catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT') throw error;
      return makeFolder(drop.ledger).then(take);
    }),
  );
  if (!claim) return undefined;
  try {
    const state = await untilDone(jobs, name, async () => {
      // Another process may have finished it since the scan.
      if ((await drop.stampOf(name)) !== stamp || (await drop.isMarked(name, stamp))) return 'gone';
      if (!(await claim.isOwn())) return 'gone';
      return (await drop.canOpen(name)) ? 'free' : 'busy';
    });
    // The file may have been listed while the tool was away, or took other kinds.
    const accept = performer.accept();
    const isWanted = !performer.obstacle() && isAccepted(name, accept) && !isTemporary(name, accept);
    if (state === 'free' && isWanted) await runFile(jobs, name, stamp, jobId, claim);
    await untilDone(jobs, name, claim.release);
    return state === 'busy' ? state : undefined;
  } finally {
    claim.abandon();
  }
}

async function runFile(jobs: FileJobs, name: string, stamp: Stamp, jobId: string, claim: Claim): Promise<void> {
  const { around, performer, drop, trigger, restless, report } = jobs;
  const path = join(trigger.folder, name);
  let wasAway = false;

  /** A file that has gone was moved by the tool, unless the whole folder has gone. */
  async function stampNow(): Promise<Stamp | undefined> {
    try {
      const now = await drop.stampOf(name);
      if (now) return now;
      await stat(trigger.folder);
      return await drop.stampOf(name);
    } catch (error) {
      wasAway = true;
      throw error;
    }
  }

  const attempt = await performer.run(path);
  const after = await untilDone(jobs, name, stampNow);
  const hasChanged = after !== undefined && after !== stamp;
  if (!attempt.began && (around.signal.aborted || wasAway || after !== stamp || performer.obstacle())) return;

  // A claim also seems gone while its folder is.
  const isOwn = async (): Promise<boolean> => (await claim.isOwn()) || stat(trigger.folder).then(claim.isOwn);
  if (!(await untilDone(jobs, name, isOwn))) {
    // Another workstation has called it interrupted, and a person may have run it again since.
    const reason = t('This workstation was out of touch with the folder for too long, so the result was not used.');
    return report({ ...attempt.discard(reason), file: name });
  }

  if (hasChanged && !restless.has(name)) {
    restless.add(name);
    const reason = t('The file changed during its run, so the result was not used. It is run again when it is still.');
    return report({ ...attempt.discard(reason), file: name });
  }
  restless.delete(name);
  // Twice in a row is most likely the tool's own doing, and would never end.
  const { outcome, saved, rewritten } = hasChanged
    ? {
        outcome: attempt.discard(t('The file changed during its run again. A tool must not write to its own input.')),
        saved: [],
        rewritten: false,
      }
    : await attempt.deliver(jobId);

  const movedAs = await untilDone(jobs, name, async () => {
    const now = await stampNow();
    // Anything else under this name is a new job.
    const isSame = now !== undefined && (now === after || rewritten);
    return isSame ? drop.putAway(name, now, outcome) : undefined;
  });
  await report({ ...outcome, file: name, movedAs }, saved);
}

/** A share comes back and a program closes its file, so a step is tried until it works or Toolcrib closes. */
async function untilDone<Result>(jobs: FileJobs, name: string, step: () => Promise<Result>): Promise<Result> {
  const { signal } = jobs.around;
  for (;;) {
    try {
      return await workIn(jobs.trigger.folder, step);
    } catch (error) {
      if (signal.aborted) throw error;
      jobs.onStuck(name, error);
      await setTimeout(retryAfter, undefined, { signal }).catch(() => {});
    }
  }
}

/** A file whose process died is not run again until a person says so: it may have printed already. */
export function recoverFile({ around, performer, drop, report }: FileJobs, claimPath: string): Promise<void> {
  return around.claims.recoverIfAbandoned(claimPath, async (details) => {
    const file = basename(String(details.file));
    const outcome: Outcome = { ...performer.recover(String(details.jobId)), file };
    const stamp = await drop.stampOf(file);
    // It was finished, but for giving up the claim.
    if (stamp && (await drop.isMarked(file, stamp))) return;
    await report({
      ...outcome,
      movedAs: stamp && stamp === details.stamp ? await drop.putAway(file, stamp, outcome) : undefined,
    });
  });
}
