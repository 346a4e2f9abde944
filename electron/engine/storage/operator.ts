import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { t } from '../../common/messages';
import { pinPattern, type OperatorMode } from '../../common/settings';
import type { JsonFiles } from './json-files';

const shape = z.object({ salt: z.string(), hash: z.string().check(z.regex(/^[\da-f]{64}$/)), fullScreen: z.boolean() });

export interface OperatorStore {
  /** As last read or changed. */
  readonly current: OperatorMode;
  /** Picks up what another process changed, and says whether there was any. */
  reload(): boolean;
  lock(pin: string, fullScreen: boolean): Promise<void>;
  unlock(pin: string): Promise<void>;
  forgetPin(): Promise<void>;
}

/** Operator mode is on for as long as its file exists. */
export function openOperator(home: string, jsonFiles: JsonFiles): OperatorStore {
  const path = join(home, 'operator.json');
  const record = jsonFiles.at(path, shape);
  let current: OperatorMode = { locked: false, fullScreen: false };

  function reload(): boolean {
    const [before, stored] = [current, record.read()];
    // A backup or a virus scanner may be holding the file.
    const unreadable = !stored && existsSync(path) && !record.isNewer();
    current = {
      locked: stored !== undefined || unreadable,
      fullScreen: stored?.fullScreen ?? (unreadable && before.fullScreen),
    };
    return current.locked !== before.locked || current.fullScreen !== before.fullScreen;
  }
  reload();

  return {
    get current() {
      return current;
    },
    reload,
    async lock(pin, fullScreen) {
      if (!pinPattern.test(pin)) throw new Error(t('The PIN must be 4 to 12 digits.'));
      const salt = randomBytes(16).toString('hex');
      await record.write({ salt, hash: (await hashOf(pin, salt)).toString('hex'), fullScreen });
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
