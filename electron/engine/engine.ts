import type { AutomationView } from '../common/automations';
import type { FolderDetails, GlobalManifest, Manifest, Problem } from '../common/catalog';
import type { AppEvent, EngineCallName, Envelope, Payload, Reply } from '../common/contract';
import type { Run } from '../common/runs';
import type { OperatorMode } from '../common/settings';
import type { ChangeOptions, StoredOutcome } from './changes';
import type { InputToKeep } from './kept-inputs';
import type { WatchOrder } from './automations';
import type { PublicResult } from './public-result';
import type { RunOrder } from './runs';

export interface Listing {
  folder: FolderDetails;
  manifests: Manifest[];
  globals: GlobalManifest[];
  problems: Problem[];
  /** On files that make no tool, although nothing is wrong with them. */
  notes: Problem[];
}

/** All that a host needs. Methods reject with a message fit to show. */
export interface Engine {
  home: string;
  /** This process's temporary folder; whatever needs it creates it. */
  scratch: string;
  uploadsFolder?: string;
  logPath: string;
  log(message: string): void;
  /** Tells the user, once. */
  notify(message: string): void;

  /**
   * Closes the folder that was open, which stops its runs. With `mayBeAway`, a folder that is missing opens as
   * unreachable, and comes back by itself. Where operator mode allows only another folder, it rejects with the code
   * `LOCKED_FOLDER`, and that folder as `folder`.
   */
  openFolder(path: string, options?: { mayBeAway?: boolean }): Promise<void>;
  folder(): FolderDetails | undefined;

  call<Name extends EngineCallName>(name: Name, payload: Payload<Name>): Promise<Reply<Name>>;
  /** The same for a page, whose name and payload are checked first. */
  answer(name: string, payload: unknown): Promise<Envelope>;
  listen(listener: (event: AppEvent) => void): () => void;

  /** Waits for every script to be scanned. */
  listing(): Promise<Listing>;
  /** By id, or by export name where that is unique; else rejects with the code `UNKNOWN_TOOL`. */
  findTool(idOrName: string): Promise<Manifest>;
  /** A run that no page is told of. Rejects with the code `UNCONFIRMED` where the tool asks first. */
  execute(order: RunOrder): Promise<Run>;
  /** Applies the plan of a run that ended well, if it has one. Never rejects: the run then comes back as failed. */
  applyChanges(run: Run, options?: ChangeOptions): Promise<Run>;
  /** For a run of any scripts folder, open or not. Rejects with the code `UNKNOWN_RUN` where history does not have it. */
  workOnChanges(runId: string, work: 'applying' | 'undoing', options?: ChangeOptions): Promise<StoredOutcome>;
  isChangingFiles(): boolean;
  publicResult(run: Run): Promise<PublicResult>;
  /** A hot folder that is not saved, and lasts until the scripts folder is closed. Rejects a set-up that is refused. */
  watch(order: WatchOrder): Promise<void>;
  automations(): AutomationView[];
  /** Only for outputs and exports. */
  runFilePath(runId: string, file: string): Promise<string>;
  /** For the desktop app: copies that a form can name. Resolves to their paths. */
  keepInputs(inputs: InputToKeep[]): Promise<string[]>;
  activeRuns(): Run[];
  /** What active runs and batches were given, so that the uploads named there are kept. */
  inputsInUse(): unknown[];

  operator(): OperatorMode;
  /** Throws in operator mode. */
  requireUnlocked(): void;
  forgetPin(): Promise<void>;
  /** Stops every run, and resolves when no process or temporary file is left. */
  close(): Promise<void>;
}
