"""Keeps the cache within its size, by deleting the figures that were used longest ago."""

from __future__ import annotations

import json
import os
import re
import time
from contextlib import suppress
from pathlib import Path

from ...pipeline.report.errors import InputError

DEFAULT_MEGABYTES = 256
_IN_USE = 3600
"""Seconds after its last use for which a figure stays, as a running build may refer to it."""
_AFTER_PRUNING = 0.8
"""The share of the limit that is left, so that not every new figure costs a pruning."""
_OURS = re.compile(r"[0-9a-f]{32}\.\w+")


def size_limit() -> float:
    given = os.getenv("FEWSLOPES_CACHE_MB") or str(DEFAULT_MEGABYTES)
    if not re.fullmatch(r"\d+\.?\d*", given):
        raise InputError(f"FEWSLOPES_CACHE_MB must be a number of megabytes, not '{given}'")
    return float(given) * 1e6


def mark_used(folder: Path, key: str) -> None:
    """The entry bears the time, and not the picture, which build tools would take for changed."""
    with suppress(OSError):
        os.utime(folder / f"{key}.json")


def prune(folder: Path, limit: float) -> None:
    files = {}
    for entry in os.scandir(folder):
        if _OURS.fullmatch(entry.name):
            with suppress(OSError):  # A parallel build may be pruning too.
                files[entry.name] = entry.stat()
    total = sum(stat.st_size for stat in files.values())
    if total <= limit:
        return
    last_use = {name: stat.st_mtime for name, stat in files.items()}
    for name, stat in files.items():
        if (picture := _picture_of(folder / name)) in last_use:
            last_use[picture] = max(last_use[picture], stat.st_mtime)
    for name in sorted(files, key=last_use.__getitem__):
        if total <= _AFTER_PRUNING * limit or last_use[name] > time.time() - _IN_USE:
            return
        with suppress(OSError):
            (folder / name).unlink()
        total -= files[name].st_size


def _picture_of(entry: Path) -> str:
    if entry.suffix == ".json":
        with suppress(OSError, ValueError, LookupError, TypeError):
            return str(json.loads(entry.read_bytes())[0])
    return ""
