import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';

const classes = [Object, Array, String, Number, Boolean, Function, Date, RegExp, Map, Set, Promise, Error, Buffer];
const namespaces = [globalThis, JSON, Math, Reflect, Intl, console, process.env, fs, path, z.ZodType.prototype];
// The properties of RegExp itself change with every match.
export const sharedObjects: object[] = [
  ...classes.flatMap((each) => (each === RegExp ? [each.prototype] : [each, each.prototype])),
  ...namespaces,
];

/**
 * Node loads most of its own global classes, such as `Response`, when they are first read. From version 24 on, reading
 * only a descriptor loads them too, which costs a worker over a hundred modules. The language's own are always there.
 */
const languageClasses = new RegExp(
  '^(Object|Function|Array|Number|Boolean|String|Symbol|Date|Promise|RegExp|\\w*Error|JSON|Math|Intl|Reflect|Proxy|' +
    '(Weak)?(Map|Set)|BigInt|\\w+Array|ArrayBuffer|DataView|Buffer|URL|URLSearchParams)$',
);
const loadedOnUse = new Set(
  Object.getOwnPropertyNames(globalThis).filter(
    (name) => (/^[A-Z]/.test(name) && !languageClasses.test(name)) || /^(localStorage|sessionStorage)$/.test(name),
  ),
);

/** The properties of a shared object that hold a value. Node replaces its lazy getters by values as they are used. */
export function plainProperties(owner: object): [name: string, descriptor: PropertyDescriptor][] {
  return namesOf(owner).flatMap((name): [string, PropertyDescriptor][] => {
    const descriptor =
      owner === globalThis && loadedOnUse.has(name) ? undefined : Object.getOwnPropertyDescriptor(owner, name);
    return descriptor && 'value' in descriptor ? [[name, descriptor]] : [];
  });
}

/**
 * Notes the state that all scripts in a worker share. The result tells whether it has been changed since: the
 * next script would then not load as it does on its own.
 */
export function watchSharedState(): () => boolean {
  const before = sharedObjects.map((owner) => {
    const names = namesOf(owner);
    const plain = plainProperties(owner).map(([name]) => name);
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
