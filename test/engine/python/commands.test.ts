import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Typed } from '../../../electron/common/fields';
import { openEngine, type TestEngine } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { needPython, python, pythonFolder } from '../../support/python';

/** What the script printed as JSON, or else why it did not run. */
async function parsed(engine: TestEngine, script: string, typed: Typed = {}) {
  const { outputs, issues, error } = await engine.result(`${script}:main`, typed);
  return outputs[0] ? JSON.parse((outputs[0] as { text: string }).text) : (issues[0]?.message ?? error?.message);
}
const dump = 'print(json.dumps(vars(args), default=str))';

test('argparse: every kind of argument arrives as it was typed', async (context) => {
  needPython(context);
  const script = `
import argparse, json, os
from decimal import Decimal
METALS = {"steel": 7.85, "brass": 8.5}

def common(parser, unit):
    for side in ("width", "height"):
        parser.add_argument(f"--{side}", type=float, default=10, help=f"In {unit}, %(default)s if left out")

parser = argparse.ArgumentParser(description="Cuts parts.")
parser.add_argument("name")
parser.add_argument("more", nargs="*")
common(parser, "mm")
parser.add_argument("--metal", choices=sorted(METALS), default="steel")
parser.add_argument("-n", dest="serial", type=int)
parser.add_argument("--price", type=Decimal)
parser.add_argument("--minutes", type=lambda text: int(text) * 60, default=90)
parser.add_argument("--place", default=os.sep)
parser.add_argument("--at", type=float, nargs=2)
parser.add_argument("--tags", nargs="+")
parser.add_argument("--note", action="append")
parser.add_argument("--safe", type=bool, default=True)
parser.add_argument("--no-deburr", dest="deburr", action="store_false")
parser.add_argument("--oil", action=argparse.BooleanOptionalAction, default=True)
parser.add_argument("-v", "--verbose", action="count", default=0)
parser.add_argument("--log", nargs="?", const="cut.log")
parser.add_argument("--deburr", action="store_true", default=True)
speed = parser.add_mutually_exclusive_group()
speed.add_argument("--fast", action="store_true")
speed.add_argument("--feed", type=int, default=5)
parser.set_defaults(height=20)
args = parser.parse_args()
args.serial = args.serial and str(args.serial)
${dump}
`;
  const engine = await openEngine(pythonFolder({ 'cut_parts.py': script }));
  const tool = await engine.findTool('cut_parts.py:main');
  expect(tool).toMatchObject({ title: 'Cut parts', description: 'Cuts parts.', warnings: [] });
  expect((tool.form as any).fields.slice(2, 5)).toMatchObject([
    { key: 'width', field: { kind: 'number', default: '10', description: 'In mm, 10 if left out' } },
    { key: 'height', field: { default: '20' } },
    { key: 'metal', field: { kind: 'choice', options: [{ text: 'brass' }, { text: 'steel' }] } },
  ]);
  expect((tool.form as any).fields.at(-2)).toMatchObject({
    key: 'fast',
    field: { description: 'Use only one of these: Fast or Feed.' },
  });
  const cut = (typed: object) => parsed(engine, 'cut_parts.py', { name: 'lid', ...typed });
  expect(await cut({})).toMatchObject({
    more: [],
    height: 20,
    minutes: 90,
    safe: true,
    deburr: true,
    oil: true,
    feed: 5,
  });
  const typed = {
    name: '--fast',
    more: ['-x', '$(a) "b" *'],
    width: '-1e-7',
    serial: '-12345678901234567890',
    price: '1,10',
    minutes: '2',
    place: '-x5 é=1',
    at: { 0: '-1,5', 1: '2' },
    tags: ['a b', '-3'],
    note: ['-a', '--b'],
    safe: 'false',
    no_deburr: 'yes',
    oil: 'no',
    verbose: '2',
  };
  expect(await cut(typed)).toEqual({
    name: '--fast',
    more: ['-x', '$(a) "b" *'],
    width: -1e-7,
    height: 20,
    metal: 'steel',
    serial: '-12345678901234567890',
    price: '1.10',
    minutes: 120,
    place: '-x5 é=1',
    at: [-1.5, 2],
    tags: ['a b', '-3'],
    note: ['-a', '--b'],
    safe: false,
    deburr: false,
    oil: false,
    verbose: 2,
    log: null,
    fast: false,
    feed: 5,
  });
  expect([(await cut({ log: 'a.log' })).log, (await cut({ log_alone: 'yes' })).log]).toEqual(['a.log', 'cut.log']);
  expect(Object.keys(tool.inputSchema.properties!).filter((key) => key.endsWith('deburr'))).toEqual(['no_deburr']);
  expect(await cut({ tags: ['a', 'b'] })).toMatchObject({ name: 'lid', tags: ['a', 'b'] });
  expect(await cut({ tags: ['a', '--fast'] })).toMatch('would take "--fast" for an option');
  expect(await cut({ fast: 'yes', feed: '5' })).toBe('Use only one of these: Fast or Feed.');
});

test('argparse: sub-commands, places, and what cannot be read', async (context) => {
  needPython(context);
  const engine = await openEngine(
    pythonFolder({
      '_shared.py':
        'import argparse\nbase = argparse.ArgumentParser(add_help=False)\nbase.add_argument("--bin", default="A")',
      'stock.py': `
import argparse, json
from _shared import base

class App:
    def __init__(self):
        self.parser = argparse.ArgumentParser()
        self.parser.add_argument("--dry", action="store_true")
        commands = self.parser.add_subparsers(dest="action", required=True)
        add = commands.add_parser("add", parents=[base], help="Books parts in")
        add.add_argument("part")
        add.add_argument("count", type=int, nargs="?")
        add.add_argument("note", nargs="?", default="none")
        commands.add_parser("report").add_subparsers(dest="period", required=True).add_parser("week")

def main(argv=None):
    args = App().parser.parse_args(argv)
    ${dump}
`,
      'plugins.py': `
import argparse, json, os
parser = argparse.ArgumentParser()
parser.add_argument("--known", type=int)
for name in os.environ.get("NO_SUCH_NAME", "extra").split():
    parser.add_argument("--" + name)
args = parser.parse_args()
${dump}
`,
      'old.py': 'import json, sys\ndef helper(x): pass\nprint(json.dumps(sys.argv[1:]))',
    }),
  );
  const { form } = (await engine.findTool('stock.py:main')) as any;
  expect(form.selector.options).toEqual([
    { text: 'add', label: 'add: Books parts in' },
    { text: 'report week', label: 'report week' },
  ]);
  const added = await parsed(engine, 'stock.py', { command: 'add', dry: 'yes', part: '-p', bin: 'B' });
  expect(added).toEqual({ dry: true, action: 'add', bin: 'B', part: '-p', count: null, note: 'none' });
  expect(await parsed(engine, 'stock.py', { command: 'report week' })).toMatchObject({ period: 'week' });
  expect(await parsed(engine, 'stock.py', { command: 'add', part: 'p', note: '7' })).toMatch('this value for "Count"');

  expect((await engine.findTool('plugins.py:main')).warnings).toEqual([
    expect.stringContaining('(line 6) cannot be read'),
  ]);
  const further_arguments = String.raw`--extra "C:\new folder\"`;
  expect(await parsed(engine, 'plugins.py', { known: '1', further_arguments })).toEqual({
    known: 1,
    extra: 'C:\\new folder\\',
  });
  expect(await parsed(engine, 'plugins.py', { further_arguments: '--no' })).toBe(
    '"plugins.py" failed with exit code 2.\nunrecognized arguments: --no',
  );
  expect(await parsed(engine, 'old.py', { further_arguments: "a;b '' >c" })).toEqual(['a;b', '', '>c']);
  expect(await parsed(engine, 'old.py', { further_arguments: '"a' })).toBe('A closing quotation mark is missing.');
});

test('click', async (context) => {
  needPython(context, 'click');
  const script = `
import json
import click

@click.group()
@click.option("--loud/--quiet", default=True)
@click.pass_context
def cli(context, loud):
    """Keeps stock."""
    context.obj = loud

@cli.command()
@click.argument("parts", nargs=-1, required=True)
@click.option("-n", "count", default=1, help="How many")
@click.option("--level", type=click.IntRange(1, 5))
@click.option("--unit", type=click.Choice(["mm", "in"]), default="mm")
@click.option("--tag", multiple=True)
@click.option("--size", type=(str, float))
@click.option("--source", type=click.File())
@click.option("--upper", "case", flag_value="upper")
@click.option("--lower", "case", flag_value="lower")
@click.pass_obj
def book_in(loud, source, **values):
    print(json.dumps({**values, "loud": loud, "source": source and source.read()}))

@click.command("ask")
@click.option("--name", prompt="Your name")
def other(name):
    raise click.ClickException(name)

cli.add_command(other)

if __name__ == "__main__":
    cli()
`;
  const engine = await openEngine(pythonFolder({ 'stock.py': script, 'in.txt': 'text' }));
  expect(await engine.findTool('main')).toMatchObject({ description: 'Keeps stock.', warnings: [] });
  const typed = {
    command: 'book-in',
    loud: 'no',
    parts: ['-a', '*'],
    count: '-2',
    tag: ['-x', 'y'],
    size: { 0: '-w', 1: '2' },
    source: join(engine.folder, 'in.txt'),
    lower: 'yes',
  };
  expect(await parsed(engine, 'stock.py', typed)).toEqual({
    loud: false,
    parts: ['-a', '*'],
    count: -2,
    level: null,
    unit: 'mm',
    tag: ['-x', 'y'],
    size: ['-w', 2],
    source: 'text',
    case: 'lower',
  });
  expect(await parsed(engine, 'stock.py', { ...typed, level: '6' })).toMatch('Level must be');
  expect(await parsed(engine, 'stock.py', { ...typed, upper: 'yes' })).toMatch('only one');
  expect(await parsed(engine, 'stock.py', { command: 'ask' })).toBe(
    'Nobody is there to answer this question: Your name:',
  );
  expect(await parsed(engine, 'stock.py', { command: 'ask', name: 'Sold out' })).toMatch(
    /exit code 1.\nError: Sold out$/,
  );
});

test('each run starts afresh, and its result is all that reached its standard output', async (context) => {
  needPython(context);
  const script = `
import argparse, atexit, os, sys, _state
parser = argparse.ArgumentParser()
parser.add_argument("how")
how = parser.parse_args().how
_state.runs.append(how)
if how == "text":
    atexit.register(print, "last")
    print("Gr\xf6\xdfe", len(_state.runs))
    print("only in the log", file=sys.stderr)
    os.write(1, b"raw\\n")
elif how == "bytes":
    sys.stdout.buffer.write(b"%PDF-\\0\\xff")
elif how == "legacy":
    sys.stdout.buffer.write(b"caf\\xe9")
elif how == "filter":
    print(sys.stdin.read().upper())
else:
    print("half of it")
    raise OSError("The plotter is off.")
`;
  const files = {
    'say.py': Buffer.from(`# coding: cp1252${script}`, 'latin1'),
    '_state.py': 'runs = []',
    'in.txt': 'é',
  };
  const engine = await openEngine(pythonFolder(files));
  const say = (how: string, more = {}): Promise<any> => engine.result('say.py:main', { how, ...more });
  for (let run = 0; run < 2; run++) expect((await say('text')).outputs).toMatchObject([{ text: 'Größe 1\nraw\nlast' }]);
  expect(readFileSync((await say('bytes')).outputs[0].path, 'latin1')).toBe('%PDF-\0\xff');
  const legacy = await say('legacy');
  expect(legacy.warnings).toEqual([expect.stringContaining('not UTF-8')]);
  expect(readFileSync(legacy.outputs[1].path, 'latin1')).toBe('café');
  expect((await say('filter', { standard_input: join(engine.folder, 'in.txt') })).outputs).toMatchObject([
    { text: 'É' },
  ]);
  expect(await say('fail')).toMatchObject({ status: 'failed', outputs: [], error: { message: 'The plotter is off.' } });
});

test("scripts of Python's standard library give what they give in a terminal", async (context) => {
  needPython(context);
  const terminal = (...args: string[]) => execFileSync(python!, args, { encoding: 'utf8' }).replaceAll('\r\n', '\n');
  const copy = (name: string) => readFileSync(terminal('-c', `import ${name} as m; print(m.__file__)`).trim());
  const engine = await openEngine(
    pythonFolder({ 'months.py': copy('calendar'), 'pretty.py': copy('json.tool'), 'zips.py': copy('tarfile') }),
  );
  const text = async (tool: string, typed: Typed) => `${((await engine.result(tool, typed)).outputs[0] as any).text}\n`;
  const data = tempFolder({ 'a.json': '{"b":1,"a":[12345678901234567890]}', 'b.txt': '' });
  const [infile, archive] = [join(data, 'a.json'), join(data, 'all.tar')];

  expect(await text('months.py:main', { year: '2026', month: '3', width: '4' })).toBe(
    terminal('-m', 'calendar', '-w4', '2026', '3'),
  );
  expect(await text('pretty.py:main', { infile, sort_keys: 'yes', tab: 'yes' })).toBe(
    terminal('-m', 'json.tool', '--sort-keys', '--tab', infile),
  );
  expect((await engine.result('zips.py:main', { create: [archive, infile] })).status).toBe('ok');
  expect(await text('zips.py:main', { list: archive })).toMatch(/a\.json/);
  expect((await engine.result('zips.py:main')).issues[0]?.message).toMatch('Use one of these: List, Extract');
});

test('in browser mode, the further arguments take no path', async (context) => {
  needPython(context);
  const files = pythonFolder({ 'old.py': 'import json, sys\nprint(json.dumps(sys.argv[1:]))' });
  const engine = await openEngine(files, { uploads: true });
  expect(await parsed(engine, 'old.py', { further_arguments: '-n 2.5 14:30' })).toEqual(['-n', '2.5', '14:30']);
  for (const further_arguments of [`--in=${engine.folder}`, '."."', '~', 'C:rates'])
    expect(await parsed(engine, 'old.py', { further_arguments })).toBe('A path cannot be typed here.');
});

test('an argument without a type is a path where the script opens it', async (context) => {
  needPython(context);
  const script = `
import argparse, os
from pathlib import Path
parser = argparse.ArgumentParser()
for each in ("drawing", "jobs", "name", "either", "new", "url", "piped", "stem"):
    parser.add_argument(each)
parser.add_argument("--logs", nargs="+")
parser.add_argument("-o", "--output")
parser.add_argument("--rates", default="rates.ini")
args = parser.parse_args()
def load(source):
    return Path(source).read_text()
load(args.drawing)
for name in os.listdir(args.jobs):
    open(name)
[open(log) for log in args.logs]
target = args.output
open(target, "w")
os.path.isdir(args.either) or open(args.either)
os.makedirs(args.new), os.listdir(args.new)
open(args.url), open(args.rates)
args.piped == "-" or open(args.piped)
stem = args.stem
stem = stem + ".csv"
open(stem)
`;
  const clicked =
    'import click\n@click.command()\n@click.argument("job")\n@click.argument("text")\ndef go(job, text): open(job).write(text)';
  const engine = await openEngine(pythonFolder({ 'a.py': script, 'b.py': clicked }));
  const pathsOf = async (tool: string) =>
    ((await engine.findTool(tool)).form as any).fields.flatMap(({ key, field }: any) => {
      const mode = /"mode":"(\w+)"/.exec(JSON.stringify(field))?.[1];
      return mode ? `${key} ${mode}` : [];
    });
  expect(await pathsOf('a.py:main')).toEqual(['drawing file', 'jobs folder', 'logs file', 'output saveAs']);
  expect(await pathsOf('b.py:main')).toEqual(['job file']);
});

test('a script that is only a top level is a tool, and a module of constants is none', async (context) => {
  needPython(context);
  const files = {
    'drills.py': 'for size in (3, 4):\n    print(size * 0.8)',
    'rates.py': 'RATES = {}\nfor name in "ab":\n    RATES.update({name: 1})',
  };
  const engine = await openEngine(pythonFolder(files));
  expect((await engine.listing()).manifests.map(({ id }) => id)).toEqual(['drills.py:main']);
  expect((await engine.result('drills.py:main')).outputs).toMatchObject([{ text: '2.4000000000000004\n3.2' }]);
});
