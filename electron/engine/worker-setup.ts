import { join, resolve } from 'node:path';
import type { Typed } from '../common/fields';
import { secretsIn, textsIn } from '../common/form-values';
import { currentLanguage } from '../common/messages';
import type { WorkerSetup } from '../runner/protocol';
import { isInFolder } from '../system/script-paths';
import type { Catalog } from './catalog';
import type { EngineContext, EngineOptions } from './context';
import { recordsPlace } from './records/records-place';
import type { GlobalValue } from './storage/globals';

/** What a scanner, or the runner of a tool, is told as it starts. */
export function workerSetup(
  context: EngineContext,
  catalog: Catalog,
  globals: GlobalValue[],
  toolId?: string,
): WorkerSetup {
  const tool = toolId === undefined ? undefined : catalog.manifest(toolId);
  const inspectPort = tool && context.options.inspectPort;
  const { path, locale } = catalog.folder();
  return {
    folder: path,
    locale,
    language: currentLanguage(),
    authorTexts: toolId === undefined ? undefined : catalog.authorTexts(),
    globals: [...globalsInForce(context, globals)],
    cacheFolder: join(context.home, 'cache', 'compiled'),
    megabytes: context.settings.current.runMegabytes,
    records: recordsPlace(context.home, catalog),
    python: catalog.python(),
    uploadsFolder: context.uploadsFolder,
    ...folders(context.options, path, catalog.workingFolder()),
    // Not every debugger follows a process into its workers.
    mainThread: inspectPort !== undefined || tool?.mainThread,
    inspectPort,
  };
}

function folders(
  { desktop, uploads }: EngineOptions,
  scripts: string,
  setting: string | undefined,
): Pick<WorkerSetup, 'workingFolder' | 'typedPathsFolder'> {
  if (setting === undefined && !desktop) return {};
  // The same toolcrib.json is read on every system.
  const workingFolder = resolve(scripts, setting?.replaceAll('\\', '/') ?? '.');
  // A path on a command line means what it does in the shell that completed it.
  if (!desktop) return { workingFolder, typedPathsFolder: uploads ? undefined : process.cwd() };
  const isInstalled = desktop.installFolder !== undefined && isInFolder(desktop.installFolder, workingFolder);
  return { workingFolder, typedPathsFolder: isInstalled ? desktop.documentsFolder() : undefined };
}

/** The stored values, and the host's overrides in their place. */
export function globalsInForce(context: EngineContext, stored: GlobalValue[]): Map<string, Typed> {
  const values = stored.map(({ name, typed }): [string, Typed] => [name, typed]);
  return new Map([...values, ...(context.options.globalOverrides ?? [])]);
}

/** The secrets among the globals that a runner is given. */
export function secretsInForce(context: EngineContext, catalog: Catalog, stored: GlobalValue[]): string[] {
  return [...globalsInForce(context, stored)].flatMap(([name, typed]) => {
    const field = catalog.globals().find((each) => each.name === name)?.field;
    const declared = field ? secretsIn(field, typed) : [];
    // It was a secret when it was stored, whatever its script says now.
    const wasSecret = stored.some((each) => each.name === name && each.secret);
    return declared.length === 0 && wasSecret ? textsIn(typed) : declared;
  });
}
