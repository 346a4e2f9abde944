import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { cli } from '../../support/cli';
import { openEngine, type TestEngine } from '../../support/engine';
import { root, tempFolder, writeFiles } from '../../support/folders';
import { needPython, python, pythonFolder } from '../../support/python';

const patiently = { timeout: 20_000 };
const list = async (folder: string, options = {}) => (await cli(['check', folder, '--json'], options)).json();
const idsIn = (listing: any) => listing.tools.map(({ id }: any) => id);
const which = 'import sys\ndef which(): return sys.prefix';

/** An interpreter that notes each of its starts. */
function countingPython(file: string, delay = 0) {
  writeFiles(join(file, '..'), {
    python3: `#!/bin/sh\necho "$*" >> "${file}.log"\nsleep ${delay}\nexec "${python}" "$@"\n`,
  });
  chmodSync(file, 0o755);
  return () => readFileSync(`${file}.log`, 'utf8').trim().split('\n');
}

test('without the setting, a Python file is only a hint', async () => {
  const folder = tempFolder({ 'old/price.py': 'def price(): ...', 'add.ts': 'export const add = () => 1;' });
  const checked = await cli(['check', folder]);
  expect(checked).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/old\/price.py: note: .*"python": true.*\n1 tool,/),
  });
  expect((await cli(['run', 'price', '--scripts', folder])).stderr).toContain('"python": true');
  writeFiles(folder, { 'toolcrib.json': '{ "python": false }' });
  expect((await cli(['check', folder])).stdout).toBe('1 tool, 0 problems, 0 warnings.\n');
  writeFiles(folder, { 'toolcrib.json': '{ "python": "true" }' });
  expect((await list(folder)).problems).toMatchObject([{ message: expect.stringContaining('without quotes') }]);
});

test('listing runs nothing, and a broken script spares the others', async (context) => {
  needPython(context);
  const traces = tempFolder();
  const work = `open(${JSON.stringify(join(traces, 'ran'))}, "w")\n`;
  const engine = await openEngine(
    pythonFolder({
      'job.py': `import _helper, ast\n${work}def job(size: int = ${work.trim()}, huge: int = 10 ** 10 ** 10): ...`,
      'args.py': `import argparse\n${work}argparse.ArgumentParser().parse_args()`,
      'once.py': work,
      '_helper.py': work,
      'ast.py': work,
      'sitecustomize.py': work,
      'test_job.py': 'def test_job(): ...',
      'venv/pyvenv.cfg': '',
      'venv/lib/tool.py': 'def tool(): ...',
      'python/mine.py': 'from . import near\ndef mine(): return near.VALUE',
      'python/near.py': 'VALUE = "near"',
      'two.py': '\nprint "old"',
      'ansi.py': Buffer.from('def caf\xe9(): ...', 'latin1'),
      'wide.py': Buffer.from('\ufeffdef wide(): ...', 'utf16le'),
    }),
  );
  const { manifests, problems, notes } = await engine.listing();
  expect(manifests.map(({ id }) => id)).toEqual(['args.py:main', 'job.py:job', 'python/mine.py:mine']);
  expect(manifests[1].warnings).toEqual([expect.stringContaining('Line 2 runs when the script is imported')]);
  expect(problems).toMatchObject([
    { file: 'ansi.py', message: expect.stringContaining('Save the file as UTF-8') },
    { file: 'two.py', line: 2, message: expect.stringContaining('print') },
    { file: 'wide.py', message: expect.stringContaining('Save the file as UTF-8') },
  ]);
  expect(notes.map(({ file }) => file)).toEqual(['once.py', 'sitecustomize.py']);
  expect(await engine.call('form.check', { owner: { toolId: 'job.py:job' }, typed: { size: 'x' } })).toHaveLength(1);
  expect((await engine.result('mine')).outputs).toMatchObject([{ text: 'near' }]);
  expect(existsSync(join(traces, 'ran'))).toBe(false);
});

test('saving the setting, a script or its module updates the form', async (context) => {
  needPython(context);
  const script = (more = '') => `from _sizes import Size\ndef cut(size: Size${more}): return size`;
  const sizes = (list: string) => `from typing import Literal\nSize = Literal[${list}]`;
  const engine: TestEngine = await openEngine({ 'cut.py': script(), '_sizes.py': sizes('"S"') });
  const shows = (text: string) =>
    vi.waitFor(async () => expect(JSON.stringify((await engine.findTool('cut')).form)).toContain(text), patiently);
  await expect(engine.findTool('cut')).rejects.toThrow('"python": true');
  engine.write(pythonFolder({}));
  await shows('"S"');
  engine.write({ '_sizes.py': sizes('"S", "XL"') });
  await shows('"XL"');
  engine.write({ 'cut.py': script(', depth: int = 1') });
  await shows('Depth');
  expect((await engine.result('cut', { size: 'XL' })).outputs).toMatchObject([{ text: 'XL' }]);
});

test('one process reads the folder, and a second launch starts none @slow', async (context) => {
  needPython(context);
  context.skip(process.platform === 'win32', 'The interpreter that counts is a shell script');
  const scripts = Array.from({ length: 20 }, (_, at) => [`s${at}.py`, `def f${at}(): ...`]);
  const folder = tempFolder({
    'toolcrib.json': '{ "python": true }',
    'python/lib/os.py': 'def no(): ...',
    ...Object.fromEntries(scripts),
  });
  // So slow that a JavaScript file would be left to itself, and the rest given to another runner.
  const starts = countingPython(join(folder, 'python/bin/python3'), 1.5);
  const home = tempFolder();
  for (let launch = 0; launch < 2; launch++) expect(idsIn(await list(folder, { home }))).toHaveLength(20);
  expect(starts()).toEqual([expect.stringContaining('version_info'), expect.stringMatching(/_start.py read$/)]);
});

test("the interpreter is the one named, else the folder's, else the system's @slow", async (context) => {
  needPython(context, 'venv');
  const folder = tempFolder({
    'toolcrib.json': '{ "python": true }',
    'which.py': which,
    'other.py': 'def other(): ...',
  });
  const prefix = async () => (await cli(['run', 'which', '--scripts', folder])).stdout.trim();
  const problems = async (env = {}) => (await list(folder, { env })).problems;
  expect(await problems({ PATH: tempFolder() })).toEqual([
    {
      file: 'toolcrib.json',
      line: null,
      message: expect.stringMatching(/^Python 3.9 or later is needed.*toolcrib.json.$/),
    },
  ]);
  expect(await prefix()).toMatch(/./);

  // The system's would lack its packages, so it is no stand-in.
  writeFiles(folder, { '.venv/pyvenv.cfg': '' });
  expect(await problems()).toMatchObject([{ message: expect.stringMatching(/\.venv" does not start/) }]);
  for (const name of ['.venv', 'named']) execFileSync(python!, ['-m', 'venv', '--without-pip', join(folder, name)]);
  expect(await prefix()).toBe(join(folder, '.venv'));
  writeFiles(folder, { 'toolcrib.json': '{ "python": "named" }' });
  expect(await prefix()).toBe(join(folder, 'named'));
  if (process.platform === 'win32') return;
  writeFiles(folder, { 'toolcrib.json': '{ "python": "./old" }', old: '#!/bin/sh\necho 3 8' });
  chmodSync(join(folder, 'old'), 0o755);
  expect(await problems()).toMatchObject([{ message: expect.stringContaining('is Python 3.8, and 3.9 or later') }]);
});

test('the examples run with their samples', async (context) => {
  needPython(context);
  const engine = await openEngine(join(root, 'python-examples'));
  const { manifests, problems } = await engine.listing();
  expect([problems, manifests.flatMap(({ warnings }) => warnings)]).toEqual([[], []]);
  const results = [];
  for (const { id } of manifests)
    results.push(await engine.result(id, await engine.call('tool.sample', { toolId: id })));
  expect(results).toMatchObject([
    { warnings: [], outputs: [{ text: expect.stringMatching(/^ +1 +50.000 +0.000\n +2 +0.000 +50.000\n/) }] },
    {
      warnings: [],
      outputs: [
        {
          rows: [
            ['Laser', 2],
            ['Press brake', 0.5],
            ['Router', 2.75],
          ],
        },
        { kind: 'chart' },
      ],
    },
    { warnings: [], outputs: [{ rows: [['Plywood', 3, 5.88, 17.64]] }] },
  ]);
});
