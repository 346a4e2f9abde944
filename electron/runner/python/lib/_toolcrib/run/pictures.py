"""Pillow's images and matplotlib's figures. A library is looked at only if the script has imported it."""

from __future__ import annotations

import io
import sys
from typing import Any


def is_a(value: object, module: str, name: str) -> bool:
    kind = getattr(sys.modules.get(module), name, None)
    return isinstance(kind, type) and isinstance(value, kind)


def png_of(value: Any) -> bytes | None:
    if is_a(value, "matplotlib.axes", "Axes"):
        value = value.figure
    file = io.BytesIO()
    if is_a(value, "matplotlib.figure", "Figure"):
        value.savefig(file, format="png")
    elif is_a(value, "PIL.Image", "Image"):
        # PNG cannot hold the other modes, such as CMYK.
        image = value if value.mode in ("1", "L", "LA", "P", "RGB", "RGBA", "I;16") else value.convert("RGBA")
        image.save(file, "PNG", **({"dpi": value.info["dpi"]} if "dpi" in value.info else {}))
    else:
        return None
    return file.getvalue()
