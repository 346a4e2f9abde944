import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tableLines } from '../../electron/hosts/cli/terminal/table';
import { startCli } from '../support/cli';
import { dist, tempFolder } from '../support/folders';
import { scripts } from './scripts';

const folder = tempFolder(scripts);
const home = tempFolder();
const hasTerminal = process.platform === 'linux' && !spawnSync('script', ['--version']).error;

/** `script` gives the command a real terminal. */
function onTerminal(tool: string) {
  const { child, printed, ended } = startCli([], {
    home,
    program: ['script', '-qec', 'exec "$NODE" "$CLI" run "$TOOL" --scripts "$FOLDER"', '/dev/null'],
    env: {
      SHELL: '/bin/sh',
      TERM: 'xterm',
      NODE: process.execPath,
      CLI: join(dist, 'cli.js'),
      TOOL: tool,
      FOLDER: folder,
    },
  });
  let seen = 0;
  async function reply(prompt: string, keys: string) {
    await expect.poll(() => printed.stdout.slice(seen)).toContain(prompt);
    seen = printed.stdout.length;
    child.stdin.write(keys);
  }
  return { reply, ended };
}

describe.skipIf(!hasTerminal)('on a terminal', () => {
  test('a question is asked field by field, again where it is wrong, and a secret is not shown', async () => {
    const { reply, ended } = onTerminal('quiz');
    await reply('Age (a number from 18): ', '7\r');
    await reply('Word (secret text): ', 'swordfish\r');
    await reply('Age (a number from 18): ', '21\r');
    const { stdout, code } = await ended;
    expect(stdout).toMatch(/Who goes there\?.*Age must be at least 18.*21 with a word of 9/s);
    expect(stdout).not.toContain('swordfish');
    expect(code).toBe(0);
  });

  test('Ctrl+C at a prompt stops the run', async () => {
    const { reply, ended } = onTerminal('quiz');
    await reply('Age', '\x03');
    expect(await ended).toMatchObject({ code: 130, stdout: expect.stringContaining('Stopped.') });
  });

  test.each([
    ['y\r', 0],
    ['\r', 130],
  ])('a confirmation answered with %j exits with %i', async (keys, expected) => {
    const { reply, ended } = onTerminal('wipe');
    await reply('Really delete the old jobs? [y/N]', keys);
    const { code, stdout } = await ended;
    expect([code, stdout.includes('wiped')]).toEqual([expected, expected === 0]);
  });

  test('a long run shows its elapsed time', async () => {
    const { reply, ended } = onTerminal('hang');
    await reply(' s  Running', '\x03');
    expect((await ended).code).toBe(130);
  });
});

test('a table fits the terminal by cutting text, never a number, and counts wide characters twice', () => {
  const rows = [
    ['木材', 'A description that is far too long', 1234567.25],
    ['oak', null, 1],
  ];
  expect([...tableLines(['id', 'text', 'sum'], rows, 34)]).toEqual([
    'id    text                     sum',
    '----  ----------------  ----------',
    '木材  A description t…  1234567.25',
    'oak                              1',
  ]);
});
