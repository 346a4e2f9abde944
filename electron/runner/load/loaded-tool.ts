import { posix } from 'node:path';
import type { $ZodType } from 'zod/v4/core';
import type { Manifest } from '../../common/catalog';
import { isToolIcon, toolIcons } from '../../common/tool-icons';
import { inWords } from '../../common/words';
import type { Sources } from './sources';

export interface LoadedTool {
  details: Omit<Manifest, 'hash' | 'form' | 'inputSchema' | 'presets' | 'sample'>;
  schema: $ZodType;
  presets: Record<string, unknown>;
  /** In the schema's input form. */
  sample?: unknown;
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
export type Definition = Partial<Omit<LoadedTool['details'], 'icon'>> &
  Pick<LoadedTool, 'schema' | 'call' | 'sample'> & { presets?: LoadedTool['presets']; icon?: string };

export function completeTool({ script, sources }: Script, exportName: string, definition: Definition): LoadedTool {
  const { schema, call, presets = {}, sample, icon, timeout, confirm, help } = definition;
  const warnings = [...sources.warnings, ...(definition.warnings ?? [])];
  if (icon !== undefined && !isToolIcon(icon))
    warnings.push(`There is no icon "${icon}". Use one of: ${toolIcons.join(', ')}.`);
  const waitsForOperator = confirm !== undefined || definition.clearAfterRun === true;
  if (definition.live && waitsForOperator)
    warnings.push('A tool with "confirm" or "clearAfterRun" cannot be live, so "live" is ignored.');
  const { dir, name } = posix.parse(script);
  const details = {
    id: definition.id ?? `${posix.join(dir, name)}:${exportName}`,
    title: definition.title || inWords(exportName === 'default' ? name : exportName),
    description: definition.description ?? '',
    // The lock names groups, so this is the same in every language.
    group: definition.group || dir.split('/')[0] || 'General',
    hidden: definition.hidden ?? false,
    script,
    exportName,
    icon: isToolIcon(icon) ? icon : undefined,
    warnings,
    history: definition.history ?? true,
    clearAfterRun: definition.clearAfterRun ?? false,
    mainThread: definition.mainThread,
    oneAtATime: definition.oneAtATime,
    live: (definition.live && !waitsForOperator) || undefined,
    timeout,
    confirm,
    help,
  };
  return { details, schema, presets, sample, call: collecting(call) };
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
