import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEngine } from '../../support/engine';
import { needPython, pythonFolder } from '../../support/python';

test('what a function returns is shown as a bare value, with every digit', async (context) => {
  needPython(context);
  const script = `
import datetime as dt, tempfile
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from toolcrib import output

@dataclass
class Row:
    price: Decimal
    due: dt.date
    at: dt.datetime
    serial: int

async def value(name: str):
    file = Path(tempfile.gettempdir(), "absent.txt") if name == "absent" else Path(__file__).with_name("größe.txt")
    loop = []
    loop.append(loop)
    return {
        "none": None,
        "big": 2 ** 70 + 1,
        "decimal": Decimal("0.10") * 3,
        "nan": float("nan"),
        "data": {"b": (-2 ** 70, float("-inf")), "10": {3, 1}, 2: Decimal("1E+2"), "$": loop},
        "lazy": [{"a": (n for n in (1, 2))}],
        "rows": (Row(Decimal(price), dt.date(2026, 3, 4), dt.datetime(2026, 3, 4, 1), 2 ** 70) for price in ("1.50", "2")),
        "empty": output.table([], formats={"Hours": "0.00"}),
        "file": file,
        "absent": file,
        "long": "é" * 100_000,
        "outputs": [False, output.text("Careful", tone="warning"), output.table([[1, 2]], columns=["a", "b"], title="T"),
                    output.chart("bar", [{"x": "a", "y": Decimal(2)}], x="x", y="y", y_title="Y"),
                    output.file("rows.csv", [{"a": 1}]), output.diff("a", "b"), output.markdown("# A"), output.json([1]),
                    output.changes([{"move": file, "to": file.with_name("new.txt")}]),
                    output.labels([{"lines": ["Lid", 7], "code": {"type": "qr", "text": "A"}, "image": None}], stock="avery-5160")],
    }[name]
`;
  const engine = await openEngine(pythonFolder({ 'values.py': script, 'größe.txt': 'content' }));
  const outputs = async (name: string): Promise<any[]> => {
    const result = await engine.result('value', { name });
    expect(result).toMatchObject({ status: 'ok', warnings: [] });
    return result.outputs;
  };
  expect(await outputs('none')).toEqual([]);
  for (const [name, text] of Object.entries({
    big: '1180591620717411303425',
    decimal: '0.30',
    nan: 'NaN',
    long: 'é'.repeat(1e5),
  }))
    expect(await outputs(name)).toMatchObject([{ kind: 'text', text }]);
  expect((await outputs('data'))[0].value).toEqual({
    b: ['-1180591620717411303424', '-Infinity'],
    10: [1, 3],
    2: '100',
    $: ['[Circular]'],
  });
  expect((await outputs('lazy'))[0].value).toEqual([{ a: [1, 2] }]);
  const [table] = (await engine.run('value', { name: 'rows' })).outputs as any[];
  expect(table.columns).toEqual(['price', 'due', 'at', 'serial']);
  expect(table.rows.first[0]).toMatchObject([
    { text: '1.50', number: 1.5 },
    { type: 'date', text: '2026-03-04' },
    '2026-03-04T01:00:00',
    { type: 'number', text: '1180591620717411303424' },
  ]);
  expect(await outputs('empty')).toMatchObject([{ columns: ['Hours'], rows: [] }]);
  const [file] = await outputs('file');
  expect([file.name, readFileSync(file.path, 'utf8')]).toEqual(['größe.txt', 'content']);
  expect((await engine.result('value', { name: 'absent' })).warnings).toEqual([
    expect.stringMatching(/absent.txt.*not exist/),
  ]);
  const explicit = await outputs('outputs');
  expect(explicit.map(({ kind }) => kind)).toEqual([
    'text',
    'table',
    'chart',
    'file',
    'diff',
    'markdown',
    'json',
    'changes',
    'labels',
  ]);
  expect(explicit.slice(0, 3)).toMatchObject([
    { tone: 'warning' },
    { title: 'T', columns: ['a', 'b'], rows: [[1, 2]] },
    { yTitle: 'Y' },
  ]);
  expect(explicit[7]).toMatchObject({ steps: [{ to: join(engine.folder, 'new.txt') }], conflicts: [], applied: false });
  expect(readFileSync(explicit[3].path, 'utf8')).toMatch(/a\r?\n1/);
});

test('a DataFrame is a table that keeps its index where that is data @slow', async (context) => {
  needPython(context, 'pandas');
  const script = `
import numpy as np
import pandas as pd

def frame(name: str):
    jobs = pd.DataFrame({"machine": ["b", "a", "b"], "id": [2 ** 60 + 1, 2, 3], "minutes": np.array([0.1, np.nan, 2], "float32"),
                         "day": pd.to_datetime(["2026-03-04", None, "2026-03-05"])})
    return {"sorted": jobs.sort_values("id"), "grouped": jobs.groupby("machine")[["id"]].count(),
            "counts": pd.Series([1, 1, 0]).value_counts().rename("n"), "twice": jobs[["id", "id"]].tail(1),
            "number": jobs["id"].max()}[name]
`;
  const engine = await openEngine(pythonFolder({ 'frames.py': script }));
  const first = async (name: string): Promise<any> => (await engine.result('frame', { name })).outputs[0];
  const records = async (name: string) => {
    const { columns, rows } = await first(name);
    return rows.map((row: unknown[]) => Object.fromEntries(row.map((cell, at) => [columns[at], cell])));
  };
  expect(await records('sorted')).toEqual([
    { machine: 'a', id: 2, minutes: null, day: null },
    { machine: 'b', id: 3, minutes: 2, day: '2026-03-05' },
    { machine: 'b', id: '1152921504606846977', minutes: 0.1, day: '2026-03-04' },
  ]);
  expect(await records('grouped')).toEqual([
    { machine: 'a', id: 1 },
    { machine: 'b', id: 2 },
  ]);
  expect(await records('counts')).toEqual([
    { Index: 1, n: 2 },
    { Index: 0, n: 1 },
  ]);
  expect(await records('twice')).toEqual([{ Index: 2, id: 3, 'id (2)': 3 }]);
  expect((await first('number')).text).toBe('1152921504606846977');
});

test('a Pillow image is an image', async (context) => {
  needPython(context, 'PIL');
  const script = 'from PIL import Image\ndef both():\n    return Image.new("RGB", (3, 2)), Image.new("CMYK", (5, 4))';
  const engine = await openEngine(pythonFolder({ 'pictures.py': script }));
  expect((await engine.run('both')).outputs).toMatchObject([
    { kind: 'image', width: 3, height: 2 },
    { kind: 'image', width: 5, height: 4 },
  ]);
});

test('a figure is an image, returned or shown, and the next run starts without it @slow', async (context) => {
  needPython(context, 'matplotlib');
  const script = `
import matplotlib.pyplot as plt

def plot(show: bool):
    plt.plot([1, 2])
    if not show:
        return plt.gcf()
    lines = len(plt.gca().lines)
    plt.show()
    return lines
`;
  const engine = await openEngine(pythonFolder({ 'plot.py': script }));
  expect((await engine.run('plot')).outputs).toMatchObject([{ kind: 'image', width: 640 }]);
  expect((await engine.result('plot', { show: 'yes' })).outputs).toMatchObject([{ text: '1' }, { kind: 'image' }]);
});
