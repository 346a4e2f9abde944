"""What click's decorators declare."""

from __future__ import annotations

import ast
from typing import Any

from .commands import Command, choice_of, key_of, longest_flag
from .paths import open_mode, path_mode, text_path_mode
from .shapes import Shape, is_plain
from .values import UNKNOWN, Called, Class, Evaluator, is_constant, last_name, name_of

SIMPLE = {
    "int": "int",
    "INT": "int",
    "float": "float",
    "FLOAT": "float",
    "Decimal": "decimal",
    "bool": "bool",
    "BOOL": "bool",
}
WITHOUT_FIELD = {"pass_context", "pass_obj", "make_pass_decorator", "version_option", "help_option"}
PRESETS: dict[str, tuple[str, Shape]] = {
    "password_option": ("--password", {"prompt": True, "hide_input": True}),
    "confirmation_option": ("--yes", {"is_flag": True}),
}


def is_click(value: Any) -> bool:
    return name_of(value).partition(".")[0] in ("click", "rich_click")


def new_command(
    node: ast.FunctionDef | ast.AsyncFunctionDef,
    made_by: Any,
    decorators: list[tuple[Any, int]],
    evaluator: Evaluator,
    doubts: int,
) -> Command:
    """`made_by` is the decorator `command` or `group`, and `decorators` are the others, each with its line."""
    given = made_by if isinstance(made_by, Called) else Called(name_of(made_by), [], {})
    options = given.options
    text = options.get("help") or ast.get_docstring(node)
    command = Command(
        "click", doubts, description=text.partition("\f")[0].replace("\b", "") if isinstance(text, str) else None
    )
    name = given.args[0] if given.args else options.get("name")
    command.name = name if isinstance(name, str) else node.name.lower().replace("_", "-") if name is None else ""
    command.epilog = options.get("epilog")
    command.needs_command = last_name(given) == "group" and options.get("invoke_without_command") is not True
    settings = options.get("context_settings", {})
    if not isinstance(settings, dict) or {"default_map", "auto_envvar_prefix"} & set(settings):
        command.defaults = None
    if (
        not given.complete
        or "cls" in options
        or options.get("chain")
        or (isinstance(settings, dict) and settings.get("allow_extra_args"))
    ):
        command.unread.append(node.lineno)
    for decorator, line in decorators:
        if is_click(decorator) and last_name(decorator) in WITHOUT_FIELD:
            continue
        arguments = (
            read_parameter(decorator, evaluator, node)
            if is_click(decorator) and isinstance(decorator, Called)
            else None
        )
        command.arguments += arguments or []
        if arguments is None:
            command.unread.append(line)
    return command


def read_parameter(given: Called, evaluator: Evaluator, code: ast.AST) -> list[Shape] | None:
    kind = last_name(given)
    preset_flag, preset = PRESETS.get(kind, ("", {}))
    names, options = given.args or [preset_flag], {**preset, **given.options}
    count = options.get("nargs", 1)
    switches = [options.get(name) for name in ("is_flag", "count", "multiple")]
    is_readable = given.complete and all(isinstance(each, str) and each for each in names) and type(count) is int
    if kind not in ("option", "argument", *PRESETS) or not is_readable or not is_constant(switches) or "cls" in options:
        return None
    if options.get("hidden") is True and not options.get("required"):
        return []
    flags = [each.partition("/")[0].strip() for each in names if kind != "argument" and not each.isidentifier()]
    off = next((each.partition("/")[2].strip() for each in names if "/" in each[1:]), None)
    flag = longest_flag([each for each in flags if each]) if any(flags) else None
    dest = next((each for each in names if each.isidentifier()), key_of(flag or names[0])).lower()
    default = options.get("default")
    is_supplied = default is not None or bool(options.get("prompt") or options.get("envvar"))
    argument = {
        "key": key_of(flag) if flag and len(key_of(flag)) > 1 else dest,
        "dest": dest,
        "flag": flag,
        "help": options.get("help"),
        "required": options.get("required", flag is None and count > 0) is True and not is_supplied,
        # With a prompt or a variable of the environment, leaving it out does not give the default.
        "default": UNKNOWN if options.get("envvar") or options.get("prompt") else default,
    }
    if flag and options.get("count"):
        return [{**argument, "kind": "count"}]
    if flag and off:
        return [
            {
                **argument,
                "kind": "flag",
                "off": off,
                "default": argument["default"] if is_supplied or "default" in options else False,
            }
        ]
    if flag and options.get("is_flag", "flag_value" in options):
        # Passing a flag that is on by default turns it off in some versions of click, so its name would mislead.
        return [{**argument, "kind": "flag", "title": flag if default and "flag_value" not in options else None}]
    types = options.get("type")
    if isinstance(types, Called) and types.name == "click.Tuple" and types.args:
        types = types.args[0]
    if isinstance(types, (tuple, list)):
        items = [shape_of(each, None, dest, evaluator, code) for each in types]
        shape, count = {"kind": "tuple", "items": items}, 1
    else:
        example = default[0] if isinstance(default, (list, tuple)) and default else default
        shape = shape_of(types, example, dest, evaluator, code)
    if options.get("hide_input") and shape["kind"] == "str":
        shape["build"] = "secret"
    if count < 0:
        count = "+" if argument["required"] else "*"
    elif not flag and not argument["required"] and count == 1:
        count = "?"
    return [{**argument, "kind": "value", "shape": shape, "count": count, "repeats": bool(options.get("multiple"))}]


def shape_of(kind: Any, default: Any, name: str, evaluator: Evaluator, code: ast.AST) -> Shape:
    type_name = last_name(kind) if kind is not None else type(default).__name__
    args, options = getattr(kind, "args", []), getattr(kind, "options", {})
    if type_name in SIMPLE:
        return {"kind": SIMPLE[type_name]}
    if type_name == "Choice":
        source = args[0] if args else options.get("choices")
        items = evaluator.items_of(source) or []
        return choice_of([each.name for each in items] if isinstance(source, Class) else items) or {"kind": "str"}
    if type_name in ("IntRange", "FloatRange"):
        shape = {"kind": "int" if type_name == "IntRange" else "float"}
        limits = {**dict(zip(("min", "max"), args)), **options}
        for side, closed, opened in (("min", "ge", "gt"), ("max", "le", "lt")):
            if is_plain(limits.get(side)):
                shape[opened if limits.get(f"{side}_open") else closed] = str(limits[side])
        return shape
    if type_name == "File":
        return {"kind": "path", "mode": open_mode(args[0] if args else options.get("mode"))}
    if type_name == "Path":
        mode = (
            "folder"
            if options.get("file_okay") is False
            else "saveAs"
            if options.get("writable")
            else path_mode(name, code)
        )
        must_be_file = (mode == "folder" and options.get("dir_okay") is False) or (
            mode == "saveAs" and options.get("exists")
        )
        return {"kind": "path", "mode": "file" if must_be_file else mode}
    if type_name == "DateTime" and (args[0] if args else options.get("formats")) in (["%Y-%m-%d"], ("%Y-%m-%d",)):
        return {"kind": "date"}
    if type_name == "DateTime" and not args and not options:
        return {"kind": "union", "shapes": [{"kind": "date"}, {"kind": "datetime"}]}
    mode = text_path_mode(name, code, is_parameter=True) if type_name in ("NoneType", "str") and not default else None
    return {"kind": "path", "mode": mode} if mode else {"kind": "str"}
