"""An exception as data. The app words it, in the operator's language."""

from __future__ import annotations

import os
import traceback
from typing import Any

from .imports import OURS


def describe_error(error: BaseException) -> dict[str, Any]:
    if isinstance(error, SystemExit) and isinstance(error.code, int):
        return {"exitCode": error.code}
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [each for each in report.stack if not each.filename.startswith((OURS, "<frozen importlib"))]
    name = type(error).__name__
    text = str(error)
    facts: dict[str, Any] = {
        # Alone, the message of these is a bare key, or nothing.
        "message": f"{name}: {text}" if isinstance(error, KeyError) or text.startswith("[<class") else text,
        "name": name,
        "stack": "".join(report.format()).rstrip(),
    }
    if isinstance(error, ModuleNotFoundError) and error.name and "." not in error.name:
        facts["missing"] = error.name
    if isinstance(error, FileNotFoundError) and isinstance(error.filename, str) and not os.path.isabs(error.filename):
        facts["folder"] = os.getcwd()
    return facts
