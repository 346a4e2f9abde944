import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vitest/config';

const inRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** As in a scripts folder that has its own zod 4.0: the tests' schemas are made with it, and the app keeps its own. */
const oldZod: Plugin = {
  name: 'old-zod',
  enforce: 'pre',
  resolveId(id, importer) {
    if (!/^zod($|\/)/.test(id) || !importer?.includes('/test/unit/forms/')) return undefined;
    return this.resolve(id.replace('zod', 'zod-4.0'), importer);
  },
};

const quick = Boolean(process.env.TOOLCRIB_TEST_QUICK);
const folders = ['unit', 'engine', 'hosts', 'faults', 'examples', 'samples', ...(quick ? [] : ['package'])];

export default defineConfig({
  root: inRoot(''),
  define: { TOOLCRIB_VERSION: '"0.0.0"', TOOLCRIB_BUILD: '"test"' },
  resolve: {
    alias: [
      { find: /^toolcrib$/, replacement: inRoot('electron/sdk/index.ts') },
      { find: /^toolcrib\/files$/, replacement: inRoot('electron/sdk/files/index.ts') },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'all', include: folders.map((folder) => `test/${folder}/**/*.test.ts`) },
      },
      { extends: true, plugins: [oldZod], test: { name: 'zod 4.0', include: ['test/unit/forms/*.test.ts'] } },
    ],
    ...(quick && { testNamePattern: /^(?!.*@slow)/ }),
    // Generous, because these only end a test that hangs: speed belongs to the benchmark.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000, interval: 25 } },
    maxWorkers: 2,
    // An address that leads nowhere keeps the tests out of the user's keychain.
    env: { DBUS_SESSION_BUS_ADDRESS: 'disabled:' },
    globalSetup: 'test/support/test-temp.ts',
  },
});
