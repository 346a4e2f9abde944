import { randomUUID } from 'node:crypto';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { CounterView } from '../../common/contract/record-calls';
import { t } from '../../common/messages';
import { readClaim } from '../claim';
import { ownerOnlyFolder } from '../owner-only';
import { renameWithRetry } from '../rename-with-retry';
import { inTurn, withRecords } from './access';
import { readPosition, takeStep, type Position } from './counter-steps';
import { namesInFolder } from '../share-files';
import { makeRecordFolder, recordsFolder, type RecordsPlace } from './place';

export interface CounterOrder {
  name: string;
  start: number;
  count: number;
}

const counterFolder = (place: RecordsPlace, name: string): string => join(recordsFolder(place), 'counters', name);

/** Resolves to the first of the numbers, once they are on disk. */
export async function reserveNumbers(
  place: RecordsPlace,
  { name, start, count }: CounterOrder,
  warn: (message: string) => void,
): Promise<number> {
  let isNew = false;
  const next = await advance(place, name, (position, highest) => {
    if (position === 'damaged') throw damaged(name);
    isNew = position === 'new';
    const first = position === 'new' ? start : Math.max(position, start);
    if (first < highest) throw wentBack(name, highest);
    if (!Number.isSafeInteger(first + count)) throw new Error(t('The counter "{name}" has no numbers left.', { name }));
    return first + count;
  });
  // Moving a scripts folder, or changing its id, gives it other stored data.
  if (isNew && !place.shared && (await isUsedByAnotherFolder(place, name)))
    warn(
      t(
        'The counter "{name}" starts anew here, and another scripts folder on this workstation has one of that name. If this folder was moved, numbers repeat: ask your supervisor.',
        { name },
      ),
    );
  return next - count;
}

/** The number that would come next. Nothing is reserved. */
export async function previewNumber(place: RecordsPlace, { name, start }: CounterOrder): Promise<number> {
  const position = await withRecords(place, 'read', () => readPosition(counterFolder(place, name)));
  if (position === 'damaged') throw damaged(name);
  return position === 'new' ? start : Math.max(position, start);
}

/** For the Records page. */
export async function inspectCounter(place: RecordsPlace, name: string): Promise<Omit<CounterView, 'name'>> {
  const highest = await highestSeen(place, name);
  const position = await readPosition(counterFolder(place, name));
  if (position === 'damaged') return { problem: damaged(name).message };
  const next = position === 'new' ? undefined : position;
  return (next ?? 0) < highest ? { next, problem: wentBack(name, highest).message } : { next };
}

/** Also mends a counter whose last step is damaged, or that has gone back. */
export async function moveForward(place: RecordsPlace, name: string, to: number): Promise<void> {
  await advance(place, name, (position, highest) => {
    const lowest = Math.max(highest, typeof position === 'number' ? position + 1 : 0);
    if (to >= lowest) return to;
    throw new Error(t('A counter only moves forward. Enter {lowest} or more.', { lowest: String(lowest) }));
  });
}

/** `highest` is how far this workstation has seen the counter go, wherever it was kept then. */
function advance(
  place: RecordsPlace,
  name: string,
  decide: (position: Position, highest: number) => number,
): Promise<number> {
  const folder = counterFolder(place, name);
  return inTurn(folder, async () => {
    const next = await withRecords(place, 'write', async () => {
      const highest = await highestSeen(place, name);
      await makeRecordFolder(place, 'counters', name);
      return takeStep(folder, (position) => decide(position, highest));
    });
    if (next === undefined)
      throw new Error(t('Files are missing from {folder}, so numbers could repeat. Ask your supervisor.', { folder }));
    await noteHighest(place.dataFolder, name, next);
    return next;
  });
}

function damaged(name: string): Error {
  return new Error(t('The counter "{name}" is damaged. Your supervisor can move it forward in Records.', { name }));
}

function wentBack(name: string, highest: number): Error {
  return new Error(
    t(
      'The counter "{name}" has gone back: this workstation has already used {number}. Your supervisor can move it forward in Records.',
      { name, number: String(highest - 1) },
    ),
  );
}

const highestPath = (dataFolder: string, name: string): string => join(dataFolder, 'counted', `${name}.json`);

async function readHighest(dataFolder: string, name: string): Promise<number> {
  return Number((await readClaim(highestPath(dataFolder, name)))?.next) || 0;
}

async function highestSeen({ dataFolder, formerDataFolder }: RecordsPlace, name: string): Promise<number> {
  const former = formerDataFolder ? await readHighest(formerDataFolder, name) : 0;
  return Math.max(await readHighest(dataFolder, name), former);
}

/** Only a second line of defence, so a failure here does not cost the run its number. */
async function noteHighest(dataFolder: string, name: string, next: number): Promise<void> {
  const path = highestPath(dataFolder, name);
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    await mkdir(dirname(path), ownerOnlyFolder);
    await writeFile(partial, `${JSON.stringify({ version: 1, next })}\n`);
    await renameWithRetry(partial, path);
  } catch {
    await rm(partial, { force: true }).catch(() => {});
  }
}

async function isUsedByAnotherFolder({ dataFolder }: RecordsPlace, name: string): Promise<boolean> {
  for (const each of await namesInFolder(dirname(dataFolder))) {
    const other = join(dirname(dataFolder), each);
    if (other !== dataFolder && (await readHighest(other, name).catch(() => 0)) > 0) return true;
  }
  return false;
}
