import type { Manifest, Preset } from '../../electron/common/catalog';
import type { Issue, Typed } from '../../electron/common/fields';
import { changeAt, fieldAt, fitTyped, initialTyped, typedAt } from '../../electron/common/form-values';
import { selectTool, stayOnTool } from '../catalog/catalog-store';
import { host } from '../host';
import { keyedStore } from '../ui/keyed-store';
import { followDefaults, isFileField, keepFiles, namesFile } from './carry-over';
import { afterFill, noSteps, takeStep, type Content, type Steps } from './undo';

/** A tool whose form has been open. It is kept while other tools are shown, so nothing typed is lost. */
export interface OpenTool extends Content {
  manifest: Manifest;
  presets: Preset[];
  /** From the last refused run, until the next edit. */
  issues?: Issue[];
  /** What could not be filled in. */
  note?: string;
  /** Counts the times the form was filled from outside; each time it starts afresh, with the focus. */
  fills: number;
  steps: Steps;
}

export const openTools = keyedStore<OpenTool>();

/** A fresh description can overtake the cached one that `tool.open` answers with. */
const freshManifests = new Map<string, Manifest>();

export function changeTool(toolId: string, change: Partial<OpenTool>): void {
  const tool = openTools.get(toolId);
  if (tool) openTools.set(toolId, { ...tool, ...change });
}

/** Also warms the tool's worker, so it is called each time the form is shown. */
export async function loadTool(toolId: string, warm = true): Promise<OpenTool> {
  freshManifests.delete(toolId);
  const { manifest: cached, presets, lastTyped } = await host.call('tool.open', { toolId, warm });
  const manifest = freshManifests.get(toolId) ?? cached;
  const known = openTools.get(toolId);
  const last = manifest.clearAfterRun ? undefined : lastTyped;
  const tool = known ?? {
    manifest,
    presets,
    typed: last === undefined ? initialTyped(manifest.form) : fitTyped(manifest.form, last).typed,
    fills: 0,
    steps: noSteps,
  };
  const loaded = withManifest({ ...tool, presets }, manifest);
  openTools.set(toolId, loaded);
  return loaded;
}

export function receiveManifest(manifest: Manifest): void {
  freshManifests.set(manifest.id, manifest);
  const tool = openTools.get(manifest.id);
  if (tool) openTools.set(manifest.id, withManifest(tool, manifest));
}

function withManifest(tool: OpenTool, manifest: Manifest): OpenTool {
  const presets = [...manifest.presets, ...tool.presets.filter(({ shipped }) => !shipped)];
  const { form } = tool.manifest;
  if (JSON.stringify(form) === JSON.stringify(manifest.form))
    return { ...tool, presets, manifest: { ...manifest, form } };

  const followed = followDefaults(tool.typed, initialTyped(form), initialTyped(manifest.form));
  const { typed } = fitTyped(manifest.form, followed);
  const batch = tool.batch && fieldAt(manifest.form, tool.batch.path, typed)?.kind === 'path' ? tool.batch : undefined;
  return { ...tool, presets, manifest, typed, batch, issues: undefined };
}

export function editForm(toolId: string, typed: Typed): void {
  changeTool(toolId, { typed, issues: undefined });
  const tool = openTools.get(toolId);
  if (tool) stayOnTool(toolId, tool.manifest.script);
}

export function refocusForm(toolId: string): void {
  changeTool(toolId, { fills: (openTools.get(toolId)?.fills ?? 0) + 1 });
}

type Filling = Pick<OpenTool, 'typed' | 'batch' | 'issues' | 'note'>;

function replaceForm(tool: OpenTool, filling: Filling, steps: Steps): void {
  const fills = tool.fills + 1;
  changeTool(tool.manifest.id, { issues: undefined, note: undefined, batch: undefined, ...filling, steps, fills });
  if (host.kind === 'browser' && steps !== tool.steps) holdUploads(tool.manifest.id, filling, steps);
}

/** Of one step each way only, since the server has limited room. A field says so if an older upload is gone. */
function holdUploads(toolId: string, now: Content, { undo, redo }: Steps): void {
  const typed = [now, ...undo.slice(-1), ...redo.slice(-1)].map((each) => [each.typed, each.batch?.files ?? []]);
  host.call('form.hold', { toolId, typed }).catch(() => {});
}

/** Replaces all that the form holds, in a way that Undo takes back. */
export function fillForm(toolId: string, filling: Filling): void {
  const tool = openTools.get(toolId);
  if (tool) replaceForm(tool, filling, afterFill(tool.steps, tool.manifest.form, tool, filling));
}

/** For the next scan. What was there has gone to its run, and Undo must not offer to run it again. */
export function clearForm(toolId: string): void {
  const tool = openTools.get(toolId);
  if (tool) replaceForm(tool, { typed: initialTyped(tool.manifest.form) }, noSteps);
}

export function stepForm(toolId: string, way: keyof Steps): void {
  const tool = openTools.get(toolId);
  const taken = tool && takeStep(tool.steps, way, tool.manifest.form, tool);
  if (taken) replaceForm(tool, ...taken);
}

interface Refill {
  /** Words the note about the fields that have no place in the form any more. */
  leftOut(fields: string): string;
  /** Fields that are already known to have none. */
  dropped?: string[];
  notes?: string[];
  /** Files in the form stay where `stored` names none. */
  keepsFiles?: boolean;
  /** The window stays where it is: the operator may have moved on while `stored` was fetched. */
  inPlace?: boolean;
}

/** Shows the tool with as much of `stored` as still fits its form. */
export async function refillForm(toolId: string, stored: Typed, refill: Refill): Promise<void> {
  const tool = openTools.get(toolId) ?? (await loadTool(toolId));
  const { form } = tool.manifest;
  const fitted = fitTyped(form, stored);
  const dropped = [...new Set([...(refill.dropped ?? []), ...fitted.dropped])];
  const notes = [...(dropped.length > 0 ? [refill.leftOut(dropped.join(', '))] : []), ...(refill.notes ?? [])];
  const typed = refill.keepsFiles ? keepFiles(form, fitted.typed, stored, tool.typed) : fitted.typed;
  const note = notes.join('\n') || undefined;

  const { batch } = tool;
  if (
    refill.keepsFiles &&
    batch &&
    isFileField(fieldAt(form, batch.path, typed)) &&
    !namesFile(typedAt(stored, batch.path))
  ) {
    fillForm(toolId, { batch, note, typed: changeAt(form, typed, batch.path, typedAt(tool.typed, batch.path) ?? '') });
  } else fillForm(toolId, { typed, note });
  if (!refill.inPlace) selectTool(toolId);
}
