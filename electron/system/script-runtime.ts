import type { $ZodType } from 'zod/v4/core';
import type { RecordsPlace } from './records/place';

/** What a worker offers the SDK. It is absent when a script is imported anywhere else, as by its author's tests. */
export interface Runtime {
  locale: string;
  /** Registers a global and returns the reader of its value. */
  declareGlobal(name: string, schema: $ZodType): () => unknown;
  records?: RecordsAccess;
  /** Present only during a run. */
  run?: CurrentRun;
}

export interface RecordsAccess {
  place: RecordsPlace;
  /** What the code that asks may do: `preview` in a live run, `read` as a script loads or answers for its form. */
  mode(): 'write' | 'preview' | 'read';
}

export interface CurrentRun {
  /** A change to the form started it, not a person. Nothing lasting may come of it. */
  live: boolean;
  operator?: string;
  hideSecrets(text: string): string;
  progress(message: string, fraction: number | undefined): void;
  warn(message: string): void;
  /** Calls back once the script's work is over, while it can still warn. */
  beforeEnd(callback: () => void): void;
  ask(message: string, schema: $ZodType): Promise<unknown>;
  signal: AbortSignal;
  tempDir(): string;
  /** Where `tempDir` would be, without making it. */
  tempFolder: string;
}

// The worker and the SDK are separate bundles, so they meet on the global object.
const key = Symbol.for('toolcrib.runtime');
const earlyKey = Symbol.for('toolcrib.earlyGlobals');
const holder = globalThis as { [key]?: Runtime; [earlyKey]?: Map<string, $ZodType> };

export function runtime(): Runtime | undefined {
  return holder[key];
}

/** The globals that were declared without a runtime, as where a test imports its script before `toolcrib/testing`. */
export function earlyGlobals(): Map<string, $ZodType> {
  return (holder[earlyKey] ??= new Map());
}

export function installRuntime(value: Runtime): void {
  holder[key] = value;
}
