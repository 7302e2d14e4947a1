"""Cytoscape's Simple Interaction Format: a source, the kind of interaction, and its targets."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...pipeline.ir.graph import Graph
from .._text.reading import Reading, notation

TITLE = "SIF"

_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"}
"""Those that Cytoscape's manual and exports use."""


def grammar(reading: Reading) -> Iterator[Graph]:
    text = reading.text
    separator = "\t" if any("\t" in line for line in text.sample) else None
    if not reading.asked and not _has_kinds([line.split(separator) for line in text.sample]):
        return
    rows = [([c.strip() for c in s.text.split(separator) if c.strip()], s.at) for s in text.lines]
    if not reading.asked and not _believed(reading, [cells for cells, _ in rows]):
        return
    draft = reading.draft()
    for (source, *rest), at in rows:
        draft.mention(source, at)
        if len(rest) == 1:
            raise draft.error("a source and a kind of interaction need a target after them", at)
        for target in rest[1:]:
            draft.mention(target, at)
            draft.join(source, target, at).attributes["interaction"] = rest[0]
    yield draft.build()


def _has_kinds(rows: list[list[str]]) -> bool:
    worded = all(len(row) > 2 and re.match(r"[^\W\d]", row[1]) for row in rows if len(row) > 1)
    return bool(rows) and worded


def _believed(reading: Reading, rows: list[list[str]]) -> bool:
    """The kinds are few and are no vertices, while sources are targets too."""
    edges = [row for row in rows if len(row) > 1]
    kinds, sources = {row[1] for row in edges}, {row[0] for row in rows}
    targets = {name for row in edges for name in row[2:]}
    if not edges or not _has_kinds(rows) or kinds & (sources | targets):
        return False
    linked = all(len(row) == 3 for row in edges) and not sources.isdisjoint(targets)
    reading.confirm(kinds <= _KINDS or (linked and len(kinds) == 1))
    return reading.confirmed or (linked and len(kinds) < len(edges))


FORMAT = notation(grammar, TITLE, description="SIF, of Cytoscape", extensions=(".sif",))
