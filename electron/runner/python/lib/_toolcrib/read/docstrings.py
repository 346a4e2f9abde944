"""Takes a docstring apart, in the Google, NumPy or Sphinx style."""

from __future__ import annotations

import inspect
import re
from dataclasses import dataclass

PARAMETERS = "Args|Arguments|Parameters|Params|Keyword Args|Keyword Arguments|Other Parameters|Attributes"
FOR_PROGRAMMERS = "Returns?|Yields?|Raises"


@dataclass
class Docstring:
    summary: str
    rest: str
    parameters: dict[str, str]
    tags: dict[str, str]


def read_docstring(text: object) -> Docstring:
    lines = inspect.cleandoc(text).splitlines() if isinstance(text, str) else []
    tagged = [re.fullmatch(r"\s*@(title|group|icon|sample|live|parallel)\b *(.*)", line) for line in lines]
    lines = [line for line, tag in zip(lines, tagged) if not tag]
    kept: list[str] = []
    parameters: dict[str, str] = {}
    names: list[str] = []
    section = ""
    is_numpy = False
    entry_indent: int | None = None

    for at, line in enumerate(lines):
        words = line.strip()
        indent = len(line) - len(line.lstrip())
        underlined = bool(words and re.fullmatch(r"\s*-{3,}\s*", "".join(lines[at + 1 : at + 2])))
        heading = re.fullmatch(rf"(?:({PARAMETERS})|{FOR_PROGRAMMERS})(:?)", words)
        sphinx = re.match(r":(\w+)(?: +(?:[^:]* )?\W*(\w+))?: *(.*)", words)
        if heading and (underlined or heading[2]):
            section, is_numpy, names, entry_indent = "parameters" if heading[1] else "other", underlined, [], None
        elif sphinx and not words.startswith(f":{sphinx[1]}:`"):
            section, is_numpy, entry_indent = "other", False, indent
            names = [sphinx[2]] if sphinx[2] and sphinx[1] in ("param", "arg", "keyword", "ivar") else []
            parameters.update(dict.fromkeys(names, sphinx[3]))
        elif section and (not words or set(words) == {"-"}):
            continue
        elif (
            not section
            or underlined
            or (not is_numpy and indent < (entry_indent or 0) + (section == "other" and not indent))
        ):
            section = ""
            kept.append(line)
        elif entry_indent is not None and indent > entry_indent:
            for name in names:
                parameters[name] = f"{parameters[name]} {words}".strip()
        else:
            entry_indent = indent
            entry = re.match(r"[-* ]*(\w+(?:, *\w+)*) *(?:\(.*?\))? *(?::|--?|$) *(.*)", words)
            names = re.split(r", *", entry[1]) if entry and section == "parameters" else []
            parameters.update(dict.fromkeys(names, "" if is_numpy or not entry else entry[2]))

    summary, _, rest = "\n".join(kept).strip().partition("\n\n")
    return Docstring(
        " ".join(summary.split()), rest.strip(), parameters, {tag[1]: tag[2].strip() for tag in tagged if tag}
    )
