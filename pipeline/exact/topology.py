"""As much of a graph as geometry needs, so that this package stands below the IR."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Protocol

Dart = tuple[int, int]
"""An edge walked from its first vertex to its second. Its face is the one on its left."""

Rotation = tuple[tuple[int, ...], ...]
"""For each vertex, its neighbours counter-clockwise."""

Crossing = tuple[int, int]
"""Two edges that cross, by their places in the graph's `edges`, the earlier first."""


class Topology(Protocol):
    @property
    def edges(self) -> Sequence[tuple[int, int, *tuple[Any, ...]]]: ...

    @property
    def neighbours(self) -> Sequence[Sequence[int]]: ...

    def name(self, vertex: int) -> str: ...
