"""The summary of a batch, in memory that does not grow with the number of graphs."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

_FAILURES = {1: "refused", 2: "unreadable", 3: "lost to a fault of ours"}


@dataclass
class Group:
    """The graphs of one family and one maximum degree."""

    fewest: int
    most: int = 0
    graphs: int = 0
    slopes: int = 0
    bound: int | None = None
    """The greatest of their proven bounds."""


class Tally:
    def __init__(self) -> None:
        self.groups: dict[str, dict[int, Group]] = {}
        self.failures: Counter[int] = Counter()
        """By exit status."""
        self.graphs = 0
        self.several = False
        """Whether some input has held more than one graph."""
        self._optimal: Counter[bool | None] = Counter()
        self._warned = self._crossings = 0
        self._first_failure = ""

    def add(self, lines: Iterable[str]) -> None:
        for facts in map(json.loads, lines):
            self.graphs += 1
            self.several |= facts["graph"] > 1
            self._warned += any(text.startswith("warning") for text in facts.get("messages", ()))
            if "error" in facts:
                self.failures[facts["status"]] += 1
                where = f"{facts['input']}, graph {facts['graph']:,}"
                self._first_failure = self._first_failure or f"{where}: {facts['error']}"
                continue
            slopes, degree = facts["slopes"], facts["max_degree"]
            group = self.groups.setdefault(facts["family"], {}).setdefault(degree, Group(slopes))
            group.graphs += 1
            group.slopes += slopes
            group.fewest, group.most = min(group.fewest, slopes), max(group.most, slopes)
            if facts["bound"] is not None:
                group.bound = max(group.bound or 0, facts["bound"])
            self._optimal[facts["optimal"]] += 1
            self._crossings += facts.get("crossings", 0)

    @property
    def drawn(self) -> int:
        return self.graphs - self.failures.total()

    def summary(self) -> str:
        counts = [f"{self.drawn:,} drawn"]
        if self._crossings:
            counts[0] += f" with {self._crossings:,} crossing{'s' * (self._crossings != 1)} in all"
        if self._optimal[None] < self.drawn:
            counts.append(f"{self._optimal[True]:,} at their lower bound")
        counts += (f"{n:,} {_FAILURES[status]}" for status, n in sorted(self.failures.items()))
        if self._warned:
            counts.append(f"{self._warned:,} with a warning")
        lines = [f"{self.graphs:,} graph{'s' * (self.graphs != 1)}: {', '.join(counts)}"]
        if self.groups:
            rows = [("family", "graphs", "Δ", "slopes", "mean", "bound"), *self._rows()]
            first, *others = (max(map(len, column)) for column in zip(*rows, strict=True))
            for name, *cells in rows:
                lines.append("  ".join(["", name.ljust(first), *map(str.rjust, cells, others)]))
        if self._first_failure:
            lines.append(f"first failure: {self._first_failure}")
        return "\n".join(lines)

    def _rows(self) -> Iterator[tuple[str, ...]]:
        for family, by_degree in sorted(self.groups.items()):
            groups = by_degree.values()
            graphs = sum(group.graphs for group in groups)
            yield (
                family,
                f"{graphs:,}",
                _span(by_degree),
                _span(n for group in groups for n in (group.fewest, group.most)),
                f"{sum(group.slopes for group in groups) / graphs:.2f}",
                _span(group.bound for group in groups if group.bound is not None),
            )


def _span(values: Iterable[int]) -> str:
    ordered = sorted(values)
    return "–".join(f"{n:,}" for n in dict.fromkeys(ordered[:1] + ordered[-1:])) or "none"
