// The process in which `toolcrib test` runs one test file.
import type { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers';
import { loadTests } from '../../runner/load';
import { toProblem } from '../../runner/load/problems';
import { reporterKey, type TestFileOrder } from '../../system/test-files';
import { createReporter, indented, type TestEvent } from './reporter';
import { startTestSession } from './session';

const { file, folder, locale, cacheFolder } = JSON.parse(process.argv.splice(2)[0] ?? '') as TestFileOrder;
const reporter = createReporter(folder);
// Taken now, because a test may mock any of them.
const [write, exit, later] = [process.stdout.write.bind(process.stdout), process.exit, setTimeout];
const lastTest = `the end of ${file}`;
/** In milliseconds: how long the file's last hooks get where something that was left open keeps Node from ending. */
const grace = 3000;

// Programs that a test starts must get neither the reporter nor, if they are Electron apps, start as plain Node.
process.execArgv = [];
delete process.env.ELECTRON_RUN_AS_NODE;
process.on('disconnect', () => exit(1));
process.channel?.unref();
// Where a test waits for something that can no longer happen, Node 24 waits with it unless it is told to give up.
process.once('beforeExit', () => later(() => (process as EventEmitter).emit('beforeExit', true), 100).unref());

Reflect.set(globalThis, Symbol.for(reporterKey), async function* (events: AsyncIterable<TestEvent>) {
  for await (const event of events) if (event.data.name !== lastTest) write(reporter.describe(event));
  finish();
  yield '';
});

function finish(): void {
  process.channel?.ref();
  write('', () => process.send?.(reporter.totals, undefined, {}, () => exit()));
}

async function main(): Promise<void> {
  const tests = loadTests(file, { folder, cacheFolder });
  startTestSession({ folder, locale, findTool: tests.findTool });
  // Before any script, so that it sees which globals they declare and read as they load.
  require(join(__dirname, 'testing.js'));
  await tests.evaluate();
  // The tests of a file run one after another, so this one starts when all the others have ended.
  void test(lastTest, () => void later(() => process.emit('beforeExit', 0), grace).unref());
}

main().catch((error: unknown) => {
  const problem = toProblem(error, file, folder);
  const place = problem.line === null ? problem.file : `${problem.file}:${problem.line}`;
  write(`  FAIL  The file did not load\n${indented(`${problem.message}\nat ${place}`)}`);
  reporter.totals.failed += 1;
  finish();
});
