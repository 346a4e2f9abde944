import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openEngine, type TestEngine } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { needPython, pythonFolder } from '../../support/python';

const fieldsOf = async (engine: TestEngine, tool: string): Promise<Record<string, any>> =>
  Object.fromEntries(((await engine.findTool(tool)).form as any).fields.map(({ key, field }: any) => [key, field]));
const lines = (result: any) => {
  expect(result).toMatchObject({ status: 'ok' });
  return result.outputs[0].text.split('\n');
};
const show = `def _show(values):\n    return "\\n".join(f"{name} {value!r}" for name, value in values.items())\n`;

test('a function receives real Python values', async (context) => {
  needPython(context);
  const engine = await openEngine(
    pythonFolder({
      '_kinds.py': `
from enum import Enum, auto
class Metal(Enum):
    MILD_STEEL = auto()
    BRASS = auto()
`,
      'shop/every.py': `
from __future__ import annotations
import datetime as dt
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal, NamedTuple, Optional, TypedDict, Union
from _kinds import Metal
${show}
@dataclass
class Circle:
    size: float
    tags: list[str] = field(default_factory=list)
@dataclass
class Square:
    size: float
class Note(TypedDict, total=False):
    text: str
    rank: int
class Point(NamedTuple):
    x: int
    y: int = 2
Code = Union[int, str]

def simple(text: str, big: int, ratio: float, price: Decimal, on: bool, day: dt.date, at: dt.time, when: dt.datetime,
           zoned: dt.datetime, source: Path, side: Literal["left", 2], metal: Metal, maybe: Optional[int],
           code: Code, number: Code, either: int | float):
    source = source.name, isinstance(source, Path)
    return _show(locals())

def nested(sizes: list[float], kinds: set[Metal], pair: tuple[int, str], many: tuple[Decimal, ...], rates: dict[str, int],
           shape: Circle | Square, note: Note, point: Point, anything: Any):
    return _show(locals())
`,
    }),
  );
  const source = join(tempFolder({ 'größe.txt': '' }), 'größe.txt');
  const typed = {
    text: '-007 €\\n 日本',
    big: '-123456789012345678901234567890',
    ratio: '3',
    price: '12345678901234567890,10',
    day: '31.12.2026',
    at: '2:30 pm',
    when: '2026-03-29 02:30',
    zoned: '2026-03-04 14:30+02:00',
    source,
    side: '2',
    metal: 'Mild steel',
    code: '007',
    number: '7',
    either: '3',
  };
  expect(lines(await engine.result('shop/every.py:simple', typed)).sort()).toEqual(
    [
      "text '-007 €\\\\n 日本'",
      'big -123456789012345678901234567890',
      'ratio 3.0',
      "price Decimal('12345678901234567890.10')",
      'on False',
      'day datetime.date(2026, 12, 31)',
      'at datetime.time(14, 30)',
      'when datetime.datetime(2026, 3, 29, 2, 30)',
      'zoned datetime.datetime(2026, 3, 4, 14, 30, tzinfo=datetime.timezone(datetime.timedelta(seconds=7200)))',
      "source ('größe.txt', True)",
      'side 2',
      'metal <Metal.MILD_STEEL: 1>',
      'maybe None',
      "code '007'",
      'number 7',
      'either 3',
    ].sort(),
  );
  const wrong = await engine.result('simple', { ...typed, big: '1.5', price: '1,234', metal: 'gold' });
  expect(wrong.issues.map(({ path }) => path[0])).toEqual(['big', 'price', 'metal']);

  const json = {
    sizes: [1, 2.5],
    kinds: ['BRASS'],
    pair: [1, 'a'],
    many: [0.1, '2.50'],
    rates: [
      ['10', 1],
      ['2', 2],
    ],
    shape: { type: 'Square', size: 2 },
    note: { rank: 1 },
    point: { x: 1 },
    anything: { a: [1, null] },
  };
  expect(lines(await engine.result('nested', {}, { input: { json } }))).toEqual([
    'sizes [1.0, 2.5]',
    'kinds {<Metal.BRASS: 2>}',
    "pair (1, 'a')",
    "many (Decimal('0.1'), Decimal('2.50'))",
    "rates {'10': 1, '2': 2}",
    'shape Square(size=2.0)',
    "note {'rank': 1}",
    'point Point(x=1, y=2)',
    "anything {'a': [1, None]}",
  ]);
  expect(await engine.findTool('simple')).toMatchObject({ group: 'shop', title: 'Simple', warnings: [] });
});

test('constant defaults are prefilled, and the others are left to Python', async (context) => {
  needPython(context);
  const script = `
import math, os
from decimal import Decimal
from typing import Optional
${show}
KERF = 0.1 * 2
RATE = 5
if os.sep:
    RATE = 6
SIZES = [1]
SIZES.append(2)

def defaults(kerf: float = KERF, rate: int = RATE, sizes: list[int] = SIZES, price: Decimal = Decimal("1.125"),
             limit: float = math.inf, on: bool = bool(os.sep), skip: Optional[int] = len(os.sep), some: Optional[int] = 5,
             huge: int = 2 ** 70, guess=1, seen: list[str] = [], none: Optional[str] = None):
    seen.append("x")
    return _show(locals())

def places(first: int, second: int = len(os.sep), /, *rest: int, last: str = "z", **more: float):
    return repr((first, second, rest, last, more))
`;
  const engine = await openEngine(pythonFolder({ 'defaults.py': script }, { locale: 'de-DE' }));
  const fields = await fieldsOf(engine, 'defaults');
  expect(Object.values(fields).flatMap((field) => field.default ?? [])).toEqual([
    '0,2',
    '1,125',
    '5',
    String(2n ** 70n),
    '1',
  ]);
  expect(fields.limit.placeholder).toBe('math.inf');
  const untouched = [
    'kerf 0.2',
    'rate 6',
    'sizes [1, 2]',
    "price Decimal('1.125')",
    'limit inf',
    'on True',
    'skip 1',
    'some 5',
    `huge ${2n ** 70n}`,
    'guess 1',
    "seen ['x']",
    'none None',
  ];
  for (let run = 0; run < 2; run++) expect(lines(await engine.result('defaults'))).toEqual(untouched);
  expect(lines(await engine.result('defaults', {}, { input: { json: {} } }))).toEqual(untouched);
  const changed = lines(await engine.result('defaults', { on: 'no', some: null, guess: '1,5', price: '2,500' }));
  expect(changed).toEqual(expect.arrayContaining(['on False', 'some None', 'guess 1.5', "price Decimal('2.500')"]));
  expect(lines(await engine.result('places', { first: '3', rest: '4 5', more: 'a=1' }))).toEqual([
    "(3, 1, (4, 5), 'z', {'a': 1.0})",
  ]);
});

test('docstrings give the help, names and uses choose the kind of path, and a guess is a warning', async (context) => {
  needPython(context);
  const script = `
from pathlib import Path
from numpy import ndarray
from toolcrib import FolderPath

def google(width: float, height: float):
    """Works out
    an area.

    More words.

    Args:
        width (float): Across,
            in mm.
        height: Up.

    Returns:
        The area.

    Last words.
    """

def numpy(width: float, height: float):
    """Works out an area.

    Parameters
    ----------
    width : float
        Across,
        in mm.
    height
        Up.

    Returns
    -------
    float
    """

def sphinx(width: float, height: float):
    """Works out an area.

    :param float width: Across,
        in mm.
    :param height: Up.
    :type height: float
    :returns: The area.
    """

def paths(source: Path, out_file: Path, photos: Path, report: Path, named: FolderPath, work_dir: Path, output: Path):
    report.write_text(str(list(photos.glob("*"))) + output.read_text())

def vague(name, grid: ndarray): ...
def _private(): ...
`;
  const engine = await openEngine(pythonFolder({ 'docs.py': script }));
  for (const name of ['google', 'numpy', 'sphinx']) {
    const { description, help } = await engine.findTool(name);
    const { width, height } = await fieldsOf(engine, name);
    expect([description, width.description, height.description]).toEqual([
      'Works out an area.',
      'Across, in mm.',
      'Up.',
    ]);
    expect(help).toBe(name === 'google' ? 'More words.\n\nLast words.' : undefined);
  }
  const modes = Object.values(await fieldsOf(engine, 'paths')).map(({ mode }) => mode);
  expect(modes).toEqual(['file', 'saveAs', 'folder', 'saveAs', 'folder', 'folder', 'file']);
  expect((await engine.findTool('vague')).warnings).toEqual([
    '"Name" has no type, so it is passed as text.',
    'The type ndarray of "Grid" could not be resolved, so it is passed as text.',
  ]);
  await expect(engine.findTool('_private')).rejects.toThrow('no tool');
});

test("pydantic's models and bounds", async (context) => {
  needPython(context, 'pydantic');
  const script = `
from decimal import Decimal
from typing import Annotated, List, Optional
from pydantic import BaseModel, Field

Millimetres = Annotated[float, Field(gt=0, le=3000, description="In mm")]

class Part(BaseModel):
    number: str = Field("A", alias="partNumber", max_length=3)
    holes: List[int] = Field(default_factory=list)

class Order(Part):
    quantity: int = Field(..., ge=1, le=10)

def order(order: Order, width: Millimetres, price: Annotated[Optional[Decimal], Field(ge=0, decimal_places=2)] = None,
          copies: int = Field(2, ge=1), tags: List[str] = Field(default_factory=list)):
    return repr((order, width, price, copies, tags))
`;
  const engine = await openEngine(pythonFolder({ 'order.py': script }));
  expect(lines(await engine.result('order', { order: { number: 'B7', quantity: '2' }, width: '5' }))).toEqual([
    "(Order(number='B7', holes=[], quantity=2), 5.0, None, 2, [])",
  ]);
  const typed = { order: { number: 'long', quantity: '11' }, width: '0', price: '-1', copies: '0' };
  expect((await engine.result('order', typed)).issues.map(({ message }) => message)).toEqual([
    'Number must have at most 3 characters',
    'Quantity must be between 1 and 10',
    'Width must be greater than 0',
    'Price must be at least 0',
    'Copies must be at least 1',
  ]);
  expect((await fieldsOf(engine, 'order')).width.description).toBe('In mm');
});
