import { accessSync, constants, readdirSync, realpathSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { statsAt } from './stored-plan';

/** A path, with the links among its folders followed. The disk is asked about each once. */
export interface Place {
  path: string;
  name: string;
  /** The same for all spellings that the file system takes for one. */
  key: string;
  parent?: Place;
  /** What is there now. */
  stats?: Stats;
  /** Why the disk would not say. */
  error?: unknown;
}

export interface Places {
  at(path: string): Place;
  /** As on Windows, macOS, shares and memory sticks. A folder that does not exist yet takes after its parent. */
  ignoresCase(folder: Place): boolean;
  isWritable(place: Place): boolean;
}

/** The folders that hold it, nearest first. */
export function foldersAbove(place: Place): Place[] {
  const folders: Place[] = [];
  for (let above = place.parent; above; above = above.parent) folders.push(above);
  return folders;
}

export function isInside(place: Place, folder: Place): boolean {
  return place.key.startsWith(`${folder.key}/`);
}

export function createPlaces(): Places {
  const at = remembered(
    (path: string) => path,
    (path): Place => {
      if (dirname(path) === path) return look({ path, name: '', key: path.toLowerCase() });
      const parent = followed(at(dirname(path)));
      const name = basename(path);
      const key = `${parent.key}/${ignoresCase(parent) ? folded(name) : name}`;
      return look({ path: join(parent.path, name), name, key, parent });
    },
  );

  const followed = remembered(pathOf, (place): Place => {
    try {
      return place.stats?.isSymbolicLink() ? at(realpathSync(place.path)) : place;
    } catch {
      // A link that leads nowhere, which is then reported as not being a folder.
      return place;
    }
  });

  const ignoresCase = remembered(pathOf, (folder): boolean => {
    const { parent, stats } = folder;
    const found = stats?.isDirectory() ? probeCase(folder.path) : undefined;
    if (found !== undefined) return found;
    if (parent && (!stats || stats.dev === parent.stats?.dev)) return ignoresCase(parent);
    return process.platform !== 'linux';
  });

  const isWritable = remembered(pathOf, ({ path }): boolean => {
    try {
      accessSync(path, constants.W_OK);
      return true;
    } catch {
      return false;
    }
  });

  return { at, ignoresCase, isWritable };
}

/**
 * Gives a path with its last name as the folder spells it. Where case is ignored, a script may spell it otherwise, and
 * the file would come out of a rewrite or an Undo with that name.
 */
export function createSpeller(): (path: string) => string {
  const namesIn = remembered(String, (folder: string) => new Set(readdirSync(folder)));
  const byFolded = remembered(
    String,
    (folder: string) => new Map([...namesIn(folder)].map((name) => [folded(name), name])),
  );
  return (path) => {
    const [folder, name] = [dirname(path), basename(path)];
    try {
      if (namesIn(folder).has(name) || !statsAt(path)) return path;
      return join(folder, byFolded(folder).get(folded(name)) ?? name);
    } catch {
      // Why it cannot be read is found with the conflicts.
      return path;
    }
  };
}

function look(place: Place): Place {
  try {
    if (!place.parent || place.parent.stats || place.parent.error) place.stats = statsAt(place.path);
  } catch (error) {
    place.error = error;
  }
  return place;
}

/** Asks for one of the folder's names in the other case. Undefined where no name has a letter. */
function probeCase(folder: string): boolean | undefined {
  try {
    const names = readdirSync(folder);
    const name = names.find((each) => /[a-z]/i.test(each));
    if (name === undefined) return undefined;
    const other = name.replace(/[a-z]/gi, (letter) => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase()));
    return !names.includes(other) && statsAt(join(folder, other)) !== undefined;
  } catch {
    return undefined;
  }
}

function folded(name: string): string {
  // Only macOS takes a letter with its accent, and the two apart, for the same.
  return (process.platform === 'darwin' ? name.normalize() : name).toLowerCase();
}

const pathOf = (place: Place): string => place.path;

function remembered<Given, Value>(keyOf: (given: Given) => string, find: (given: Given) => Value): typeof find {
  const values = new Map<string, Value>();
  return (given) => {
    const key = keyOf(given);
    if (!values.has(key)) values.set(key, find(given));
    return values.get(key) as Value;
  };
}
