import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';

const classes = [Object, Array, String, Number, Boolean, Function, Date, RegExp, Map, Set, Promise, Error, Buffer];
const namespaces = [globalThis, JSON, Math, Reflect, Intl, console, process.env, fs, path, z.ZodType.prototype];
// The properties of RegExp itself change with every match.
export const shared: object[] = [
  ...classes.flatMap((each) => (each === RegExp ? [each.prototype] : [each, each.prototype])),
  ...namespaces,
];

/**
 * Notes the state that all scripts in a worker share. The result tells whether it has been changed since: the
 * next script would then not load as it does on its own.
 */
export function watchSharedState(): () => boolean {
  const before = shared.map((owner) => {
    const names = namesOf(owner);
    // Node replaces its lazy getters by values as they are first used.
    const plain = names.filter((name) => 'value' in (Object.getOwnPropertyDescriptor(owner, name) ?? {}));
    const values = plain.map((name): unknown => Reflect.get(owner, name));
    return { owner, count: names.length, plain, values, extensible: Object.isExtensible(owner) };
  });
  return () => {
    try {
      return before.some(
        ({ owner, count, plain, values, extensible }) =>
          namesOf(owner).length !== count ||
          Object.isExtensible(owner) !== extensible ||
          plain.some((name, index) => !Object.is(Reflect.get(owner, name), values[index])),
      );
    } catch {
      return true;
    }
  };
}

function namesOf(owner: object): string[] {
  return Object.getOwnPropertyNames(owner).filter((name) => !name.startsWith('__zod'));
}
