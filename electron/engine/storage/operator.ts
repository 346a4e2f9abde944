import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { toolChoice } from '../../common/contract/engine-calls';
import { t } from '../../common/messages';
import { pinPattern, type OperatorMode } from '../../common/settings';
import type { ToolChoice } from '../../common/tool-choice';
import type { JsonFiles } from './json-files';

const shape = z.object({
  salt: z.string(),
  hash: z.string().check(z.regex(/^[\da-f]{64}$/)),
  fullScreen: z.boolean(),
  // The first release stored none of these three.
  folder: z.optional(z.string()),
  data: z.optional(z.string()),
  shown: z.optional(toolChoice),
});

/** What a lock was set for. */
export interface LockScope {
  /** The scripts folder that was open, and the name of the folder with its stored data. */
  folder?: string;
  data?: string;
  /** Without it, every tool is shown. */
  shown?: ToolChoice;
}

const nothingShown: LockScope = { shown: { tools: [], groups: [] } };

export interface OperatorStore {
  /** As last read or changed. */
  readonly current: OperatorMode;
  /** Absent while it is unlocked. */
  readonly scope: LockScope | undefined;
  /** Picks up what another process changed, and says whether there was any. */
  reload(): boolean;
  lock(pin: string, fullScreen: boolean, scope: LockScope): Promise<void>;
  unlock(pin: string): Promise<void>;
  forgetPin(): Promise<void>;
}

/** Operator mode is on for as long as its file exists. */
export function openOperator(home: string, jsonFiles: JsonFiles): OperatorStore {
  const path = join(home, 'operator.json');
  const record = jsonFiles.at(path, shape);
  let current: OperatorMode = { locked: false, fullScreen: false };
  let scope: LockScope | undefined;

  function reload(): boolean {
    const [before, scopeBefore, stored] = [current, scope, existsSync(path) ? record.read() : undefined];
    // A backup or a virus scanner may be holding the file.
    const unreadable = !stored && existsSync(path) && !record.isNewer();
    current = {
      locked: stored !== undefined || unreadable,
      fullScreen: stored?.fullScreen ?? (unreadable && before.fullScreen),
    };
    if (unreadable) scope ??= nothingShown;
    else scope = stored && { folder: stored.folder, data: stored.data, shown: stored.shown };
    return JSON.stringify([current, scope]) !== JSON.stringify([before, scopeBefore]);
  }
  reload();

  return {
    get current() {
      return current;
    },
    get scope() {
      return scope;
    },
    reload,
    async lock(pin, fullScreen, lockScope) {
      if (!pinPattern.test(pin)) throw new Error(t('The PIN must be 4 to 12 digits.'));
      const salt = randomBytes(16).toString('hex');
      await record.write({ salt, hash: (await hashOf(pin, salt)).toString('hex'), fullScreen, ...lockScope });
    },
    async unlock(pin) {
      const stored = record.read();
      if (stored && !timingSafeEqual(await hashOf(pin, stored.salt), Buffer.from(stored.hash, 'hex'))) {
        throw new Error(t('That is not the right PIN.'));
      }
      await record.remove();
    },
    forgetPin: record.remove,
  };
}

function hashOf(pin: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(pin, salt, 32, (error, hash) => (error ? reject(error) : resolve(hash))),
  );
}
