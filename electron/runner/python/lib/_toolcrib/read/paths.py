"""`Path` does not say whether it is a file to read, a file to write or a folder. Its use and its name do."""

from __future__ import annotations

import ast
import re

FOLDER_WORDS = {"dir", "dirs", "directory", "directories", "folder", "folders", "outdir", "indir", "root"}
WRITE_WORDS = {"out", "output", "outfile", "dest", "destination", "dst", "save"}
USES = {
    "folder": {"iterdir", "glob", "rglob", "mkdir", "listdir", "scandir", "walk", "makedirs", "joinpath"},
    "file": {"read_text", "read_bytes", "read_csv", "read_excel"},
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
    if not isinstance(node, ast.Call):
        return None
    called = getattr(node.func, "attr", getattr(node.func, "id", ""))
    is_method = is_it(getattr(node.func, "value", None))
    if not is_method and (
        called in ("write_text", "write_bytes", "glob", "rglob", "joinpath") or not any(map(is_it, node.args[:1]))
    ):
        return None
    if called == "open":
        modes = node.args[0 if is_method else 1 :][:1] + [each.value for each in node.keywords if each.arg == "mode"]
        return open_mode(getattr(modes[0], "value", "r") if modes else "r")
    return next((mode for mode, names in USES.items() if called in names), None)


def open_mode(mode: object) -> str:
    return "saveAs" if isinstance(mode, str) and set(mode) & set("wax") else "file"
