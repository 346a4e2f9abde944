"""The process that runs a script: many calls of a function, or one command line."""

from __future__ import annotations

import builtins
import getpass
import importlib
import os
import sys
import threading
from typing import Any

from .. import channel as channels
from ..channel import Channel, Message
from ..digests import read_with_digest
from . import complaints, imports
from .errors import describe_error
from .warm import WarmScript


def serve() -> None:
    channel = channels.current = Channel()
    idle_folder = os.getcwd()
    script: WarmScript | None = None
    while True:
        request = channel.receive()
        if imports.has_changed() or any(read_with_digest(path)[1] != digest for path, digest in request["files"]):
            channel.reply({"stale": True})
            continue
        # The programs that this run starts inherit the mark by which Stop finds them.
        os.environ.update(request["environment"])
        if not script:
            sys.argv = [request["file"], *request.get("argv", [])]
            imports.prepare_imports(request["file"], request["paths"])
            connect(channel, asks=not request.get("input"))
        complaints.forget_shown()
        if "argv" in request:
            return run_command(request, channel)
        script = script or WarmScript()
        reply = script.call(request)
        if script.left_programs_open() or request["mustExit"]:
            return channel.send({**reply, "type": "outcome"})
        # Windows lets nobody rename a process's working folder.
        os.chdir(idle_folder)
        channel.reply(reply)


def connect(channel: Channel, asks: bool) -> None:
    """Turns keyboard input into questions, and the script's complaints and failed threads into warnings."""
    report = threading.excepthook

    def ask(prompt: object = "") -> str:
        sys.stdout.flush()
        return channel.ask(str(prompt), secret=False)

    def ask_secret(prompt: str = "Password: ", stream: object = None, **_: object) -> str:
        return channel.ask(prompt, secret=True)

    def on_thread_error(details: Any) -> None:
        report(details)
        if details.exc_type is not SystemExit:
            channel.send({"type": "threadFailed", "message": str(details.exc_value) or details.exc_type.__name__})

    if asks:
        setattr(builtins, "input", ask)
    setattr(getpass, "getpass", ask_secret)
    threading.excepthook = on_thread_error
    complaints.pass_on(channel)


def run_command(request: Message, channel: Channel) -> None:
    """The process then ends as Python itself would, so nothing of one run is left for the next."""
    os.chdir(request["cwd"])
    if request.get("input"):
        with open(request["input"], "rb") as file:
            os.dup2(file.fileno(), 0)
    try:
        if request["library"] == "click":
            # On Windows, click would expand wildcards and variables in values that never passed through a shell.
            setattr(importlib.import_module("click.core"), "_expand_args", list)
        module = imports.execute(request["file"], request["module"], as_main=True)
        if request["entry"]:
            sys.exit(getattr(module, request["entry"])())
    except Exception as error:
        channel.send({"type": "outcome", "error": describe_error(error)})
        sys.exit(1)
