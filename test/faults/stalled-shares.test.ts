import { execFileSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { askFolder, workIn } from '../../electron/engine/automations/share-calls';
import { tempFolder } from '../support/folders';

/** Opening a named pipe that nobody writes to holds a file thread, just as a share that does not answer. */
function stall(folders: string[]) {
  const pipe = join(tempFolder(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const call = async () => (await open(pipe, 'r')).close();
  const calls = folders.flatMap((folder) => [askFolder, workIn, workIn, workIn].map((turn) => turn(folder, call)));
  onTestFinished(async () => {
    const writer = openSync(pipe, 'r+');
    await Promise.allSettled(calls);
    closeSync(writer);
  });
  return setTimeout(100);
}

const answers = (call: Promise<unknown>) => Promise.race([call.then(() => true), setTimeout(5000, false)]);

test.skipIf(process.platform === 'win32').each([
  ['/mnt/shop', '/mnt/office'],
  ['/home/saw/shop', '/home/saw/inbox'],
  ['/media/saw/shop', '/media/saw/stick'],
  ['\\\\saw\\jobs', 'C:\\inbox'],
])('while %s does not answer, %s does', async (stalled, other) => {
  await stall([`${stalled}/a`, `${stalled}/b`]);
  expect(await answers(askFolder(other, () => stat('.')))).toBe(true);
});

test.skipIf(process.platform === 'win32')('any number of stalled shares leave the app a file thread', async () => {
  await stall(['/mnt/a', '/mnt/b', '/mnt/c', '/mnt/d', '/mnt/e']);
  expect(await answers(stat('.'))).toBe(true);
});

test('folders on a stalled share are said not to answer, and their calls do not pile up', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let resume = () => {};
  const call = vi.fn(() => new Promise<void>((resolve) => (resume = resolve)));
  const asked = Promise.allSettled([1, 2, 3, 4, 5].map((number) => askFolder(`\\\\saw\\jobs\\${number}`, call)));
  expect(await askFolder('C:\\jobs', async () => 'listed')).toBe('listed');
  await vi.advanceTimersByTimeAsync(10_000);
  expect(await asked).toEqual(
    Array(5).fill({ status: 'rejected', reason: expect.objectContaining({ message: 'it does not answer' }) }),
  );
  resume();
  expect(await askFolder('\\\\saw\\jobs\\1', async () => 'back')).toBe('back');
  expect(call).toHaveBeenCalledOnce();
});
