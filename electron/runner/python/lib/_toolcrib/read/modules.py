"""A script and the local modules that it imports, as syntax trees."""

from __future__ import annotations

import ast
import os
import sys
from collections.abc import Iterator
from functools import lru_cache

from ..digests import read_with_digest

FunctionNode = (ast.FunctionDef, ast.AsyncFunctionDef)
MUTATORS = {"append", "extend", "insert", "remove", "pop", "clear", "sort", "reverse", "update", "add", "setdefault"}


class Unreadable(Exception):
    def __init__(self, message: str, path: str, line: int | None) -> None:
        super().__init__(message)
        self.path = path
        self.line = line


def is_main_guard(node: ast.AST) -> bool:
    if not isinstance(node, ast.If):
        return False
    test = ast.unparse(node.test)
    return "__name__ == '__main__'" in test or "'__main__' == __name__" in test


def on_import(node: ast.AST) -> Iterator[ast.AST]:
    """The nodes below `node` that are evaluated when its module is imported."""
    children: list[ast.AST] = list(ast.iter_child_nodes(node))
    if isinstance(node, (*FunctionNode, ast.Lambda)):
        children = [node.args]
    elif isinstance(node, ast.If) and is_main_guard(node):
        children = list(node.orelse)
    for child in children:
        yield child
        yield from on_import(child)


def top_statements(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    """Also those inside `if`, `try`, `with` and loops, but not under the main guard."""
    for node in body:
        yield node
        if isinstance(node, (*FunctionNode, ast.ClassDef)):
            continue
        blocks = [getattr(node, name, []) for name in ("body", "orelse", "finalbody")][is_main_guard(node) :]
        for block in blocks + [each.body for each in getattr(node, "handlers", []) + getattr(node, "cases", [])]:
            yield from top_statements(block)


def bound_names(node: ast.stmt) -> list[str]:
    if isinstance(node, (*FunctionNode, ast.ClassDef)):
        return [node.name]
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        return [each.asname or each.name.partition(".")[0] for each in node.names]
    if isinstance(node, ast.AnnAssign) and node.value is None:
        return []
    targets = [*getattr(node, "targets", []), getattr(node, "target", None), getattr(node, "name", None)]
    targets += [item.optional_vars for item in getattr(node, "items", [])]
    parts = [part for target in targets if isinstance(target, ast.AST) for part in ast.walk(target)]
    return [part.id for part in parts if isinstance(part, ast.Name) and not isinstance(part.ctx, ast.Load)]


class Module:
    def __init__(self, path: str, name: str, tree: ast.Module) -> None:
        self.path = path
        self.name = name
        self.tree = tree
        self.nodes = list(ast.walk(tree))
        self.bindings: dict[str, list[ast.stmt]] = {}
        for statement in top_statements(tree.body):
            for bound in bound_names(statement):
                self.bindings.setdefault(bound, []).append(statement)
        self.imports = [node for node in self.nodes if isinstance(node, (ast.Import, ast.ImportFrom))]
        # Names whose value is not the one that they were first given.
        self.rebound: set[str] = set()
        self.mutated: set[str] = set()
        for node in self.nodes:
            if isinstance(node, (ast.Global, ast.Nonlocal)):
                self.rebound.update(node.names)
            elif isinstance(node, (ast.Attribute, ast.Subscript)):
                if not isinstance(node.ctx, ast.Load) or getattr(node, "attr", "") in MUTATORS:
                    owner: ast.expr = node
                    while isinstance(owner, (ast.Attribute, ast.Subscript)):
                        owner = owner.value
                    self.mutated.add(getattr(owner, "id", ""))

    def imports_any(self, *packages: str) -> bool:
        names = [
            name
            for node in self.imports
            for name in ([node.module or ""] if isinstance(node, ast.ImportFrom) else [a.name for a in node.names])
        ]
        return any(name.partition(".")[0] in packages for name in names)


@lru_cache(maxsize=200)
def parse(path: str, name: str, content: bytes) -> Module:
    try:
        # As bytes, so that Python applies the file's own coding line.
        return Module(path, name, ast.parse(content, path))
    except SyntaxError as error:
        advice = " Save the file as UTF-8." if "utf-8" in error.msg.lower() or "null bytes" in error.msg else ""
        raise Unreadable(f"{error.msg.rstrip('.')}.{advice}", path, error.lineno or None) from None
    except ValueError as error:
        raise Unreadable(f"{error}. Save the file as UTF-8.", path, None) from None


def is_standard(name: str) -> bool:
    place = os.path.join(os.path.dirname(os.__file__), name)
    listed = name in getattr(sys, "stdlib_module_names", ())
    return listed or os.path.isfile(place + ".py") or os.path.isfile(os.path.join(place, "__init__.py"))


class Project:
    """Imports are looked for beside the script, as Python does, and then at the top of the scripts folder."""

    def __init__(self, path: str, folder: str) -> None:
        self.digests: dict[str, str] = {}
        self.modules: dict[str, Module | None] = {}
        self.path = path
        self.home = os.path.dirname(path)
        self.name = os.path.splitext(os.path.basename(path))[0]
        self.fallbacks = [] if folder == self.home else [folder]

    def open(self) -> Module:
        script = self._load(self.path, self.name)
        if script is None:
            reasons = {"too large": "is larger than the limit of 10 MB", "missing": "does not exist"}
            raise Unreadable(f"The file {reasons.get(self.digests[self.path], 'could not be read')}.", self.path, None)
        if any(getattr(node, "level", 0) for node in script.imports):
            script = self._as_part_of_package()
        waiting = [script]
        for module in waiting:
            for node in module.imports:
                try:
                    waiting += [each for each in self.imported_by(node, module) if each not in waiting]
                except Unreadable:
                    # The script may never reach an import that stands in a function or under a condition.
                    if node in module.tree.body:
                        raise
        return script

    def _as_part_of_package(self) -> Module:
        """A relative import works only in a module that is loaded under its package's name."""
        root = self.home
        while True:
            root, package = os.path.split(root)
            self.name = f"{package}.{self.name}"
            if not package or not os.path.isfile(os.path.join(root, "__init__.py")):
                break
        self.fallbacks.append(root)
        del self.modules[self.path]
        return self._load(self.path, self.name) or self.open()

    def _load(self, path: str, name: str) -> Module | None:
        if path not in self.modules:
            self.modules[path] = None
            content, self.digests[path] = read_with_digest(path)
            if content is not None:
                self.modules[path] = parse(path, name, content)
        return self.modules[path]

    def find(self, name: str) -> Module | None:
        parts = name.split(".")
        if not name or parts[0] in (*sys.builtin_module_names, "toolcrib", "__future__", "os"):
            return None
        for root in [self.home, *([] if is_standard(parts[0]) else self.fallbacks)]:
            place = os.path.join(root, *parts)
            # Noting every file that is absent below a package that is absent too would only slow the watcher.
            if len(parts) == 1 or os.path.isdir(os.path.dirname(place)):
                found = self._load(os.path.join(place, "__init__.py"), name) or self._load(place + ".py", name)
                if found:
                    return found
        return None

    def source_of(self, node: ast.ImportFrom, module: Module) -> str:
        """The full name of the module in `from … import`."""
        package = module.name.split(".") + [""] * module.path.endswith("__init__.py")
        return ".".join([*(package[: -node.level] if node.level else []), *filter(None, [node.module])])

    def imported_by(self, node: ast.Import | ast.ImportFrom, module: Module) -> list[Module]:
        start = f"{self.source_of(node, module)}." if isinstance(node, ast.ImportFrom) else ""
        paths = [(start + each.name).removesuffix(".*").split(".") for each in node.names]
        found = [self.find(".".join(parts[: end + 1])) for parts in paths for end in range(len(parts))]
        return [each for each in dict.fromkeys(found) if each]
