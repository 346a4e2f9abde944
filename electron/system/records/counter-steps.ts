// A counter is a folder of numbered steps. It needs no lock, and trusts only the exclusive creation of a file.
//
// 1. Create the next free step, `7.json`. That is a place in a queue.
// 2. Read where the step before it ended, write where this one ends, and flush.
// 3. Create `7.seal`. Only then may the numbers be used.
//
// Whoever waits too long for the step before creates its seal instead, and looks one further back. An owner that was
// only slow then fails at 3 and starts again, so no clock and no guess about a process can make a number repeat.
// Old steps are deleted, oldest first. One that is created again from an outdated listing therefore finds nothing
// before it at 2, and starts again too.
import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { claim, openClaim, readClaim, syncFolder } from '../claim';
import { namesInFolder } from '../share-files';

/** The first number that has not been given out. */
export type Position = number | 'new' | 'damaged';

const keptSteps = 50;
/** In milliseconds. */
const ownerPatience = 2000;
/** Windows keeps the listing of a share's folder for ten seconds. */
const listingPatience = 12_000;

const stepPath = (folder: string, step: number): string => join(folder, `${step}.json`);
const sealPath = (folder: string, step: number): string => join(folder, `${step}.seal`);
const trimmedPath = (folder: string): string => join(folder, 'trimmed');

/**
 * Moves the counter to what `decide` makes of its position, and resolves to that once it is on disk. `decide` may be
 * called more than once, and may throw. Undefined where steps are missing from the folder.
 */
export async function takeStep(folder: string, decide: (position: Position) => number): Promise<number | undefined> {
  for (const began = performance.now(); performance.now() - began < listingPatience; await setTimeout(20)) {
    const listed = await listSteps(folder);
    let step = (listed.at(-1) ?? -1) + 1;
    let file;
    while (!(file = await openClaim(stepPath(folder, step)))) step++;
    const token = randomUUID();
    let next: number | undefined;
    try {
      const position = await positionBefore(folder, step);
      if (position === undefined) continue;
      next = decide(position);
      await file.writeFile(`${JSON.stringify({ next, token })}\n`);
      await file.sync();
    } finally {
      await file.close();
      // So that the next in the queue need not wait.
      if (next === undefined) await claim(sealPath(folder, step), { skipped: true });
    }
    await syncFolder(folder);
    const seal = await openClaim(sealPath(folder, step));
    await seal?.close();
    // After a long pause, the step may have been skipped and then deleted together with its seal.
    if (!seal || (await readClaim(stepPath(folder, step)))?.token !== token) continue;
    // What cannot be deleted now costs only space.
    await trim(folder, listed.slice(0, -keptSteps)).catch(() => {});
    return next;
  }
  return undefined;
}

/** Changes nothing, so it may be out of date at once. */
export async function readPosition(folder: string): Promise<Position> {
  for (const step of (await listSteps(folder)).reverse()) {
    const seal = await readClaim(sealPath(folder, step));
    const next = nextIn(await readClaim(stepPath(folder, step)));
    if (next !== undefined) return next;
    if (seal && !seal.skipped) return 'damaged';
  }
  return (await readClaim(trimmedPath(folder))) ? 'damaged' : 'new';
}

async function listSteps(folder: string): Promise<number[]> {
  const names = (await namesInFolder(folder)).filter((name) => /^\d{1,15}\.(json|seal)$/.test(name));
  return [...new Set(names.map((name) => parseInt(name, 10)))].sort((a, b) => a - b);
}

function nextIn(step: Record<string, unknown> | undefined): number | undefined {
  return Number.isSafeInteger(step?.next) ? Number(step?.next) : undefined;
}

/** Undefined where the steps before have been deleted. */
async function positionBefore(folder: string, own: number): Promise<Position | undefined> {
  for (let step = own - 1; step >= 0; step--) {
    const end = await endOf(folder, step);
    if (end !== 'skipped') return end;
  }
  return (await readClaim(trimmedPath(folder))) ? undefined : 'new';
}

async function endOf(folder: string, step: number): Promise<number | 'skipped' | 'damaged' | undefined> {
  for (const began = performance.now(); ;) {
    // In this order: a step that its owner has sealed was whole by then.
    const seal = await readClaim(sealPath(folder, step));
    const content = await readClaim(stepPath(folder, step));
    if (!content) return undefined;
    const next = nextIn(content);
    if (next !== undefined) return next;
    if (seal?.skipped) return 'skipped';
    const waited = performance.now() - began;
    if (seal && waited > 2 * ownerPatience) return 'damaged';
    if (!seal && waited > ownerPatience && (await claim(sealPath(folder, step), { skipped: true }))) return 'skipped';
    await setTimeout(Math.min(1 + waited / 4, 50));
  }
}

async function trim(folder: string, steps: number[]): Promise<void> {
  for (const step of steps) {
    if (step === 0) await claim(trimmedPath(folder));
    // A listing can miss a file, and no step may go before the one ahead of it.
    else if (await readClaim(stepPath(folder, step - 1))) return;
    await rm(stepPath(folder, step), { force: true });
    await rm(sealPath(folder, step), { force: true });
  }
}
