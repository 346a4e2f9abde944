import type { Field, Issue, Typed } from './fields';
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
  logLines: number;
}

export interface Run extends RunSummary {
  outputs: Output[];
  issues: Issue[];
  progress?: Progress;
  question?: Question;
  batchId?: string;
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
  duration?: number;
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
