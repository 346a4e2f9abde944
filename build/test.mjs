// npm test: installs, builds, and runs the checks. --all adds the slow tests: packaging, those tagged @slow, and each
// scenario's second host. With --require-desktop, a skipped desktop test is a failure.
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { bin, root, run } from './commands.mjs';
import { findElectron, hasDisplay, hasXvfb } from './electron.mjs';
import { install } from './install.mjs';

const reports = join(root, 'test-results');
const total = { passed: 0, failed: 0, skipped: 0 };
/** @type {string[]} */
const failures = [];

/**
 * @param {string} name
 * @param {string[]} commandLine
 * @param {() => typeof total} [readCounts]
 */
function step(name, commandLine, readCounts) {
  console.log(`\n── ${name}`);
  const succeeded = run(commandLine);
  const counts = readCounts?.() ?? { passed: 0, failed: 0, skipped: 0 };
  total.passed += counts.passed;
  total.skipped += counts.skipped;
  // A step that fails outside any test still counts.
  total.failed += Math.max(counts.failed, succeeded ? 0 : 1);
  if (!succeeded) failures.push(name);
  return succeeded;
}

/**
 * @param {string} file
 * @returns {Record<string, number>}
 */
function report(file) {
  try {
    const json = JSON.parse(readFileSync(join(reports, file), 'utf8'));
    return json.stats ?? json;
  } catch {
    return {};
  }
}

function vitestCounts() {
  const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0 } = report('vitest.json');
  return { passed: numPassedTests, failed: numFailedTests, skipped: numPendingTests };
}

function playwrightCounts() {
  const { expected = 0, unexpected = 0, flaky = 0, skipped = 0 } = report('playwright.json');
  return { passed: expected, failed: unexpected + flaky, skipped };
}

install();
rmSync(reports, { recursive: true, force: true });
mkdirSync(reports);

const all = process.argv.includes('--all');
if (!all) process.env.TOOLCRIB_TEST_QUICK = '1';
const electron = hasXvfb() || hasDisplay() ? findElectron() : { reason: 'there is no display, and no Xvfb' };
if ('reason' in electron) process.env.TOOLCRIB_TEST_NO_DESKTOP = electron.reason;
if (process.argv.includes('--require-desktop')) process.env.TOOLCRIB_TEST_REQUIRE_DESKTOP = '1';

step('Lint', [...bin('oxlint'), '--deny-warnings']);
step('Format', [...bin('prettier'), '--check', '--log-level', 'warn', '.']);
step('Types', [process.execPath, 'build/typecheck.mjs']);
if (step('Build', [process.execPath, 'build/build.mjs'])) {
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${join(reports, 'vitest.json')}`];
  step('Unit and engine tests', [...bin('vitest'), 'run', '-c', 'test/vitest.config.mts', ...reporters], vitestCounts);
  const playwright = [...bin('@playwright/test', 'playwright'), 'test', '-c', 'test/playwright.config.ts'];
  step('End-to-end tests', playwright, playwrightCounts);
}

if ('reason' in electron) console.log(`\nThe desktop tests did not run: ${electron.reason}.`);
if (!all) console.log('\nThe slow tests did not run: npm test -- --all adds them.');
if (failures.length > 0) console.log(`\nFailed: ${failures.join(', ')}.`);
console.log(`\n${total.passed} passed, ${total.failed} failed${total.skipped > 0 ? `, ${total.skipped} skipped` : ''}`);
process.exitCode = total.failed > 0 ? 1 : 0;
