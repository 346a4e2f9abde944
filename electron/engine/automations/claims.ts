import { randomUUID } from 'node:crypto';
import { stat, utimes } from 'node:fs/promises';
import { claim, readClaim } from '../../system/claim';
import { isAlive } from '../../system/process-tree';
import { removeIfThere } from '../../system/share-files';
import { askFolder } from './share-calls';

/** In milliseconds. An owner touches its claim, because another workstation cannot ask whether its process lives. */
const heartbeat = 10_000;
const silentFor = 120_000;
/** A claim without details belongs to a process that was killed as it wrote them, before it did anything. */
const emptyFor = 15_000;
/** Sooner than this, nobody can have taken a claim for abandoned. */
const surelyOwnFor = 5000;

type Details = Record<string, unknown>;

export interface Claim {
  /** False once another has taken it for abandoned. */
  isOwn(): Promise<boolean>;
  /** Rejects where the folder cannot be reached, and can then be tried again. */
  release(): Promise<void>;
  /** Leaves the file, as a crash would. */
  abandon(): void;
}

/** Who is at work on what, between the processes of any number of workstations. */
export interface Claims {
  /** Undefined where another has it. */
  take(path: string, details?: Details): Promise<Claim | undefined>;
  /**
   * Where the owner has died, one of all who ask gets to call `recover`, and the claim is then removed. To tell that of
   * another workstation, this has to be asked again and again.
   */
  recoverIfAbandoned(path: string, recover: (details: Details) => Promise<void>): Promise<void>;
}

const tokensInUse = new Set<unknown>();

export function createClaims(station: string): Claims {
  const silences = new Map<string, { sign: string; length: number; lookedAt: number }>();

  async function take(path: string, details?: Details): Promise<Claim | undefined> {
    const token = randomUUID();
    const since = Date.now();
    const isOwn = async (): Promise<boolean> =>
      Math.abs(Date.now() - since) < surelyOwnFor || (await readClaim(path))?.token === token;
    let taken = false;
    tokensInUse.add(token);
    try {
      taken =
        (await claim(path, { version: 1, station, pid: process.pid, since, token, ...details })) && (await isOwn());
    } finally {
      if (!taken) tokensInUse.delete(token);
    }
    if (!taken) return undefined;

    const timer = setInterval(() => {
      const now = new Date();
      askFolder(path, () => utimes(path, now, now)).catch(() => {});
    }, heartbeat).unref();
    function abandon(): void {
      clearInterval(timer);
      tokensInUse.delete(token);
    }
    return {
      isOwn,
      abandon,
      async release() {
        if (await isOwn()) await removeIfThere(path);
        abandon();
      },
    };
  }

  /** By this process's own clock, because the clocks of two machines differ. */
  async function silenceOf(path: string, token: unknown): Promise<number> {
    const sign = `${String(token)} ${(await stat(path).catch(() => undefined))?.mtimeMs}`;
    const before = silences.get(path);
    const lookedAt = performance.now();
    // A long gap means that this computer slept, and perhaps the owner with it.
    const length = before?.sign === sign ? before.length + Math.min(lookedAt - before.lookedAt, 2 * heartbeat) : 0;
    silences.delete(path);
    silences.set(path, { sign, length, lookedAt });
    for (const oldest of silences.keys()) if (silences.size <= 200 || !silences.delete(oldest)) break;
    return length;
  }

  async function abandoned(path: string): Promise<Details | undefined> {
    const details = await readClaim(path);
    if (!details || tokensInUse.has(details.token)) return undefined;
    const { pid, token } = details;
    // Not by the claim's time: a change of the clock must not make a living owner look dead.
    if (details.station === station && (pid === process.pid || !isAlive(Number(pid), Infinity))) return details;
    return (await silenceOf(path, token)) >= (token === undefined ? emptyFor : silentFor) ? details : undefined;
  }

  return {
    take,
    async recoverIfAbandoned(path, recover) {
      const details = await abandoned(path);
      if (!details) return;
      const turnPath = `${path}.recovery`;
      const turn = await take(turnPath);
      if (!turn) return (await abandoned(turnPath)) && removeIfThere(turnPath);
      try {
        // Its owner may have released it just before it ended, or another process has recovered it.
        const now = await readClaim(path);
        if (!now || now.token !== details.token) return;
        if (details.token !== undefined) await recover(details);
        await removeIfThere(path);
      } finally {
        await turn.release().finally(turn.abandon);
      }
    },
  };
}
