import { parse } from 'node:path';
import { asFileField, type AutomationSetup, type Obstacle, type Outcome } from '../../common/automations';
import type { Manifest } from '../../common/catalog';
import { messageOf } from '../../common/errors';
import type { Typed } from '../../common/fields';
import { fieldAt, fitTyped } from '../../common/form-values';
import { t } from '../../common/messages';
import { storageProblem, type Output } from '../../common/outputs';
import type { Run } from '../../common/runs';
import { requireTool } from '../catalog/lookup';
import type { Changes } from '../changes';
import type { EngineContext } from '../context';
import type { Results } from '../results';
import type { Workspace } from '../workspace';
import type { Claims } from './claims';
import { checkPlan } from './plans';
import { outFolderProblem, removePartials, saveResults } from './result-files';
import { fieldsHash, withFile } from './tool-input';

/** What all automations of one scripts folder share. */
export interface Surroundings {
  context: EngineContext;
  workspace: Workspace;
  results: Results;
  changes: Changes;
  claims: Claims;
  /** Toolcrib is closing, and waits no longer for what is under way. */
  signal: AbortSignal;
}

/** A run that has ended, before its results have gone anywhere. */
export interface Attempt {
  /** Whether the script was called. If not, trying again cannot do anything twice. */
  began: boolean;
  /** Saves, applies and prints, where the run ended well. Never rejects. */
  deliver(jobId: string): Promise<Delivery>;
  /** Leaves the results where they are, because they cannot be trusted. */
  discard(reason: string): Outcome;
}

export interface Delivery {
  outcome: Outcome;
  saved: string[];
  /** A plan has written to the file that was run. */
  rewritten: boolean;
}

/** Runs one automation's tool, whatever its trigger. */
export interface Performer {
  setup: AutomationSetup;
  /** The ids of the runs that are under way. */
  running: ReadonlySet<string>;
  /** The extensions that a hot folder's field takes. */
  accept(): string[];
  /** Why no run may start now. */
  obstacle(): Obstacle | undefined;
  /** Looks again at the folders and the secrets that `obstacle` tells of. */
  probe(): Promise<void>;
  /** Never rejects. */
  run(file?: string): Promise<Attempt>;
  /** What is left of a job whose process died. */
  recover(jobId: string): Outcome;
}

interface Options {
  setup: AutomationSetup;
  /** The tool's `fieldsHash` at the set-up. */
  fields: string;
  /** How many parts of the input a form could not hold even then, as JSON for a group on a command line. */
  unfitting?: number;
  /** With its secrets; undefined where those cannot be read now. */
  readInput(): Promise<Typed | undefined>;
  onChange(): void;
}

function interruptedReason(): string {
  return t(
    'Toolcrib ended while this was under way. It may have printed or saved already: check before you run it again.',
  );
}

export function createPerformer(
  around: Surroundings,
  { setup, fields, unfitting = 0, readInput, onChange }: Options,
): Performer {
  const { workspace, results, signal } = around;
  const { catalog } = workspace;
  const { toolId, trigger, out } = setup;
  const running = new Set<string>();
  let typed: Typed | undefined;
  let probed: Obstacle | undefined;
  let judged: { tool: Manifest; problem?: string } | undefined;

  function toolProblem(tool: Manifest, input: Typed): string | undefined {
    if (fieldsHash(tool.form) !== fields || fitTyped(tool.form, input).dropped.length > unfitting)
      return t('The fields of "{tool}" have changed. Check its form, and set the automation up again.', {
        tool: catalog.translate(tool.title),
      });
    if (tool.confirm === undefined || setup.confirmed) return undefined;
    return t('This tool asks before it runs: {question}', { question: catalog.translate(tool.confirm) });
  }

  function obstacle(): Obstacle | undefined {
    if (probed || typed === undefined) return probed;
    try {
      const tool = requireTool(catalog, toolId);
      if (judged?.tool !== tool) judged = { tool, problem: toolProblem(tool, typed) };
      return judged.problem === undefined ? undefined : { kind: 'tool', message: judged.problem };
    } catch (error) {
      return { kind: 'tool', message: messageOf(error) };
    }
  }

  async function findObstacle(): Promise<Obstacle | undefined> {
    // What the last launch knew of the tool may be out of date.
    await catalog.find(toolId);
    if (catalog.view().state === 'unreachable')
      return { kind: 'folder', message: t('The scripts folder cannot be reached.') };
    typed ??= await readInput();
    if (typed === undefined)
      return { kind: 'tool', message: t('Its secrets cannot be read from the system keychain.') };
    const message = out === undefined ? undefined : await outFolderProblem(out);
    return message === undefined ? undefined : { kind: 'folder', message };
  }

  /** What went wrong after the run is added to history, where the run would otherwise be green. */
  function outcomeOf(run: Run, reason?: string, doubts: string[] = []): Outcome {
    const stored = workspace.history.get(run.id);
    const added = [...doubts, ...(reason !== undefined && run.status === 'ok' ? [reason] : [])];
    try {
      if (stored && added.length > 0)
        workspace.history.records(run.id).finish({ ...stored, warnings: [...stored.warnings, ...added] });
    } catch (error) {
      around.context.log(`The run ${run.id} could not be amended: ${messageOf(error)}`);
    }
    return {
      at: Date.now(),
      status: reason === undefined ? 'ok' : 'failed',
      runId: stored && run.id,
      reason,
      warnings: [...run.warnings, ...doubts, ...(run.saveError ? [run.saveError] : [])],
    };
  }

  function accept(): string[] {
    const form = catalog.manifest(toolId)?.form;
    return (
      asFileField(form && trigger.kind === 'folder' ? fieldAt(form, trigger.path, typed) : undefined)?.accept ?? []
    );
  }

  /** Returns its doubts. As in the window, nothing is printed by itself that a person should check first. */
  async function print(run: Run, folder: string): Promise<string[]> {
    if (run.warnings.length > 0 && run.outputs.some(({ kind }) => kind === 'labels'))
      return [t('The labels were not printed, because the run has warnings. Check them, then press Print.')];
    const jobs = await around.context.printers.printRun({ run, folder });
    return jobs.flatMap(({ state, message, warnings }) => (state === 'held' ? [message, ...warnings] : warnings));
  }

  /** What is most likely to be refused comes first, and what cannot be taken back comes last. */
  async function deliver(run: Run, jobId: string, file?: string): Promise<Delivery> {
    const done = { saved: [] as string[], rewritten: false };
    const failed = (ended: Run, reason: string): Delivery =>
      ended.status === 'stopped' && signal.aborted
        ? { ...done, outcome: { ...outcomeOf(ended, interruptedReason()), status: 'interrupted' } }
        : { ...done, outcome: outcomeOf(ended, reason) };
    const failure = failureOf(run);
    if (failure !== undefined) return failed(run, failure);
    const runFolder = workspace.finished.get(run.id)?.folder ?? workspace.history.folderOf(run.id);
    const plan = run.outputs.find((output) => output.kind === 'changes');
    const doubts = run.outputs.flatMap(warningOf);
    try {
      if (plan && setup.apply) {
        done.rewritten = file !== undefined && (await checkPlan(plan, runFolder, file, accept()));
        const applied = await around.changes.applyRun(run, { signal });
        if (applied.error) return failed(applied, applied.error.message);
      } else if (plan?.rows.count)
        doubts.push(t('Its changes to files were not applied, because this automation may not apply them.'));
      if (out !== undefined) {
        const source = file === undefined ? timeAsName(new Date(run.startedAt)) : parse(file).name;
        const exportOutput = results.handlers['output.export'];
        done.saved = await saveResults({ run, runFolder, out, jobId, source, exportOutput });
      }
      const isLost = ({ kind }: Output): boolean => kind !== 'text' && !(kind === 'labels' && setup.print);
      if (out === undefined && !catalog.manifest(toolId)?.history && run.outputs.some(isLost))
        doubts.push(t('Its results were not kept. The tool keeps no history, so choose a folder for them.'));
      if (setup.print) doubts.push(...(await print(run, runFolder)));
      return { ...done, outcome: outcomeOf(run, undefined, doubts) };
    } catch (error) {
      // If the folder for results has gone, the rest of a backlog must wait for it, and not fail too.
      probed = await findObstacle().catch(() => probed);
      return failed(run, messageOf(error));
    }
  }

  return {
    setup,
    running,
    obstacle,
    probe: async () => void (probed = await findObstacle()),
    accept,
    async run(file) {
      let began = false;
      try {
        const { form } = requireTool(catalog, toolId);
        const input = typed ?? {};
        const live = workspace.runs.start({
          toolId,
          input: { typed: trigger.kind === 'folder' && file ? withFile(form, input, trigger.path, file) : input },
          origin: 'automation',
          confirmed: setup.confirmed,
          parallel: true,
          signal,
          onAccepted: () => void (began = true),
        });
        running.add(live.run.id);
        onChange();
        const run = await live.done;
        running.delete(run.id);
        return { began, deliver: (jobId) => deliver(run, jobId, file), discard: (reason) => outcomeOf(run, reason) };
      } catch (error) {
        const outcome: Outcome = { at: Date.now(), status: 'failed', reason: messageOf(error), warnings: [] };
        return { began, deliver: async () => ({ outcome, saved: [], rewritten: false }), discard: () => outcome };
      }
    },
    recover(jobId) {
      if (out !== undefined) void removePartials(out, jobId);
      return { at: Date.now(), status: 'interrupted', reason: interruptedReason(), warnings: [] };
    },
  };
}

/** A notice is meant for whoever looks at the result, and here nobody does. */
function warningOf(output: Output): string[] {
  if (output.kind !== 'text' || (output.tone !== 'warning' && output.tone !== 'error')) return [];
  return ['text' in output.content ? output.content.text : output.name];
}

function failureOf({ status, error, issues, outputs }: Run): string | undefined {
  if (status === 'ok') return storageProblem(outputs);
  return error?.message ?? (issues.map(({ message }) => message).join('\n') || t('Stopped.'));
}

/** "2026-03-29 0630", which sorts by time and is a file name everywhere. */
function timeAsName(time: Date): string {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString();
  return `${local.slice(0, 10)} ${local.slice(11, 16).replace(':', '')}`;
}
