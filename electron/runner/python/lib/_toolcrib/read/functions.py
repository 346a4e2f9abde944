"""The public functions of a script, as tools."""

from __future__ import annotations

import ast

from .docstrings import read_docstring
from .hints import HintReader
from .modules import FunctionNode, Module, Project, top_statements
from .shapes import Shape
from .values import Evaluator, Scope, last_name


def public_functions(script: Module, project: Project) -> list[ast.FunctionDef | ast.AsyncFunctionDef]:
    evaluator = Evaluator(project)
    scope = Scope(script)
    listed = evaluator.look_up("__all__", scope)
    # Of two with one name, the later is the one that Python keeps.
    named = {node.name: node for node in top_statements(script.tree.body) if isinstance(node, FunctionNode)}
    return [
        node
        for name, node in named.items()
        if (name in listed if isinstance(listed, (list, tuple)) else not name.startswith("_"))
        and not any(last_name(evaluator.value(each, scope)).endswith("contextmanager") for each in node.decorator_list)
    ]


def function_tool(node: ast.FunctionDef | ast.AsyncFunctionDef, script: Module, project: Project) -> Shape:
    reader = HintReader(project)
    scope = Scope(script)
    doc = read_docstring(ast.get_docstring(node))
    args = node.args
    members: list[Shape] = []

    def add(parameter: ast.arg, default: ast.expr | None, passing: str) -> Shape:
        member = reader.member(parameter.arg, parameter.annotation, default, scope, node)
        members.append({**member, "help": member["help"] or doc.parameters.get(parameter.arg), "passing": passing})
        return members[-1]

    positional = args.posonlyargs + args.args
    for parameter, default in zip(positional, [*[None] * (len(positional) - len(args.defaults)), *args.defaults]):
        add(parameter, default, "position" if args.vararg or parameter in args.posonlyargs else "name")
    if args.vararg:
        rest = add(args.vararg, None, "rest")
        rest.update(shape={"kind": "list", "item": rest["shape"], "build": "list"}, default=[])
    for parameter, default in zip(args.kwonlyargs, args.kw_defaults):
        add(parameter, default, "name")
    if args.kwarg:
        more = add(args.kwarg, None, "names")
        more.update(shape={"kind": "dict", "key": {"kind": "str"}, "value": more["shape"]}, default=[])
    return {
        "kind": "function",
        "name": node.name,
        "line": node.lineno,
        "description": doc.summary,
        "help": doc.rest,
        "tags": doc.tags,
        "members": members,
        "warnings": reader.warnings,
    }
