import { closeSync, openSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileReason, messageOf, toErrorData } from '../../electron/common/errors';
import { tempFolder } from '../support/folders';

/** As Node makes them. */
const systemError = (code: string, errno: number, text: string, path: string) =>
  Object.assign(new Error(`${code}: ${text}, open '${path}'`), { code, errno, path, syscall: 'open' });

test.each([
  ['EPERM', -1, 'permission was denied'],
  ['EPERM', -4048, 'it is open in another program, or permission was denied'],
  ['EBUSY', -4082, 'another program is using it'],
  ['UNKNOWN', -4094, 'its drive or network share cannot be reached'],
  ['ESTALE', -116, 'its drive or network share cannot be reached'],
])('%s with the number %i means: %s', (code, errno, reason) => {
  expect(fileReason(systemError(code, errno, 'no', 'jobs.xlsx'))).toBe(reason);
});

test("an obscure error of a script's own file call is explained, and its stack keeps the original", () => {
  const error = systemError('UNKNOWN', -4094, 'unknown error', 'S:\\jobs.csv');
  expect(toErrorData(error)).toEqual({
    message: '"S:\\jobs.csv" could not be used: its drive or network share cannot be reached.',
    stack: expect.stringContaining('UNKNOWN: unknown error'),
  });
  expect(messageOf(Object.assign(error, { message: 'The rates are missing.' }))).toBe('The rates are missing.');
});

test.runIf(process.platform === 'win32')('replacing a file that is open says so on Windows', () => {
  const folder = tempFolder({ 'new.csv': 'new', 'open.csv': 'old' });
  const held = openSync(join(folder, 'open.csv'), 'r');
  let reason = '';
  try {
    renameSync(join(folder, 'new.csv'), join(folder, 'open.csv'));
  } catch (error) {
    reason = fileReason(error);
  }
  closeSync(held);
  expect(reason).toContain('another program');
});
