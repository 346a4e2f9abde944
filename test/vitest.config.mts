import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const inRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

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
    include: ['test/{unit,engine,hosts,faults,examples,samples,package}/**/*.test.ts'],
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
