import * as z from 'zod/mini';
import type { AutomationView } from '../automations';
import type { CatalogView, GlobalManifest, Manifest, Preset } from '../catalog';
import type { Choices, Issue, Typed } from '../fields';
import type { Language } from '../messages';
import type { RunFile } from '../outputs';
import type { Batch, ChangedGlobal, ListedRun, LogLine, Run } from '../runs';
import { settingRanges, type OperatorMode, type Settings } from '../settings';
import type { TableFieldPreview } from '../table-field';
import type { ToolChoice } from '../tool-choice';
import { automationCalls } from './automation-calls';
import { call, index, nothing, operatorCall, path, runId, typed, type FileToSave } from './call';
import { changeCalls } from './change-calls';
import { labelCalls } from './label-calls';
import { outputCalls } from './output-calls';
import { recordCalls } from './record-calls';
import { sendCalls } from './send-calls';

/** All that a page needs to draw itself, at launch or after it lost its connection. */
export interface EngineState {
  /** Null until a scripts folder is open. */
  catalog: CatalogView | null;
  /** Active runs and each tool's latest, oldest first; never those of a batch or of an earlier launch. */
  runs: Run[];
  batches: Batch[];
  automations: AutomationView[];
  settings: Settings;
  operator: OperatorMode;
  notices: string[];
  /** Absent for English. */
  language?: Language;
}

export interface LanguageChoices {
  /** Tags. None where this host's language cannot be changed. */
  available: string[];
  /** Empty for the system's. */
  chosen: string;
  /** What following the system gives; only in the desktop app. */
  system?: string;
}

export interface OpenedTool {
  manifest: Manifest;
  /** Shipped presets, then saved ones. */
  presets: Preset[];
  /** What the last run was given, without secrets. */
  lastTyped?: Typed;
}

export interface GlobalView extends GlobalManifest {
  /** Absent while the default applies, and always for a secret. */
  typed?: Typed;
  isSet: boolean;
  secret: boolean;
  /** The ids of the tools whose scripts declare it. */
  toolIds: string[];
}

/** A global as it stands beside a tool's form. */
export interface ToolGlobal {
  name: string;
  title: string;
  /** The value in force, as in `UsedGlobal.text`. Absent for a secret. */
  text?: string;
  isSet: boolean;
  /** It must have a value, and has none. */
  missing: boolean;
}

export interface GlobalsView {
  globals: GlobalView[];
  /** `file` where there is no keychain; `someInFile` where there is one, but it did not take every secret. */
  secretsKeptIn: 'keychain' | 'file' | 'someInFile';
}

const toolId = z.string();
const name = z.string().check(z.trim(), z.minLength(1), z.maxLength(200));
const batchId = runId;
/** Whose badge or name the page has. */
const operator = z.optional(z.string());
const within = ({ min, max }: { min: number; max: number }): z.ZodMiniInt =>
  z.int().check(z.minimum(min), z.maximum(max));

export const settingsChange = z.partial(
  z.object({
    parallelRuns: within(settingRanges.parallelRuns),
    historyDays: within(settingRanges.historyDays),
    historyMegabytes: within(settingRanges.historyMegabytes),
    runMegabytes: within(settingRanges.runMegabytes),
    polling: z.enum(['auto', 'always', 'never']),
    language: z.string().check(z.maxLength(35)),
  }),
);

export const toolChoice = z.object({ tools: z.array(toolId), groups: z.array(z.string()) });

/** Whose schema a form stands for: a tool's, a global's, or that of the question a run waits on. */
export const formOwner = z.union([z.object({ toolId }), z.object({ global: z.string() }), z.object({ runId })]);
export type FormOwner = z.infer<typeof formOwner>;

export const engineCalls = {
  'engine.state': operatorCall(nothing).returns<EngineState>(),
  'settings.change': call(settingsChange).returns<void>(),
  /** Without `shown`, operators see every tool. */
  'operator.lock': call(
    z.object({ pin: z.string(), fullScreen: z.boolean(), shown: z.optional(toolChoice) }),
  ).returns<void>(),
  /** What this folder was last locked with. */
  'operator.lastChoice': call(nothing).returns<{ shown?: ToolChoice }>(),
  'operator.unlock': operatorCall(z.object({ pin: z.string() })).returns<void>(),
  'language.choices': operatorCall(nothing).returns<LanguageChoices>(),
  'language.choose': operatorCall(z.object({ language: z.string() })).returns<void>(),
  'catalog.rescan': operatorCall(nothing).returns<void>(),

  /** Answers from the cache. Unless `warm` is false it warms the tool's worker, and a `manifest` event follows. */
  'tool.open': operatorCall(z.object({ toolId, warm: z.optional(z.boolean()) })).returns<OpenedTool>(),
  /** The tool's sample, with paths that its form can use. */
  'tool.sample': operatorCall(z.object({ toolId })).returns<Typed>(),
  /** The globals that the tool's script and its helpers declare. */
  'tool.globals': operatorCall(z.object({ toolId })).returns<ToolGlobal[]>(),
  /** Names what Undo could bring back to a form, so that browser mode keeps those uploads. The engine needs nothing. */
  'form.hold': operatorCall(z.object({ toolId, typed })).returns<void>(),
  'form.check': operatorCall(z.object({ owner: formOwner, typed })).returns<Issue[]>(),
  'form.choices': operatorCall(z.object({ owner: formOwner, typed, path })).returns<Choices>(),
  /** How the file in a table field would be read; null where there is none. `remember` keeps the choices for the tool. */
  'table.preview': operatorCall(
    z.object({ owner: formOwner, typed, path, remember: z.optional(z.boolean()) }),
  ).returns<TableFieldPreview | null>(),
  'table.forget': operatorCall(z.object({ toolId, field: z.string(), headers: z.array(z.string()) })).returns<void>(),

  /** Returns at once. `run` events follow; they carry the `name` that the caller chose, unique among its runs. */
  'run.start': operatorCall(
    z.object({
      toolId,
      typed,
      name: z.optional(runId),
      confirmed: z.optional(z.boolean()),
      live: z.optional(z.boolean()),
      operator,
    }),
  ).returns<{ runId: string }>(),
  'run.stop': operatorCall(z.object({ runId })).returns<void>(),
  /** No issues means that the answer was taken. */
  'run.answer': operatorCall(z.object({ runId, question: index, typed })).returns<Issue[]>(),
  /** Any run, live or from history. */
  'run.get': operatorCall(z.object({ runId })).returns<Run>(),
  /** The globals that the run read and that have another value now. */
  'run.changedGlobals': operatorCall(z.object({ runId })).returns<ChangedGlobal[]>(),
  'run.log': operatorCall(z.object({ runId, start: index, count: index.check(z.maximum(2000)) })).returns<LogLine[]>(),
  'run.exportLog': operatorCall(z.object({ runId })).returns<RunFile>(),

  /** `files` may name folders, which stand for the files in them that the field accepts. */
  'batch.start': operatorCall(
    z.object({ toolId, typed, path, files: z.array(z.string()), confirmed: z.optional(z.boolean()), operator }),
  ).returns<{ batchId: string }>(),
  'batch.stop': operatorCall(z.object({ batchId })).returns<void>(),
  /** Runs every file again that did not end well. */
  'batch.retry': operatorCall(z.object({ batchId, operator })).returns<void>(),
  'batch.exportSummary': operatorCall(z.object({ batchId })).returns<RunFile>(),
  /** Every output of every file that ended well, ready for a host to save. */
  'batch.exportResults': operatorCall(z.object({ batchId })).returns<FileToSave[]>(),

  /** Newest first. `before` is the id of the last run already shown. */
  'history.list': operatorCall(
    z.object({
      toolId: z.optional(toolId),
      search: z.optional(z.string()),
      before: z.optional(runId),
      most: z.optional(within({ min: 1, max: 50 })),
    }),
  ).returns<{ runs: ListedRun[]; more: boolean }>(),
  'history.delete': call(z.object({ runId })).returns<void>(),
  'history.clear': call(z.object({ toolId: z.optional(toolId) })).returns<void>(),

  'globals.list': operatorCall(nothing).returns<GlobalsView>(),
  /** Stores the value only when there are no issues. */
  'globals.set': call(z.object({ name: z.string(), typed })).returns<Issue[]>(),
  'globals.reset': call(z.object({ name: z.string() })).returns<void>(),

  /** Each returns the tool's presets. Saving under a saved preset's name replaces it. */
  'presets.save': call(z.object({ toolId, name, typed })).returns<Preset[]>(),
  'presets.rename': call(z.object({ toolId, name, newName: name })).returns<Preset[]>(),
  'presets.delete': call(z.object({ toolId, name })).returns<Preset[]>(),

  ...automationCalls,
  ...outputCalls,
  ...labelCalls,
  ...changeCalls,
  ...recordCalls,
  ...sendCalls,
};
