"""`Path` does not say whether it is a file to read, a file to write or a folder. Its use and its name do."""

from __future__ import annotations

import ast
import re
from collections.abc import Callable, Iterator

FOLDER_WORDS = {"dir", "dirs", "directory", "directories", "folder", "folders", "outdir", "indir", "root"}
WRITE_WORDS = {"out", "output", "outfile", "dest", "destination", "dst", "save"}
# These are opened like files, and cannot be picked like one.
NOT_FILES = {"url", "uri", "port", "device", "printer"}
# Their argument is not the path.
PATH_METHODS = {"write_text", "write_bytes", "glob", "rglob", "joinpath"}
USES = {
    "folder": {"iterdir", "glob", "rglob", "mkdir", "listdir", "scandir", "walk", "makedirs", "joinpath"},
    "file": {"read_text", "read_bytes", "read_csv", "read_excel", "load_workbook", "readfile", "imread", "loadtxt"},
    "saveAs": {"write_text", "write_bytes", "to_csv", "to_excel", "savefig", "save"},
}


def words_of(name: str) -> list[str]:
    return re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())


def path_mode(name: str, code: ast.AST | None = None) -> str:
    """`code` is where the path is used, as `name` or `args.name`."""
    uses = {use_of(name, node) for node in ast.walk(code)} if code else set()
    for mode in USES:
        if mode in uses:
            return mode
    words = set(words_of(name))
    return "folder" if words & FOLDER_WORDS else "saveAs" if words & WRITE_WORDS else "file"


def use_of(name: str, node: ast.AST) -> str | None:
    def is_it(each: ast.AST | None) -> bool:
        is_argument = isinstance(each, ast.Attribute) and each.attr == name and isinstance(each.value, ast.Name)
        return is_argument or (isinstance(each, ast.Name) and each.id == name)

    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div) and is_it(node.left):
        return "folder"
    return opened_as(node, is_it) if isinstance(node, ast.Call) else None


def text_path_mode(name: str, code: ast.AST, is_parameter: bool = False) -> str | None:
    """For an argument without a type, `args.name` or a parameter. None unless it is plainly opened as one kind of path."""
    if set(words_of(name)) & NOT_FILES:
        return None
    functions = {node.name: node for node in ast.walk(code) if isinstance(node, ast.FunctionDef)}
    followed: set[tuple[ast.AST, str]] = set()
    uses: set[str] = set()

    def follow(scope: ast.AST, variable: str) -> None:
        if (scope, variable) not in followed:
            followed.add((scope, variable))
            stores = [each for each in own_nodes(scope) if getattr(each, "id", "") == variable and is_stored(each)]
            # With a second value, its uses may be that one's.
            if len(stores) <= (variable not in parameters_of(scope)):
                look(scope, lambda node: isinstance(node, ast.Name) and node.id == variable)

    def look(scope: ast.AST, is_it: Callable[[ast.AST], bool]) -> None:
        def holds(node: ast.AST) -> bool:
            return is_it(node) or (called_name(node) == "Path" and [*map(is_it, getattr(node, "args"))] == [True])

        for node in own_nodes(scope):
            if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name) and holds(node.value):
                follow(scope, node.targets[0].id)
            elif isinstance(node, (ast.For, ast.comprehension)) and isinstance(node.target, ast.Name):
                if is_it(node.iter):
                    follow(scope, node.target.id)
            elif isinstance(node, ast.Compare) and holds(node.left) and ast.unparse(node.comparators[0]) == "'-'":
                uses.add("other")
            elif isinstance(node, ast.Call) and getattr(node.func, "id", "") in functions:
                function = functions[called_name(node)]
                given = [*zip(parameters_of(function), node.args), *((each.arg, each.value) for each in node.keywords)]
                for parameter in [parameter for parameter, value in given if parameter and holds(value)]:
                    follow(function, parameter)
            elif called_name(node) in ("makedirs", "mkdir", "isdir", "is_dir"):
                # It may be a folder that does not exist yet, or either a file or a folder. No path field takes those.
                if any(map(holds, ast.walk(node))):
                    uses.add("folder" if called_name(node).startswith("is") else "other")
            elif isinstance(node, ast.Call):
                uses.update(filter(None, [opened_as(node, holds)]))

    if is_parameter:
        follow(code, name)
    for each in [] if is_parameter else [code, *functions.values()]:
        look(each, lambda node: isinstance(node, ast.Attribute) and node.attr == name and is_namespace(node.value))
    return uses.pop() if len(uses) == 1 and "other" not in uses else None


def opened_as(call: ast.Call, is_it: Callable[[ast.AST], bool]) -> str | None:
    called = called_name(call)
    owner = getattr(call.func, "value", None)
    is_method = owner is not None and is_it(owner)
    if not is_method and (called in PATH_METHODS or not any(map(is_it, call.args[:1]))):
        return None
    if called == "open" and getattr(owner, "id", "") != "webbrowser":
        modes = call.args[0 if is_method else 1 :][:1] + [each.value for each in call.keywords if each.arg == "mode"]
        return open_mode(getattr(modes[0], "value", "r") if modes else "r")
    return next((mode for mode, names in USES.items() if called in names), None)


def own_nodes(scope: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(scope):
        if not isinstance(child, ast.FunctionDef):
            yield child
            yield from own_nodes(child)


def parameters_of(scope: ast.AST) -> list[str]:
    if not isinstance(scope, ast.FunctionDef):
        return []
    return [each.arg for each in scope.args.posonlyargs + scope.args.args + scope.args.kwonlyargs]


def is_stored(node: ast.AST) -> bool:
    return isinstance(getattr(node, "ctx", None), ast.Store)


def is_namespace(node: ast.AST) -> bool:
    return isinstance(node, ast.Name) and node.id != "self"


def called_name(node: ast.AST) -> str:
    return getattr(node.func, "attr", getattr(node.func, "id", "")) if isinstance(node, ast.Call) else ""


def open_mode(mode: object) -> str:
    return "saveAs" if isinstance(mode, str) and set(mode) & set("wax") else "file"
