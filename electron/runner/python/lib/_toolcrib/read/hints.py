"""Reads type hints as shapes."""

from __future__ import annotations

import ast
from typing import Any

from .docstrings import read_docstring
from .modules import Module, Project, bound_names
from .paths import path_mode
from .shapes import Shape, is_plain, shape_of_value, shown_default, union_of, with_path_mode
from .values import UNKNOWN, Called, Class, EnumMember, Evaluator, Scope, assigned, last_name, name_of

KNOWN_PACKAGES = set(
    "builtins typing typing_extensions collections dataclasses datetime decimal pathlib os uuid".split()
    + ["pydantic", "toolcrib"]
)
SIMPLE: dict[str, Shape] = {
    name: shape
    for names, shape in [
        ("str Text StrictStr LiteralString EmailStr constr", {"kind": "str"}),
        ("SecretStr", {"kind": "str", "build": "secret"}),
        ("UUID", {"kind": "str", "build": "uuid"}),
        ("int StrictInt conint", {"kind": "int"}),
        ("float StrictFloat FiniteFloat confloat", {"kind": "float"}),
        ("Decimal condecimal", {"kind": "decimal"}),
        ("bool StrictBool", {"kind": "bool"}),
        ("date", {"kind": "date"}),
        ("time", {"kind": "time"}),
        ("datetime", {"kind": "datetime"}),
        ("Path PurePath PathLike", {"kind": "path"}),
        ("FilePath", {"kind": "path", "mode": "file"}),
        ("DirectoryPath FolderPath", {"kind": "path", "mode": "folder"}),
        ("NewPath SavePath", {"kind": "path", "mode": "saveAs"}),
        ("Any object", {"kind": "any"}),
        *[
            (f"{sign}{kind.title()}", {"kind": kind, bound: "0"})
            for kind in ("int", "float")
            for sign, bound in (("Positive", "gt"), ("NonNegative", "ge"), ("Negative", "lt"), ("NonPositive", "le"))
        ],
    ]
    for name in names.split()
}
LISTS = {
    **dict.fromkeys("list List Sequence MutableSequence Iterable Collection".split(), "list"),
    **dict.fromkeys("set Set AbstractSet MutableSet".split(), "set"),
    **dict.fromkeys("frozenset FrozenSet".split(), "frozenset"),
}
DICTS = {"dict", "Dict", "Mapping", "MutableMapping"}
WRAPPERS = {"Final", "Required", "NotRequired", "ReadOnly", "InitVar"}
NUMBER_BOUNDS = ("gt", "ge", "lt", "le", "multiple_of", "decimal_places")
SIZE_BOUNDS = {"min_length": "min", "min_items": "min", "max_length": "max", "max_items": "max"}
# The marks of the package annotated_types, and what their arguments stand for.
MARKS = {
    "Gt": ["gt"],
    "Ge": ["ge"],
    "Lt": ["lt"],
    "Le": ["le"],
    "MultipleOf": ["multiple_of"],
    "MinLen": ["min_length"],
}
MARKS.update(
    {"MaxLen": ["max_length"], "Len": ["min_length", "max_length"], "Field": ["default"], "Doc": ["description"]}
)
UNCHECKED = {"max_digits", "strip_whitespace", "to_upper", "to_lower", "func"}
NOTHING: Any = object()
MOST_TYPES = 5000


class HintReader(Evaluator):
    def __init__(self, project: Project) -> None:
        super().__init__(project)
        self.warnings: list[str] = []
        self._reading: list[ast.AST] = []
        self._count = 0

    def member(
        self, key: str, hint: ast.expr | None, default: ast.expr | None, scope: Scope, code: ast.AST | None = None
    ) -> Shape:
        """A parameter, or a field of a class. `code` is where it is used."""
        value = self.value(default, scope) if default else NOTHING
        if hint:
            shape = self.shape(hint, scope)
        else:
            shape = self._enum(value.owner) if isinstance(value, EnumMember) else shape_of_value(value)
        is_field = last_name(value) in ("Field", "field") and isinstance(value, Called)
        if is_field:
            shape = self._with_marks(shape, value)
            value = (
                value.args[0]
                if value.args
                else value.options.get("default", UNKNOWN if "default_factory" in value.options else NOTHING)
            )
            value = NOTHING if value is ... else value
        shape = with_path_mode(shape, path_mode(key, code))
        member = {"key": key, "shape": shape, "title": shape.pop("title", None), "help": shape.pop("description", None)}
        takes_none = any(each["kind"] == "none" for each in shape.get("shapes", [shape]))
        if value is NOTHING:
            return member
        shown = None if value is None and takes_none else shown_default(shape, value)
        if shown is not UNKNOWN:
            return {**member, "default": shown}
        return {
            **member,
            "optional": True,
            "hint": ast.unparse(default) if default and value is not None and not is_field else None,
        }

    def shape(self, node: ast.expr, scope: Scope) -> Shape:
        self._count += 1
        if node in self._reading or self._count > MOST_TYPES:
            self.warnings.append(
                f"The type {ast.unparse(node)} holds itself or is too large, so it is passed as plain JSON."
            )
            return {"kind": "any"}
        self._reading.append(node)
        try:
            return self._shape(node, scope) or {"kind": "untyped", "name": ast.unparse(node)}
        finally:
            self._reading.pop()

    def _shape(self, node: ast.expr, scope: Scope) -> Shape | None:
        if isinstance(node, ast.Constant):
            if not isinstance(node.value, str):
                return {"kind": "none"} if node.value is None else None
            try:
                return self.shape(ast.parse(node.value.strip(), mode="eval").body, scope)
            except SyntaxError:
                return None
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr):
            return union_of([self.shape(node.left, scope), self.shape(node.right, scope)])
        alias = self._alias(node, scope)
        if alias:
            return self.shape(*alias)
        found = self.value(node.value if isinstance(node, ast.Subscript) else node, scope)
        if isinstance(found, Class):
            return self._enum(found) if self.is_enum(found) else self._record(found)
        if name_of(found).partition(".")[0] not in KNOWN_PACKAGES:
            return None
        name = last_name(found)
        if isinstance(node, ast.Call) and isinstance(found, Called):
            if name == "NewType" and len(node.args) == 2:
                return self.shape(node.args[1], scope)
            if name in ("conlist", "conset") and node.args:
                return self._with_marks(
                    {"kind": "list", "item": self.shape(node.args[0], scope), "build": name[3:]}, found
                )
            return self._with_marks(dict(SIMPLE[name]), found) if name in SIMPLE else None
        if name in SIMPLE:
            return dict(SIMPLE[name])
        inside = node.slice if isinstance(node, ast.Subscript) else ast.Tuple(elts=[])
        return self._generic(name, inside.elts if isinstance(inside, ast.Tuple) else [inside], scope)

    def _alias(self, node: ast.expr, scope: Scope) -> tuple[ast.expr, Scope] | None:
        """What a name such as `Millimetres = Annotated[…]` stands for, in whichever local module."""
        module: Module | None = None
        name = ""
        if isinstance(node, ast.Name):
            module, name = scope.module, node.id
        elif isinstance(node, ast.Attribute):
            module, name = self.project.find(name_of(self.value(node.value, scope))), node.attr
        for _ in range(20):
            statement = self.binding(name, module) if module else None
            if not module or not isinstance(statement, ast.ImportFrom):
                break
            name = statement.names[bound_names(statement).index(name)].name
            module = self.project.find(self.project.source_of(statement, module))
        target = assigned(statement)
        return (target, Scope(module)) if target and module else None

    def _generic(self, name: str, parts: list[ast.expr], scope: Scope) -> Shape | None:
        if name == "Literal":
            return self._literals(parts, scope)
        if name == "Annotated" and parts:
            shape = self.shape(parts[0], scope)
            for mark in parts[1:]:
                shape = self._with_marks(shape, self.value(mark, scope))
            return shape
        is_open = bool(parts) and getattr(parts[-1], "value", None) is ...
        shapes = [self.shape(each, scope) for each in parts[: len(parts) - is_open]]
        if name in ("Optional", "Union") and shapes:
            return union_of([*shapes, {"kind": "none"}] if name == "Optional" else shapes)
        if name in WRAPPERS and shapes:
            return shapes[0]
        if name in ("tuple", "Tuple") and shapes and not is_open:
            return {"kind": "tuple", "items": shapes}
        if name in LISTS or name in ("tuple", "Tuple"):
            return {
                "kind": "list",
                "item": shapes[0] if shapes else {"kind": "untyped"},
                "build": LISTS.get(name, "tuple"),
            }
        if name in DICTS:
            key, value = shapes if len(shapes) == 2 else [{"kind": "any"}] * 2
            return {"kind": "dict", "key": {"kind": "str"} if key["kind"] == "any" else key, "value": value}
        return None

    def _literals(self, parts: list[ast.expr], scope: Scope) -> Shape | None:
        options: list[Shape] = []
        others: list[Shape] = []
        for part in parts:
            value = self.value(part, scope)
            if isinstance(value, EnumMember):
                options += [each for each in self._enum(value.owner)["options"] if each["member"] == value.name]
            elif is_plain(value):
                options.append({"value": value})
            elif value is None or value is UNKNOWN:
                others.append({"kind": "none"} if value is None else self.shape(part, scope))
            else:
                return None
        return union_of([{"kind": "choice", "options": options}] * bool(options) + others) if parts else None

    def _enum(self, owner: Class) -> Shape:
        values = self.enum_values(owner)
        by_value = all(map(is_plain, values.values())) and len(set(values.values())) == len(values)
        options = [
            {"value": value if by_value else name, "member": name, "owner": place_of(owner)}
            for name, value in values.items()
        ]
        return {"kind": "choice", "options": options} if options else {"kind": "untyped", "name": owner.node.name}

    def _record(self, owner: Class) -> Shape | None:
        """A dataclass, a TypedDict, a NamedTuple or a pydantic model."""
        line = self.ancestry(owner)
        bases = {last_name(each) for each in line if not isinstance(each, Class)}
        is_model = bool(bases & {"BaseModel", "TypedDict", "NamedTuple"})
        classes = [
            each for each in reversed(line) if isinstance(each, Class) and (is_model or self._is_dataclass(each))
        ]
        has_own_init = any("__init__" in bound_names(statement) for statement in owner.node.body)
        if (
            not classes
            or (has_own_init and not is_model)
            or bases - {"BaseModel", "TypedDict", "NamedTuple", "Generic", "ABC", "object"}
        ):
            return None
        members: dict[str, Shape] = {}
        for each in classes:
            members.update({member["key"]: member for member in self._fields(each, "TypedDict" in bases)})
        made = None if "TypedDict" in bases else place_of(owner)
        return {"kind": "object", "name": owner.node.name, "members": list(members.values()), "owner": made}

    def _is_dataclass(self, owner: Class) -> bool:
        return any(last_name(self.value(each, owner.scope)) == "dataclass" for each in owner.node.decorator_list)

    def _fields(self, owner: Class, is_dict: bool) -> list[Shape]:
        body = owner.node.body
        nested = {each.name: Class(each, owner.scope) for each in body if isinstance(each, ast.ClassDef)}
        scope = Scope(owner.scope.module, nested, owner.scope)
        helps = read_docstring(ast.get_docstring(owner.node)).parameters
        total = all(self.value(each.value, scope) for each in owner.node.keywords if each.arg == "total")
        members = []
        for statement, following in zip(body, [*body[1:], None]):
            if not isinstance(statement, ast.AnnAssign) or not isinstance(statement.target, ast.Name):
                continue
            key, hint = statement.target.id, statement.annotation
            outer = ast.unparse(hint).strip("'").partition("[")[0].rpartition(".")[2]
            value = self.value(statement.value, scope)
            is_set_later = isinstance(value, Called) and value.options.get("init") is False
            if outer in ("ClassVar", "KW_ONLY") or is_set_later or (key.startswith("_") and not is_dict):
                continue
            member = self.member(key, hint, statement.value, scope)
            below = following.value if isinstance(following, ast.Expr) else None
            member["help"] = member["help"] or read_docstring(getattr(below, "value", None)).summary or helps.get(key)
            if is_dict and (outer == "NotRequired" or (not total and outer != "Required")):
                member["optional"] = True
            members.append(member)
        return members

    def _with_marks(self, shape: Shape, mark: Any) -> Shape:
        """Adds what `Field(…)`, a mark of annotated_types or a plain text says."""
        if isinstance(mark, str):
            return {**shape, "description": mark}
        if not isinstance(mark, Called):
            return shape
        options = {
            **dict(zip(MARKS.get(last_name(mark), ["func"] * ("Validator" in mark.name)), mark.args)),
            **mark.options,
        }
        texts = {name: options[name] for name in ("title", "description") if isinstance(options.get(name), str)}
        if shape["kind"] == "union":
            inner = Called("", [], {name: value for name, value in options.items() if name not in texts})
            shapes = [each if each["kind"] == "none" else self._with_marks(each, inner) for each in shape["shapes"]]
            return {**shape, **texts, "shapes": shapes}
        shape = {**shape, **texts}
        for name, value in options.items():
            number = value.args[0] if name_of(value) == "decimal.Decimal" and getattr(value, "args", None) else value
            is_number = type(number) is int or (is_plain(number) and (number is not value or type(number) is float))
            if name in NUMBER_BOUNDS and is_number and shape["kind"] in ("int", "float", "decimal"):
                shape[name] = str(number)
            elif name in NUMBER_BOUNDS and shape["kind"] == "date" and shown_default(shape, value) is not UNKNOWN:
                shape[name] = shown_default(shape, value)
            elif name in SIZE_BOUNDS and type(value) is int and shape["kind"] in ("str", "list"):
                shape[SIZE_BOUNDS[name]] = value
            elif name in ("pattern", "regex") and isinstance(value, str) and shape["kind"] == "str":
                shape["pattern"] = value
            elif name in (*NUMBER_BOUNDS, *SIZE_BOUNDS, *UNCHECKED, "pattern", "regex") and value is not None:
                self.warnings.append(f"The form does not apply {last_name(mark) or 'Field'}({name}=…).")
        return shape


def place_of(owner: Class) -> Shape:
    """How the process that runs the script finds a class."""
    module = owner.scope.module
    outer = [each.name for each in module.nodes if isinstance(each, ast.ClassDef) and owner.node in each.body]
    return {"file": module.path, "module": module.name, "name": ".".join([*outer, owner.node.name])}
