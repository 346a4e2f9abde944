import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './commands.mjs';
import { bundle } from './notices.mjs';

/** The app's own large libraries, which only some files need. Scripts cannot import them. */
const onDemandNames = ['@e965/xlsx', 'croner', 'htmlparser2', 'numfmt'];

/**
 * Keeps those out of the bundles that use them, so that they cost nothing until they are required.
 * @type {import('esbuild').Plugin}
 */
export const onDemand = {
  name: 'on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${onDemandNames.join('|')})$`) }, ({ path }) => ({
      path: `./libraries/${path}.js`,
      external: true,
    }));
  },
};

/**
 * Writes dist/libraries/<name>.js for those, and for each library that scripts are supplied with. Several are published
 * only as ES modules, which require() cannot load on Node 18 and import() cannot reach inside the packaged app's
 * archive, so they are bundled as CommonJS. One that is among `dependencies` stays a package, and its file only points
 * to it.
 */
export async function buildLibraries() {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  await Promise.all(
    [...(await libraryNames()), ...onDemandNames].map((name) =>
      bundle({
        stdin: { contents: `module.exports = require(${JSON.stringify(name)});`, resolveDir: root },
        outfile: join(root, 'dist/libraries', `${name}.js`),
        bundle: true,
        minifyWhitespace: true,
        platform: 'node',
        format: 'cjs',
        target: 'node18',
        supported: { 'dynamic-import': false },
        external: Object.keys(dependencies),
        logLevel: 'error',
      }),
    ),
  );
}

/** @returns {Promise<string[]>} */
export async function libraryNames() {
  const entryPoints = [join(root, 'electron/common/supplied-libraries.ts')];
  const { outputFiles } = await build({ entryPoints, format: 'esm', write: false });
  return (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? '')}`)).suppliedLibraries;
}
