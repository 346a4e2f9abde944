"""Follows a script from its first line to the call that parses its command line, without running any of it."""

from __future__ import annotations

import ast
from dataclasses import dataclass, field
from typing import Any

from .argparse_calls import Part, new_parser, parser_call
from .click_calls import is_click, new_command
from .commands import Command
from .modules import FunctionNode, Module, Project, bound_names
from .values import UNKNOWN, Called, Class, Evaluator, Function, Scope, Symbol, is_constant, last_name, name_of

MOST_STEPS = 20_000
DEEPEST_CALL = 12


class Finished(Exception):
    pass


@dataclass(eq=False)
class Instance(Symbol):
    owner: Class
    attributes: dict[str, Any] = field(default_factory=dict)


@dataclass
class Method(Symbol):
    owner: Any
    name: str


@dataclass
class Decorator(Symbol):
    """`group.command(…)` of click."""

    group: Command
    given: Called


@dataclass
class Frame:
    node: ast.AST
    doubts: int
    results: list[Any] = field(default_factory=list)
    has_returned: bool = False


class Tracer(Evaluator):
    def __init__(self, project: Project, script: Module) -> None:
        super().__init__(project)
        self.script = script
        self.found: Command | None = None
        self.seen: set[ast.AST] = set()
        self.click_commands: dict[str, Command] = {}
        self._scopes = {script: Scope(script, {"__name__": "__main__"})}
        self._frames = [Frame(script.tree, 0)]
        self._doubts = 0
        self._steps = 0

    def trace(self) -> str | None:
        """Sets `found`. Gives the name of a function to call, where the script leaves that to a launcher."""
        entry = None
        try:
            scope = self._scopes[self.script]
            self._block(self.script.tree.body, scope)
            inner = [each for command in self.click_commands.values() for each in command.commands]
            roots = [
                name for name, command in self.click_commands.items() if command not in inner and name in scope.names
            ]
            entry = None if self.found else roots[0] if len(roots) == 1 else "main"
            if entry in scope.names:
                self.call(scope.names[entry], Called("", [], {}), ast.Call(ast.Name(entry), [], [], lineno=1))
        except Finished:
            pass
        return entry if self.found else None

    def scope_of(self, module: Module) -> Scope:
        if module not in self._scopes:
            self._scopes[module] = Scope(module, {"__name__": module.name})
            self._enter(module.tree, module.tree.body, self._scopes[module])
        return self._scopes[module]

    def _enter(self, node: ast.AST, body: list[ast.stmt], scope: Scope) -> Any:
        if len(self._frames) > DEEPEST_CALL or any(each.node is node for each in self._frames):
            return UNKNOWN
        frame = Frame(node, self._doubts)
        self._frames.append(frame)
        try:
            self._block(body, scope)
        finally:
            self._frames.pop()
            self._doubts = frame.doubts
        return (
            frame.results[0]
            if len(frame.results) == 1 and (frame.has_returned or is_parser(frame.results[0]))
            else UNKNOWN
        )

    def _block(self, body: list[ast.stmt], scope: Scope, is_certain: bool = True) -> None:
        self._doubts += not is_certain
        for statement in body:
            if self._frames[-1].has_returned:
                break
            self._steps += 1
            if self._steps > MOST_STEPS:
                raise Finished
            self._statement(statement, scope)
        self._doubts -= not is_certain

    def _statement(self, node: ast.stmt, scope: Scope) -> None:
        frame = self._frames[-1]
        if isinstance(node, FunctionNode):
            self._bind(node.name, self._define(node, scope), scope)
        elif isinstance(node, (ast.Import, ast.ImportFrom, ast.ClassDef)):
            for module in [] if isinstance(node, ast.ClassDef) else self.project.imported_by(node, scope.module):
                self.scope_of(module)
            for name in bound_names(node):
                if self._doubts == frame.doubts or name not in scope.names:
                    scope.names[name] = self.bound_by(node, name, scope)
        elif isinstance(node, (ast.Assign, ast.AnnAssign)) and node.value:
            value = self.value(node.value, scope)
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                self._assign(target, value, scope)
        elif isinstance(node, ast.If):
            test = self.value(node.test, scope)
            for body in [node.body if test else node.orelse] if is_constant(test) else [node.body, node.orelse]:
                self._block(body, scope, is_constant(test))
        elif isinstance(node, ast.For):
            items = self.items_of(self.value(node.iter, scope))
            is_whole = not any(isinstance(each, (ast.Break, ast.Continue)) for each in ast.walk(node))
            is_certain = items is not None and len(items) <= 200 and is_whole
            for item in items or [] if is_certain else [UNKNOWN]:
                self._assign(node.target, item, scope)
                self._block(node.body, scope, is_certain)
        elif isinstance(node, ast.Return):
            frame.results.append(self.value(node.value, scope))
            frame.has_returned = self._doubts == frame.doubts
            # A return under a condition makes all that follows it uncertain.
            if not frame.has_returned:
                self._doubts += 1
        else:
            for child in ast.iter_child_nodes(node):
                if isinstance(child, (ast.expr, ast.withitem)):
                    self.value(child, scope)
            for name in bound_names(node):
                scope.names[name] = UNKNOWN
            self._block(getattr(node, "body", []), scope, not isinstance(node, (ast.While, ast.AsyncFor)))
            for branch in getattr(node, "handlers", []) + getattr(node, "cases", []):
                self._block(branch.body, scope, False)
            self._block(getattr(node, "orelse", []) + getattr(node, "finalbody", []), scope)

    def _bind(self, name: str, value: Any, scope: Scope) -> None:
        may_keep_old = name in scope.names and self._doubts > self._frames[-1].doubts
        scope.names[name] = UNKNOWN if may_keep_old and not is_parser(value) else value
        if name in scope.module.rebound and is_parser(value):
            self._scopes[scope.module].names[name] = value

    def _assign(self, target: ast.expr, value: Any, scope: Scope) -> None:
        if isinstance(target, ast.Name):
            self._bind(target.id, value, scope)
        elif isinstance(target, (ast.Tuple, ast.List)):
            fits = isinstance(value, (tuple, list)) and len(value) == len(target.elts)
            for at, each in enumerate(target.elts):
                self._assign(each, value[at] if fits else UNKNOWN, scope)
        elif isinstance(target, ast.Attribute):
            owner = self.value(target.value, scope)
            if isinstance(owner, Instance):
                owner.attributes[target.attr] = value if is_parser(value) else UNKNOWN
            elif isinstance(owner, Part) and target.attr == "required":
                owner.command.needs_command = value is True

    def _define(self, node: ast.FunctionDef | ast.AsyncFunctionDef, scope: Scope) -> Any:
        decorators = [(self.value(each, scope), each.lineno) for each in node.decorator_list]
        for at, (decorator, _) in enumerate(decorators):
            if isinstance(decorator, Method) and isinstance(decorator.owner, Command):
                decorator = Decorator(decorator.owner, Called(decorator.name, [], {}))
            made_by = decorator.given if isinstance(decorator, Decorator) else decorator
            if last_name(made_by) in ("command", "group") and (made_by is not decorator or is_click(made_by)):
                command = new_command(node, made_by, decorators[:at] + decorators[at + 1 :], self, self._doubts)
                if isinstance(decorator, Decorator):
                    self._add_command(decorator.group, command, node.lineno)
                self.click_commands[node.name] = command
                return command
        return Function(node, scope)

    def _add_command(self, group: Command, command: Any, line: int) -> None:
        if isinstance(command, Command) and command.name and self._doubts <= group.doubts:
            group.commands.append(command)
        else:
            group.unread.append(line)

    def attribute(self, owner: Any, name: str) -> Any:
        if isinstance(owner, Instance):
            return owner.attributes.get(name, Method(owner, name))
        return Method(owner, name) if is_parser(owner) else super().attribute(owner, name)

    def call(self, target: Any, given: Called, node: ast.Call) -> Any:
        if isinstance(target, Method) and is_parser(target.owner):
            self.seen.add(node)
            return self._parser_method(target.owner, target.name, given, node)
        if isinstance(target, Command):
            return self._parser_method(target, "main", given, node)
        if isinstance(target, Method):
            line = [
                self.attribute(each, target.name)
                for each in self.ancestry(target.owner.owner)
                if isinstance(each, Class)
            ]
            method = next((each for each in line if isinstance(each, Function)), UNKNOWN)
            if isinstance(method, Function) and not method.node.decorator_list:
                given = Called("", [target.owner, *given.args], given.options, given.complete)
            target = method
        if isinstance(target, Function):
            return self._enter(target.node, target.node.body, self._arguments(target, given))
        bases = self.ancestry(target) if isinstance(target, Class) else [target]
        if any(name_of(each) == "argparse.ArgumentParser" for each in bases):
            parser = new_parser(given, self._doubts, node.lineno)
            if isinstance(target, Class) and isinstance(self.attribute(target, "__init__"), Function):
                parser.unread.append(target.node.lineno)
            return parser
        if isinstance(target, Class) and not self.is_enum(target):
            instance = Instance(target)
            self.call(Method(instance, "__init__"), given, node)
            return instance
        for value in [*given.args, *given.options.values()]:
            # Code that cannot be read is handed the parser, and may add to it.
            if is_parser(value) and given.name != "argcomplete.autocomplete":
                (value.command if isinstance(value, Part) else value).unread.append(node.lineno)
        return super().call(target, given, node)

    def _arguments(self, function: Function, given: Called) -> Scope:
        args = function.node.args
        positional = args.posonlyargs + args.args
        defaults = [*zip(reversed(positional), reversed(args.defaults)), *zip(args.kwonlyargs, args.kw_defaults)]
        names: dict[str, Any] = {each.arg: UNKNOWN for each in positional + args.kwonlyargs}
        others = {name: value for name, value in given.options.items() if name not in names}
        if given.complete:
            names.update({each.arg: self.value(default, function.scope) for each, default in defaults})
        names.update({each.arg: value for each, value in zip(positional, given.args)})
        names.update({name: value for name, value in given.options.items() if name not in others})
        for rest, value in ((args.vararg, tuple(given.args[len(positional) :])), (args.kwarg, others)):
            if rest:
                names[rest.arg] = value if given.complete else UNKNOWN
        return Scope(function.scope.module, names, function.scope)

    def _parser_method(self, owner: Command | Part, method: str, given: Called, node: ast.Call) -> Any:
        part = owner if isinstance(owner, Part) else Part(owner)
        command = part.command
        if method.startswith("parse_") or (command.library == "click" and method == "main"):
            own = given.args[0] if given.args else given.options.get("args")
            # A script that hands the parser a fixed list ignores its command line.
            self.found = Command(command.library) if isinstance(own, (list, tuple)) and is_constant(own) else command
            if {"default_map", "auto_envvar_prefix", "namespace"} & set(given.options) or given.args[1:]:
                command.defaults = None
            # What one parser does not know may be meant for a second.
            if "known" not in method:
                raise Finished
            return UNKNOWN
        if command.library == "argparse":
            return parser_call(part, method, given, self._doubts, node, self, self.script.tree)
        if method == "add_command" and given.args:
            name = given.args[1] if given.args[1:] else given.options.get("name")
            added = given.args[0]
            if isinstance(added, Command) and name is not None:
                added.name = name if isinstance(name, str) else ""
            self._add_command(command, added, node.lineno)
        return Decorator(command, Called(method, given.args, given.options, given.complete))


def is_parser(value: Any) -> bool:
    return isinstance(value, (Command, Part))
