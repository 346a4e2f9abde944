"""What a Python script can ask of Toolcrib: progress, warnings and explicit outputs.

Outside Toolcrib, `progress` does nothing and `warn` writes to standard error, so a copy of this file lets a script run
on its own.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

__all__ = ["FilePath", "FolderPath", "Output", "SavePath", "output", "progress", "warn"]

# As the type of a parameter, each of these chooses the widget. The function receives a Path.
FilePath = Path
FolderPath = Path
SavePath = Path


def _send(message: dict[str, Any]) -> bool:
    channel = getattr(sys.modules.get("_toolcrib.channel"), "current", None)
    if channel:
        channel.send(message)
    return channel is not None


def progress(message: str, fraction: float | None = None) -> None:
    """Says what the run is doing and, with a `fraction` from 0 to 1, how far it is."""
    known = fraction is not None and abs(fraction) < float("inf")
    _send({"type": "progress", "message": str(message), "fraction": float(fraction or 0) if known else None})


def warn(message: str) -> None:
    """Adds a warning to the run, which then reads "Done, with warnings"."""
    if not _send({"type": "warn", "message": str(message)}):
        print(message, file=sys.stderr)


class Output:
    """One result of a tool. Return it, or a list of them."""

    def __init__(self, kind: str, values: list[Any], options: dict[str, Any]) -> None:
        unknown = [name for name in options if name not in ("title", "name", "print", *_OPTIONS.get(kind, ()))]
        if unknown:
            raise TypeError(f"output.{kind} has no option {unknown[0]!r}.")
        self.kind = kind
        self.values = values
        self.options = {name: value for name, value in options.items() if value is not None}


_OPTIONS = {
    "text": ("tone",),
    "table": ("columns", "formats", "action"),
    "image": ("dpi",),
    "chart": ("type", "x", "y", "stacked", "values", "bins", "x_title", "y_title"),
    "diff": ("before_title", "after_title"),
    "labels": ("stock", "printer", "start", "dpi"),
    "file": ("columns", "formats", "delimiter"),
}


def _as_it_is_now(picture: Any) -> Any:
    """A script may go on to draw on the same figure, or write to the same file."""
    if isinstance(picture, Path):
        return picture.read_bytes()
    pictures = sys.modules.get("_toolcrib.run.pictures")
    return (pictures and pictures.png_of(picture)) or picture


class output:
    """Explicit results. Each takes `title`, `name` and `print`, as in JavaScript."""

    @staticmethod
    def text(text: object, **options: Any) -> Output:
        """With `tone` set to info, success, warning or error, the text is a notice."""
        return Output("text", [str(text)], options)

    @staticmethod
    def json(value: object, **options: Any) -> Output:
        return Output("json", [value], options)

    @staticmethod
    def markdown(text: str, **options: Any) -> Output:
        return Output("markdown", [text], options)

    @staticmethod
    def html(text: str, **options: Any) -> Output:
        return Output("html", [text], options)

    @staticmethod
    def diff(before: str, after: str, **options: Any) -> Output:
        return Output("diff", [before, after], options)

    @staticmethod
    def table(
        rows: Iterable[Any],
        *,
        columns: Sequence[str] | None = None,
        formats: Mapping[str, str] | None = None,
        **options: Any,
    ) -> Output:
        """Rows are a DataFrame, dicts, dataclasses, or lists with `columns` as their headers."""
        return Output("table", [rows], {**options, "columns": columns, "formats": formats})

    @staticmethod
    def image(data: object, **options: Any) -> Output:
        """A Pillow image, a matplotlib figure, a Path, the bytes of an image, or the text of an SVG."""
        return Output("image", [_as_it_is_now(data)], options)

    @staticmethod
    def chart(type: str, rows: Iterable[Any] | None = None, **options: Any) -> Output:
        """A line, bar or scatter chart of `rows` with `x` and `y`, or a histogram of `values`."""
        return Output("chart", [rows], {**options, "type": type})

    @staticmethod
    def file(name: str, data: object, **options: Any) -> Output:
        """A file to save: text, bytes, a Path, or rows for a name that ends in .csv, .tsv or .xlsx."""
        return Output("file", [name, data.read_bytes() if isinstance(data, Path) else data], options)

    @staticmethod
    def labels(labels: Iterable[Mapping[str, Any]], **options: Any) -> Output:
        """Each label has `lines`, a `code` or an `image`. `stock` says what they are printed on."""
        parts = [{key: _as_it_is_now(part) for key, part in each.items() if part is not None} for each in labels]
        return Output("labels", [parts], options)

    @staticmethod
    def changes(steps: Iterable[Mapping[str, Any]], **options: Any) -> Output:
        """A plan of steps such as {"move": a, "to": b}. Nothing is touched until it is applied."""
        # The script may have changed its working folder, which the app does not know.
        paths = ("move", "copy", "to", "write", "remove")
        whole = [
            {key: os.path.abspath(each) if key in paths and each else each for key, each in step.items()}
            for step in steps
        ]
        return Output("changes", [whole], options)
