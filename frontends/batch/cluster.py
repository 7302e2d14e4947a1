"""Workers on a Dask cluster."""

from __future__ import annotations

import logging
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from functools import partial
from time import monotonic
from typing import Any

from ...pipeline.report.errors import FewslopesError, InputError, Place
from ...pipeline.report.messages import note
from ...pipeline.report.phrases import exception_text
from .inputs import Part
from .work import Order, Result, draw_chunk

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2


class DaskWorkers:
    def __init__(self, address: str, jobs: int | None) -> None:
        self._place = Place(f"--scheduler {address}")
        try:
            import distributed
        except ImportError:
            hint = "install it with `pip install 'fewslopes[dask]'`"
            raise InputError("Dask is not installed", self._place, hint) from None
        dask: Any = distributed
        for name in "distributed", "distributed.client":  # They log tracebacks of what we report.
            logging.getLogger(name).setLevel(logging.CRITICAL)
        try:
            self._client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot connect: {error}", self._place) from error
        # Equal chunks must not share a task: a second attempt would get the first one's failure.
        self._executor: Executor = self._client.get_executor(pure=False)
        self._killed: type[Exception] = dask.KilledWorker
        self._jobs = jobs
        self._threads, self._counted = self._count_threads(), monotonic()
        if not self._threads:
            note("the scheduler has no workers yet; waiting for one")

    def count(self) -> int:
        if monotonic() > self._counted + _RECOUNT_SECONDS:  # A cluster may grow or shrink.
            self._threads, self._counted = self._count_threads(), monotonic()
        return self._jobs or self._threads or 1

    def submit(self, order: Order, parts: Sequence[Part]) -> Future[Result | None]:
        with self._explained():
            # As a list, Dask would search every part for tasks.
            return self._executor.submit(partial(draw_chunk, order, parts))

    def result(self, future: Future[Result | None]) -> Result | None:
        with self._explained():
            try:
                return future.result()
            except self._killed:
                return None

    def close(self) -> None:
        self._client.close()

    def _count_threads(self) -> int:
        with self._explained():
            return sum(self._client.nthreads().values())

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except FewslopesError:
            raise
        except Exception as error:
            hint = "the scheduler must be up, and every worker needs this version of fewslopes"
            cause = f"the cluster failed: {exception_text(error)}"
            raise InputError(cause, self._place, hint) from error
