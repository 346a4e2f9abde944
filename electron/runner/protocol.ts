import type { AuthorTexts } from '../common/author-texts';
import type { GlobalManifest, Manifest, Problem } from '../common/catalog';
import type { Choices, Field, Input, Issue, Path, Typed } from '../common/fields';
import { t, type Language } from '../common/messages';
import type { Output } from '../common/outputs';
import type { ErrorData, Progress, Question } from '../common/runs';
import type { TableContext, TableFieldPreview } from '../common/table-field';
import type { StartedProgram } from '../system/process-tree';
import type { RecordsPlace } from '../system/records/place';

/** Fixed for the life of a worker: when any of it changes, the worker is replaced. */
export interface WorkerSetup {
  folder: string;
  locale: string;
  /** For messages only; `locale` decides how numbers are read. */
  language?: Language;
  authorTexts?: AuthorTexts;
  globals: [name: string, typed: Typed][];
  /** Where compiled scripts may be cached. */
  cacheFolder: string;
  megabytes: number;
  /** As toolcrib.json has it. */
  python?: true | string;
  records?: RecordsPlace;
  /** Set in browser mode, where path fields take only uploads, which live in this folder. */
  uploadsFolder?: string;
  /** Without it, the runner keeps the engine's. */
  workingFolder?: string;
  /** Where a relative path in a form leads, if not to the working folder. */
  typedPathsFolder?: string;
  /** Starts no worker. A script that needs the main thread gets it without this too, but later. */
  mainThread?: boolean;
  /** With `mainThread`: waits for a debugger on this port before any script loads. */
  inspectPort?: number;
}

export interface Description {
  /** Only the engine knows the hash, which covers every one of `files`. */
  tools: Omit<Manifest, 'hash'>[];
  globals: GlobalManifest[];
  problems: Problem[];
  files: FileDigests;
  usesRecords?: boolean;
  /** The script changed globals or left something running, so this worker should describe no other. */
  spoiled?: boolean;
}

/** The files whose change would change a script, itself included, named from the scripts folder, as they were read. */
export type FileDigests = [name: string, digest: string][];

export type SchemaOwner = { script: string; exportName: string } | { script: string; global: string } | 'question';

export interface RunRequest {
  script: string;
  exportName: string;
  input: Input;
  /** Where outputs are stored. Neither folder exists until something needs it. */
  runFolder: string;
  tempFolder: string;
  /** Whether anyone is there to answer `ask`. */
  attended: boolean;
  /** See `CurrentRun.live`. */
  live?: boolean;
  operator?: string;
  /** The values of secret globals, to keep out of the outputs. */
  secrets: string[];
  /** Only for a tool that has a table field. */
  tables?: TableContext;
}

/** About the field at `path` of a form. */
export interface FieldRequest {
  owner: SchemaOwner;
  typed: Typed;
  path: Path;
  tables?: TableContext;
}

export type RunOutcome =
  { status: 'ok'; outputs: Output[] } | { status: 'invalid'; issues: Issue[] } | { status: 'failed'; error: ErrorData };

/** What the engine must spare from now on, when it ends the runner. */
export interface EndedWell {
  /** The runner's new mark: programs that have an older one belong to runs that ended well. */
  mark: string;
  /** The ids of programs that were opened for the operator. */
  leftOpen: number[];
}

export interface Requests {
  /**
   * A script that does not load is a description with a problem, not a rejection. It is evaluated afresh,
   * unless `keep` asks for the copy that checks and runs use.
   */
  describe(request: { script: string; keep?: boolean }): Description;
  check(request: { owner: SchemaOwner; typed: Typed }): Issue[];
  choices(request: FieldRequest): Choices;
  previewTable(request: FieldRequest): TableFieldPreview | null;
  /** `reusable` is false when the run left timers, sockets or processes behind, or patched a built-in. */
  run(request: RunRequest): RunOutcome & { reusable: boolean; usedTemp: boolean; endedWell?: EndedWell };
  answer(request: { typed: Typed }): Issue[];
  /** The answer to a `secrets` event. */
  secretsNoted(request: null): void;
  /** Whether the script ever asked for the stop signal, and so is worth waiting for. */
  stop(request: null): boolean;
}

export type RequestName = keyof Requests;
export type RequestOf<Name extends RequestName> = Parameters<Requests[Name]>[0];
export type ReplyOf<Name extends RequestName> = ReturnType<Requests[Name]>;

/** A global that a script has read. `typed` is absent while its default applies. */
export interface GlobalRead {
  name: string;
  field: Field;
  typed?: Typed;
}

/** What a worker says during a run. */
export type RunEvent =
  /** The input is valid and the script is about to be called. `typed` is that input without its secrets. */
  | { type: 'accepted'; typed: Typed }
  | { type: 'progress'; progress: Progress }
  | { type: 'warning'; message: string }
  | { type: 'warningsLeftOut' }
  | { type: 'global'; global: GlobalRead }
  | { type: 'question'; question: Question }
  | { type: 'answered' }
  /** Secrets that only the schema could reveal. The script waits, because the log could overtake this message. */
  | { type: 'secrets'; secrets: string[] }
  /** Only from a scanner, before it evaluates a script that may never answer. */
  | { type: 'loading'; files: FileDigests };

export type ToWorker = { id: number; name: RequestName; request: unknown };

export type FromWorker =
  | { type: 'reply'; id: number; reply: unknown }
  | { type: 'rejection'; id: number; error: ErrorData }
  | { type: 'crash'; error: ErrorData }
  /** For the runner's relay, which repeats the request on the main thread. */
  | { type: 'needsMainThread'; id: number }
  /** Only on Windows, as a program starts and again as it ends. */
  | { type: 'program'; program: StartedProgram }
  | RunEvent;

export function outOfMemory(megabytes: number): ErrorData {
  return { message: t('The script used more than {megabytes} MB of memory, and was ended.', { megabytes }) };
}

/** Written to standard error by a runner that ends itself while a script holds its main thread. */
export const memoryLimitLine = 'The memory limit was reached.';

/** The log travels through the runner's standard output, which stays in order and works from a busy loop. */
export const logMarks = {
  /** Stands in each line that was written to standard error. */
  error: '\x1e',
  /** Written to both streams as a run ends: all of its log has then arrived. */
  end: '\0end of run\0',
} as const;

/** Marks each line of a stream once, at its start: a mark within a line could split a secret, which would then be missed. */
export function createErrorMarker(): (text: string) => string {
  let midLine = false;
  return (text) => {
    const marked = text.replace(midLine ? /(?<=\n)(?=[^\n])/g : /(?<=^|\n)(?=[^\n])/g, logMarks.error);
    if (text !== '') midLine = !text.endsWith('\n');
    return marked;
  };
}
