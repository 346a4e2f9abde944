"""A type as far as a form cares. python/reading.ts declares these shapes."""

from __future__ import annotations

import datetime
import decimal
import math
from typing import Any

from .values import UNKNOWN, Called, EnumMember, is_constant

Shape = dict[str, Any]

SAFE_INTEGER = 2**53 - 1
DATES: dict[str, Any] = {"date": datetime.date, "time": datetime.time, "datetime": datetime.datetime}


def is_plain(value: Any) -> bool:
    """Whether JavaScript holds it exactly."""
    if isinstance(value, float):
        return math.isfinite(value)
    return isinstance(value, str) or (isinstance(value, int) and abs(value) <= SAFE_INTEGER)


def union_of(shapes: list[Shape]) -> Shape:
    options: list[Shape] = []
    for shape in shapes:
        options += [each for each in shape.get("shapes", [shape]) if each not in options]
    kinds = {each["kind"] for each in options}
    if "any" in kinds:
        return {"kind": "any"}
    if {"int", "float"} <= kinds:
        options = [{**each, "whole": True} if each["kind"] == "float" else each for each in options]
    # `str | Path` is how Python spells a path.
    covered = {"int"} if "float" in kinds else set()
    covered |= {"str"} if "path" in kinds else set()
    options = [each for each in options if each["kind"] not in covered]
    # Text would take a date or a choice too, so it comes after those; an int would take the text "007".
    options.sort(key=lambda each: {"str": 1, "untyped": 1, "int": 2}.get(each["kind"], 0))
    return options[0] if len(options) == 1 else {"kind": "union", "shapes": options}


def shape_of_value(value: Any) -> Shape:
    """For a parameter that has a default but no type."""
    if isinstance(value, (list, tuple)) and value and is_constant(value):
        item = union_of([shape_of_value(each) for each in value])
        return {"kind": "list", "item": item, "build": type(value).__name__}
    if type(value) is int:
        # `rate=1` does not mean that 1.5 is wrong.
        return {"kind": "float", "whole": True}
    names = {"decimal.Decimal": "decimal", "pathlib.Path": "path", **{f"datetime.{each}": each for each in DATES}}
    names.update({"datetime.date.today": "date", "datetime.datetime.now": "datetime"})
    kind = (
        names.get(value.name)
        if isinstance(value, Called)
        else {str: "str", float: "float", bool: "bool"}.get(type(value))
    )
    return {"kind": kind or "untyped"}


def shown_default(shape: Shape, value: Any) -> Any:
    """The default as the form holds it, or UNKNOWN where that would not be exactly the same."""
    kind = shape["kind"]
    if kind == "union":
        fits = [[at, shown_default(each, value)] for at, each in enumerate(shape["shapes"])]
        return next(filter(is_constant, fits), UNKNOWN)
    if kind == "choice":
        key = ("member", value.name) if isinstance(value, EnumMember) else ("value", value)
        return next((each["value"] for each in shape["options"] if each.get(key[0], UNKNOWN) == key[1]), UNKNOWN)
    if isinstance(value, Called) and value.complete and is_constant([value.args, value.options]):
        try:
            if kind == "decimal" and value.name == "decimal.Decimal" and not isinstance(value.args[0], float):
                number = decimal.Decimal(*value.args)
                return format(number, "f") if number.is_finite() else UNKNOWN
            if kind in DATES and value.name == f"datetime.{kind}":
                moment = DATES[kind](*value.args, **value.options)
                return UNKNOWN if getattr(moment, "microsecond", 0) else moment.isoformat()
        except (ArithmeticError, LookupError, TypeError, ValueError):
            return UNKNOWN
    if kind in ("int", "decimal") and type(value) is int:
        return str(value)
    if (kind, type(value)) in (("str", str), ("bool", bool), ("float", float), ("float", int)):
        return value if is_plain(value) else UNKNOWN
    if kind in ("list", "tuple") and isinstance(value, (list, tuple)):
        shapes = shape["items"] if kind == "tuple" else [shape["item"]] * len(value)
        items = [shown_default(*pair) for pair in zip(shapes, value)]
        return items if len(shapes) == len(value) and is_constant(items) else UNKNOWN
    if kind == "dict" and isinstance(value, dict):
        pairs = [[shown_default(shape["key"], key), shown_default(shape["value"], each)] for key, each in value.items()]
        return pairs if is_constant(pairs) else UNKNOWN
    return UNKNOWN


def with_path_mode(shape: Shape, mode: str) -> Shape:
    if shape["kind"] == "path":
        return {"mode": mode, **shape}
    if shape["kind"] == "list":
        return {**shape, "item": with_path_mode(shape["item"], mode)}
    if shape["kind"] == "union":
        return {**shape, "shapes": [with_path_mode(each, mode) for each in shape["shapes"]]}
    return shape
