import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cli } from '../../support/cli';
import { openEngine, type TestEngine } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { needPython, pythonFolder } from '../../support/python';
import { isRunning } from '../../support/traces';

const textOf = async (engine: TestEngine, tool: string, typed = {}) => {
  const result = await engine.result(tool, typed);
  expect(result).toMatchObject({ status: 'ok' });
  return (result.outputs[0] as { text: string }).text;
};
const patiently = { timeout: 20_000 };

test('the log, warnings and failures of one warm process', async (context) => {
  needPython(context);
  const script = `
import io, os, subprocess, sys, threading, time
from toolcrib import warn

runs = 0

def work(how: str):
    global runs
    runs += 1
    if how == "print":
        print("Größe 日本", end="")
        os.write(1, b" raw\\n")
        subprocess.run([sys.executable, "-c", "print('child é')"])
        warn("Row 3 is odd.")
    elif how == "thread":
        threading.Thread(target=lambda: time.sleep(0.1) or 1 / 0).start()
    elif how == "raise":
        raise ValueError("The sheet is too small.")
    elif how == "key":
        {}["width"]
    elif how == "import":
        import no_such_package
    elif how == "exit":
        print("No stock", file=sys.stderr)
        sys.exit(3)
    elif how == "die":
        os._exit(0)
    elif how == "wrap":
        sys.stdout = io.TextIOWrapper(sys.stdout.buffer, encoding="utf-8")
        print("wrapped")
    elif how == "fork" and hasattr(os, "fork"):
        if os.fork() == 0:
            return "child"
        os.wait()
    return f"{runs} {sys.stdin.read()!r}"
`;
  const engine = await openEngine(pythonFolder({ 'work.py': script }));
  const errorOf = async (how: string) => (await engine.run('work', { how })).error!;
  const raised = await errorOf('raise');
  expect(raised.message).toBe('The sheet is too small.');
  expect(raised.stack).toMatch(/^Traceback[^\n]*\n {2}File "[^"]*work.py", line 18, in work\n.*ValueError/s);

  const printing = await engine.ended(await engine.start('work', { how: 'print' }));
  expect(await engine.log(printing)).toEqual(['Größe 日本 raw', 'child é']);
  expect(printing.warnings).toEqual(['Row 3 is odd.']);
  expect((await engine.run('work', { how: 'thread' })).warnings).toEqual([
    'A thread of the script failed: division by zero',
  ]);
  expect((await errorOf('key')).message).toBe("KeyError: 'width'");
  expect((await errorOf('import')).message).toMatch(/"no_such_package" is missing.* -m pip install no_such_package$/);
  expect((await errorOf('exit')).message).toBe('"work.py" failed with exit code 3.\nNo stock');
  expect(await textOf(engine, 'work', { how: 'count' })).toBe("7 ''");
  expect((await errorOf('die')).message).toBe('"work.py" ended before its function had returned.');
  expect(await textOf(engine, 'work', { how: 'count' })).toBe("1 ''");
  expect(await textOf(engine, 'work', { how: 'fork' })).toBe("2 ''");
  for (let run = 0; run < 2; run++)
    expect(await engine.log(await engine.run('work', { how: 'wrap' }))).toEqual(['wrapped']);
});

test('input() is a question, and fails where nobody is there', async (context) => {
  needPython(context);
  const script = `
import getpass
def asks():
    try:
        print("Colour?", end=" ")
        return repr((input(), input("Note: "), len(getpass.getpass("PIN: "))))
    except BaseException:
        return "went on"
`;
  const engine = await openEngine(pythonFolder({ 'asks.py': script }));
  const runId = await engine.start('asks');
  const asked = [];
  for (const [number, typed] of ['grün', '', '1234'].entries()) {
    const { question } = await engine.until(runId, (run) => run.question?.number === number);
    asked.push(`${question!.message} ${question!.form.kind}`);
    await engine.call('run.answer', { runId, question: number, typed });
  }
  expect(asked).toEqual(['Colour? text', 'Note: text', 'PIN: secret']);
  expect((await engine.publicResult(await engine.ended(runId))).outputs).toMatchObject([{ text: "('grün', '', 4)" }]);
  expect((await engine.run('asks')).error?.message).toBe('Nobody is there to answer this question: Colour?');
});

test('Stop ends Python and its children, and spares what a good run left open', async (context) => {
  needPython(context);
  const script = `
import os, subprocess, sys, toolcrib
def starts(spin: bool):
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(120)"], start_new_session=spin)
    print(os.getpid(), child.pid)
    toolcrib.progress("Half", 0.5)
    while spin:
        pass
    return child.pid
`;
  const engine = await openEngine(pythonFolder({ 'starts.py': script }));
  const viewer = Number(await textOf(engine, 'starts'));
  onTestFinished(() => void (isRunning(viewer) && process.kill(viewer)));
  const id = await engine.start('starts', { spin: 'yes' });
  const line = await vi.waitUntil(async () => (await engine.log({ id })).find((each) => /\d \d/.test(each)), patiently);
  await engine.until(id, ({ progress }) => progress?.message === 'Half' && progress.fraction === 0.5);
  const pids = line.split(' ').map(Number);
  expect(pids.map(isRunning)).toEqual([true, true]);
  await engine.call('run.stop', { runId: id });
  expect((await engine.ended(id)).status).toBe('stopped');
  await vi.waitFor(() => expect(pids.map(isRunning)).toEqual([false, false]), patiently);
  await engine.close();
  expect(isRunning(viewer)).toBe(true);
});

test('a warm process never works with an old module, old data or an old time', async (context) => {
  needPython(context);
  const files = {
    '_parts/__init__.py': '',
    '_parts/rates.py': 'RATE = 1',
    '_late.py': 'VALUE = 1',
    'price.txt': '1',
    // This one is the shop's own, though the process has loaded the standard one.
    'token.py': 'VALUE = 1',
    'sum.py': `
import importlib, pathlib, token
from _parts.rates import RATE
PRICE = pathlib.Path(__file__).with_name("price.txt").read_text()
def parts():
    return f"{RATE} {importlib.import_module('_la' + 'te').VALUE} {PRICE} {token.VALUE}"
`,
    'clock.py': `
import os
from datetime import datetime
def stamp(when: datetime = datetime.now()):
    return f"{os.getpid()} {when.isoformat()}"
`,
  };
  // Without the watcher, as in a batch on the command line, only the process itself can notice.
  const engine = await openEngine(pythonFolder(files), { watch: false });
  const toolId = await engine.idOf('parts');
  const run = async () => engine.publicResult(await engine.execute({ toolId, input: { typed: {} }, origin: 'api' }));
  expect((await run()).outputs).toMatchObject([{ text: '1 1 1 1' }]);
  for (const [name, content, text] of [
    ['_parts/rates.py', 'RATE = 2', '2 1 1 1'],
    ['_late.py', 'VALUE = 2', '2 2 1 1'],
    ['price.txt', '22', '2 2 22 1'],
  ]) {
    engine.write({ [name]: content });
    expect((await run()).outputs).toMatchObject([{ text }]);
  }
  engine.write({ 'sum.py': 'def parts(other: int = 1): return other' });
  expect((await run()).error?.message).toBe('sum.py has just changed. Run it again.');
  expect(readdirSync(engine.folder)).not.toContain('__pycache__');

  const [first, second] = [(await textOf(engine, 'stamp')).split(' '), (await textOf(engine, 'stamp')).split(' ')];
  expect(second[0]).toBe(first[0]);
  expect(second[1]).not.toBe(first[1]);
});

test('what Python would write as it exits is written when the run ends', async (context) => {
  needPython(context);
  const out = tempFolder();
  const engine = await openEngine(
    pythonFolder(
      {
        'open.py':
          'import csv\nrows = csv.writer(open("rows.csv", "w", newline=""))\ndef add(text: str): rows.writerow([text])',
        'exit.py': 'import atexit\ndef later(): atexit.register(lambda: open("saved.txt", "w").close())',
      },
      { workingFolder: out },
    ),
  );
  for (const text of ['a', 'b']) await engine.run('add', { text });
  expect(readFileSync(join(out, 'rows.csv'), 'utf8')).toBe('a\r\nb\r\n');
  expect((await engine.run('later')).status).toBe('ok');
  expect(existsSync(join(out, 'saved.txt'))).toBe(true);
});

test('a batch does not mix up the results of a script that writes to a fixed name @slow', async (context) => {
  needPython(context);
  const script = `
import time
from pathlib import Path
def shout(file: Path):
    result = Path("result.txt")
    result.write_text(file.read_text().upper())
    time.sleep(0.4)
    return result

def meet(file: Path):
    """@parallel"""
    Path(file.stem + ".here").touch()
    while len(list(Path().glob("*.here"))) < 3:
        time.sleep(0.02)
`;
  const folder = tempFolder(pythonFolder({ 'shout.py': script }, { workingFolder: tempFolder() }));
  const jobs = tempFolder({ 'a.txt': 'a', 'b.txt': 'b', 'c.txt': 'c' });
  const each = async (tool: string) =>
    (await cli(['run', tool, '--each', 'file', jobs, '--json', '--timeout', '20', '--scripts', folder])).json().runs;
  const results = (await each('shout')).map(({ outputs }: any) => readFileSync(outputs[0].path, 'utf8'));
  expect(results).toEqual(['A', 'B', 'C']);
  expect((await each('meet')).map(({ status }: any) => status)).toEqual(['ok', 'ok', 'ok']);
});

test("a script's own complaints are warnings, in every run", async (context) => {
  needPython(context);
  const body = `
import logging, sys, warnings
def total():
    logging.basicConfig(level=logging.INFO)
    logging.info("Reading")
    logging.error("Row %d was skipped", 3)
    warnings.warn("The rate is old")
    warnings.warn("Use sum()", FutureWarning)
    print("0 errors, 0 warnings", file=sys.stderr)
    print("Warning: no price for brass", file=sys.stderr, end="")
`;
  const engine = await openEngine(
    pythonFolder({ 'sum.py': body, 'cli.py': 'from sum import total\nif __name__ == "__main__": total()' }),
  );
  for (const tool of ['total', 'total', 'cli.py:main'])
    expect(await engine.result(tool)).toMatchObject({
      status: 'ok',
      warnings: ['Row 3 was skipped', 'The rate is old', 'Warning: no price for brass'],
    });
});

test('a function that adds to a module variable is told that the next run finds it there', async (context) => {
  needPython(context);
  const script = `
ROWS, SUMS, CACHE, count = [], {}, {}, 0
def _add(row):
    global count
    count += 1
    ROWS.append(row)
def grows(row: str):
    _add(row)
    SUMS[row] += 1
def starts_afresh(row: str):
    global count
    count = 0
    ROWS.clear()
    _add(row)
def keeps_its_own(ROWS: list[str]):
    ROWS.append("")
    CACHE["a"] = 1
`;
  const { manifests } = await (await openEngine(pythonFolder({ 'rows.py': script }))).listing();
  const named = manifests.map(({ warnings }) => warnings.map((each) => /^The variable (\w+) keeps/.exec(each)?.[1]));
  expect(named).toEqual([['ROWS', 'SUMS', 'count'], [], []]);
});
