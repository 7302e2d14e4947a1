"""Budgets of work, and a progress bar for those that take long."""

from __future__ import annotations

import logging
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from time import monotonic
from typing import Any

_PATIENCE = 1.0
"""Seconds before a bar appears. The clock never has a say in the drawing."""


class Budget:
    """Counts steps, never seconds, so that a rerun gives the same drawing."""

    def __init__(self, title: str, steps: float, bars: ExitStack) -> None:
        self.total, self.spent = steps, 0.0
        self._title, self._bars, self._bar = title, bars, None
        watched = sys.stderr is not None and sys.stderr.isatty()
        shown = watched and logging.getLogger("fewslopes").isEnabledFor(logging.INFO)
        self._due = monotonic() + _PATIENCE if shown else None

    def spend(self, steps: float = 1) -> None:
        self.spent += steps
        if self._due is not None and monotonic() > self._due:
            self._bar = self._bar or self._new_bar()
            self._bar.update(min(int(self.spent), self._bar.total) - self._bar.n)

    def _new_bar(self) -> Any:
        from tqdm import tqdm

        layout = "{l_bar}{bar}| {elapsed}"
        bar = tqdm(desc=self._title, total=int(self.total) + 1, leave=False, bar_format=layout)
        return self._bars.enter_context(bar)


@contextmanager
def budget_of(title: str, steps: float) -> Iterator[Budget]:
    with ExitStack() as bars:
        yield Budget(title, steps, bars)
