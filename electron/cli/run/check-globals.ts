import type { Issue, Typed } from '../../common/fields';
import { typedFromPairs } from '../../common/typed';
import type { Engine } from '../../engine';
import type { Pair } from './order';

/** A misspelt or unreadable `--global` would otherwise leave the stored value in force without a word. */
export async function checkGlobals(engine: Engine, pairs: Pair[], overrides: Map<string, Typed>): Promise<Issue[]> {
  if (pairs.length === 0) return [];
  const { globals } = await engine.listing();
  const ownerOf = (key: string): string | undefined =>
    [key, key.split('.')[0]].find((candidate) => globals.some(({ name }) => name === candidate));
  const known =
    globals.length > 0 ? `The globals are: ${globals.map(({ name }) => name).join(', ')}` : 'There are none';
  const issues: Issue[] = pairs
    .filter(([key]) => ownerOf(key) === undefined)
    .map(([key]) => ({ path: [], message: `There is no global "${key}". ${known}` }));

  for (const { name, field } of globals) {
    const own = pairs
      .filter(([key]) => ownerOf(key) === name)
      .map(([key, text]): Pair => [key.slice(name.length + 1), text]);
    if (own.length === 0) continue;
    const misread = typedFromPairs(field, own).issues;
    const typed = overrides.get(name) ?? '';
    const found = misread.length > 0 ? misread : await engine.call('form.check', { owner: { global: name }, typed });
    issues.push(...found.map(({ message }) => ({ path: [], message: `--global ${name}: ${message}` })));
  }
  return issues;
}
