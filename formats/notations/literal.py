"""A graph as it is written in Python, Sage, Mathematica or Maple. It is parsed, and never run."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ...pipeline.ir.graph import Graph
from .._text.literal_program import Program
from .._text.literal_syntax import Call, Parser, Statement
from .._text.reading import Reading, notation

TITLE = "a literal of Python, Sage, Mathematica or Maple"

_OPENING = r"\s*(?:[\[{(]|<\||[\w.]+[\[(]|\w+\s*:?=|import |from \S+ import|sage:|>>>|> |restart)"
_SURELY = r"(?m)^ *+(?:\w+\s*:?=\s*[\w.]*[\[{(]|[\w.]*[Gg]raph[\[(]|(?:\[\s*[\[(]|\{).*,|\[\[ *\d)"


def grammar(reading: Reading) -> Iterator[Graph]:
    sample = "\n".join(reading.text.sample) or reading.text.whole[:2]
    if not reading.asked and not re.match(_OPENING, sample):
        return
    reading.confirm(re.search(_SURELY, sample))
    statements = Parser(reading).statements()
    if len(statements) > 1 and all(not s.target and _is_row(s.value) for s in statements):
        if not reading.asked and _are_ends(reading, statements):
            return
        statements = [Statement(None, [s.value for s in statements], statements[0].at)]
    program = Program(reading)
    for statement in statements:
        program.take(statement)
    program.finish()
    yield program.draft.build()


def _is_row(value: Any) -> bool:
    edge = isinstance(value, Call) and value.name.endswith("irectedEdge")
    return edge or (isinstance(value, list | tuple) and not isinstance(value, Call))


def _are_ends(reading: Reading, statements: list[Statement]) -> bool:
    """Whether each line is an edge between two tuples, as in a grid."""
    if len(statements) != 2 * len(reading.text.lines):
        reading.confirm(all(len(s.value) > 1 for s in statements))
        return False
    first = reading.text.lines[0].text
    if len({str(statement.value) for statement in statements}) < len(statements):
        return not first.endswith(",")
    reading.confirm(re.search(r"[)}\]],", first))
    return not reading.confirmed and len(statements) == 2


FORMAT = notation(
    grammar,
    TITLE,
    description="pairs, neighbours or a matrix in Python, Sage, Mathematica or Maple",
    extensions=(".sage", ".mpl", ".wl"),
)
