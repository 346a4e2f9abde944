// Usage: node build/build.mjs [node] [page] [types]; with no argument, all three.
import { randomUUID } from 'node:crypto';
import { chmodSync, copyFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildAuthorKit } from './author-kit.mjs';
import { bin, root, run } from './commands.mjs';
import { iconPng } from './icon.mjs';
import { buildLibraries, onDemand } from './libraries.mjs';
import { bundle, writeNotices } from './notices.mjs';
import { oneStartChunk } from './one-start-chunk.mjs';

const dist = join(root, 'dist');
const { version, dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/**
 * Scripts, the SDK and the worker share one zod, bundled into one file because that loads several times faster.
 * @type {import('esbuild').Plugin}
 */
const sharedZod = {
  name: 'shared-zod',
  setup(bundler) {
    bundler.onResolve({ filter: /^zod$/ }, ({ importer }) =>
      importer.endsWith('supplied-zod.ts') ? undefined : { path: './zod.js', external: true },
    );
  },
};

/**
 * The table reader is one file, which `toolcrib/files` loads, and `field.table` only when it first meets a file.
 * @type {import('esbuild').Plugin}
 */
const sharedTableReader = {
  name: 'shared-table-reader',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/(table-reader|read-table)$/ }, () => ({
      path: './table-reader.js',
      external: true,
    }));
  },
};

/**
 * The code that draws labels is one file, with its font, which the runner and the engine load when they first need it.
 * It uses the bwip-js that scripts are supplied with.
 * @type {import('esbuild').Plugin}
 */
const sharedLabels = {
  name: 'shared-labels',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.\/\.\.\/labels$/ }, () => ({ path: './labels.js', external: true }));
    bundler.onResolve({ filter: /^bwip-js$/ }, () => ({ path: './libraries/bwip-js.js', external: true }));
    // Its ES module needs import.meta, which a CommonJS bundle lacks.
    bundler.onResolve({ filter: /^pdfkit$/ }, ({ path }) => ({ path: createRequire(import.meta.url).resolve(path) }));
    // The font reader's tables, which under Node it would read from a file beside its source.
    bundler.onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, 'binaryTrie.browser.js'),
    }));
  },
};

/**
 * electron-store imports ajv, which is most of its size and its time to load, for schemas that it is not given here.
 * @type {import('esbuild').Plugin}
 */
const withoutAjv = {
  name: 'without-ajv',
  setup(bundler) {
    bundler.onResolve({ filter: /^ajv/ }, ({ path, importer }) =>
      /[\\/]conf[\\/]/.test(importer) ? { path, namespace: 'unused' } : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

async function buildNode() {
  const entries = {
    main: 'hosts/desktop/index.ts',
    'electron-store': '../node_modules/electron-store/index.js',
    preload: 'hosts/desktop/preload.ts',
    cli: 'hosts/cli/index.ts',
    server: 'hosts/web/index.ts',
    runner: 'runner/process.ts',
    worker: 'runner/worker.ts',
    watchdog: 'runner/watchdog.ts',
    'results-thread': 'engine/results/thread.ts',
    'changes-thread': 'engine/changes/thread.ts',
    'records-reader': 'engine/records/reader.ts',
    testing: 'hosts/testing/index.ts',
    'test-file': 'hosts/testing/test-file.ts',
    sdk: 'sdk/index.ts',
    files: 'sdk/files/index.ts',
    'table-reader': 'sdk/table-reader.ts',
    labels: 'labels/index.ts',
    zod: 'sdk/supplied-zod.ts',
  };
  await bundle({
    absWorkingDir: join(root, 'electron'),
    entryPoints: Object.entries(entries).map(([out, file]) => ({ out, in: file })),
    outdir: dist,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    // The oldest Electron that the tests run on has Node 18.
    target: 'node18',
    // import() cannot reach into the packaged app's archive; require() can.
    supported: { 'dynamic-import': false },
    // `dependencies` are installed beside the bundles; `devDependencies` that the code imports go inside them.
    external: ['electron', ...Object.keys(dependencies).filter((name) => name !== 'zod')],
    plugins: [sharedZod, sharedTableReader, sharedLabels, withoutAjv, onDemand],
    loader: { '.ttf': 'dataurl' },
    define: { TOOLCRIB_VERSION: JSON.stringify(version), TOOLCRIB_BUILD: JSON.stringify(randomUUID()) },
    logLevel: 'warning',
  });
  await buildLibraries();
  rmSync(join(dist, 'python'), { recursive: true, force: true });
  cpSync(join(root, 'electron/runner/python/lib'), join(dist, 'python'), {
    recursive: true,
    filter: (path) => !path.endsWith('__pycache__'),
  });
  rmSync(join(dist, 'languages'), { recursive: true, force: true });
  cpSync(join(root, 'languages'), join(dist, 'languages'), { recursive: true });
  chmodSync(join(dist, 'cli.js'), 0o755);
}

async function buildPage() {
  const page = join(dist, 'page');
  const assets = join(page, 'assets');
  rmSync(page, { recursive: true, force: true });
  mkdirSync(assets, { recursive: true });
  /** @type {import('esbuild').BuildOptions} */
  const options = {
    absWorkingDir: join(root, 'renderer'),
    outdir: assets,
    bundle: true,
    minify: true,
    target: ['chrome114', 'firefox128', 'safari16.4'],
    logLevel: 'warning',
  };
  const plugins = [oneStartChunk(join(root, 'renderer/main.tsx'))];
  const scripts = Promise.all([
    bundle({ ...options, entryPoints: ['main.tsx'], format: 'esm', splitting: true, plugins }),
    bundle({ ...options, entryPoints: ['first-paint.ts'], format: 'iife' }),
    bundle({ ...options, entryPoints: ['outputs/markup/markdown-worker.ts'], format: 'iife', conditions: ['worker'] }),
  ]);
  const styles = ['-i', 'renderer/styles/app.css', '-o', join(assets, 'app.css'), '--minify', '--silent'];
  if (!run([...bin('@tailwindcss/cli', 'tailwindcss'), ...styles])) throw new Error('The styles did not build.');
  await scripts;
  // Or the browser would ask for the start chunk only once it has read main.js.
  const chunks = readFileSync(join(assets, 'main.js'), 'utf8').match(/chunk-\w+\.js/g) ?? [];
  const preloads = chunks.map((name) => `<link rel="modulepreload" href="assets/${name}" />`).join('');
  const html = readFileSync(join(root, 'renderer/index.html'), 'utf8');
  writeFileSync(join(page, 'index.html'), html.replace('</head>', `${preloads}</head>`));
  writeFileSync(join(assets, 'icon.png'), iconPng(128));
  for (const font of ['inter-latin-wght-normal.woff2', 'inter-latin-ext-wght-normal.woff2']) {
    copyFileSync(join(root, 'node_modules/@fontsource-variable/inter/files', font), join(assets, font));
  }
}

async function buildTypes() {
  rmSync(join(dist, 'types'), { recursive: true, force: true });
  if (!run([...bin('typescript', 'tsc'), '-p', 'build/tsconfig.types.json']))
    throw new Error('The types did not build.');
  await buildAuthorKit();
}

const asked = process.argv.slice(2);
for (const [name, part] of Object.entries({ node: buildNode, page: buildPage, types: buildTypes })) {
  if (asked.length === 0 || asked.includes(name)) await part();
}
if (asked.length === 0) writeNotices();
