// The entry of a process that does one job on the records. A share that has stalled holds up only this process, which
// can be killed, and the memory of a million rows goes with it.
import type { Envelope } from '../../common/contract';
import type { CounterView, RecordsView } from '../../common/contract/record-calls';
import { codeOf, messageOf } from '../../common/errors';
import { setLanguage, t, type Language } from '../../common/messages';
import { inTime, withRecords } from '../../system/records/access';
import { inspectCounter, moveForward } from '../../system/records/counters';
import { acceptPlace, recordKey, recordNames, type RecordsPlace } from '../../system/records/place';
import { StorageError } from '../../system/content-writer';
import { writeLogbookTable } from './logbook-table';

async function list(place: RecordsPlace): Promise<RecordsView> {
  const folder = place.shared;
  try {
    return await withRecords(place, 'read', async (moved) => {
      const counters: CounterView[] = [];
      for (const name of await recordNames(place, 'counters')) {
        counters.push({ name, ...(await inspectCounter(place, name)) });
        moved();
      }
      return { folder, counters, logbooks: await recordNames(place, 'logbooks') };
    });
  } catch (error) {
    if (codeOf(error) !== 'OTHER_RECORDS') throw error;
    return { folder, counters: [], logbooks: [], doubt: messageOf(error) };
  }
}

const jobs = {
  list,
  logbook: writeLogbookTable,
  move: (place: RecordsPlace, { name, to }: { name: string; to: number }): Promise<void> =>
    moveForward(place, recordKey(name), to),
  accept: (place: RecordsPlace): Promise<void> => inTime(place, () => acceptPlace(place)),
};
export type Jobs = typeof jobs;

export interface Order {
  name: keyof Jobs;
  place: RecordsPlace;
  job: unknown;
  language?: Language;
}

process.once('message', async ({ name, place, job, language }: Order) => {
  setLanguage(language);
  let answer: Envelope;
  try {
    answer = { ok: true, reply: await jobs[name](place, job as never) };
  } catch (error) {
    const unsaved =
      error instanceof StorageError && t('The file could not be written: {reason}.', { reason: error.message });
    answer = { ok: false, message: unsaved || messageOf(error) };
  }
  process.send?.(answer);
});
// An ordinary exit would wait for a request that a stalled share never answers.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
