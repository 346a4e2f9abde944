import { join } from 'node:path';
import * as z from 'zod/mini';
import type { Manifest, Preset } from '../../common/catalog';
import { typed as typedShape } from '../../common/contract/call';
import { uploadPrefix, type Typed } from '../../common/fields';
import { fitTyped, initialTyped, withoutSecrets } from '../../common/form-values';
import { t } from '../../common/messages';
import { mapTexts } from '../map-texts';
import { nameFor } from './home';
import { namesIn, removeIfAbandoned, type JsonFiles, type JsonFile } from './json-files';

const presetShape = z.object({ toolId: z.string(), name: z.string(), typed: typedShape });
const lastShape = z.object({ toolId: z.string(), typed: typedShape });

/** Filled forms that are kept: presets by name, and each tool's last values. */
export interface PresetStore {
  list(tool: Manifest): Preset[];
  save(tool: Manifest, name: string, typed: Typed): Promise<void>;
  rename(tool: Manifest, name: string, newName: string): Promise<void>;
  remove(tool: Manifest, name: string): Promise<void>;
  lastTyped(tool: Manifest): Typed | undefined;
  keepLastTyped(tool: Manifest, typed: Typed): void;
}

export function openPresets(dataFolder: string, jsonFiles: JsonFiles): PresetStore {
  const lastFolder = join(dataFolder, 'last');
  for (const name of namesIn(lastFolder)) removeIfAbandoned(lastFolder, name);

  const folderOf = (tool: Manifest): string => join(dataFolder, 'presets', nameFor(tool.id));
  const presetOf = (tool: Manifest, name: string): JsonFile<z.infer<typeof presetShape>> =>
    jsonFiles.at(join(folderOf(tool), `${nameFor(name)}.json`), presetShape);
  const lastOf = (tool: Manifest): JsonFile<z.infer<typeof lastShape>> =>
    jsonFiles.at(join(lastFolder, `${nameFor(tool.id)}.json`), lastShape);

  const isShipped = (tool: Manifest, name: string): boolean => tool.presets.some((preset) => preset.name === name);

  function refuseShipped(tool: Manifest, name: string): void {
    if (isShipped(tool, name)) throw new Error(t('"{name}" comes with the tool. Choose another name.', { name }));
  }

  function saved(tool: Manifest, name: string): z.infer<typeof presetShape> {
    const preset = presetOf(tool, name).read();
    if (preset) return preset;
    if (isShipped(tool, name))
      throw new Error(t('"{name}" comes with the tool. It can be changed only in the script.', { name }));
    throw new Error(t('There is no preset named "{name}".', { name }));
  }

  return {
    list: (tool) => [
      ...tool.presets,
      ...jsonFiles
        .allIn(folderOf(tool), presetShape)
        .map(({ name, typed }) => forTodaysForm(tool, name, typed))
        .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true })),
    ],
    async save(tool, name, typed) {
      refuseShipped(tool, name);
      await presetOf(tool, name).write({ toolId: tool.id, name, typed: fitToKeep(tool, typed) });
    },
    async rename(tool, name, newName) {
      const preset = saved(tool, name);
      if (newName === name) return;
      refuseShipped(tool, newName);
      if (presetOf(tool, newName).read())
        throw new Error(t('There is already a preset named "{name}".', { name: newName }));
      await presetOf(tool, newName).write({ ...preset, name: newName });
      await presetOf(tool, name).remove();
    },
    async remove(tool, name) {
      saved(tool, name);
      await presetOf(tool, name).remove();
    },
    lastTyped(tool) {
      const last = keepsLast(tool) ? lastOf(tool).read() : undefined;
      return last && withoutSecrets(tool.form, last.typed);
    },
    keepLastTyped(tool, typed) {
      const kept = withoutDefaults(tool, fitToKeep(tool, typed));
      if (!keepsLast(tool) || JSON.stringify(lastOf(tool).read()?.typed) === JSON.stringify(kept)) return;
      try {
        lastOf(tool).writeQuickly({ toolId: tool.id, typed: kept });
      } catch {
        // A disk that refuses this refuses the run's history too, which the run reports.
      }
    },
  };
}

/** Since it was saved, a field may have gone, or have become a secret. */
function forTodaysForm({ form }: Manifest, name: string, typed: Typed): Preset {
  const { dropped } = fitTyped(form, typed);
  return { name, typed: withoutSecrets(form, typed), shipped: false, ...(dropped.length > 0 && { dropped }) };
}

const keepsLast = (tool: Manifest): boolean => tool.history && !tool.clearAfterRun;

/** What was left at its default gets the next default: "today" must not become the day of the last run. */
function withoutDefaults(tool: Manifest, typed: Typed): Typed {
  if (typeof typed !== 'object' || typed === null || Array.isArray(typed)) return typed;
  const defaults = new Map(Object.entries(initialTyped(tool.form) ?? {}));
  const isChanged = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(defaults.get(key));
  return Object.fromEntries(Object.entries(typed).filter(isChanged));
}

/** An upload is deleted long before a preset is used again. */
function fitToKeep(tool: Manifest, typed: Typed): Typed {
  return mapTexts(withoutSecrets(tool.form, typed), (text) => (text.startsWith(uploadPrefix) ? '' : text));
}
