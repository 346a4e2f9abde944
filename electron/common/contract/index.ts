import type { AutomationView } from '../automations';
import type { CatalogView, Manifest } from '../catalog';
import type { PlanPhase } from '../changes';
import type { PrintJob } from '../label-content';
import type { Batch, BatchItem, Progress, Run } from '../runs';
import type { OperatorMode, Settings } from '../settings';
import type { Call } from './call';
import type { desktopCalls } from './desktop-calls';
import type { engineCalls } from './engine-calls';

type Calls = typeof engineCalls & typeof desktopCalls;

export type CallName = keyof Calls;
export type EngineCallName = keyof typeof engineCalls;
export type DesktopCallName = keyof typeof desktopCalls;
export type Payload<Name extends CallName> = Calls[Name] extends Call<infer P, unknown> ? P : never;
export type Reply<Name extends CallName> = Calls[Name] extends Call<unknown, infer R> ? R : never;

export type Handlers<Names extends CallName> = {
  [Name in Names]: (payload: Payload<Name>) => Reply<Name> | Promise<Reply<Name>>;
};

/** How a reply crosses to the page: errors travel as data. */
export type Envelope = { ok: true; reply: unknown } | { ok: false; message: string };

/** What the native menu asks the page to do. */
export type Command =
  | { name: 'chooseFolder' | 'newScript' | 'search' | 'globals' | 'settings' | 'operator' | 'print' | 'savePdf' }
  | { name: 'automations' }
  | { name: 'openFolder'; path: string }
  | { name: 'openTool'; toolId: string };

export type AppEvent =
  | { type: 'catalog'; catalog: CatalogView }
  | { type: 'manifest'; manifest: Manifest }
  /** The whole run. Runs of a batch are announced only while they ask a question, and when it is answered. */
  | { type: 'run'; run: Run }
  /** A new batch, which replaces the tool's earlier one. */
  | { type: 'batch'; batch: Batch }
  | { type: 'batchItems'; batchId: string; changes: { index: number; item: BatchItem }[] }
  /** A run's plan is being applied or undone. Once that has ended, there is a `phase` in place of `work`. */
  | { type: 'changes'; runId: string; work?: 'applying' | 'undoing'; progress?: Progress; phase?: PlanPhase }
  | { type: 'automations'; automations: AutomationView[] }
  /** An automation failed, warned or cannot go on. */
  | { type: 'automationAlert'; name: string; message: string }
  | { type: 'globals' }
  /** Runs were deleted from history; a page that shows one of them drops it. */
  | { type: 'history'; deleted: string[] }
  | { type: 'settings'; settings: Settings }
  | { type: 'operator'; operator: OperatorMode }
  /** Messages and authors' texts have changed: fetch the state again. */
  | { type: 'language' }
  | { type: 'printers' }
  | { type: 'printing'; job: PrintJob }
  | { type: 'notice'; message: string }
  | { type: 'command'; command: Command }
  /** Browser mode only. After it returns, events were missed: fetch the state again. */
  | { type: 'connection'; connected: boolean };
