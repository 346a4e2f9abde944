"""Works out the value of an expression as far as that is possible without running anything."""

from __future__ import annotations

import ast
import builtins
import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from .modules import FunctionNode, Module, Project, bound_names


class Symbol:
    """A value that is not a plain constant. A bare one is a value that is not known."""


UNKNOWN = Symbol()


@dataclass(eq=False)
class Scope:
    module: Module
    names: dict[str, Any] = field(default_factory=dict)
    outer: Scope | None = None


@dataclass
class Named(Symbol):
    """A module, or something in one that is not local, by its full name."""

    name: str


@dataclass
class Called(Symbol):
    name: str
    args: list[Any]
    options: dict[str, Any]
    # False where `*` or `**` passes further arguments that are not known.
    complete: bool = True


@dataclass
class Function(Symbol):
    node: ast.FunctionDef | ast.AsyncFunctionDef
    scope: Scope


@dataclass
class Class(Symbol):
    node: ast.ClassDef
    scope: Scope


@dataclass
class EnumMember(Symbol):
    owner: Class
    name: str


def is_constant(value: Any) -> bool:
    if isinstance(value, dict):
        return is_constant(list(value.items()))
    if isinstance(value, (list, tuple, set, frozenset)):
        return all(is_constant(each) for each in value)
    return not isinstance(value, Symbol)


def name_of(value: Any) -> str:
    return value.name if isinstance(value, (Named, Called)) else ""


def last_name(value: Any) -> str:
    return name_of(value).rpartition(".")[2]


OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Is: operator.is_,
    ast.IsNot: operator.is_not,
}
PURE_FUNCTIONS = {"list", "tuple", "sorted", "dict", "str", "int", "float", "len", "min", "max", "range", "zip"}
PURE_METHODS = {"keys", "values", "items", "split", "join", "lower", "upper", "strip", "replace", "format", "title"}
LONGEST = 10_000


def is_small(value: Any) -> bool:
    """Keeps `10 ** 10 ** 10` and `list(range(10 ** 12))` from being worked out."""
    return not isinstance(value, range) or not value[LONGEST:]


class Evaluator:
    def __init__(self, project: Project) -> None:
        self.project = project
        self._open: set[tuple[Module, str]] = set()

    def value(self, node: ast.AST | None, scope: Scope) -> Any:
        try:
            return self._value(node, scope)
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            # The script will meet the same error when it runs, if it gets there.
            return UNKNOWN

    def _value(self, node: ast.AST | None, scope: Scope) -> Any:
        if isinstance(node, ast.Constant):
            return node.value
        if isinstance(node, ast.Name):
            return self.look_up(node.id, scope)
        if isinstance(node, ast.Attribute):
            owner = self.value(node.value, scope)
            found = self.attribute(owner, node.attr)
            changes = isinstance(owner, (Named, Class)) and getattr(node.value, "id", None) in scope.module.mutated
            return UNKNOWN if changes and is_constant(found) else found
        if isinstance(node, ast.Call):
            return self._call(node, scope)
        if isinstance(node, (ast.List, ast.Tuple, ast.Set)):
            items, complete = self._items(node.elts, scope)
            return (tuple(items) if isinstance(node, ast.Tuple) else items) if complete else UNKNOWN
        if isinstance(node, ast.Dict):
            keys = [self.value(key, scope) for key in node.keys]
            return dict(zip(keys, [self.value(each, scope) for each in node.values])) if is_constant(keys) else UNKNOWN
        if isinstance(node, (ast.ListComp, ast.GeneratorExp)) and len(node.generators) == 1:
            loop = node.generators[0]
            source = self.items_of(self.value(loop.iter, scope))
            if source is not None and isinstance(loop.target, ast.Name) and not loop.ifs:
                return [self.value(node.elt, Scope(scope.module, {loop.target.id: each}, scope)) for each in source]
        parts = [
            self.value(each, scope) for each in ast.iter_child_nodes(node or ast.Pass()) if isinstance(each, ast.expr)
        ]
        if isinstance(node, ast.Subscript) and is_constant(parts[1]) and not isinstance(parts[0], Symbol):
            return parts[0][parts[1]]
        if not is_constant(parts):
            return UNKNOWN
        if isinstance(node, ast.JoinedStr):
            return "".join(parts)
        if isinstance(node, ast.FormattedValue) and node.conversion == -1:
            return format(*parts)
        if isinstance(node, (ast.BinOp, ast.UnaryOp)):
            grows = isinstance(node.op, ast.Pow) or not all(isinstance(each, (int, float)) for each in parts)
            if grows and any(isinstance(each, int) and abs(each) > LONGEST for each in parts):
                return UNKNOWN
            return OPERATORS[type(node.op)](*parts)
        if isinstance(node, ast.Compare):
            return OPERATORS[type(node.ops[0])](*parts)
        return UNKNOWN

    def _items(self, nodes: list[ast.expr], scope: Scope) -> tuple[list[Any], bool]:
        items: list[Any] = []
        complete = True
        for node in nodes:
            more = (
                self.items_of(self.value(node.value, scope))
                if isinstance(node, ast.Starred)
                else [self.value(node, scope)]
            )
            complete = complete and more is not None
            items += more or []
        return items, complete

    def _call(self, node: ast.Call, scope: Scope) -> Any:
        target = self.value(node.func, scope)
        args, complete = self._items(node.args, scope)
        options: dict[str, Any] = {}
        for keyword in node.keywords:
            value = self.value(keyword.value, scope)
            more = {keyword.arg: value} if keyword.arg else value
            complete = complete and isinstance(more, dict)
            options.update(more if isinstance(more, dict) else {})
        return self.call(target, Called(name_of(target), args, options, complete), node)

    def call(self, target: Any, given: Called, node: ast.Call) -> Any:
        if given.name in ("builtins.list", "builtins.tuple") and given.args and isinstance(given.args[0], Class):
            return self.items_of(given.args[0]) or UNKNOWN
        if given.name in ("gettext.gettext", "textwrap.dedent") and given.args:
            return given.args[0]
        if given.name == "builtins.dict" and given.complete and not given.args:
            return given.options
        if given.name.startswith("builtins.") and last_name(target) in PURE_FUNCTIONS:
            target = getattr(builtins, last_name(target))
        if isinstance(target, Symbol):
            return given if isinstance(target, Named) else UNKNOWN
        # A dict's keys are known even where its values are not.
        args = [
            list(each) if isinstance(each, dict) and target in (list, tuple, sorted) else each for each in given.args
        ]
        if not given.complete or not is_constant([args, given.options]) or not all(map(is_small, args)):
            return UNKNOWN
        result = target(*args, **given.options)
        return list(result) if isinstance(result, zip) or type(result).__name__.startswith("dict_") else result

    def items_of(self, value: Any) -> list[Any] | None:
        if isinstance(value, Class) and self.is_enum(value):
            return [EnumMember(value, name) for name in self.enum_values(value)]
        return list(value) if isinstance(value, (list, tuple, dict, str, range)) and is_small(value) else None

    def look_up(self, name: str, scope: Scope) -> Any:
        inner: Scope | None = scope
        while inner and name not in inner.names:
            inner = inner.outer
        found = inner.names[name] if inner else self.global_named(name, scope.module)
        if found is UNKNOWN and not inner and name not in scope.module.bindings:
            return Named(f"builtins.{name}")
        changes = name in scope.module.rebound or (name in scope.module.mutated and isinstance(found, (list, dict)))
        return UNKNOWN if changes and not isinstance(found, Symbol) else found

    def global_named(self, name: str, module: Module) -> Any:
        if name == "__doc__":
            return ast.get_docstring(module.tree)
        if (module, name) in self._open:
            return UNKNOWN
        self._open.add((module, name))
        try:
            statement = self.binding(name, module)
            if statement:
                return self.bound_by(statement, name, Scope(module))
            for star in [] if name in module.bindings else module.bindings.get("*", []):
                source = self.project.source_of(star, module) if isinstance(star, ast.ImportFrom) else ""
                local = self.project.find(source)
                if name in local.bindings if local else not hasattr(builtins, name):
                    return self.attribute(Named(source), name)
            return UNKNOWN
        finally:
            self._open.remove((module, name))

    @staticmethod
    def binding(name: str, module: Module) -> ast.stmt | None:
        """The statement that gives a global its value, unless only running the module would tell."""
        statements = module.bindings.get(name, [])
        if not statements or len(statements) == 1:
            return statements[0] if statements else None
        if isinstance(statements[0], (ast.Import, ast.ImportFrom)) and statements[0] not in module.tree.body:
            # The others are fallbacks, as in `try: import … except ImportError`.
            return statements[0]
        is_definition = isinstance(statements[-1], (*FunctionNode, ast.ClassDef, ast.Import, ast.ImportFrom))
        return statements[-1] if is_definition and statements[-1] in module.tree.body else None

    def bound_by(self, statement: ast.stmt, name: str, scope: Scope) -> Any:
        if isinstance(statement, FunctionNode):
            return Function(statement, scope)
        if isinstance(statement, ast.ClassDef):
            return Class(statement, scope)
        if isinstance(statement, (ast.Import, ast.ImportFrom)):
            alias = statement.names[bound_names(statement).index(name)]
            if isinstance(statement, ast.Import):
                return Named(alias.name if alias.asname else name)
            return self.attribute(Named(self.project.source_of(statement, scope.module)), alias.name)
        return self.value(assigned(statement), scope)

    def attribute(self, owner: Any, name: str) -> Any:
        if isinstance(owner, Named):
            module = self.project.find(owner.name)
            found = self.look_up(name, self.scope_of(module)) if module else UNKNOWN
            is_absent = not module or found == Named(f"builtins.{name}") or self.project.find(f"{owner.name}.{name}")
            return Named(f"{owner.name}.{name}") if is_absent and not isinstance(found, (Function, Class)) else found
        if isinstance(owner, Class):
            if self.is_enum(owner):
                return EnumMember(owner, name) if name in self.enum_values(owner) else UNKNOWN
            statements = [each for each in owner.node.body if name in bound_names(each)]
            return self.bound_by(statements[0], name, owner.scope) if len(statements) == 1 else UNKNOWN
        if isinstance(owner, EnumMember):
            return {"name": owner.name, "value": self.enum_values(owner.owner)[owner.name]}.get(name, UNKNOWN)
        return getattr(owner, name) if isinstance(owner, (str, dict)) and name in PURE_METHODS else UNKNOWN

    def scope_of(self, module: Module) -> Scope:
        return Scope(module)

    def ancestry(self, owner: Class) -> list[Any]:
        """The class and all its bases, nearest first."""
        line: list[Any] = [owner]
        for each in line:
            for base in each.node.bases if isinstance(each, Class) else []:
                found = self.value(base.value if isinstance(base, ast.Subscript) else base, each.scope)
                if not any(isinstance(found, Class) and getattr(known, "node", None) is found.node for known in line):
                    line.append(found)
        return line

    def is_enum(self, owner: Class) -> bool:
        return any(name_of(each).startswith("enum.") for each in self.ancestry(owner))

    def enum_values(self, owner: Class) -> dict[str, Any]:
        statements = [(name, assigned(each)) for each in owner.node.body for name in bound_names(each)]
        return {name: self.value(node, owner.scope) for name, node in statements if node and not name.startswith("_")}


def assigned(statement: ast.stmt | None) -> ast.expr | None:
    """The expression in `name = …`, `name: T = …` or `type name = …`."""
    if isinstance(statement, ast.Assign):
        return statement.value if all(isinstance(each, ast.Name) for each in statement.targets) else None
    if isinstance(statement, ast.AnnAssign) or type(statement).__name__ == "TypeAlias":
        return getattr(statement, "value", None)
    return None
