"""The first stage of every recipe."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Literal

from ..pipeline.io.adjacency import as_digraph
from ..pipeline.io.files import read_one
from ..pipeline.io.format import find_format
from ..pipeline.io.merging import merged
from ..pipeline.io.source import Source
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.frozen import FrozenDict
from ..pipeline.ir.graph import Graph
from ..pipeline.report.errors import RecipeError


def parse(
    source: Source,
    *,
    graph: int | None = None,
    format: str | None = None,
    multi: Literal["merge", "keep"] = "merge",
    header: bool | int | None = None,
    source_: int | str | None = None,
    target: int | str | None = None,
    sheet: int | str | None = None,
    figure: int | Literal["all"] | None = None,
    layers: tuple[str, ...] | None = None,
    directed: bool = False,
) -> Graph:
    """Read a graph from a file in any format, or take it from a Python value.

    Requires: nothing.
    Ensures:  `edges` is a simple graph. Loops and parallel edges were dropped and merged, with a
              message, or are kept beside it. The graph has the labels, attributes, positions and
              embedding that the source gives.

    Options:
        graph: which graph of a file with several, counted from 1; by default the first.
        format: the input's format, where --from names none; by default the content tells.
        multi: whether loops are dropped and parallel edges merged, or all are kept.
        header: whether the first row of a table is a header and no edge; or the number of the
            row that is, from 1.
        source: the column of a table in which the edges start, by name or from 1.
        target: the column in which they end.
        sheet: the sheet of a workbook, by name or from 1.
        figure: which figure on the page of a PDF, SVG or Ipe file, from 1; or `all` as one graph.
        layers: the layers of such a file that are read, or `all`; by default those that show.
        directed: whether an edge with no direction of its own points from its first end to its
            second. Lists of neighbours and matrices then give an arc for each entry.
    """
    options: dict[str, Any] = {"header": header, "source_": source_, "target": target}
    options |= {"sheet": sheet, "figure": figure, "layers": layers, "directed": directed}
    check_parse_options(graph=graph, format=format, **options)
    item = read_one(source.with_options(format, graph=graph, multi=multi, **options))
    if isinstance(item, Drawing):
        item = replace(item.graph, points=item.points, some_points=FrozenDict(), stored=item)
        item = as_digraph(item) if directed else item
    return merged(item) if multi == "merge" else item


def check_parse_options(*, graph: int | None, format: str | None, **others: Any) -> None:
    if graph is not None and graph < 1:
        raise RecipeError(f"parse.graph counts from 1, so it cannot be {graph}")
    if (others.get("header") or 0) < 0:
        raise RecipeError(f"parse.header counts from 1, so it cannot be {others['header']}")
    if isinstance(figure := others.get("figure"), int) and figure < 1:
        raise RecipeError(f"parse.figure counts from 1, so it cannot be {figure}")
    if format is not None:
        find_format(format)
