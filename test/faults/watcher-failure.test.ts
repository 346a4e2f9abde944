import { expect, test, vi } from 'vitest';
import { openTestCatalog, toolScript } from '../support/catalog';

// Using up the system's real watches would break every other program on the machine.
vi.mock('node:fs', async (original) => ({
  ...(await original<object>()),
  watch() {
    throw Object.assign(new Error('System limit for number of file watchers reached'), { code: 'ENOSPC' });
  },
}));

test('where the folder cannot be watched, it is polled, with one notice', async () => {
  const { titles, write, notices } = await openTestCatalog({ 'a.ts': toolScript('a'), 'sub/b.ts': toolScript('b') });
  await expect.poll(titles).toEqual(['a', 'b']);
  write({ 'c.ts': toolScript('c') });
  await expect.poll(titles).toEqual(['a', 'c', 'b']);
  expect(notices).toEqual([expect.stringContaining('cannot be watched (ENOSPC)')]);
});
