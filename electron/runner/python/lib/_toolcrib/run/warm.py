"""Calls a script's function, again and again in one process."""

from __future__ import annotations

import _thread
import gc
import importlib
import inspect
import io
import os
import sys
import threading
import time
from contextlib import suppress
from types import ModuleType
from typing import Any

from ..channel import Message
from . import imports
from .arguments import bind
from .errors import describe_error
from .results import encode_result

WRITABLE = {io.TextIOWrapper, io.BufferedWriter, io.BufferedRandom}


class WarmScript:
    def __init__(self) -> None:
        self._module: ModuleType | None = None
        self._folder = ""
        self._is_importing = False
        self._may_hold_files = False
        self._programs: list[Any] = []
        # As each import left them. They are kept, because a wrapper closes what it wraps as it is collected.
        self._streams: list[Any] = []
        sys.addaudithook(self._audit)
        if os.name == "posix":
            # Not with `threading`, where a script that joins every thread would find it.
            _thread.start_new_thread(end_with_parent, (os.getppid(),))

    def _audit(self, event: str, details: tuple[Any, ...]) -> None:
        if event in ("subprocess.Popen", "os.startfile") and not self._is_importing:
            # The event does not carry the Popen object, but the method that raises it does.
            self._programs.append(sys._getframe(1).f_locals.get("self") if event == "subprocess.Popen" else None)
        if event not in ("open", "sqlite3.connect", "os.listdir", "os.scandir"):
            return
        if event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR):
            self._may_hold_files = True
        elif self._is_importing and isinstance(details[0], (str, os.PathLike)):
            # The importer lists the folders on the path, which change with every file that a tool writes there.
            if event != "os.listdir" or details[0] not in sys.path:
                imports.note_file(os.fsdecode(details[0]))

    def call(self, request: Message) -> Message:
        process = os.getpid()
        try:
            reply = {"value": self._call(request)}
        except BaseException as error:
            if not isinstance(error, SystemExit) or error.code:
                reply = {"error": describe_error(error)}
            else:
                reply = {"value": None} if self._module else {"error": {"endedEarly": True}}
        self._flush()
        if os.getpid() != process:
            # A child of os.fork() has returned too, and the result is not its to give.
            os._exit(int("error" in reply))
        # After a failed import, or with its streams replaced or closed, the process is not as the next run expects it.
        streams = [sys.stdout, sys.stderr]
        is_intact = streams == self._streams[-2:] and not any(getattr(each, "closed", False) for each in streams)
        return {**reply, "spent": not self._module or not is_intact}

    def _call(self, request: Message) -> Any:
        function = getattr(self._load(request), request["name"])
        os.chdir(self._folder)
        threads, figures = threading.enumerate(), open_figures()
        try:
            args, named = bind(function, request["arguments"])
            value = awaited(function(*args, **named))
            join_new_threads(threads)
            return encode_result(value)
        finally:
            # The next run would draw on top of them.
            for number in open_figures() - figures:
                sys.modules["matplotlib.pyplot"].close(number)

    def left_programs_open(self) -> bool:
        """Such as a viewer. It outlives the app only if this process ends first."""
        programs, self._programs = self._programs, []
        return any(not hasattr(each, "poll") or (each.pid and each.poll() is None) for each in programs)

    def _load(self, request: Message) -> ModuleType:
        if self._module and request["readsClock"]:
            # Its "now" would stay that of the first run. The packages that it imported stay loaded.
            imports.forget_local_modules()
            self._module = None
        if not self._module:
            os.chdir(request["cwd"])
            self._is_importing = True
            try:
                self._module = imports.execute(request["file"], request["module"])
            finally:
                self._is_importing = False
            self._folder = os.getcwd()
            self._streams += [sys.stdout, sys.stderr]
        return self._module

    def _flush(self) -> None:
        """Python writes out open files as it exits, which this process does not do."""
        for stream in (sys.stdout, sys.stderr):
            with suppress(AttributeError, OSError, ValueError):
                stream.flush()
        if not self._may_hold_files:
            return
        self._may_hold_files = False
        for file in [each for each in gc.get_objects() if type(each) in WRITABLE]:
            # It is closed, or only open for reading.
            with suppress(AttributeError, OSError, ValueError):
                file.flush()
                self._may_hold_files |= file.writable() and isinstance(file.name, str) and not file.name.startswith("<")


def end_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


def open_figures() -> set[int]:
    pyplot = sys.modules.get("matplotlib.pyplot")
    return set(pyplot.get_fignums()) if pyplot else set()


def awaited(value: Any) -> Any:
    async def finish() -> Any:
        return [each async for each in value] if inspect.isasyncgen(value) else await value

    if inspect.isasyncgen(value) or inspect.isawaitable(value):
        return importlib.import_module("asyncio").run(finish())
    return value


def join_new_threads(earlier: list[threading.Thread]) -> None:
    for thread in threading.enumerate():
        # The threads of a pool wait for more work for ever.
        is_pooled = (
            "concurrent.futures"
            in f"{getattr(getattr(thread, '_target', None), '__module__', '')} {type(thread).__module__}"
        )
        if thread not in earlier and not thread.daemon and not is_pooled:
            thread.join()
