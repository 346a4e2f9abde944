import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { ZodMiniType } from 'zod/mini';
import { codeOf, fileReason } from '../../common/errors';
import { t } from '../../common/messages';
import { createLanes } from '../../system/in-turn';
import { renameWithRetrySync } from '../../system/rename-with-retry';
import { isAlive } from '../../system/process-tree';
import { writeDurably, writeQuickly, writerOf } from './atomic-write';

export const formatVersion = 1;
export const newerDataNotice = (): string =>
  t('Some stored data comes from a newer version of Toolcrib. It is left as it is, and not used.');

/** One small JSON file. Each value has its own, so that two processes never overwrite each other's changes. */
export interface JsonFile<Value> {
  /** Undefined when it is absent, was damaged and has been set aside, or comes from a newer version. */
  read(): Value | undefined;
  isNewer(): boolean;
  write(value: Value): Promise<void>;
  writeQuickly(value: Value): void;
  remove(): Promise<void>;
}

export interface JsonFiles {
  at<Value extends object>(path: string, shape: ZodMiniType<Value>): JsonFile<Value>;
  allIn<Value extends object>(folder: string, shape: ZodMiniType<Value>): Value[];
  /** Resolves when nothing is being written. */
  flush(): Promise<unknown>;
}

type Found<Value> = { state: 'whole'; value: Value } | { state: 'absent' | 'newer' } | { state: 'stuck'; why: string };

export function createJsonFiles(notify: (message: string) => void): JsonFiles {
  const writing = createLanes();

  function find<Value>(path: string, shape: ZodMiniType<Value>): Found<Value> {
    try {
      if (isAbsent(path)) return { state: 'absent' };
      const { version, ...value } = parseObject(readFileSync(path, 'utf8'));
      if (typeof version === 'number' && version > formatVersion) {
        notify(newerDataNotice());
        return { state: 'newer' };
      }
      // The value itself, not zod's copy, which would lose a key named __proto__.
      if (version === formatVersion && shape.safeParse(value).success) return { state: 'whole', value: value as Value };
      notify(setAside(path));
      return { state: 'absent' };
    } catch (error) {
      if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return { state: 'absent' };
      notify(t('{path} could not be read: {reason}.', { path, reason: fileReason(error) }));
      return { state: 'stuck', why: fileReason(error) };
    }
  }

  function inTurn(path: string, change: () => Promise<void>): Promise<void> {
    return writing.inTurn(path, () =>
      change().catch((error: unknown) => {
        throw saveError(error);
      }),
    );
  }

  function at<Value extends object>(path: string, shape: ZodMiniType<Value>): JsonFile<Value> {
    /** What could not be read must not be replaced: it may be someone's only copy. */
    function requireReplaceable(): void {
      const found = find(path, shape);
      if (found.state === 'newer')
        throw new Error(t('a newer version of Toolcrib stored it, and only that can change it'));
      if (found.state === 'stuck') throw new Error(found.why);
    }
    const textOf = (value: Value): string => `${JSON.stringify({ version: formatVersion, ...value })}\n`;
    return {
      read() {
        const found = find(path, shape);
        return found.state === 'whole' ? found.value : undefined;
      },
      isNewer: () => find(path, shape).state === 'newer',
      write: (value) =>
        inTurn(path, async () => {
          requireReplaceable();
          await writeDurably(path, textOf(value));
        }),
      writeQuickly(value) {
        try {
          requireReplaceable();
          writeQuickly(path, textOf(value));
        } catch (error) {
          throw saveError(error);
        }
      },
      remove: () =>
        inTurn(path, async () => {
          requireReplaceable();
          await rm(path, { force: true });
        }),
    };
  }

  return {
    at,
    allIn: (folder, shape) =>
      namesIn(folder).flatMap((name) => {
        if (name.endsWith('.json')) return at(join(folder, name), shape).read() ?? [];
        removeIfAbandoned(folder, name);
        return [];
      }),
    flush: writing.idle,
  };
}

/** Most of what a run looks for is absent, and asking first is cheaper than an exception. */
function isAbsent(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false }) === undefined;
}

/** Moves a damaged file out of the way, and returns the notice that says so. */
export function setAside(path: string): string {
  const aside = `${path}.damaged-${Date.now()}`;
  renameWithRetrySync(path, aside);
  return t('A stored file was damaged, so Toolcrib goes on without it. It was kept as {path}', { path: aside });
}

export function namesIn(folder: string): string[] {
  try {
    return isAbsent(folder) ? [] : readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export function removeIfAbandoned(folder: string, name: string): void {
  const writer = writerOf(name);
  try {
    if (writer !== undefined && !isAlive(writer, statSync(join(folder, name)).mtimeMs)) rmSync(join(folder, name));
  } catch {
    // Its writer finished, or another process removed it first.
  }
}

/** Empty where the text is not JSON. */
export function parseObject(text: string): Record<string, unknown> {
  try {
    // Notepad adds the mark to a file that was edited by hand.
    return Object(JSON.parse(text.replace(/^\ufeff/, ''))) as Record<string, unknown>;
  } catch {
    return {};
  }
}

function saveError(cause: unknown): Error {
  return new Error(t('This could not be saved: {reason}.', { reason: fileReason(cause) }), { cause });
}
