import { fork, type ForkOptions } from 'node:child_process';
import { readdir } from 'node:fs/promises';
import { join, posix, resolve } from 'node:path';
import { fileReason } from '../../../common/errors';
import { count } from '../../../common/words';
import { folderDetails, readFolderSettings } from '../../../engine/catalog/folder-settings';
import { isSkipped } from '../../../engine/catalog/walk';
import { packagedEsbuild } from '../../../engine/pool/runner-process';
import { homeFolder } from '../../../engine/storage/home';
import { killTree } from '../../../system/process-tree';
import { isTestFile, reporterOption, type TestFileOrder, type TestTotals } from '../../../system/test-files';
import { command } from '../command-line';
import { Interrupted, interruption, untilInterrupted } from '../interruption';
import { scriptsFolder } from '../scripts-folder';
import { problemLine } from '../terminal/problems';
import { flushed, print, say } from '../terminal/streams';

export const test = command('test', { options: { scripts: 'text' }, most: 1 }, async (options, given) => {
  const folder = resolve(scriptsFolder(given ?? options.scripts));
  const files = await untilInterrupted(testFilesIn(folder, '.'));
  if (files.length === 0) throw new Error(`There are no tests in ${folder}. Name a test file like quote.test.ts.`);
  const { values = {}, problems } = await readFolderSettings(folder);
  for (const problem of problems) say(problemLine(problem));
  const { locale } = folderDetails(folder, values);
  const cacheFolder = join(homeFolder(), 'cache', 'compiled');
  // As in the window, so that a test gives the same result wherever it is started.
  const workingFolder = resolve(folder, values.workingFolder?.replaceAll('\\', '/') ?? '.');

  const totals: TestTotals = { passed: 0, failed: 0, skipped: 0 };
  const failing: string[] = [];
  // One at a time, because tests of a shop's tools tend to share files, ports and devices.
  for (const file of files) {
    print(file);
    await flushed();
    const own = await runFile({ file, folder, locale, cacheFolder }, workingFolder);
    for (const kind of ['passed', 'failed', 'skipped'] as const) totals[kind] += own[kind];
    if (own.failed > 0) failing.push(file);
  }
  const { passed, failed, skipped } = totals;
  const counts = [`${passed} passed`, `${failed} failed`, ...(skipped > 0 ? [`${skipped} skipped`] : [])];
  print(`\n${count(passed + failed + skipped, 'test')} in ${count(files.length, 'file')}: ${counts.join(', ')}.`);
  if (failed > 0) print(`Failures in: ${failing.join(', ')}`);
  return failed > 0 || passed + skipped === 0 ? 1 : 0;
});

/** Also below names that start with `_`, where helpers and their tests live. */
async function testFilesIn(root: string, folder: string): Promise<string[]> {
  const entries = await readdir(join(root, folder), { withFileTypes: true }).catch((cause: unknown) => {
    throw new Error(`The folder ${join(root, folder)} could not be read: ${fileReason(cause)}.`, { cause });
  });
  const found: string[] = [];
  for (const entry of entries) {
    const name = posix.join(folder, entry.name);
    if (isSkipped(entry.name) && !entry.name.startsWith('_')) continue;
    if (entry.isDirectory()) found.push(...(await testFilesIn(root, name)));
    else if (isTestFile(entry.name)) found.push(name);
  }
  return found.sort();
}

async function runFile(order: TestFileOrder, cwd: string): Promise<TestTotals> {
  // Under `node --test`, this variable would make the child report to a parent that is not listening.
  const { NODE_TEST_CONTEXT: _context, ...inherited } = process.env;
  const options: ForkOptions & { windowsHide: boolean } = {
    cwd,
    // Its own process group, to be ended as one. On Windows this would open a console window instead.
    detached: process.platform !== 'win32',
    windowsHide: true,
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    // Older versions of Node call node:test experimental.
    execArgv: [reporterOption, ...(parseInt(process.versions.node) < 20 ? ['--no-warnings'] : [])],
    env: { ...inherited, ELECTRON_RUN_AS_NODE: '1', ...packagedEsbuild(__dirname) },
  };
  const child = fork(join(__dirname, 'test-file.js'), [JSON.stringify(order)], options);
  let totals: TestTotals | undefined;
  child.on('message', (message: TestTotals) => (totals = typeof message?.failed === 'number' ? message : totals));
  const ending = new Promise<string | number | null>((resolve, reject) => {
    child.on('close', (code, signal) => resolve(signal ?? code));
    child.on('error', (cause) => reject(new Error(`The tests could not be started in ${cwd}: ${fileReason(cause)}.`)));
  });
  const end = await untilInterrupted(ending).finally(() => interruption.aborted && child.pid && killTree(child.pid));
  if (interruption.aborted) throw new Interrupted();
  if (totals && (end === 0 || totals.failed > 0)) return totals;
  const how = typeof end === 'string' ? end : `exit code ${end}`;
  print(`  FAIL  The file ended with ${how}${totals ? '' : ' before its tests had finished'}.`);
  return { passed: 0, skipped: 0, ...totals, failed: 1 };
}
