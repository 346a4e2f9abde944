import type { PlanPhase } from './changes';
import type { Field, Issue, Typed } from './fields';
import { t } from './messages';
import type { Output } from './outputs';

export type RunStatus = 'queued' | 'running' | 'stopping' | 'ok' | 'invalid' | 'failed' | 'stopped' | 'interrupted';

export interface ErrorData {
  message: string;
  stack?: string;
}

export interface Progress {
  message: string;
  /** From 0 to 1; absent when the script does not know. */
  fraction?: number;
}

export interface Question {
  /** Counts up within a run, so that an answer cannot reach the wrong question. */
  number: number;
  message: string;
  form: Field;
}

/** A global as a run read it. Secrets are left out. */
export interface UsedGlobal {
  name: string;
  title: string;
  /** The value in one line, with its unit. It is cut short where it is long, and empty where there was none. */
  text: string;
  /** Of the whole value, to tell whether it has changed. */
  hash: string;
}

/** A global whose value is no longer the one that a run read. Both values are as in `UsedGlobal.text`. */
export interface ChangedGlobal {
  name: string;
  title: string;
  before: string;
  now: string;
}

export type RunOrigin = 'window' | 'batch' | 'cli' | 'api' | 'automation';

/** A run keeps this many warnings, and then one that says where the rest are. */
export const mostWarnings = 100;
export const longestWarning = 2000;

/** What history lists. Times are milliseconds since 1970, durations milliseconds. */
export interface RunSummary {
  id: string;
  toolId: string;
  toolTitle: string;
  scriptHash: string;
  status: RunStatus;
  startedAt: number;
  duration?: number;
  /** The input without its secrets; it refills the form. */
  typed: Typed;
  error?: ErrorData;
  /** Doubts that could change the result. */
  warnings: string[];
  globals: UsedGlobal[];
  /** Absent in runs that the first release stored. */
  origin?: RunOrigin;
  /** Whose badge or name it was started under. */
  operator?: string;
  logLines: number;
}

/** What came out of a run, for its row in history. */
export interface Brief {
  /** The start of its result, or its error. */
  line: string;
  /** A file in the run's folder. */
  image?: string;
}

export interface ListedRun extends RunSummary {
  brief: Brief;
  /** Where its plan of changes to files stands, if it has one. */
  plan?: PlanPhase;
}

export interface Run extends RunSummary {
  /** What its caller named it, so as to know its events, which can arrive before the reply that tells its id. */
  name?: string;
  outputs: Output[];
  issues: Issue[];
  progress?: Progress;
  question?: Question;
  batchId?: string;
  /** Started by a change to the form, not by a person. It is never in history. */
  live?: boolean;
  /** Why this run is not in history although it should be, such as a full disk. */
  saveError?: string;
}

export interface LogLine {
  text: string;
  /** Written to standard error. */
  error: boolean;
}

export interface BatchItem {
  file: string;
  status: RunStatus;
  runId?: string;
  /** The error or the first issue. */
  message?: string;
  /** Of a run that has ended; absent where there are none. Only the first few: the run has them all. */
  warnings?: string[];
  duration?: number;
  /** The start of its result, as history shows it. */
  line?: string;
  /**
   * The script or a global can change during a batch, or before a retry. The first file that is done with each version
   * of them has this, and its run stands for the others.
   */
  scriptHash?: string;
}

/** One tool run once per file. */
export interface Batch {
  id: string;
  toolId: string;
  startedAt: number;
  items: BatchItem[];
}

export function isActive(status: RunStatus): boolean {
  return status === 'queued' || status === 'running' || status === 'stopping';
}

/** What every host calls the state of a run, or of a file in a batch. */
export function statusWords({ status, warnings }: { status: RunStatus; warnings?: readonly string[] }): string {
  const words: Record<RunStatus, () => string> = {
    queued: () => t('Queued'),
    running: () => t('Running'),
    stopping: () => t('Stopping'),
    ok: () => (warnings?.length ? t('Done, with warnings') : t('Done')),
    invalid: () => t('Invalid input'),
    failed: () => t('Failed'),
    stopped: () => t('Stopped'),
    interrupted: () => t('Interrupted'),
  };
  return words[status]();
}
