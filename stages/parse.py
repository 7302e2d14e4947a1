"""The first stage of every recipe."""

from __future__ import annotations

from ..pipeline.io.files import read_one
from ..pipeline.io.format import find_format
from ..pipeline.io.source import Source
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.graph import Graph
from ..pipeline.report.errors import RecipeError


def parse(source: Source, *, graph: int | None = None, format: str | None = None) -> Graph:
    """Read a graph from a file in any format, or take it from networkx.

    Requires: nothing.
    Ensures:  the graph is simple; loops were dropped and parallel edges merged, with a message.
              It has the labels, attributes, positions and embedding that the source gives.

    Options:
        graph: which graph of a file with several, counted from 1; by default the first.
        format: the input's format, where --from names none; by default the content tells.
    """
    check_parse_options(graph=graph, format=format)
    item = read_one(source if source.format else Source.of(source, format), graph)
    return item.graph if isinstance(item, Drawing) else item


def check_parse_options(*, graph: int | None, format: str | None) -> None:
    if graph is not None and graph < 1:
        raise RecipeError(f"parse.graph counts from 1, so it cannot be {graph}")
    if format is not None:
        find_format(format)
