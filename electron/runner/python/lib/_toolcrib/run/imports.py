"""Imports a script as Python would, and knows when what it has imported is out of date."""

from __future__ import annotations

import importlib.machinery
import importlib.util
import os
import sys
from types import CodeType, ModuleType
from typing import Any

STANDARD = os.path.dirname(os.__file__) + os.sep
OURS = os.path.dirname(os.path.dirname(os.path.dirname(__file__))) + os.sep

# Local modules, and the files that were read while the script was imported, such as a price list.
_stamps: dict[str, object] = {}


def is_local(path: str) -> bool:
    is_package = "site-packages" in path or "dist-packages" in path
    return not is_package and not path.startswith((STANDARD, OURS, "/proc/", "/sys/", "/dev/"))


def stamp_of(path: str) -> object:
    try:
        facts = os.stat(path)
    except (OSError, ValueError):
        return None
    return facts.st_size, facts.st_mtime_ns, facts.st_ctime_ns, facts.st_ino


def note_file(path: str) -> None:
    path = os.path.abspath(path)
    if path not in _stamps and is_local(path):
        _stamps[path] = stamp_of(path)


def has_changed() -> bool:
    return any(stamp_of(path) != stamp for path, stamp in list(_stamps.items()))


def forget_local_modules() -> None:
    for name, module in list(sys.modules.items()):
        if getattr(module, "__dict__", {}).get("__file__") in _stamps:
            del sys.modules[name]


def prepare_imports(file: str, paths: list[str]) -> None:
    home = os.path.dirname(file)
    sys.path.insert(0, home)
    sys.path.extend(paths)
    # A shop's own calendar.py or token.py comes before the standard one, also where this process has loaded that.
    for entry in os.listdir(home):
        name = entry.removesuffix(".py")
        loaded = getattr(sys.modules.get(name), "__file__", None) if name != entry else None
        if loaded and name not in ("os", "site", "toolcrib", "__main__") and os.path.dirname(loaded) != home:
            del sys.modules[name]

    loader = importlib.machinery.SourceFileLoader
    get_cached_code = loader.get_code

    def get_code(self: Any, name: str) -> CodeType | None:
        # Python's cache misses a second save of the same size within one second, and would litter the scripts folder.
        if not is_local(self.path):
            return get_cached_code(self, name)
        note_file(self.path)
        return compile(self.get_data(self.path), self.path, "exec", dont_inherit=True)

    setattr(loader, "get_code", get_code)


def execute(file: str, name: str, as_main: bool = False) -> ModuleType:
    package = name.rpartition(".")[0] if name != os.path.basename(file)[:-3] else ""
    if package:
        importlib.import_module(package)
    module = ModuleType("__main__" if as_main else name)
    module.__file__, module.__package__ = file, package or None
    if not as_main:
        if getattr(sys.modules.get(name), "__file__", None) == file:
            # Its package has imported it already.
            return sys.modules[name]
        module.__spec__ = importlib.util.spec_from_file_location(name, file)
    # A script named like a module that is built in, such as time.py, must not take its place.
    if as_main or not (name in sys.modules or name in sys.builtin_module_names):
        sys.modules[module.__name__] = module
    note_file(file)
    with open(file, "rb") as source:
        code = compile(source.read(), file, "exec", dont_inherit=True)
    exec(code, module.__dict__)
    return module
