import { dirname } from 'node:path';

/**
 * esbuild makes a chunk for each set of lazy parts that share some code, which scatters what the page needs at its
 * start over dozens of requests. When every lazy part also imports `entry`, all of that is one chunk.
 * @param {string} entry
 * @returns {import('esbuild').Plugin}
 */
export function oneStartChunk(entry) {
  return {
    name: 'one-start-chunk',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, async ({ path, kind, resolveDir }) => {
        if (kind !== 'dynamic-import') return undefined;
        return { ...(await bundler.resolve(path, { kind: 'import-statement', resolveDir })), namespace: 'lazy' };
      });
      bundler.onLoad({ filter: /^/, namespace: 'lazy' }, ({ path }) => ({
        contents: `import ${JSON.stringify(entry)}; export * from ${JSON.stringify(path)};`,
        resolveDir: dirname(path),
      }));
    },
  };
}
