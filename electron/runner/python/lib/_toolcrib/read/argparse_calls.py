"""What calls to argparse declare."""

from __future__ import annotations

import ast
from dataclasses import dataclass
from typing import Any

from .commands import Command, choice_of, key_of, longest_flag
from .paths import FOLDER_WORDS, WRITE_WORDS, open_mode, path_mode, text_path_mode, words_of
from .shapes import Shape
from .values import UNKNOWN, Called, EnumMember, Evaluator, Named, Symbol, is_constant, name_of

TYPES = {
    "builtins.int": "int",
    "builtins.float": "float",
    "decimal.Decimal": "decimal",
    "datetime.date.fromisoformat": "date",
    "datetime.time.fromisoformat": "time",
    "datetime.datetime.fromisoformat": "datetime",
}
PATH_TYPES = {"pathlib.Path", "os.path.abspath", "os.path.realpath", "os.path.expanduser"}
FLAG_ACTIONS = ("store_true", "store_false", "store_const", "append_const")
MOST_CHOICES = 30


@dataclass
class Part(Symbol):
    """A group of a parser's arguments, or its sub-commands."""

    command: Command
    exclusive: Shape | None = None


def new_parser(given: Called, doubts: int, line: int) -> Command:
    options = given.options
    parser = Command("argparse", doubts, description=options.get("description") or options.get("help"))
    parser.epilog, parser.inherited_default = options.get("epilog"), options.get("argument_default")
    prefixes = [options.get("prefix_chars", "-"), options.get("fromfile_prefix_chars") or ""]
    parser.prefixes = "".join(each for each in prefixes if isinstance(each, str))
    parents = options.get("parents", [])
    for parent in parents if isinstance(parents, (list, tuple)) else [UNKNOWN]:
        if isinstance(parent, Command):
            parser.arguments += parent.arguments
            parser.groups += parent.groups
            parser.unread += parent.unread
            parser.defaults = (
                None if parent.defaults is None or parser.defaults is None else {**parser.defaults, **parent.defaults}
            )
        else:
            parser.unread.append(line)
    if not given.complete:
        parser.unread.append(line)
    return parser


def parser_call(
    part: Part, method: str, given: Called, doubts: int, node: ast.Call, evaluator: Evaluator, code: ast.AST
) -> Any:
    parser = part.command
    options = given.options
    is_certain = given.complete and doubts <= parser.doubts
    if method == "add_argument":
        arguments = read_argument(given, parser, evaluator, code) if is_certain else None
        if arguments is None:
            parser.unread.append(node.lineno)
        # With conflict_handler="resolve", the later of two options with one name counts.
        flags = {each["flag"] for each in arguments or []} - {None}
        parser.arguments = [each for each in parser.arguments if each["flag"] not in flags]
        for argument in arguments or []:
            parser.arguments.append(argument)
            if part.exclusive:
                part.exclusive["arguments"].append(argument)
    elif method == "add_mutually_exclusive_group":
        parser.groups.append({"arguments": [], "required": options.get("required") is True})
        return Part(parser, parser.groups[-1])
    elif method in ("add_argument_group", "add_subparsers"):
        parser.needs_command |= method == "add_subparsers" and options.get("required") is True
        return Part(parser)
    elif method == "add_parser":
        command = new_parser(given, doubts, node.lineno)
        name = given.args[0] if given.args else options.get("name")
        if is_certain and isinstance(name, str):
            command.name = name
            parser.commands.append(command)
        else:
            parser.unread.append(node.lineno)
        return command
    elif method == "set_defaults" and parser.defaults is not None:
        values = options if is_certain else dict.fromkeys(options, UNKNOWN)
        parser.defaults = {**parser.defaults, **values} if given.complete else None
    return UNKNOWN


def read_argument(given: Called, parser: Command, evaluator: Evaluator, code: ast.AST) -> list[Shape] | None:
    """None where only running the script would tell."""
    options = given.options
    names = given.args or [options.get("dest")]
    action = options.get("action", "store")
    count = options.get("nargs")
    count = {
        "argparse.REMAINDER": "...",
        "argparse.OPTIONAL": "?",
        "argparse.ZERO_OR_MORE": "*",
        "argparse.ONE_OR_MORE": "+",
    }.get(name_of(count), count)
    if not all(isinstance(each, str) and each for each in names) or not is_constant(count):
        return None
    flag = None if names[0][0].isalnum() or names[0][0] == "_" else longest_flag(names)
    required = options.get("required") is True if flag else count not in ("?", "*", "...")
    if action in ("help", "version") or (options.get("help") == Named("argparse.SUPPRESS") and not required):
        return []
    key = key_of(flag or names[0])
    dest = options["dest"] if isinstance(options.get("dest"), str) else key
    if parser.defaults and "default" in options:
        parser.defaults.pop(dest, None)
    # A lone letter says less than the variable that it sets.
    if len(key) == 1 and dest != key and action != "store_const":
        key = f"no_{dest}" if action == "store_false" else dest
    argument = {
        "key": key,
        "dest": dest,
        "flag": flag,
        "help": options.get("help"),
        "required": required,
        "default": options.get("default", parser.inherited_default),
        "collects": action in ("append", "append_const", "extend", "count"),
    }
    if flag and (action in FLAG_ACTIONS or action == "count"):
        return [{**argument, "kind": "count" if action == "count" else "flag", "sets": action == "store_true"}]
    if flag and action == Named("argparse.BooleanOptionalAction"):
        return [{**argument, "kind": "flag", "off": f"--no-{flag[2:]}"}]
    if action not in ("store", "append", "extend") or not (count in (None, "?", "*", "+", "...") or type(count) is int):
        return None
    shape = shape_of(options, dest, flag is None, evaluator, code)
    repeats = bool(flag) and (action == "append" or (action == "extend" and count is None))
    value = {**argument, "kind": "value", "shape": shape, "count": count or 1, "repeats": repeats}
    if action == "extend":
        value["default"] = None
    if not flag or count != "?":
        return [value]
    # Such an option can also stand alone, and then means something else.
    alone = {
        **argument,
        "key": f"{argument['key']}_alone",
        "kind": "flag",
        "greedy": True,
        "help": None,
        "required": False,
    }
    return [{**value, "count": 1, "required": False}, alone]


def shape_of(options: dict[str, Any], name: str, is_positional: bool, evaluator: Evaluator, code: ast.AST) -> Shape:
    kind, choices = options.get("type"), options.get("choices")
    type_name = name_of(kind)
    if isinstance(choices, range) and choices.step == 1 and choices[MOST_CHOICES:] and type_name == "builtins.int":
        return {"kind": "int", "ge": str(choices.start), "le": str(choices.stop - 1)}
    items = evaluator.items_of(choices) or []
    if items and isinstance(items[0], EnumMember) and items[0].owner.node is getattr(kind, "node", None):
        # type=Colour, choices=list(Colour)
        items = [evaluator.attribute(each, "value") for each in items]
    elif kind is not None and not type_name.startswith("builtins."):
        # The choices are what the script's own function makes of the text, which may be spelled otherwise.
        items = []
    choice = choice_of(items)
    if choice:
        return choice
    if type_name == "builtins.bool":
        # bool("False") is true.
        return {"kind": "choice", "options": [{"value": True, "text": "True"}, {"value": False, "text": ""}]}
    if type_name in TYPES:
        return {"kind": TYPES[type_name]}
    if type_name in ("argparse.FileType", "builtins.open"):
        return {
            "kind": "path",
            "mode": open_mode(next(iter(getattr(kind, "args", [])), getattr(kind, "options", {}).get("mode"))),
        }
    words = words_of(name)
    is_named_file = bool(words) and words[-1] in {"file", "files", "infile", "outfile", *FOLDER_WORDS} - {"root"}
    has_direction = is_positional or bool(set(words) & {"in", "input", "infile", *WRITE_WORDS})
    is_text = kind is None or type_name == "builtins.str"
    is_path_by_name = (is_text or not type_name) and kind is not UNKNOWN and is_named_file and has_direction
    if type_name in PATH_TYPES or is_path_by_name:
        return {"kind": "path", "mode": path_mode(name, code)}
    # A default need not exist, and a path field would refuse it.
    mode = text_path_mode(name, code) if is_text and options.get("default") is None else None
    return {"kind": "path", "mode": mode} if mode else {"kind": "str"}
