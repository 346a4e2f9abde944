"""What a script says through `warnings` and `logging` is a warning of its run, and not only a line in a log."""

from __future__ import annotations

import logging
import warnings
from typing import Any

from ..channel import Channel
from .imports import is_local

FOR_PROGRAMMERS = (DeprecationWarning, PendingDeprecationWarning, FutureWarning, SyntaxWarning, ResourceWarning)


def pass_on(channel: Channel) -> None:
    """Leaves out what an installed package says of itself."""
    show, make_record = warnings.showwarning, logging.getLogRecordFactory()

    def on_warning(message: Any, category: type[Warning], filename: str, *rest: Any, **named: Any) -> None:
        show(message, category, filename, *rest, **named)
        if is_own(filename) and not issubclass(category, FOR_PROGRAMMERS):
            channel.send({"type": "warn", "message": str(message)})

    def on_record(*args: Any, **named: Any) -> logging.LogRecord:
        record = make_record(*args, **named)
        # makeLogRecord() starts with a record that has no level.
        if (record.levelno or 0) >= logging.WARNING and is_own(record.pathname):
            channel.send({"type": "warn", "message": text_of(record)})
        return record

    warnings.showwarning = on_warning
    logging.setLogRecordFactory(on_record)


def forget_shown() -> None:
    """Python shows each warning once in a process, and the next run must get it too."""
    # Entering this makes every module's record of shown warnings out of date.
    with warnings.catch_warnings():
        pass


def is_own(path: str) -> bool:
    return not path.startswith("<") and is_local(path)


def text_of(record: logging.LogRecord) -> str:
    try:
        return record.getMessage()
    except Exception:
        # Logging never raises for values that do not fit its format.
        return str(record.msg)
