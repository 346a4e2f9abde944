import * as z from 'zod/mini';
import type { OutputOf } from '../outputs';
import { call, index, nothing, operatorCall } from './call';

export interface CounterView {
  name: string;
  /** The number that it gives next. Absent where it has given none, or where that cannot be read. */
  next?: number;
  /** Why it gives no numbers until it is moved forward. */
  problem?: string;
}

export interface RecordsView {
  /** Absent where the records are this workstation's own. */
  folder?: string;
  counters: CounterView[];
  logbooks: string[];
  /** Why the folder is not used, where `records.accept` would settle that. */
  doubt?: string;
}

/** A logbook as it was at one moment, newest row first. It is read and saved like the only output of a run. */
export interface LogbookView {
  runId: string;
  table: OutputOf<'table'>;
  warnings: string[];
}

const name = z.string().check(z.maxLength(200));
const day = z.optional(z.iso.date());

export const recordCalls = {
  'records.list': operatorCall(nothing).returns<RecordsView>(),
  'records.openLogbook': operatorCall(z.object({ name, from: day, to: day })).returns<LogbookView>(),
  'records.moveCounter': call(z.object({ name, to: index })).returns<void>(),
  /** Takes the records folder as it is now for the right one. */
  'records.accept': call(nothing).returns<void>(),
};
