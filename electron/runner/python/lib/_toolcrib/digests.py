"""The digest of a file, exactly as the app's system/file-digest.ts works it out."""

from __future__ import annotations

import hashlib
import os
import stat

LARGEST = 10 * 2**20


def read_with_digest(path: str) -> tuple[bytes | None, str]:
    try:
        facts = os.stat(path)
        if not stat.S_ISREG(facts.st_mode):
            return None, "missing"
        if facts.st_size > LARGEST:
            return None, "too large"
        with open(path, "rb") as file:
            content = file.read()
    except (FileNotFoundError, NotADirectoryError):
        return None, "missing"
    except OSError:
        return None, "unreadable"
    return content, hashlib.sha256(content).hexdigest()[:24]
