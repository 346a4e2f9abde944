"""What a function returned, as JSON. A value that JSON lacks is an object with its kind under "$"."""

from __future__ import annotations

import base64
import dataclasses
import datetime
import enum
import math
import os
from collections import deque
from collections.abc import Iterator, KeysView, Mapping, Set, ValuesView
from decimal import Decimal
from pathlib import PurePath
from typing import Any

from toolcrib import Output

from .pictures import is_a, png_of

SAFE_INTEGER = 2**53 - 1
# A float holds every number of this many digits exactly.
EXACT_DIGITS = 15
MOST_FILES = 50
SIMPLE = (str, int, float, Decimal, datetime.date, datetime.time, datetime.timedelta, type(None))


def encode_result(value: Any) -> Any:
    """A value that stands for outputs, where `encode` gives one that is only data."""
    picture = png_of(value)
    if picture:
        return encode_output(Output("image", [picture], {}))
    if isinstance(value, Output):
        return encode_output(value)
    if isinstance(value, PurePath):
        return {"$": "path", "value": os.path.abspath(value)}
    if is_frame(value):
        return encode_output(Output("table", [value], {}))
    value = plain(value)
    if isinstance(value, list) and value:
        # So many paths are a listing, and not files to save.
        is_listing = len(value) > MOST_FILES and all(isinstance(each, PurePath) for each in value)
        if any(map(is_output, value)) and not is_listing:
            # Skipping these lets an author write `condition and output.text(…)`.
            return [encode_result(each) for each in value if each is not None and each is not False]
        value = [plain(each) for each in value]
        if all(isinstance(row, dict) and row and all(map(is_simple, row.values())) for row in value):
            return encode_output(Output("table", [value], {}))
    return encode(value)


def is_simple(cell: Any) -> bool:
    # Looking into an iterator would use it up.
    return not isinstance(cell, Iterator) and isinstance(plain(cell), (*SIMPLE, PurePath))


def is_frame(value: Any) -> bool:
    return is_a(value, "pandas", "DataFrame") or is_a(value, "pandas", "Series")


def is_output(value: Any) -> bool:
    pictures = (("matplotlib.figure", "Figure"), ("matplotlib.axes", "Axes"), ("PIL.Image", "Image"))
    if isinstance(value, (*SIMPLE, dict)):
        return False
    if isinstance(value, (list, tuple)):
        return any(isinstance(each, Output) for each in value)
    return isinstance(value, (Output, PurePath)) or is_frame(value) or any(is_a(value, *each) for each in pictures)


def plain(value: Any) -> Any:
    """One level of a value, in Python's own types."""
    if type(value) in (str, int, float, bool, list, dict, type(None)):
        return value
    if isinstance(value, enum.Enum):
        return value.value if isinstance(value.value, str) else value.name
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    if is_a(value, "numpy", "generic") or is_a(value, "numpy", "ndarray"):
        return from_numpy(value)
    if is_frame(value):
        columns, rows = frame_rows(value)
        return [dict(zip(columns, row)) for row in rows]
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {each.name: getattr(value, each.name) for each in dataclasses.fields(value)}
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return dict(zip(value._fields, value))
    if is_a(value, "pydantic.main", "BaseModel"):
        return value.model_dump() if hasattr(value, "model_dump") else value.dict()
    if isinstance(value, Mapping) or is_a(value, "sqlite3", "Row"):
        return dict(value)
    if isinstance(value, Set) and not isinstance(value, KeysView):
        try:
            return sorted(value)
        except TypeError:
            return list(value)
    if isinstance(value, (list, tuple, range, deque, Iterator, KeysView, ValuesView)) or is_a(value, "pandas", "Index"):
        return list(value)
    return value


def from_numpy(value: Any) -> Any:
    if value.ndim > 0:
        return list(value)
    # As Python values, these would be a count of nanoseconds, or show digits that they never had.
    if value.dtype.kind in "mM":
        return str(value)
    return float(str(value)) if value.dtype.kind == "f" else value.item()


def encode(value: Any, outer: tuple[int, ...] = ()) -> Any:
    if id(value) in outer:
        return "[Circular]"
    inner = (*outer, id(value))
    value = plain(value)
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, int):
        # In hexadecimal, because Python refuses to write a long number in decimal.
        return value if abs(value) <= SAFE_INTEGER else {"$": "int", "value": hex(value)}
    if isinstance(value, float):
        return value if math.isfinite(value) else {"$": "float", "value": str(value)}
    if isinstance(value, Decimal):
        return format(value, "f") if value.is_finite() and abs(value.adjusted()) < 1000 else str(value)
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, (bytes, bytearray, memoryview)):
        return {"$": "bytes", "value": base64.b64encode(value).decode()}
    if isinstance(value, list):
        return [encode(each, inner) for each in value]
    if isinstance(value, dict):
        if all(isinstance(key, str) and key != "$" and not key.isdigit() for key in value):
            return {key: encode(each, inner) for key, each in value.items()}
        # An object would put keys such as "10" and "2" in another order, and could not tell 1 from "1".
        keys = [key_text(key) for key in value]
        keys = keys if len(set(keys)) == len(keys) else [encode(key, inner) for key in value]
        return {"$": "map", "value": [[key, encode(each, inner)] for key, each in zip(keys, value.values())]}
    if isinstance(value, Output) or (is_output(value) and not isinstance(value, PurePath)):
        raise TypeError(
            "An output, an image or a figure cannot be shown inside other data. Return it, or a list that holds it."
        )
    has_text = any({"__str__", "__repr__"} & set(vars(each)) for each in type(value).__mro__[:-1])
    if has_text or not hasattr(value, "__dict__"):
        return str(value)
    return encode({name: each for name, each in vars(value).items() if not name.startswith("_")}, inner)


def key_text(key: Any) -> str:
    if isinstance(key, tuple):
        return " ".join(filter(None, map(key_text, key)))
    return str(plain(key))


def frame_rows(frame: Any) -> tuple[list[str], list[list[Any]]]:
    index = frame.index
    # An index is data, unless it only numbers the rows. In a Series, as from value_counts(), any other may be data.
    is_numbering = index.dtype.kind == "i" and sorted(index) == list(range(len(index)))
    has_index = (
        index.name is not None or not is_numbering or (frame.ndim == 1 and not is_a(index, "pandas", "RangeIndex"))
    )
    if frame.ndim == 1:
        frame = frame.to_frame("Value" if frame.name is None else frame.name)
    names = ["Index" if name is None else key_text(name) for name in index.names] if has_index else []
    series = [index.get_level_values(at).to_series() for at in range(len(names))]
    series += [frame.iloc[:, at] for at in range(frame.shape[1])]
    columns: list[str] = []
    for name in names + [key_text(each) for each in frame.columns]:
        columns.append(
            next(each for each in (name, *(f"{name} ({n})" for n in range(2, len(columns) + 3))) if each not in columns)
        )
    return columns, [list(row) for row in zip(*map(series_cells, series))]


def series_cells(series: Any) -> list[Any]:
    cells = list(series.to_numpy()) if str(series.dtype) in ("float16", "float32") else series.tolist()
    if series.dtype.kind == "M" and (series.dropna() == series.dropna().dt.normalize()).all():
        cells = list(series.dt.date)
    return [None if missing else cell for cell, missing in zip(cells, series.isna().tolist())]


def encode_rows(source: Any, options: dict[str, Any]) -> dict[str, Any]:
    """Gives `rows` as lists, with `columns` and `formats`."""
    wanted = None if options.get("columns") is None else [key_text(each) for each in options["columns"]]
    if is_frame(source):
        columns, rows = frame_rows(source)
        if wanted:
            rows = [[row[columns.index(name)] for name in wanted] for row in rows]
    elif isinstance(source, (str, bytes, Mapping)):
        raise TypeError("A table needs a list of rows, or a DataFrame.")
    else:
        items = [plain(each) for each in source]
        records = [
            {key_text(key): cell for key, cell in item.items()}
            if isinstance(item, dict)
            else {f"Column {at + 1}": cell for at, cell in enumerate(item)}
            if isinstance(item, list)
            else {"Value": item}
            for item in items
        ]
        columns = wanted or list(dict.fromkeys(name for record in records for name in record))
        rows = [
            list(item) if isinstance(item, list) else [record.get(name) for name in columns]
            for item, record in zip(items, records)
        ]
    formats = dict(options.get("formats") or {})
    # Without rows, only the formats name any columns.
    columns = wanted or columns or list(formats)
    for at, name in enumerate(columns):
        cells = [row[at] for row in rows if at < len(row) and row[at] is not None]
        decimals = [each for each in cells if isinstance(each, Decimal)]
        # As numbers, so that a spreadsheet can add them up, and with a format that keeps their zeros.
        if decimals and all(each.is_finite() and len(format(each, "f")) <= EXACT_DIGITS for each in decimals):
            places = max(len(format(each, "f").partition(".")[2]) for each in decimals)
            if not any(isinstance(each, float) for each in cells):
                formats.setdefault(name, "0." + "0" * places if places else "0")
            for row in rows:
                if at < len(row) and isinstance(row[at], Decimal):
                    row[at] = float(row[at])
    return {
        "columns": columns,
        "formats": formats or None,
        "rows": [[encode_cell(cell) for cell in row] for row in rows],
    }


def encode_cell(cell: Any) -> Any:
    if type(cell) is datetime.date:
        return {"$": "date", "value": cell.isoformat()}
    return encode(cell)


def encode_output(output: Output) -> dict[str, Any]:
    options = {name: encode(value) for name, value in output.options.items() if name not in ("columns", "formats")}
    values = output.values
    has_rows = output.kind in ("table", "chart") or (
        output.kind == "file" and not isinstance(values[1], (str, bytes, bytearray))
    )
    table = encode_rows(values[-1], output.options) if has_rows and values[-1] is not None else None
    return {
        "$": "output",
        "value": {
            "kind": output.kind,
            "values": encode(values[:-1] if has_rows else values),
            "table": table,
            "options": options,
        },
    }
