"""Loads a plug-in from a local file, with the files beside it that it imports.

Each folder becomes a package of its own, so that `helper.py` in two projects is two modules and
`sys.path` stays as it is. No .pyc is trusted or left behind, and a long-lived process sees an edit.
"""

from __future__ import annotations

import builtins
import os
import sys
from collections.abc import Mapping, Sequence
from hashlib import sha256
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any


class _Folder(MetaPathFinder, Loader):
    def __init__(self, path: Path) -> None:
        self._path = path
        self._package = f"fewslopes_local_{sha256(os.fsencode(path)).hexdigest()[:16]}"
        self._sources: dict[Path, bytes] = {}
        self._stems: dict[str, str] = {}
        """Of files whose names hold a dot, by the name of their module."""

    def load(self, file: Path) -> ModuleType:
        if any(not f.is_file() or f.read_bytes() != old for f, old in self._sources.items()):
            self._sources.clear()
            for name in [name for name in sys.modules if name.startswith(self._package)]:
                del sys.modules[name]
        if self._package not in sys.modules:
            spec = ModuleSpec(self._package, None, is_package=True)
            sys.modules[self._package] = module_from_spec(spec)
        name = file.stem.replace(".", "-dot-")
        self._stems[name] = file.stem
        return import_module(f"{self._package}.{name}")

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, *parts = fullname.split(".")
        if package != self._package or not parts:
            return None
        place = self._path.joinpath(*(self._stems.get(part, part) for part in parts))
        for file in (Path(f"{place}.py"), place / "__init__.py"):
            if file.is_file():
                inner: list[str] | None = [] if file.parent == place else None
                return spec_from_file_location(
                    fullname, file, loader=self, submodule_search_locations=inner
                )
        return ModuleSpec(fullname, None, is_package=True) if place.is_dir() else None

    def exec_module(self, module: ModuleType) -> None:
        file = Path(str(module.__file__))
        source = self._sources[file] = file.read_bytes()
        vars(module)["__builtins__"] = {**vars(builtins), "__import__": self._import}
        exec(compile(source, file, "exec", dont_inherit=True), vars(module))

    def _import(
        self,
        name: str,
        globals: Mapping[str, Any] | None = None,
        locals: Mapping[str, Any] | None = None,
        fromlist: Sequence[str] = (),
        level: int = 0,
    ) -> ModuleType:
        top = name.partition(".")[0]
        if level or not self._is_beside(top):
            return __import__(name, globals, locals, fromlist, level)
        module = __import__(f"{self._package}.{name}", fromlist=fromlist)
        return module if fromlist else sys.modules[f"{self._package}.{top}"]

    def _is_beside(self, name: str) -> bool:
        """An installed module of the name wins, so that a stray `random.py` breaks nothing."""
        if not ((self._path / f"{name}.py").is_file() or (self._path / name).is_dir()):
            return False
        other = find_spec(name)
        return other is None or (other.origin or "") == str(self._path / f"{name}.py")


_folders: dict[Path, _Folder] = {}


def load_file(path: Path) -> ModuleType:
    path = path.resolve()
    if path.parent not in _folders:
        _folders[path.parent] = _Folder(path.parent)
        sys.meta_path.insert(0, _folders[path.parent])
    return _folders[path.parent].load(path)
