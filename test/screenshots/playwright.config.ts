// Rewrites docs/images from the real window: npm run screenshots
import { defineConfig } from '@playwright/test';
import tests from '../playwright.config';

export default defineConfig({
  ...tests,
  testDir: '.',
  testMatch: 'take.ts',
  outputDir: '../../test-results/screenshots',
  globalSetup: ['../support/test-temp.ts', '../support/displays.ts'],
  reporter: 'list',
  projects: tests.projects?.filter(({ name }) => name === 'desktop'),
});
