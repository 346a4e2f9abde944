import { posix } from 'node:path';
import type { $ZodType } from 'zod/v4/core';
import type { Manifest } from '../../common/catalog';
import { t } from '../../common/messages';
import { inWords } from '../../common/words';
import type { Sources } from './sources';

export interface LoadedTool {
  details: Omit<Manifest, 'hash' | 'form' | 'inputSchema' | 'presets'>;
  schema: $ZodType;
  presets: Record<string, unknown>;
  /** Takes the schema's output, and does not validate again. */
  call(value: unknown): unknown;
}

export interface Script {
  /** Its name in the scripts folder. */
  script: string;
  file: string;
  sources: Sources;
}

export type AnyFunction = (...values: unknown[]) => unknown;

/** What an author has said of a tool, in whichever of the three ways. */
export type Definition = Partial<LoadedTool['details']> &
  Pick<LoadedTool, 'schema' | 'call'> & { presets?: LoadedTool['presets'] };

export function completeTool({ script, sources }: Script, exportName: string, definition: Definition): LoadedTool {
  const { schema, call, presets = {}, timeout, confirm, help } = definition;
  const { dir, name } = posix.parse(script);
  const details = {
    id: definition.id ?? `${posix.join(dir, name)}:${exportName}`,
    title: definition.title || inWords(exportName === 'default' ? name : exportName),
    description: definition.description ?? '',
    group: definition.group || dir.split('/')[0] || t('General'),
    hidden: definition.hidden ?? false,
    script,
    exportName,
    warnings: [...sources.warnings, ...(definition.warnings ?? [])],
    history: definition.history ?? true,
    clearAfterRun: definition.clearAfterRun ?? false,
    mainThread: definition.mainThread,
    timeout,
    confirm,
    help,
  };
  return { details, schema, presets, call: collecting(call) };
}

/** What a generator yields is its result. */
export function collecting(call: LoadedTool['call']): LoadedTool['call'] {
  return (value) => collect(call(value));
}

async function collect(result: unknown): Promise<unknown> {
  if (!Object.prototype.toString.call(result).endsWith('Generator]')) return result;
  const items: unknown[] = [];
  for await (const item of result as AsyncIterable<unknown>) items.push(item);
  return items;
}
