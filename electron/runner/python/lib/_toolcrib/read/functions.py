"""The public functions of a script, as tools."""

from __future__ import annotations

import ast

from .docstrings import read_docstring
from .hints import HintReader
from .modules import FunctionNode, Module, Project, bound_names, top_statements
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
        "warnings": reader.warnings
        + [
            f"The variable {name} keeps what earlier runs have added to it. Set it afresh in the function."
            for name in growing_variables(node, script)
        ],
    }


def growing_variables(function: ast.AST, script: Module) -> list[str]:
    """Module variables that the function, or one that it calls, adds to and never starts again."""
    defined = {node.name: node for node in top_statements(script.tree.body) if isinstance(node, FunctionNode)}
    reached = [function]
    grown: set[str] = set()
    renewed: set[str] = set()
    for each in reached:
        nodes = list(ast.walk(each))
        shared = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
        own = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
        own = (own | {node.arg for node in nodes if isinstance(node, ast.arg)}) - shared
        for node in nodes:
            if isinstance(node, ast.Name) and node.id in defined and defined[node.id] not in reached:
                reached.append(defined[node.id])
            elif isinstance(node, ast.AugAssign):
                grown |= {variable_of(node.target)} - own
            elif isinstance(node, ast.Attribute) and node.attr in ("append", "extend", "insert", "clear"):
                (renewed if node.attr == "clear" else grown).update({variable_of(node.value)} - own)
            elif isinstance(node, ast.Assign):
                renewed |= set(bound_names(node)) - own
    assigned = {name for name, found in script.bindings.items() if isinstance(found[0], (ast.Assign, ast.AnnAssign))}
    return sorted((grown - renewed) & assigned)


def variable_of(node: ast.AST) -> str:
    return variable_of(node.value) if isinstance(node, ast.Subscript) else getattr(node, "id", "")
