import type { Typed } from '../../../common/fields';
import { typedFromPairs } from '../../../common/form-values';
import type { Engine } from '../../../engine';
import { UsageError } from '../command-line';
import { readListing } from '../scripts-folder';
import type { Pair } from './order';

export type Overrides = [name: string, typed: Typed][];

/** `--global` pairs, read by the fields of their globals. A misspelt name must not leave a stored value in force. */
export async function readOverrides(folder: string, pairs: Pair[]): Promise<Overrides> {
  if (pairs.length === 0) return [];
  // A script may need a global just to load, so the folder is listed with the text as it stands.
  const { globals } = await readListing(folder, pairs);
  const longestFirst = globals.map(({ name }) => name).sort((a, b) => b.length - a.length);
  const ownerOf = (key: string): string | undefined => longestFirst.find((name) => `${key}.`.startsWith(`${name}.`));
  const [unknown] = pairs.find(([key]) => ownerOf(key) === undefined) ?? [];
  if (unknown !== undefined) {
    const known = globals.map(({ name }) => name).join(', ');
    throw new UsageError(`There is no global "${unknown}". ${known ? `The globals are: ${known}` : 'There are none.'}`);
  }
  return globals.flatMap(({ name, field }): Overrides => {
    const own = pairs.filter(([key]) => ownerOf(key) === name);
    if (own.length === 0) return [];
    const { typed, issues } = typedFromPairs(
      field,
      own.map(([key, text]) => [key.slice(name.length + 1), text]),
    );
    refuse(name, issues);
    return [[name, typed]];
  });
}

/** By each global's own schema, so that a bad value is invalid input and not a failed run. */
export async function checkOverrides(engine: Engine, overrides: Overrides): Promise<void> {
  if (overrides.length > 0) await engine.listing();
  for (const [name, typed] of overrides)
    refuse(name, await engine.call('form.check', { owner: { global: name }, typed }));
}

function refuse(name: string, issues: { message: string }[]): void {
  if (issues.length > 0) throw new UsageError(issues.map(({ message }) => `--global ${name}: ${message}`).join('\n'));
}
