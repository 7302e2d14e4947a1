"""Workers on this machine: processes that take pickled chunks on their standard input.

Each has pipes of its own. In a `ProcessPoolExecutor` they share theirs, so that one death ends
them all, and a death in the middle of a result hangs the pool.
"""

from __future__ import annotations

import gc
import os
import pickle
import signal
import sys
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from subprocess import PIPE, Popen
from threading import Lock, Thread, get_ident
from typing import BinaryIO

from .inputs import Part
from .work import Order, Result, draw_chunk

_BLAS_THREADS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)


class LocalWorkers:
    """A thread looks after each process, and starts another if it has died."""

    def __init__(self, jobs: int | None) -> None:
        usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else None
        self._jobs = jobs or usable or os.cpu_count() or 1
        self._executor = ThreadPoolExecutor(self._jobs)
        self._processes: dict[int, Popen[bytes]] = {}
        self._lock = Lock()
        self._closed = False

    def count(self) -> int:
        return self._jobs

    def submit(self, order: Order, parts: Sequence[Part]) -> Future[Result | None]:
        return self._executor.submit(self._ask, order, parts)

    def result(self, future: Future[Result | None]) -> Result | None:
        return future.result()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._processes.values():
                process.kill()
        self._executor.shutdown(cancel_futures=True)
        for process in self._processes.values():
            _bury(process)

    def _ask(self, order: Order, parts: Sequence[Part]) -> Result | None:
        with self._lock:
            if self._closed:
                return None
            process = self._processes.get(get_ident()) or _started()
            self._processes[get_ident()] = process
        assert process.stdin and process.stdout
        try:
            pickle.dump((order, parts), process.stdin)
            process.stdin.flush()
            answer: Result | Exception = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            with self._lock:
                _bury(self._processes.pop(get_ident()))
            return None
        if isinstance(answer, Exception):
            raise answer
        return answer


def _started() -> Popen[bytes]:
    paths = os.pathsep.join(map(os.path.abspath, sys.path))
    return Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
        stdin=PIPE,
        stdout=PIPE,
        env={**os.environ, **dict.fromkeys(_BLAS_THREADS, "1"), "PYTHONPATH": paths},
        start_new_session=True,  # Ctrl-C is for the batch alone to handle.
    )


def _bury(process: Popen[bytes]) -> None:
    with suppress(OSError), process:
        process.kill()


def serve() -> None:
    """The life of a worker. It ends as soon as its input closes, as when the batch is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(100_000)
    requests: SimpleQueue[tuple[Order, Sequence[Part]]] = SimpleQueue()

    def listen(pipe: BinaryIO) -> None:
        try:
            while True:
                requests.put(pickle.load(pipe))
        finally:
            os._exit(0)

    Thread(target=listen, args=(os.fdopen(os.dup(0), "rb"),), daemon=True).start()
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a plug-in prints must not land among the answers.
    sys.stdout = sys.stderr
    while True:
        answer: Result | Exception
        try:
            answer = draw_chunk(*requests.get())
        except Exception as error:
            answer = error
        try:
            pickle.dump(answer, answers)
            answers.flush()
        except OSError:
            os._exit(0)
