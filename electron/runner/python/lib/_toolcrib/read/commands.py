"""A command line and its arguments, whether argparse or click declares them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from .shapes import Shape, is_plain, shown_default
from .values import UNKNOWN, Symbol


@dataclass(eq=False)
class Command(Symbol):
    library: str
    # How many conditions of unknown outcome stood around the statement that made it.
    doubts: int = 0
    name: str = ""
    description: Any = None
    epilog: Any = None
    arguments: list[Shape] = field(default_factory=list)
    # Each holds `arguments`, of which one at most may be given, and `required`.
    groups: list[Shape] = field(default_factory=list)
    commands: list[Command] = field(default_factory=list)
    needs_command: bool = False
    # The lines that declare something which could not be read.
    unread: list[int] = field(default_factory=list)
    # Defaults that replace those of the arguments, by `dest`. With None, any of them may have been replaced.
    defaults: dict[str, Any] | None = field(default_factory=dict)
    # A value that starts with one of these is taken for something else.
    prefixes: str = "-"
    inherited_default: Any = None


def choice_of(values: list[Any]) -> Shape | None:
    if not values or not all(is_plain(each) for each in values):
        return None
    return {"kind": "choice", "options": [{"value": each, "text": str(each)} for each in dict.fromkeys(values)]}


def longest_flag(flags: list[str]) -> str:
    return next((each for each in flags if each.startswith("--")), max(flags, key=len))


def key_of(flag: str) -> str:
    return flag.lstrip("-+/").replace("-", "_")


def as_data(command: Command, outer: tuple[Command, ...] = ()) -> Shape:
    groups = [each for each in command.groups if each["arguments"]]
    # A switch that is off would say that it does not hold, when it is the default.
    command.arguments = [
        each
        for each in command.arguments
        if not (each.get("sets") and default_of(each, command) is True and not each["required"])
        or any(is_in(each, group) and group["required"] for group in groups)
    ]
    # Options that set one variable, such as --json and --csv, would override each other.
    for dest in dict.fromkeys(each["dest"] for each in command.arguments):
        rivals = [each for each in command.arguments if each["dest"] == dest and not each.get("collects")]
        if len(rivals) > 1 and not any(all(is_in(each, group) for each in rivals) for group in groups):
            groups.append({"arguments": rivals, "required": False})
    return {
        "name": command.name,
        "description": command.description if isinstance(command.description, str) else None,
        "arguments": [
            with_default(each, command, any(is_in(each, group) for group in groups)) for each in command.arguments
        ],
        "groups": [
            {
                "members": [at for at, each in enumerate(command.arguments) if is_in(each, group)],
                "required": group["required"],
            }
            for group in groups
        ],
        "commands": [as_data(each, (*outer, command)) for each in command.commands if each not in (*outer, command)],
        "needsCommand": command.needs_command,
        "unread": sorted(set(command.unread)),
        "prefixes": command.prefixes,
    }


def is_in(argument: Shape, group: Shape) -> bool:
    return any(argument is each for each in group["arguments"])


def default_of(argument: Shape, command: Command) -> Any:
    return UNKNOWN if command.defaults is None else command.defaults.get(argument["dest"], argument.get("default"))


def with_default(argument: Shape, command: Command, is_grouped: bool) -> Shape:
    """A default is only shown: while its field is unchanged, the argument is left out."""
    data = {name: value for name, value in argument.items() if name not in ("default", "dest", "collects", "sets")}
    value = default_of(argument, command)
    if isinstance(data.get("help"), str):
        data["help"] = filled_in(data["help"], value, argument) if command.library == "argparse" else data["help"]
        data["help"] = " ".join(data["help"].split())
    else:
        data["help"] = None
    if argument["kind"] == "flag":
        return (
            {**data, "default": value} if argument.get("off") and isinstance(value, bool) and not is_grouped else data
        )
    if argument["kind"] == "count" or argument["required"] or value is None:
        return data
    shape = argument["shape"]
    if isinstance(value, str) and shape["kind"] in ("int", "float"):
        try:
            value = int(value) if shape["kind"] == "int" else float(value)
        except ValueError:
            return data
    is_several = argument["count"] not in (1, "?")
    shown = shown_default({"kind": "list", "item": shape} if is_several else shape, value)
    # argparse adds a repeated option's values to its default, so that is no starting point.
    if shown is not UNKNOWN and shown != [] and not is_grouped and not argument.get("repeats"):
        return {**data, "default": shown}
    if getattr(value, "name", "") == "pathlib.Path":
        value = next(iter(getattr(value, "args", [])), None)
    return {**data, "hint": str(value)} if is_plain(value) else data


def filled_in(text: str, default: Any, argument: Shape) -> str:
    choices = ", ".join(each["text"] for each in argument.get("shape", {}).get("options", []))
    values = {"default": "…" if isinstance(default, Symbol) else default, "prog": "the script", "choices": choices}
    try:
        return text % values
    except (KeyError, TypeError, ValueError):
        return text
