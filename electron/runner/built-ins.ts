import { plainProperties, sharedObjects } from './load';

// Taken now, and used with plain loops, because any of them may be what a script replaces.
const { defineProperty, deleteProperty, ownKeys } = Reflect;
const objectPrototype = Object.prototype;

export interface BuiltIns {
  /** Puts back what has been replaced, so that the worker can still store the result and report it. */
  restore(): void;
  werePatched(): boolean;
}

export function noteBuiltIns(): BuiltIns {
  const owners = [...sharedObjects.filter((owner) => owner !== process.env), process.stdout, process.stderr];
  const functions = owners.flatMap((owner) =>
    plainProperties(owner).flatMap(([name, descriptor]) =>
      typeof descriptor.value === 'function' ? { owner: owner as Record<string, unknown>, name, descriptor } : [],
    ),
  );
  const inherited = ownKeys(objectPrototype).length;
  let patched = false;

  return {
    werePatched: () => patched,
    restore() {
      // New keys come last.
      const keys = ownKeys(objectPrototype);
      for (let at = inherited; at < keys.length; at++) {
        deleteProperty(objectPrototype, keys[at] ?? '');
        patched = true;
      }
      for (let at = 0; at < functions.length; at++) {
        const noted = functions[at];
        if (!noted || noted.owner[noted.name] === noted.descriptor.value) continue;
        defineProperty(noted.owner, noted.name, noted.descriptor);
        patched = true;
      }
    },
  };
}
