import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createLogReader, exportLog } from '../../../electron/engine/runs/log-reader';
import { logMarks } from '../../../electron/runner/protocol';
import { tempFolder } from '../../support/folders';
import { published } from './stored';

const linesOf = (log: string) => createLogReader().lines(tempFolder({ 'log.txt': log }), 0, 10);

test.each([
  ['\rcopying 25%\rcopying 50%', ['copying 50%']],
  ['copying 25%\rcopying 50%\r', ['copying 50%']],
  ['a\r\n\rb\rTür\r\nc\r\n', ['a', 'Tür', 'c']],
  ['one\x1b[2K\x1b[1Gtwo\r\x1b[K', ['two']],
])('the log %j shows %j', async (log, lines) => {
  expect((await linesOf(log)).map(({ text }) => text)).toEqual(lines);
});

test('a progress line that was written a hundred thousand times is one line, and stays an error', async () => {
  const steps = Array.from({ length: 100_000 }, (_, at) => `\rcopying ${at + 1}`).join('');
  expect(await linesOf(`${logMarks.error}${steps}\ndone`)).toEqual([
    { text: 'copying 100000', error: true },
    { text: 'done', error: false },
  ]);
});

test('an exported log has no colour codes, wherever they fall in a chunk', async () => {
  const folder = tempFolder({ 'log.txt': '\x1b[38;5;196mrød\x1b[0m\n'.repeat(60_000) });
  expect(readFileSync(join(folder, await exportLog(folder)), 'utf8') === 'rød\n'.repeat(60_000)).toBe(true);
});

test("a result loses its colour codes, but not a printer's commands", async () => {
  expect(await published('\x1b[1;32m\x1b[KPASS\x1b[0m \x1b@')).toEqual([{ kind: 'text', text: 'PASS \x1b@' }]);
  expect((await published([{ a: '\x1b[31mFAIL\x1b[39m' }]))[0].rows).toEqual([['FAIL']]);
});
