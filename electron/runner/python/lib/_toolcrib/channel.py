"""Messages to and from the app.

They arrive on standard input, and leave as marked frames between whatever the script prints, since a process on Windows
cannot count on more than its three standard streams.
"""

from __future__ import annotations

import json
import os
import threading
from typing import Any

Message = dict[str, Any]

# Small enough for one write, so that another process's output cannot land inside a frame.
FRAME = 4000


class Channel:
    def __init__(self) -> None:
        self._mark = b"\0" + os.environ.pop("TOOLCRIB_CHANNEL").encode()
        # Copies, which a script can neither read, close nor redirect.
        self._input = os.fdopen(os.dup(0), "rb")
        self._output = os.fdopen(os.dup(1), "wb")
        self._errors = os.fdopen(os.dup(2), "wb")
        self._sending = threading.RLock()
        self._asking = threading.Lock()
        with open(os.devnull, "rb") as nothing:
            os.dup2(nothing.fileno(), 0)

    def receive(self) -> Message:
        line = self._input.readline()
        if not line:
            # The app has gone.
            os._exit(0)
        message: Message = json.loads(line)
        return message

    def send(self, message: Message) -> None:
        text = json.dumps(message, separators=(",", ":"), allow_nan=False).encode()
        with self._sending:
            for start in range(0, len(text), FRAME):
                more = b"+" if start + FRAME < len(text) else b"."
                self._output.write(b"%s%d%s%s\0" % (self._mark, os.getpid(), more, text[start : start + FRAME]))
                self._output.flush()

    def reply(self, message: Message) -> None:
        """Ends a request. The empty frame tells the app that it has all of standard error."""
        self._errors.write(self._mark + b"0.{}\0")
        self._errors.flush()
        self.send({**message, "type": "reply"})

    def ask(self, prompt: str, secret: bool) -> str:
        with self._asking:
            self.send({"type": "ask", "prompt": prompt, "secret": secret})
            return str(self.receive()["answer"])


# Set only in a process that the app has started to run a script.
current: Channel | None = None
