import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, fileReason, messageOf } from '../common/errors';
import { t } from '../common/messages';
import { copyWithoutReplacing, safeFileName } from '../system/file-names';
import { ownerOnlyFolder } from '../system/owner-only';
import type { EngineContext } from './context';
import type { History } from './history';
import { timeOf } from './history/run-id';
import { namesIn } from './storage/json-files';
import { removeFolder } from './storage/scratch';
import type { Workspace } from './workspace';

/** A copy of the file at `path`, or a file that exists only in memory. */
export type InputToKeep = { name: string } & ({ path: string } | { bytes: Uint8Array });

/**
 * The desktop app's copies of results that were sent to a form, and of pasted images. They are copies so that history
 * can let go of a run, and so that a tool which changes its input does not change that run's result.
 */
export interface KeptInputs {
  /** Resolves to their paths. */
  keep(workspace: Workspace, inputs: InputToKeep[]): Promise<string[]>;
  /** The engine cannot know what forms hold, so copies go only while there are none: at launch, and at the end. */
  opened(workspace: Workspace): void;
  close(): Promise<void>;
}

// Each group of copies has a folder: its time in base 36, as in a run's id, and a random part.
const groupName = /[\da-z]{9}-[\da-f]{12}/g;
const groupsIn = (text: string): string[] => text.match(groupName) ?? [];

type Stores = Pick<Workspace, 'dataFolder' | 'history'>;

/** Where a path that must go on working can be stored, within the data of a scripts folder. */
const lastingPlaces = ['last', 'presets', 'globals', 'automations'];

export function createKeptInputs({ options, settings, log }: EngineContext): KeptInputs {
  const startedAt = Date.now();
  const opened = new Map<string, Stores>();
  const folderOf = ({ dataFolder }: Stores): string => join(dataFolder, 'inputs');
  let sweeping = Promise.resolve();

  /** Removes the copies from before that time which nothing names any more. */
  async function sweep(workspace: Stores, before: number): Promise<void> {
    const folder = folderOf(workspace);
    const loose = new Set(namesIn(folder).filter((name) => groupsIn(name)[0] === name && timeOf(name) < before));
    if (loose.size === 0) return;
    for (const place of lastingPlaces) {
      for (const name of await groupsNamedIn(join(workspace.dataFolder, place))) loose.delete(name);
    }
    const unnamed = await notInHistory(workspace.history, loose);
    let room = (settings.historyLimits()?.historyMegabytes ?? Infinity) * 2 ** 20;
    for (const name of [...loose].reverse()) {
      if (!unnamed.has(name) && (room -= await sizeOf(join(folder, name))) >= 0) continue;
      await removeFolder(join(folder, name));
    }
  }

  function sweepInTurn(workspace: Stores, before: number): void {
    sweeping = sweeping
      .then(() => sweep(workspace, before))
      .catch((error: unknown) => log(`Copies of inputs were not tidied: ${messageOf(error)}`));
  }

  return {
    async keep(workspace, inputs) {
      const group = `${Date.now().toString(36).padStart(9, '0')}-${randomBytes(6).toString('hex')}`;
      const folder = join(folderOf(workspace), group);
      const paths: string[] = [];
      for (const input of inputs) {
        try {
          await mkdir(folder, ownerOnlyFolder);
          paths.push(await store(input, folder));
        } catch (error) {
          await removeFolder(folder);
          throw new Error(
            t('"{file}" could not be stored: {reason}.', { file: input.name, reason: fileReason(error) }),
          );
        }
      }
      return paths;
    },
    opened({ dataFolder, history }) {
      // Another host may run beside the desktop app, of which there is only ever one.
      if (!options.desktop || opened.has(dataFolder)) return;
      opened.set(dataFolder, { dataFolder, history });
      sweepInTurn({ dataFolder, history }, startedAt);
    },
    close() {
      for (const workspace of opened.values()) sweepInTurn(workspace, Infinity);
      opened.clear();
      return sweeping;
    },
  };
}

async function store(input: InputToKeep, folder: string): Promise<string> {
  if ('path' in input) return copyWithoutReplacing(input.path, folder, input.name);
  const path = join(folder, safeFileName(input.name));
  await writeFile(path, input.bytes, { flag: 'wx' });
  return path;
}

/** Rejects where a file cannot be read, since that file may name one. */
async function groupsNamedIn(folder: string): Promise<string[]> {
  if (!existsSync(folder)) return [];
  const found: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) found.push(...(await groupsNamedIn(path)));
    else if (entry.name.endsWith('.json')) found.push(...groupsIn(await textOf(path)));
  }
  return found;
}

/** A copy is mostly used soon after it was made, so few runs have to be read. */
async function notInHistory(history: History, names: Set<string>): Promise<Set<string>> {
  const left = new Set(names);
  for (const id of (await history.ids()).reverse()) {
    const [oldest] = left;
    if (oldest === undefined) break;
    if (timeOf(id) < timeOf(oldest)) continue;
    const folder = history.folderOf(id);
    const record = (await textOf(join(folder, 'run.json'))) || (await textOf(join(folder, 'run.started.json')));
    for (const name of groupsIn(record)) left.delete(name);
  }
  return left;
}

function textOf(path: string): Promise<string> {
  return readFile(path, 'utf8').catch((error: unknown) => (codeOf(error) === 'ENOENT' ? '' : Promise.reject(error)));
}

async function sizeOf(folder: string): Promise<number> {
  const sizes = await Promise.all(namesIn(folder).map(async (name) => (await stat(join(folder, name))).size));
  return sizes.reduce((sum, size) => sum + size, 0);
}
