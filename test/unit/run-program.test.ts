import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { runProgram } from 'toolcrib';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { createConsoleDecoder, oemCodePage } from '../../electron/system/console-text';
import { orphansOf } from '../../electron/system/process-tree';
import { batchCommand } from '../../electron/system/program-command';
import { tempFolder } from '../support/folders';

const isWindows = process.platform === 'win32';
const node = (code: string, ...rest: [args?: string[], options?: Parameters<typeof runProgram>[2]]) =>
  runProgram(process.execPath, ['-e', code, '--', ...(rest[0] ?? [])], rest[1]);
const awkward = ['', 'a b', '"q"', "it's", '$HOME', '%PATH%', '*', 'a&b|c', 'C:\\x y\\', '-x', 'Säge 锯', 'a\nb'];

let logged: string[];
beforeEach(() => {
  logged = [];
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockImplementation((text) => logged.push(String(text)) > 0),
  );
  return () => spies.forEach((spy) => spy.mockRestore());
});

test('every argument arrives as it is, and what is printed is returned and logged', async () => {
  const output = await node('console.log(JSON.stringify(process.argv.slice(1))); console.error("note")', awkward);
  expect([JSON.parse(output.stdout), output.stderr]).toEqual([awkward, 'note\n']);
  expect(logged.toSorted()).toEqual([output.stdout, output.stderr].toSorted());
});

test('input, encoding, cwd and env', async () => {
  const hex = 'console.log(fs.readFileSync(0).toString("hex")); process.stdout.write(Buffer.from([0x84]))';
  expect((await node(hex, [], { input: 'ü', encoding: 'cp850' })).stdout).toBe('81\nä');
  expect((await node('', [], { input: Buffer.alloc(5e6) })).stdout).toBe('');
  const cwd = tempFolder();
  const place =
    'console.log(JSON.stringify([process.cwd(), process.env.JOB, "PATH" in process.env, process.env.VITEST]))';
  const { stdout } = await node(place, [], { cwd, env: { JOB: '7', VITEST: undefined } });
  expect(JSON.parse(stdout)).toEqual([cwd, '7', true, null]);
});

test('a failure names the program, the exit code and its last words', async () => {
  await expect(node('console.log("so far"); console.error("No paper"); process.exit(3)')).rejects.toMatchObject({
    message: expect.stringMatching(/^"node(\.exe)?" failed with exit code 3\.\nNo paper$/),
    exitCode: 3,
    stdout: 'so far\n',
    stderr: 'No paper\n',
  });
});

test('what cannot be started says why', async () => {
  const cwd = tempFolder({ 'a.bat': '' });
  await expect(runProgram('no-such-program')).rejects.toThrow('"no-such-program" was not found');
  await expect(runProgram('gone.py', [], { cwd })).rejects.toThrow(`"${join(cwd, 'gone.py')}" does not exist`);
  await expect(node('', [], { cwd: join(cwd, 'gone') })).rejects.toThrow(`The folder "${join(cwd, 'gone')}"`);
  await expect(runProgram('node', [undefined as never])).rejects.toThrow('argument 1 is undefined');
  await expect(node('', [], { encoding: 'klingon' })).rejects.toThrow('"klingon"');
  if (!isWindows) await expect(runProgram('a.bat', [], { cwd })).rejects.toThrow('only on Windows');
});

test.skipIf(isWindows)('a shell script need not be executable (needs sh)', async () => {
  const body = 'printf "%s\\0" "$@"';
  const cwd = tempFolder({ 'plain.sh': body, '-with line.sh': `#!/usr/bin/env sh\n${body}` });
  for (const name of ['plain.sh', '-with line.sh'])
    expect((await runProgram(name, awkward, { cwd })).stdout.split('\0').slice(0, -1)).toEqual(awkward);
});

test.skipIf(spawnSync('python3', ['-V']).status !== 0)(
  'a Python file finds its interpreter (needs Python)',
  async () => {
    const cwd = tempFolder({ 'echo.py': 'import json, sys\nprint(json.dumps(sys.argv[1:], ensure_ascii=False))' });
    expect(JSON.parse((await runProgram('echo.py', awkward, { cwd })).stdout)).toEqual(awkward);
  },
);

describe('a batch file', () => {
  test('gets quotes only where it needs them', () => {
    expect(batchCommand('C:\\a b\\x.bat', ['fast', '', 'a&b', 'k=v', 'C:\\out\\'], 'C:\\').args.at(-1)).toBe(
      '""C:\\a b\\x.bat" fast "" "a&b" "k=v" C:\\out\\"',
    );
  });

  test('is given a share as its working folder through a drive letter', () => {
    const { args, cwd } = batchCommand('C:\\x.bat', [], '\\\\nas\\my tools\\');
    expect(args.at(-1)).toContain('pushd "\\\\nas\\my tools" && (C:\\x.bat ');
    expect(cwd).toMatch(/System32$/);
  });

  test.for(['%PATH%', 'a"&calc', 'a\nb', 'C:\\x y\\', 'x'.repeat(9000)])('is refused argument %#', (argument) => {
    expect(() => batchCommand('C:\\x.bat', [argument], 'C:\\')).toThrow('batch file "x.bat"');
  });

  test.skipIf(!isWindows)('passes its arguments on as they are, and its exit code back (needs cmd.exe)', async () => {
    const cwd = tempFolder({
      'a & b/echo.js': 'console.log(JSON.stringify(process.argv.slice(2)))',
      'a & b/shim.cmd': `@"${process.execPath}" "%~dp0echo.js" %*\r\n`,
      'fails.bat': '@exit /b 5\r\n',
    });
    const args = ['a b', '', 'a&b|c', '<x>', '(1)', 'a^b', 'hi!', 'a,b;c=d', '*', 'Säge', 'C:\\out\\'];
    const { stdout } = await runProgram('shim', args, { env: { PATH: join(cwd, 'a & b') } });
    expect(JSON.parse(stdout)).toEqual(args);
    await expect(runProgram('fails.bat', [], { cwd })).rejects.toMatchObject({ exitCode: 5 });
  });
});

describe('what a console program prints', () => {
  test.for([
    ['cp850', 'Größe: 5 m²\r\n'],
    ['cp866', 'Размер файла\r\n'],
    ['cp932', 'ファイルの表示\r\n'],
  ])('is read as %s between lines of UTF-8, wherever a chunk ends', ([page, line]) => {
    const bytes = Buffer.concat([Buffer.from('Säge 锯\n'), iconv.encode(line, page), Buffer.from('€ 😀')]);
    for (let at = 0; at <= bytes.length; at++) {
      const decoder = createConsoleDecoder(() => page);
      const text = decoder.write(bytes.subarray(0, at)) + decoder.write(bytes.subarray(at)) + decoder.end();
      expect(text).toBe(`Säge 锯\n${line}€ 😀`);
    }
  });

  test.skipIf(!isWindows)("is read in the system's OEM code page (needs Windows)", async () => {
    expect(oemCodePage()).toMatch(/^cp\d+$/);
    const { stdout } = await node('process.stdout.write(Buffer.from([0x61, 0x84, 0x94]))');
    expect(stdout).toBe(iconv.decode(Buffer.from([0x61, 0x84, 0x94]), oemCodePage()!));
  });
});

test("on Windows, a crashed runner's grandchildren are told from the children of a reused id", () => {
  const processes = [
    { pid: 20, parent: 10, started: 150 },
    { pid: 30, parent: 20, started: 900 },
    { pid: 21, parent: 10, started: 50 },
    { pid: 10, parent: 1, started: 300 },
    { pid: 22, parent: 10, started: 400 },
    { pid: 31, parent: 20, started: 120 },
  ];
  expect(orphansOf([{ pid: 10, from: 100, until: 200 }], processes)).toEqual([20, 30]);
});
