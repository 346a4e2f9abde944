import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, startCli, type CliOptions } from '../support/cli';
import { tempFolder } from '../support/folders';
import { scripts } from './scripts';

const folder = tempFolder(scripts);
const home = tempFolder();
const start = (args: string[], options?: CliOptions) =>
  startCli(['run', '--scripts', folder, ...args], { home, ...options });
const run = (args: string[], options?: CliOptions) => start(args, options).ended;

describe('input', () => {
  test('text is read as if typed, and a default applies', async () => {
    expect(await run(['add', 'a=2,5'])).toMatchObject({ code: 0, stdout: '4.5\n', stderr: '' });
  });

  test('nested fields, repeats and text with "=" arrive, and text wins over --input', async () => {
    const args = ['size.width=3', 'tags=a b', 'tags=c', 'note=x=C:\\new\\', '--input', '{"note":"json"}', '--json'];
    const value = { size: { width: 3 }, tags: ['a b', 'c'], note: 'x=C:\\new\\' };
    expect((await run(['tools:echo', ...args])).json()).toEqual({
      id: expect.any(String),
      status: 'ok',
      outputs: [{ kind: 'json', value }],
      issues: [],
      warnings: [],
    });
  });

  test('=TEXT is the whole input of a tool whose schema is one value', async () => {
    const script = `import { z } from 'zod'; export const halfSchema = z.number(); export const half = (n) => n / 2;`;
    const args = ['run', 'half', '=5', '--scripts', tempFolder({ 'half.ts': script })];
    expect(await cli(args, { home })).toMatchObject({ code: 0, stdout: '2.5\n' });
  });

  test('--input - reads standard input', async () => {
    expect((await run(['add', '--input', '-'], { stdin: '\ufeff{"a": 1, "b": 10}' })).stdout).toBe('11\n');
  });

  test('bad text is invalid, with the path of its field', async () => {
    const ended = await run(['add', 'a=1', 'b=abc', '--json']);
    expect(ended.code).toBe(2);
    expect(ended.json()).toEqual({
      status: 'invalid',
      outputs: [],
      issues: [{ path: ['b'], message: expect.stringContaining('abc') }],
      warnings: [],
    });
  });

  test.each([
    [['add', 'c=1'], /no field .c.*a, b/],
    [['add', '5'], /"5" names no field/],
    [['add', '--input', '{'], /--input is not valid JSON/],
    [['add', '--input', '['.repeat(501) + ']'.repeat(501)], /more than 500 levels/],
    [['add', '--timeout', 'soon'], /--timeout must be a number above 0/],
    [['add', '--out'], /--out needs a value/],
    [['add', '--fast'], /no option --fast/],
    [['nothing'], /no tool named "nothing/],
    [['same'], /one\/same:same, two\/same:same/],
    [['price', '--global', 'rat=1'], /no global "rat". The globals are: rate/],
    [['price', '--global', 'rate=-1'], /--global rate: Rate must be/],
    [['shout', '--each', 'fle', 'a.txt'], /no field .*fle/],
  ])('wrong command line %# exits with 2 and one JSON document that says why', async (args, reason) => {
    const ended = await run([...args, '--json']);
    const { status, error, issues } = ended.json();
    expect([ended.code, status]).toEqual([2, 'invalid']);
    expect((error ?? issues[0]).message).toMatch(reason);
  });

  test('--global holds for one run only', async () => {
    expect((await run(['price', '--global', 'rate=60,5'])).stdout).toBe('60.5\n');
    expect((await run(['price'])).stdout).toBe('45\n');
  });

  test('--global reaches into a record, and into a script that needs it to load', async () => {
    const own = tempFolder({
      'a.ts': `import { globalVariable, tool, z } from 'toolcrib';
        const shop = globalVariable('shop.name', z.string()).value;
        const prices = globalVariable('prices', z.record(z.string(), z.number()).default({}));
        export const a = tool({ run: () => shop + prices.value.oak });`,
    });
    const ended = await run(['a', '--scripts', own, '--global', 'shop.name=Mill ', '--global', 'prices.oak=2,5']);
    expect(ended).toMatchObject({ stdout: 'Mill 2.5\n', stderr: '' });
  });

  test('--help prints the fields', async () => {
    const { stdout, code } = await run(['add', '--help']);
    expect(code).toBe(0);
    expect(stdout).toContain('Adds two numbers.');
    expect(stdout).toContain(
      '  a=  A: a number. Required\n      The first\n  b=  B: a number from 0, in mm. Default: 2',
    );
  });
});

describe('outcomes', () => {
  test('an error is its message, without a stack', async () => {
    expect(await run(['fail'])).toMatchObject({ code: 1, stdout: '', stderr: 'The saw is jammed.\n' });
  });

  test('logs and progress stay off standard output', async () => {
    const ended = await run(['chatty', '--json']);
    expect(ended.json().outputs).toEqual([{ kind: 'text', text: 'result' }]);
    expect(ended.stderr.split('\n').sort()).toEqual(['', 'Halfway (50%)', 'a log line']);
  });

  test('a time-out is a failure', async () => {
    const ended = await run(['hang', '--timeout', '0.2', '--json']);
    expect(ended.code).toBe(1);
    expect(ended.json()).toMatchObject({ status: 'failed', error: { message: expect.stringContaining('timed out') } });
  });

  test.skipIf(process.platform === 'win32')('Ctrl+C ends the runner and exits with 130', async () => {
    const pidFile = join(tempFolder(), 'pid');
    const { child, printed, ended } = start(['hang', `pidFile=${pidFile}`, '--json']);
    await expect.poll(() => printed.stderr).toContain('hanging');
    child.kill('SIGINT');
    expect([(await ended).code, (await ended).json().status]).toEqual([130, 'stopped']);
    expect(() => process.kill(Number(readFileSync(pidFile, 'utf8')), 0)).toThrow('ESRCH');
  });

  test('unattended, a question and a confirmation fail with their text', async () => {
    expect(await run(['quiz'])).toMatchObject({ code: 1, stderr: expect.stringContaining('Who goes there?') });
    expect(await run(['wipe'])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/old jobs\? Add --yes/),
    });
    expect(await run(['wipe', '--yes'])).toMatchObject({ code: 0, stdout: 'wiped\n' });
  });
});

describe('output', () => {
  test('a table is aligned', async () => {
    expect((await run(['rows', 'count=2'])).stdout).toBe(
      'part    minutes\n------  -------\nPart 0        0\nPart 1       50\n',
    );
  });

  test('no control character of a script reaches the terminal, and JSON keeps the value', async () => {
    const [plain, json] = [await run(['noisy']), await run(['noisy', '--json'])];
    expect(plain.stdout + plain.stderr + json.stdout + json.stderr).not.toMatch(/[^\n\P{Cc}]/u);
    expect(plain.stdout).toContain('one two\\u001b[2J');
    expect(json.json().outputs[0].text).toBe('\x1b]52;c;eA==\x07text\x9b2J');
  });

  test('a large document arrives whole', async () => {
    expect((await run(['rows', 'count=100000', '--json'])).json().outputs[0].rows.at(-1)).toEqual([
      'Part 99999',
      4_999_950,
    ]);
  });

  test('a reader that leaves early is no error', async () => {
    const { child, ended } = start(['rows', 'count=100000']);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });

  test('--out creates its folder, replaces nothing, and `path` names the copy', async () => {
    const name = "#1 (it's) 【final】.txt";
    const cwd = tempFolder({ [`my jobs/${name}`]: 'oak', [`out/${name}`]: 'mine' });
    const { path } = (await run(['shout', `file=my jobs/${name}`, '--out', 'out', '--json'], { cwd })).json()
      .outputs[0];
    expect(path).toBe(join(cwd, "out/#1 (it's) 【final】 (2).txt"));
    expect([readFileSync(path, 'utf8'), readFileSync(join(cwd, 'out', name), 'utf8')]).toEqual(['OAK', 'mine']);
  });

  test('without --out a file outlasts the command, also where history keeps nothing', async () => {
    const cwd = tempFolder();
    expect(readFileSync((await run(['pair', '--json'], { cwd })).json().outputs[0].path, 'utf8')).toBe('first');
    expect((await run(['forgetful'], { cwd })).stdout).toBe(`${join(cwd, 'kept.txt')}\n`);
    expect(existsSync(join(cwd, 'kept.txt'))).toBe(true);
  });
});

describe('--each', () => {
  const cwd = tempFolder({
    'jobs/2.txt': 'two',
    'jobs/10.txt': 'ten',
    'jobs/skip.csv': '',
    'bad.txt': 'bad',
    'a=b.txt': 'odd',
    '--json.txt': 'odder',
  });

  test('gives every file its own outcome, in order', async () => {
    const ended = await run(
      [
        'shout',
        '--each',
        'file',
        'bad.txt',
        'jobs',
        'no.txt',
        '--out',
        'new/out',
        '--json',
        '--',
        'a=b.txt',
        '--json.txt',
      ],
      { cwd },
    );
    expect(ended.code).toBe(1);
    expect(ended.json().runs.map(({ file, status }: any) => [file, status])).toEqual([
      ['bad.txt', 'failed'],
      [join('jobs', '2.txt'), 'ok'],
      [join('jobs', '10.txt'), 'ok'],
      ['no.txt', 'invalid'],
      ['a=b.txt', 'ok'],
      ['--json.txt', 'ok'],
    ]);
    expect(readFileSync(join(cwd, 'new/out/10.txt'), 'utf8')).toBe('TEN');
  });

  test('exits with 0 when all end well', async () => {
    const ended = await cli(['--scripts', folder, 'run', 'shout', '--each', 'file', 'jobs'], { home, cwd });
    expect(ended).toMatchObject({ code: 0, stderr: expect.stringContaining('2 of 2 files ended well.') });
  });
});
