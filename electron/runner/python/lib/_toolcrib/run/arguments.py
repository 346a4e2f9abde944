"""Builds the values that a function receives from what the app sent: a constant, or a pair of kind and content."""

from __future__ import annotations

import datetime
import importlib
import inspect
import re
import sys
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any


def decode(sent: Any) -> Any:
    if not isinstance(sent, list):
        return sent
    kind, content = sent
    return BUILDERS[kind](content)


def iso(text: str) -> str:
    """Before 3.11, Python reads neither Z nor most lengths of a fraction."""
    return re.sub(r"\.(\d+)", lambda found: "." + found[1][:6].ljust(6, "0"), text.replace("Z", "+00:00"))


def find_class(place: dict[str, str]) -> Any:
    loaded = [
        each for each in list(sys.modules.values()) if getattr(each, "__dict__", {}).get("__file__") == place["file"]
    ]
    # It is not loaded where only `if TYPE_CHECKING` imports it.
    found = loaded[0] if loaded else importlib.import_module(place["module"])
    for name in place["name"].split("."):
        found = getattr(found, name)
    return found


def build_object(content: dict[str, Any]) -> Any:
    kind = find_class(content["owner"])
    values = {name: decode(value) for name, value in content["values"]}
    fields = getattr(kind, "model_fields", None) or getattr(kind, "__fields__", None)
    if not fields:
        return kind(**values)
    # A pydantic model takes a field by its alias, and drops one that it does not know without a word.
    aliases = {name: getattr(field, "validation_alias", None) or field.alias for name, field in fields.items()}
    aliases = {name: getattr(alias, "choices", [alias])[0] for name, alias in aliases.items()}
    model = kind(
        **{aliases[name] if isinstance(aliases.get(name), str) else name: value for name, value in values.items()}
    )
    lost = set(values) - (model.model_fields_set if hasattr(model, "model_fields_set") else model.__fields_set__)
    if lost:
        raise TypeError(f"{kind.__name__} did not take the field {min(lost)}.")
    return model


BUILDERS: dict[str, Callable[[Any], Any]] = {
    "int": lambda digits: int(digits, 16),
    "float": float,
    "decimal": Decimal,
    "date": datetime.date.fromisoformat,
    "time": lambda text: datetime.time.fromisoformat(iso(text)),
    "datetime": lambda text: datetime.datetime.fromisoformat(iso(text)),
    "path": Path,
    "uuid": lambda text: importlib.import_module("uuid").UUID(text),
    "secret": lambda text: importlib.import_module("pydantic").SecretStr(text),
    "json": lambda value: value,
    "list": lambda items: [decode(each) for each in items],
    "tuple": lambda items: tuple(map(decode, items)),
    "set": lambda items: set(map(decode, items)),
    "frozenset": lambda items: frozenset(map(decode, items)),
    "dict": lambda pairs: {decode(key): decode(value) for key, value in pairs},
    "enum": lambda content: find_class(content["owner"])[content["member"]],
    "object": build_object,
}


def bind(function: Callable[..., Any], sent: list[dict[str, Any]]) -> tuple[list[Any], dict[str, Any]]:
    """A parameter without a `value` is left out, so that the function's own default applies."""
    args: list[Any] = []
    named: dict[str, Any] = {}
    for each in sent:
        key, passing = each["key"], each["passing"]
        if "value" in each:
            value = decode(each["value"])
        else:
            value = inspect.signature(function).parameters[key].default
            # Without pydantic's validate_call, the function would receive the Field itself.
            if type(value).__name__ == "FieldInfo":
                value = value.default_factory() if value.default_factory else value.default
            elif passing == "name":
                continue
        if passing in ("position", "rest"):
            args += value if passing == "rest" else [value]
        else:
            more = value if passing == "names" else {key: value}
            twice = set(more) & set(named)
            if twice:
                raise TypeError(f"{min(twice)} is given twice.")
            named.update(more)
    return args, named
