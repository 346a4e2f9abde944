import { defineConfig } from '@playwright/test';
import type { HostOptions } from './support/app';
import { useOwnDisplay, workers } from './support/displays';

useOwnDisplay();
// Playwright sets FORCE_COLOR, and with both, Node writes a warning into each run's log.
delete process.env.NO_COLOR;

const desktop = { name: 'desktop', use: { host: 'desktop' as const } };
const browser = { name: 'browser', use: { host: 'browser' as const } };

/** A scenario runs against both hosts, unless its title is tagged with one of them. */
const allProjects = [
  { ...desktop, grepInvert: /@browser/ },
  { ...browser, grepInvert: /@desktop/ },
  { name: 'package', testDir: 'package', testMatch: '*.spec.ts' },
];

/** Each scenario once: on the desktop, where Electron can run. */
const quickProjects = [
  { ...desktop, grepInvert: /@browser|@slow/ },
  { ...browser, grepInvert: /@desktop|@slow/, ...(!process.env.TOOLCRIB_TEST_NO_DESKTOP && { grep: /@browser/ }) },
];

export default defineConfig<object, HostOptions>({
  testDir: 'e2e',
  outputDir: '../test-results/e2e',
  globalSetup: ['./support/test-temp.ts', './support/displays.ts', './support/chromium.ts'],
  // Generous, because these only end a test that hangs: speed belongs to the benchmark.
  timeout: 180_000,
  expect: { timeout: 40_000 },
  workers,
  forbidOnly: Boolean(process.env.CI),
  reporter: [['list'], ['json', { outputFile: '../test-results/playwright.json' }]],
  projects: process.env.TOOLCRIB_TEST_QUICK ? quickProjects : allProjects,
});
