import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { typed as typedShape } from '../../common/contract/call';
import { messageOf } from '../../common/errors';
import type { Typed } from '../../common/fields';
import { t } from '../../common/messages';
import type { EngineContext } from '../context';
import { nameFor } from './home';
import { readKeychain, removeFromKeychain, writeKeychain } from './keychain';
import type { JsonFile } from './json-files';

const shape = z.union([
  z.object({ name: z.string(), secret: z.boolean(), typed: typedShape }),
  z.object({
    name: z.string(),
    secret: z.literal(true),
    keychainAccount: z.string(),
    keychainParts: z.optional(z.int().check(z.minimum(1), z.maximum(100_000))),
  }),
]);
type Stored = z.infer<typeof shape>;

export interface GlobalValue {
  name: string;
  typed: Typed;
  secret: boolean;
  inKeychain: boolean;
}

export interface GlobalsStore {
  /** Read from disk each time, so that a change made by another process reaches the next run. */
  all(): Promise<GlobalValue[]>;
  /** Never waits for the keychain. */
  withoutSecrets(): GlobalValue[];
  set(name: string, typed: Typed, secret: boolean): Promise<void>;
  reset(name: string): Promise<void>;
}

export function openGlobals(
  dataFolder: string,
  { jsonFiles, notify, log }: Pick<EngineContext, 'jsonFiles' | 'notify' | 'log'>,
): GlobalsStore {
  const folder = join(dataFolder, 'globals');
  const fileOf = (name: string): JsonFile<Stored> => jsonFiles.at(join(folder, `${nameFor(name)}.json`), shape);
  // Each value gets an account of its own, so what was read from one never changes.
  const fetched = new Map<string, Promise<Typed | undefined>>();

  async function fetchSecret(name: string, account: string, parts?: number): Promise<Typed | undefined> {
    try {
      const text = await readKeychain(account, parts);
      if (text === undefined) throw new Error(t('it is no longer there'));
      return JSON.parse(text) as Typed;
    } catch (error) {
      notify(
        t('The global "{name}" could not be read from the system keychain: {reason}', {
          name,
          reason: messageOf(error),
        }),
      );
      // A keychain that was locked may be open later, but asking at every keystroke would be a nuisance.
      setTimeout(() => fetched.delete(account), 30_000).unref();
      return undefined;
    }
  }

  async function valueOf(stored: Stored): Promise<GlobalValue[]> {
    if ('typed' in stored) return [{ ...stored, inKeychain: false }];
    const { name, keychainAccount: account } = stored;
    if (!fetched.has(account)) fetched.set(account, fetchSecret(name, account, stored.keychainParts));
    const typed = await fetched.get(account);
    return typed === undefined ? [] : [{ name, typed, secret: true, inKeychain: true }];
  }

  /** The record changes first, so a crash in between leaves an unused entry in the keychain and never a lost one. */
  async function replace(name: string, next: Stored | undefined): Promise<void> {
    const record = fileOf(name);
    const before = record.read();
    await (next ? record.write(next) : record.remove());
    if (before && 'keychainAccount' in before) await removeFromKeychain(before.keychainAccount, before.keychainParts);
  }

  /** In the keychain if that takes it, else in the record itself. */
  async function storeSecret(name: string, typed: Typed): Promise<Stored> {
    const keychainAccount = `${name} ${randomUUID()}`;
    try {
      const parts = await writeKeychain(keychainAccount, JSON.stringify(typed));
      return { name, secret: true, keychainAccount, ...(parts > 1 && { keychainParts: parts }) };
    } catch (error) {
      log(`The secret global "${name}" is kept in a file, because the keychain did not take it: ${messageOf(error)}`);
      return { name, secret: true, typed };
    }
  }

  return {
    all: async () => (await Promise.all(jsonFiles.allIn(folder, shape).map(valueOf))).flat(),
    withoutSecrets: () =>
      jsonFiles.allIn(folder, shape).flatMap((stored) => (stored.secret ? [] : [{ ...stored, inKeychain: false }])),
    set: async (name, typed, secret) =>
      replace(name, secret ? await storeSecret(name, typed) : { name, secret, typed }),
    reset: (name) => replace(name, undefined),
  };
}
