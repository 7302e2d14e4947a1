"""The results on disk, kept so that a batch can go on after being stopped at any moment.

Lines are appended to one file. Now and then a second file is replaced, which says how many parts
of the input are done, what their hash is, and how long the first file was by then.
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256
from itertools import islice
from pathlib import Path
from time import monotonic
from typing import NamedTuple

from ...pipeline.io.atomic import replace_files
from ...pipeline.report.errors import InputError, Place
from .inputs import Part
from .work import Result

RESULTS = "results.jsonl"
STATE = "results.state"
_SAVE_SECONDS = 0.5


class _State(NamedTuple):
    recipe: str
    parts: int = 0
    inputs: str = sha256().hexdigest()
    length: int = 0
    finished: bool = False


class Journal:
    def __init__(self, folder: Path, recipe: str) -> None:
        """`recipe` is a hash of all that decides the results, apart from the inputs."""
        self._folder = folder
        self._hash = sha256()
        self._state = self._saved = _State(recipe)
        self._saved_at = monotonic()
        if folder.exists() and not folder.is_dir():
            raise InputError("it is a file, and -o names a folder here", Place(str(folder)))
        folder.mkdir(parents=True, exist_ok=True)
        self._file = (folder / RESULTS).open("a+b")

    def begin(self, parts: Iterator[Part], resume: bool) -> None:
        """Skip in `parts` what is done already. A refusal leaves the folder as it was."""
        self._lock()
        earlier = self._earlier(resume)
        if earlier and resume:
            self._skip(earlier, parts)
            self._state = self._saved = earlier._replace(finished=False)
        elif earlier and earlier.parts and not earlier.finished:
            raise self._refusal("it holds an unfinished batch", "finish it with --resume, or ")
        self._save()
        self._file.truncate(self._state.length)

    def earlier_lines(self) -> Iterator[list[str]]:
        self._file.seek(0)
        while lines := self._file.readlines(1 << 16):
            yield [line.decode() for line in lines]

    def record(self, parts: Sequence[Part], result: Result) -> None:
        """Pictures go first, so that a line never names a missing file."""
        files = {self._folder / name: data for name, data in result.files.items()}
        for folder in {path.parent for path in files}:
            folder.mkdir(exist_ok=True)
        replace_files({str(path): data for path, data in files.items()})
        written = self._file.write("".join(result.lines).encode())
        self._file.flush()
        count, state = self._absorb(parts), self._state
        self._state = _State(
            state.recipe, state.parts + count, self._hash.hexdigest(), state.length + written
        )

    def checkpoint(self) -> None:
        if self._state != self._saved and monotonic() > self._saved_at + _SAVE_SECONDS:
            self._save()

    def finish(self) -> None:
        self._state = self._state._replace(finished=True)

    def close(self) -> None:
        with self._file:
            if self._state != self._saved:
                self._save()

    def _save(self) -> None:
        os.fsync(self._file.fileno())
        text = json.dumps(self._state._asdict()) + "\n"
        replace_files({str(self._folder / STATE): text.encode()})
        self._saved, self._saved_at = self._state, monotonic()

    def _absorb(self, parts: Iterable[Part]) -> int:
        count = 0
        for part in parts:
            self._hash.update(f"{(*part.input, len(part.content))!a}".encode() + part.content)
            count += 1
        return count

    def _lock(self) -> None:
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.lockf(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError):
                place = Place(str(self._folder))
                raise InputError("another batch is writing to it", place) from None
            except OSError:
                pass  # Some network file systems have no locks.

    def _earlier(self, resume: bool) -> _State | None:
        try:
            state = _State(**json.loads((self._folder / STATE).read_bytes()))
        except FileNotFoundError:
            if self._length():
                raise self._refusal(f"it holds {RESULTS} without {STATE}") from None
            return None
        except (ValueError, TypeError):
            state = None
        if state and all(map(isinstance, state, map(type, self._state))):
            if state.length <= self._length():
                return state
            if resume:
                raise self._refusal(f"{RESULTS} has been cut short")
            return None
        raise self._refusal(f"{STATE} is damaged")

    def _skip(self, earlier: _State, parts: Iterator[Part]) -> None:
        if earlier.recipe != self._state.recipe:
            cause = "its batch had another recipe, other options or another version of fewslopes"
            raise self._refusal(cause, "repeat the first command with --resume, or ")
        self._absorb(islice(parts, earlier.parts))
        if self._hash.hexdigest() != earlier.inputs:
            cause = "its batch had other inputs, or they have changed"
            raise self._refusal(cause, "give the same inputs in the same order, or ")

    def _length(self) -> int:
        return os.fstat(self._file.fileno()).st_size

    def _refusal(self, cause: str, advice: str = "") -> InputError:
        hint = f"{advice}start afresh in another folder, or delete {RESULTS} and {STATE}"
        return InputError(cause, Place(str(self._folder)), hint)
