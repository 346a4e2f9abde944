import { readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { sourceFiles } from '../../build/collect-messages.mjs';
import { root } from '../support/folders';

// The linter refuses circles of static imports, but does not follow import().
test('no import() closes a circle', () => {
  const files = new Set(sourceFiles());
  const importsOf = (file: string, pattern: RegExp) =>
    [...readFileSync(file, 'utf8').matchAll(pattern)].flatMap(([, path]) =>
      ['.ts', '.tsx', '/index.ts', '/index.tsx']
        .map((ending) => join(dirname(file), path + ending))
        .filter((candidate) => files.has(candidate)),
    );
  const graph = new Map([...files].map((file) => [file, importsOf(file, /(?:from |import\()'(\.[^']*)'/g)]));
  const lazy = [...files].flatMap((file) => importsOf(file, /import\('(\.[^']*)'/g).map((target) => [file, target]));
  const circles = lazy.filter(([file, target]) => {
    const reached = new Set([target]);
    for (const each of reached) for (const next of graph.get(each)!) reached.add(next);
    return reached.has(file);
  });

  expect(lazy.length).toBeGreaterThan(0);
  const names = circles.map((pair) => pair.map((file) => relative(root, file).replaceAll(sep, '/')).join(' → '));
  // A field may hold fields.
  expect(names.filter((name) => !name.startsWith('renderer/form/widgets/'))).toEqual([]);
});
