import { setTimeout as sleep } from 'node:timers/promises';
import { t } from '../../common/messages';
import type { ReplyOf, RequestOf, WorkerSetup } from '../../runner/protocol';
import { formSeconds, inTime } from './form-answer';
import { startRunner, type Runner } from './runner-process';

/** Whose runner is wanted. One tool never shares a runner with another, so it cannot damage another's result. */
export interface Claim {
  owner: string;
  /** A runner of any other version is out of date. */
  version: string;
  setup: WorkerSetup;
}

export interface Lease {
  runner: Runner;
  /** The run has got past whatever a form asked before it. */
  begin(): void;
  release(): void;
}

type FormRequest = 'describe' | 'check' | 'choices' | 'previewTable';

export interface Pool {
  /** A runner to oneself, for one run. */
  lease(claim: Claim): Lease;
  /** What a form asks, which shares the runner that is waiting for the next run. */
  ask<Name extends FormRequest>(claim: Claim, name: Name, request: RequestOf<Name>): Promise<ReplyOf<Name>>;
  has(claim: Claim): boolean;
  close(): Promise<void>;
}

interface Slot {
  owner: string;
  version: string;
  runner: Runner;
  /** Set during a run, and resolved at its end. */
  running?: Promise<void>;
  begun?: boolean;
  runs: number;
  /** When each unanswered request was sent. */
  asking: number[];
  hung?: boolean;
  usedAt: number;
}

// Each holds about 60 MB.
const keptWarm = 3;
const mostIdle = 6;
const tidyAfter = 5000;
/** Most runs end sooner than another runner could start. */
const shortRun = 250;
/** A runner that has owed a form an answer for this long may be about to be ended. */
const stalledAfter = (formSeconds / 2) * 1000;

export function createPool(bundleFolder: string): Pool {
  let slots: Slot[] = [];
  const ending = new Set<Promise<unknown>>();
  let timer: NodeJS.Timeout | undefined;
  let closed = false;

  const isIdle = (slot: Slot): boolean => !slot.running && slot.asking.length === 0;
  const isStalled = ({ asking }: Slot): boolean => asking.some((since) => performance.now() - since > stalledAfter);
  const fits = (slot: Slot, { owner, version }: Claim): boolean =>
    slot.owner === owner && slot.version === version && slot.runner.alive;

  function retire(unwanted: (slot: Slot) => boolean): void {
    slots = slots.filter((slot) => {
      if (slot.runner.alive && !unwanted(slot)) return true;
      const ended: Promise<unknown> = slot.runner.end().then(() => ending.delete(ended));
      ending.add(ended);
      return false;
    });
  }

  function take(claim: Claim): Slot {
    if (closed) throw new Error(t('The scripts folder has been closed.'));
    retire((slot) => slot.owner === claim.owner && slot.version !== claim.version && isIdle(slot));
    // The oldest first, so that a tool's module state is found again.
    let slot = slots.find((each) => fits(each, claim) && !each.running && !isStalled(each));
    if (!slot) {
      const { owner, version, setup } = claim;
      slots.push((slot = { owner, version, runner: startRunner(bundleFolder, setup), runs: 0, asking: [], usedAt: 0 }));
    }
    return slot;
  }

  function trim(most: number, onePerOwner: boolean): void {
    const idle = slots.filter(isIdle).sort((a, b) => b.usedAt - a.usedAt);
    const kept = idle.filter((slot) => !onePerOwner || idle.find(({ owner }) => owner === slot.owner) === slot);
    retire((slot) => isIdle(slot) && !kept.slice(0, most).includes(slot));
  }

  function putBack(slot: Slot): void {
    slot.usedAt = performance.now();
    trim(mostIdle, false);
    clearTimeout(timer);
    if (!closed) timer = setTimeout(() => trim(keptWarm, true), tidyAfter).unref();
  }

  async function askIn<Name extends FormRequest>(
    slot: Slot,
    name: Name,
    request: RequestOf<Name>,
  ): Promise<ReplyOf<Name>> {
    const since = performance.now();
    slot.asking.push(since);
    try {
      return await inTime(slot.runner.request(name, request), (message) => {
        if (slot.begun) return;
        // A run that has not begun is stuck behind this request, and ends with it.
        slot.hung = true;
        void slot.runner.end(message);
      });
    } finally {
      slot.asking.splice(slot.asking.indexOf(since), 1);
      putBack(slot);
    }
  }

  return {
    lease(claim) {
      const slot = take(claim);
      let finish = (): void => {};
      slot.running = new Promise((resolve) => (finish = resolve));
      slot.runs += 1;
      return {
        runner: slot.runner,
        begin: () => void (slot.begun = true),
        release() {
          slot.running = slot.begun = undefined;
          finish();
          putBack(slot);
        },
      };
    },

    async ask(claim, name, request) {
      const busy = slots.filter((slot) => fits(slot, claim)).map((slot) => slot.running);
      if (busy.length > 0 && busy.every(Boolean)) await Promise.race([...busy, sleep(shortRun)]);
      const slot = take(claim);
      const runsBefore = slot.runs;
      try {
        return await askIn(slot, name, request);
      } catch (error) {
        // A run that came in between blocked the runner or ended it, which says nothing about this request.
        if (slot.hung || slot.runs === runsBefore) throw error;
        return askIn(take(claim), name, request);
      }
    },

    has: (claim) => slots.some((slot) => fits(slot, claim)),

    async close() {
      closed = true;
      clearTimeout(timer);
      retire(() => true);
      await Promise.all(ending);
    },
  };
}
