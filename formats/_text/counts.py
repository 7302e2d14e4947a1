"""Knows the numbers of vertices and edges with which many edge lists begin."""

from __future__ import annotations

from typing import NamedTuple

from .lines import Row, is_count

_MOST_ISOLATED = 100
"""A count may call for so many vertices that are on no edge, or as many as are on one."""


class Counts(NamedTuple):
    rows: int
    """How many rows they take."""
    meaning: str
    vertices: range
    """The numbers of all vertices, isolated ones too; empty if they have names."""
    doubtful: bool = False
    """Whether they would make sense, though little, as a part of the graph."""
    ambiguous: bool = False
    """Whether they would make good sense as that."""


def counts_in(rows: list[Row]) -> Counts | None:
    """`n m`, `n n m`, `n` above `m`, or one of the two alone, if the rest agrees with them."""
    if len(rows) < 2 or rows[0].attributes or not all(map(is_count, rows[0].cells)):
        return None
    stated = list(map(int, rows[0].cells))
    second = rows[1].cells
    if len(stated) == len(second) == 1 and is_count(second[0]):
        return _both(stated[0], int(second[0]), rows[2:], 2)
    if stated == [1] and len(second) == 2 and (counts := counts_in(rows[1:])):  # One test case.
        return counts._replace(rows=counts.rows + 1)
    if len(stated) == 1:
        return _one(stated[0], rows[1:])
    if len(stated) == 2 or (len(stated) == 3 and stated[0] == stated[1]):
        return _both(stated[0], stated[-1], rows[1:], 1)
    return None


def _both(n: int, m: int, body: list[Row], taken: int) -> Counts | None:
    if not body or n > 2 * len(body) + _MOST_ISOLATED or any(len(row.cells) < 2 for row in body):
        return None
    if m != len(body) and m < n - 1:
        return None
    names = {name for row in body for name in row.cells[:2]}
    vertices = _numbering(n, names)
    if vertices is None:
        return None
    counts = Counts(taken, "the numbers of vertices and edges", vertices)
    complete = len(names) == n
    # As an edge, the row must fit among the others: with their names, and leaving no gap.
    as_edge = set(map(int, names)) | {n, m} if vertices else set()
    gapless = bool(as_edge) and max(as_edge) - min(as_edge) < len(as_edge)
    if m != len(body):
        if not vertices or not complete or gapless:
            return None
        wrong = f"{counts.meaning}, though {len(body):,} edges follow"
        return counts._replace(meaning=wrong, ambiguous=True)
    if not vertices or taken > 1 or n == m or len(body[0].cells) > 2:
        return counts
    touches = str(n) in names or str(m) in names
    ends = [list(map(int, row.cells)) for row in body]
    if complete and len(ends) > 4 and ends == sorted(ends):
        return counts  # It is the one row that is out of order.
    if (touches and (gapless or str(m) in names or not complete)) or 2 * len(names) < n:
        return counts._replace(ambiguous=True)
    return counts._replace(doubtful=gapless or not complete)


def _one(count: int, body: list[Row]) -> Counts | None:
    if any(len(row.cells) < 2 for row in body):
        return None
    names = {name for row in body for name in row.cells[:2]}
    vertices = _numbering(count, names)
    if len(names) == count and vertices is not None:
        # Numbered from 0, it could be the last vertex, listed first because it is isolated.
        return Counts(1, "the number of vertices", vertices, doubtful=str(count) not in names)
    if count == len(body):
        undecided = vertices is not None or (str(count - 1) in names and str(count) not in names)
        return Counts(1, "the number of edges", range(0), ambiguous=bool(undecided))
    return Counts(1, "the number of vertices", vertices, ambiguous=True) if vertices else None


def _numbering(n: int, names: set[str]) -> range | None:
    """The numbers of `n` vertices among which the names are; None if there are none such."""
    if not all(is_count(name) and str(int(name)) == name for name in names):
        return range(0) if len(names) == n else None
    low = 0 if "0" in names else 1
    if max(map(int, names)) >= low + n:
        return range(0) if len(names) == n else None
    return range(low, low + n) if n - len(names) <= max(len(names), _MOST_ISOLATED) else None
