"""Writes files so that each is whole, old or new, whatever happens."""

from __future__ import annotations

import errno
import os
import stat
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress

from ..report.errors import InputError, Place

STANDARD_OUTPUT = ("-", "/dev/stdout", "/dev/fd/1")


def replace_files(contents: Mapping[str, bytes]) -> None:
    """Give each path its bytes. No file is replaced until all of them are on disk.

    A file that has those bytes is left untouched. A link is followed and the mode is kept.
    """
    staged: list[tuple[str, str, str]] = []
    streams = []
    try:
        for path, data in contents.items():
            with _naming(path):
                if _is_stream(path):
                    streams.append(path)
                elif not _holds(target := os.path.realpath(path), data):
                    name = f".fewslopes-{os.urandom(8).hex()}.tmp"
                    temporary = os.path.join(os.path.dirname(target), name)
                    staged.append((path, temporary, target))
                    _stage(temporary, target, data)
        for path, temporary, target in staged:
            with _naming(path):
                os.replace(temporary, target)
    except BaseException:
        for _, temporary, _ in staged:
            with suppress(OSError):
                os.unlink(temporary)
        raise
    for path in streams:
        with _naming(path):
            _pour(path, contents[path])


def _is_stream(path: str) -> bool:
    """Whether it is a pipe, a device or an open descriptor, which renaming would not reach."""
    if path in STANDARD_OUTPUT or path.startswith(("/dev/fd/", "/dev/stderr", "/proc/self/fd/")):
        return True
    if os.path.isdir(path) or path.endswith(os.sep):
        raise OSError(errno.EISDIR, "it is a folder")
    try:
        return not stat.S_ISREG(os.stat(path).st_mode)
    except FileNotFoundError:
        return False


def _holds(path: str, data: bytes) -> bool:
    with suppress(OSError):
        if os.path.getsize(path) == len(data):
            with open(path, "rb") as file:
                return file.read() == data
    return False


def _stage(temporary: str, target: str, data: bytes) -> None:
    old = os.stat(target) if os.path.exists(target) else None
    if old and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, "it is read-only")
    with open(temporary, "xb") as file:
        if old:
            with suppress(OSError, AttributeError):
                os.chown(temporary, old.st_uid, old.st_gid)
            os.chmod(temporary, stat.S_IMODE(old.st_mode))
        file.write(data)
        file.flush()
        if old:  # Or a power cut could leave an empty file in place of a good one.
            os.fsync(file.fileno())


def _pour(path: str, data: bytes) -> None:
    if path not in STANDARD_OUTPUT:
        with open(path, "ab") as file:
            file.write(data)
    elif hasattr(sys.stdout, "buffer"):
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    elif sys.stdout is None:
        raise OSError(errno.EBADF, "standard output is closed")
    else:  # A notebook's output takes only text.
        sys.stdout.write(data.decode(errors="replace"))


@contextmanager
def _naming(path: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        missing = isinstance(error, FileNotFoundError)
        reason = "its folder does not exist" if missing else error.strerror
        place = Place("<stdout>" if path == "-" else path)
        raise InputError(f"it cannot be written: {reason}", place) from error
