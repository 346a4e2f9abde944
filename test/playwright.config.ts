import { defineConfig } from '@playwright/test';
import type { HostOptions } from './support/app';

export default defineConfig<object, HostOptions>({
  testDir: 'e2e',
  outputDir: '../test-results/e2e',
  globalSetup: './support/test-temp.ts',
  // Generous, because these only end a test that hangs: speed belongs to the benchmark.
  timeout: 180_000,
  expect: { timeout: 40_000 },
  // Windows on one display share its focus and its clipboard.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: [['list'], ['json', { outputFile: '../test-results/playwright.json' }]],
  // A scenario runs against both hosts, unless its title is tagged with one of them.
  projects: [
    { name: 'desktop', use: { host: 'desktop' }, grepInvert: /@browser/ },
    { name: 'browser', use: { host: 'browser' }, grepInvert: /@desktop/ },
    { name: 'package', testDir: 'package', testMatch: '*.spec.ts' },
  ],
});
