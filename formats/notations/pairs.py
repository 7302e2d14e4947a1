"""Several edges on a line, with nothing but a space or a comma between two ends: `1 2, 2 3`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...pipeline.ir.graph import Graph
from .._text.reading import Reading, notation

TITLE = "pairs of vertices"

_LAYOUTS = ((r" ++", r"\s*+[,;]\s*+"), (r", *+", r"\s*+;\s*+"), (",", r"\s++"))
"""What stands between two ends, and what between two edges."""


def grammar(reading: Reading) -> Iterator[Graph]:
    text = reading.text
    for inside, between in _LAYOUTS:
        pair = rf"\b(\w++){inside}(\w++)"
        line = rf"{pair}(?:{between}{pair})*[,;.]?"
        several = bool(text.sample) and len(re.findall(pair, text.sample[0])) > 1
        if not reading.asked and not (several and re.fullmatch(line, text.sample[0].strip())):
            continue
        if text.lines and all(re.fullmatch(line, each.text) for each in text.lines):
            edges = [(ends, at) for each, at in text.lines for ends in re.findall(pair, each)]
            if reading.asked or _believed(reading, [ends for ends, _ in edges]):
                draft = reading.draft()
                for ends, at in edges:
                    u, v = (draft.mention(end, at).id for end in ends)
                    draft.join(u, v, at)
                yield draft.build()
            return


def _believed(reading: Reading, edges: list[tuple[str, str]]) -> bool:
    """In `New York, San Jose` a pair is a name. Names recur whole, and edges share one end."""
    sources, targets = map(set, zip(*edges, strict=True))
    if len(set(edges)) < len(edges) or any(u == v for u, v in edges):
        return False
    short = all(name.isdecimal() or len(name) == 1 for name in sources | targets)
    listed = len(reading.text.lines) == 1 and len(sources | targets) < 2 * len(edges)
    reading.confirm((short or listed) and len(edges) > 2)
    return reading.confirmed or short or not sources.isdisjoint(targets)


FORMAT = notation(grammar, TITLE, description="typed pairs, several a line: 1 2, 2 3")
