import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { t } from '../../common/messages';
import { appendJsonLines, parseJsonLine } from '../json-lines';
import { thisWorkstation, type Workstation } from '../workstation';
import { inTurn, withRecords } from './access';
import { namesInFolder } from '../share-files';
import { makeRecordFolder, recordsFolder, type RecordsPlace } from './place';
import { restoreTypes } from './row-values';

export type StoredRow = Record<string, unknown> & { at: Date };

/** In milliseconds since 1970. Both ends are included. */
export interface Period {
  from: number;
  to: number;
}

export interface LeftOut {
  /** Cut short by a kill or a full disk, so their `add` never succeeded. */
  torn: number;
  damaged: number;
}

const longestRow = 1024 * 1024;
const stations = new Map<string, Workstation>();

const logbookFolder = (place: RecordsPlace, name: string): string => join(recordsFolder(place), 'logbooks', name);

/** Resolves once the row is on disk. `values` are as `toStored` gives them. */
export function appendRow(place: RecordsPlace, name: string, values: object, operator?: string): Promise<void> {
  if (JSON.stringify(values).length > longestRow)
    throw new RangeError(`A row of the logbook "${name}" is larger than the limit of 1 MB.`);
  const folder = logbookFolder(place, name);
  return inTurn(folder, () =>
    withRecords(place, 'write', async () => {
      const station = stations.get(place.home) ?? (await thisWorkstation(place.home));
      stations.set(place.home, station);
      await makeRecordFolder(place, 'logbooks', name);
      const file = `${station.name
        .toLowerCase()
        .replace(/[^a-z\d]+/g, '-')
        .slice(0, 32)}-${station.id}.jsonl`;
      const row = { at: new Date().toISOString(), station: station.name, operator, ...values };
      await appendJsonLines(join(folder, file), [row], { flush: true });
    }),
  );
}

/** Every workstation's rows, one file after another. It waits for the rows that this process is still adding. */
export function visitRows(
  place: RecordsPlace,
  name: string,
  { from, to }: Period,
  visit: (row: StoredRow) => void,
): Promise<LeftOut> {
  const folder = logbookFolder(place, name);
  const leftOut = { torn: 0, damaged: 0 };

  function read(line: string): void {
    const row = parseJsonLine(line);
    const time = typeof row?.at === 'string' ? Date.parse(row.at) : NaN;
    if (row && !Number.isNaN(time)) {
      if (time >= from && time <= to) visit(Object.assign(restoreTypes(row), { at: new Date(time) }));
    } else if (line.trim() !== '') leftOut[isTorn(line.trim()) ? 'torn' : 'damaged']++;
  }

  return inTurn(folder, () =>
    withRecords(place, 'read', async (moved) => {
      for (const file of await namesInFolder(folder)) {
        // macOS leaves files named "._…" on shares.
        if (!file.endsWith('.jsonl') || file.startsWith('.')) continue;
        let rest = '';
        for await (const text of createReadStream(join(folder, file), { encoding: 'utf8', highWaterMark: 1 << 20 })) {
          const lines = `${rest}${String(text)}`.split('\n');
          rest = lines.pop() ?? '';
          lines.forEach(read);
          moved();
        }
        read(rest);
      }
      return leftOut;
    }),
  );
}

/** A power cut can leave zeros where the end of a file was. */
function isTorn(line: string): boolean {
  return line.endsWith('\0') || (line.startsWith('{') && !line.endsWith('}'));
}

export function damagedLines(name: string, count: number): string {
  return t('{count, plural, one {# line} other {# lines}} of the logbook "{name}" could not be read.', { count, name });
}

/** A day, such as `2026-03-04`, counts whole and in this workstation's time zone. */
export function toPeriod({ from, to }: { from?: Date | string; to?: Date | string }): Period {
  return { from: from === undefined ? -Infinity : timeOf(from, 0), to: to === undefined ? Infinity : timeOf(to, 1) };
}

function timeOf(value: Date | string, daysOn: 0 | 1): number {
  const [, year, month, day, clock] =
    /^(\d{4})-(\d\d)-(\d\d)(T.+)?$/.exec(typeof value === 'string' ? value : '') ?? [];
  const midnight = (offset: number): Date => new Date(Number(year), Number(month) - 1, Number(day) + offset);
  let time = value instanceof Date ? +value : NaN;
  if (midnight(0).getMonth() === Number(month) - 1)
    time = clock ? Date.parse(String(value)) : +midnight(daysOn) - daysOn;
  if (!Number.isNaN(time)) return time;
  throw new TypeError(`"from" and "to" take a Date or text such as "2026-03-04", not "${String(value)}".`);
}
