"""A limit on the work of going through embeddings."""

from __future__ import annotations


class OverBudget(Exception):
    """The question stays open."""


class Budget:
    """Counts the corners that are looked at."""

    def __init__(self, corners: float) -> None:
        self._left = corners

    def spend(self, corners: int) -> None:
        self._left -= corners
        if self._left < 0:
            raise OverBudget
