import { codeOf, fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { createLanes } from '../in-turn';
import { checkPlace, recordsFolder, type RecordsPlace } from './place';

/**
 * A share that has stalled may never answer, and a request to it cannot be cancelled. The wait is in several parts, so
 * that a busy script or a sleeping computer uses up only one.
 */
const patience = { parts: 4, milliseconds: 5000 };

/**
 * Every use of the records goes through here. The place is checked afterwards too, because a share that goes away
 * in between reads as empty. Long work calls `moved` whenever the disk has answered.
 */
export async function withRecords<Result>(
  place: RecordsPlace,
  purpose: 'read' | 'write',
  work: (moved: () => void) => Promise<Result>,
): Promise<Result> {
  return inTime(place, async (moved) => {
    await checkPlace(place, purpose);
    const result = await work(moved);
    if (place.shared) await checkPlace(place, 'read');
    return result;
  });
}

/** Gives up on a folder that does not answer, and words what the system refuses. */
export async function inTime<Result>(
  place: RecordsPlace,
  work: (moved: () => void) => Promise<Result>,
): Promise<Result> {
  const failure = (reason: string): Error =>
    new Error(t('The records folder {folder} cannot be used: {reason}.', { folder: recordsFolder(place), reason }));
  let timer: NodeJS.Timeout | undefined;
  let silentParts = 0;
  const stalled = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      if (++silentParts < patience.parts) timer?.refresh();
      else reject(failure(t('it does not answer')));
    }, patience.milliseconds);
  });
  try {
    return await Promise.race([work(() => (silentParts = 0)), stalled]);
  } catch (error) {
    throw /^(E[A-Z]+|UNKNOWN)$/.test(codeOf(error) ?? '') ? failure(fileReason(error)) : error;
  } finally {
    clearTimeout(timer);
  }
}

/** In the order of the calls, and without opening a thousand files for a thousand calls. */
export const { inTurn } = createLanes();
