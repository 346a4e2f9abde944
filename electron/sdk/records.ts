import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { $ZodType, input, output } from 'zod/v4/core';
import { messageOf } from '../common/errors';
import { t } from '../common/messages';
import { definitionOf } from '../common/zod/definitions';
import { checkSchema } from '../common/zod/version';
import { ownerOnlyFolder } from '../system/owner-only';
import { inTurn } from '../system/records/access';
import { previewNumber, reserveNumbers } from '../system/records/counters';
import { appendRow, damagedLines, toPeriod, visitRows, type StoredRow } from '../system/records/logbooks';
import { recordKey } from '../system/records/place';
import { stampKeys, toStored, typesKey } from '../system/records/row-values';
import { runtime, type RecordsAccess } from '../system/script-runtime';
import { warn } from './current-run';

export interface Counter {
  /** Reserves `count` numbers in a row, and resolves to the first once they are on disk. None is ever given twice. */
  next(count?: number): Promise<number>;
}

/** What Toolcrib adds to each row. */
export interface LogbookStamp {
  at: Date;
  /** The workstation's name. */
  station: string;
  operator: string | undefined;
}

export interface Logbook<Schema extends $ZodType> {
  /** Checks the row, and resolves once it is on disk. */
  add(row: input<Schema>): Promise<void>;
  /**
   * The rows of all workstations, oldest first and as they were stored. Both ends are included; a day such as
   * `'2026-03-04'` counts whole.
   */
  rows(period?: { from?: Date | string; to?: Date | string }): Promise<(output<Schema> & LogbookStamp)[]>;
}

const day = 86_400_000;

/** Running numbers, shared by every script that uses the same name. They start at 1 unless `start` says otherwise. */
export function counter(name: string, options: { start?: number } = {}): Counter {
  const key = recordKey(name);
  checkOptions('counter', options, ['start']);
  const { start = 1 } = options;
  if (!Number.isSafeInteger(start) || start < 0)
    throw new TypeError(`The start of the counter "${name}" must be a whole number, 0 or more.`);
  return {
    async next(count = 1) {
      if (!Number.isSafeInteger(count) || count < 1)
        throw new TypeError(`next() takes a whole number, 1 or more, not ${String(count)}.`);
      const { place, mode } = access();
      const order = { name: key, start, count };
      const doing = mode();
      if (doing === 'write') return reserveNumbers(place, order, warn);
      // A number that is not reserved would be kept in a variable or a field, and used as if it were.
      if (doing === 'read')
        throw new Error(
          `The counter "${name}" gives numbers only during a run. Call next() inside the tool's function.`,
        );
      warnOfPreview();
      return previewNumber(place, order);
    },
  };
}

/** Rows that are only ever added, and that outlast history. */
export function logbook<Schema extends $ZodType<object>>(name: string, rowSchema: Schema): Logbook<Schema> {
  const key = recordKey(name);
  checkSchema(rowSchema);
  checkKeys(name, Object(Reflect.get(definitionOf(rowSchema), 'shape')));

  async function check(row: unknown, hide: (text: string) => string): Promise<object> {
    const { data, error } = await z.safeParseAsync(rowSchema, row);
    if (error) throw new Error(t('The logbook "{name}" refused a row: {reason}', { name, reason: messageOf(error) }));
    if (typeof data !== 'object' || data === null || Array.isArray(data))
      throw new TypeError(`The rows of the logbook "${name}" must be objects. Use z.object({ … }).`);
    checkKeys(name, data);
    return toStored(data as Record<string, unknown>, (text) => {
      const shown = hide(text);
      if (shown !== text) warn(t('A secret was left out of the logbook "{name}".', { name }));
      return shown;
    });
  }

  return {
    async add(row) {
      const { place, mode } = access();
      const isKept = mode() === 'write';
      if (mode() === 'preview') warnOfPreview();
      if (mode() === 'read') console.error(`No row was added to "${name}". Call add() inside the tool's function.`);
      const run = runtime()?.run;
      const checking = check(row, run?.hideSecrets ?? String);
      // It is awaited in its turn, so that rows keep the order of the calls.
      checking.catch(() => {});
      await inTurn(key, async () => {
        const values = await checking;
        if (isKept) await appendRow(place, key, values, run?.operator);
      });
    },
    async rows(period = {}) {
      checkOptions('rows', period, ['from', 'to']);
      const { place } = access();
      const { from, to } = toPeriod(period);
      // A date field gives midnight, which its author may have taken for the whole of that day.
      const mayMeanDay = period.to instanceof Date && (to % day === 0 || new Date(to).setHours(0, 0, 0, 0) === to);
      const found: StoredRow[] = [];
      const { damaged } = await inTurn(key, () =>
        visitRows(place, key, { from, to: mayMeanDay ? to + day - 1 : to }, (row) => found.push(row)),
      );
      const rows = found.filter(({ at }) => +at <= to).sort((a, b) => +a.at - +b.at);
      if (damaged > 0) warn(damagedLines(name, damaged));
      if (rows.length < found.length)
        warn(
          t('The rows of "{name}" were read only up to the start of the last day. That day has more rows.', { name }),
        );
      return rows as unknown as (output<Schema> & LogbookStamp)[];
    },
  };
}

/** Whose badge or name the run was started under. It says who did the work, and proves nothing. */
export function currentOperator(): string | undefined {
  return runtime()?.run?.operator;
}

/** A folder on this workstation for the files that the scripts of this scripts folder want to keep. */
export function dataDir(): string {
  const folder = join(access().place.dataFolder, 'data');
  mkdirSync(folder, ownerOnlyFolder);
  return folder;
}

function warnOfPreview(): void {
  warn(t('This is a preview: nothing was counted or logged. Press Run to do that.'));
}

function access(): RecordsAccess {
  const records = runtime()?.records;
  if (records) return records;
  throw new Error(
    'Counters, logbooks and dataDir() work only in Toolcrib, or in a test that imports "toolcrib/testing".',
  );
}

function checkKeys(name: string, row: object): void {
  const taken = [...stampKeys, typesKey].find((key) => Object.hasOwn(row, key));
  if (taken)
    throw new TypeError(`Toolcrib adds "${taken}" to each row of the logbook "${name}". Give that field another name.`);
}

function checkOptions(call: string, options: unknown, known: string[]): void {
  const isObject = typeof options === 'object' && options !== null && !(options instanceof Date);
  if (!isObject || Object.keys(options).some((key) => !known.includes(key)))
    throw new TypeError(`The options of ${call}() are { ${known.join(', ')} }.`);
}
