"""The functions that `fewslopes` offers to Python."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from ..pipeline.engine.runner import run_calls
from ..pipeline.io.source import Source
from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.plane import PlaneGraph
from ..pipeline.recipe.checking import check_recipe
from ..pipeline.recipe.loading import RecipeLike, load_recipe
from ..pipeline.report.messages import warn


def draw(
    graph: Any, recipe: RecipeLike | None = None, *, options: Mapping[str, Any] | None = None
) -> Drawing:
    """Draw a graph with straight edges and few slopes; by default, without crossings.

    graph:   a graph of networkx or igraph, a list of pairs, a dict of neighbours, a matrix, a
             pandas table of edges, a path, or the bytes of a graph file. It is never modified.
    recipe:  a built-in recipe's name, a YAML file, or a list of stages, each a name or a
             function, alone or paired with a dict of options. None is the default recipe.
    options: values by "STAGE.OPTION", such as {"embed.source": "free"}.

    Raises NotPlanarError, or another FewslopesError that says what is wrong.
    """
    calls = check_recipe(load_recipe(recipe, options=options))
    return run_calls(calls, Source.of(graph))


def draw_series(
    graphs: Iterable[Any],
    recipe: RecipeLike | None = None,
    *,
    options: Mapping[str, Any] | None = None,
) -> list[Drawing]:
    """Draw several graphs in one layout, such as the steps of an algorithm.

    A vertex has the same coordinates in every drawing that has its id, and all pictures have one
    scale and one frame. Each graph, the recipe and the options are as for `draw`.
    """
    from .series import run_series

    calls, sources = (
        check_recipe(load_recipe(recipe, options=options)),
        list(map(Source.of, graphs)),
    )
    return run_series([calls] * len(sources), sources)


def layout(
    graph: Any, recipe: RecipeLike | None = None, *, options: Mapping[str, Any] | None = None
) -> dict[Hashable, tuple[float, float]]:
    """The positions of `draw` as floats, centred and scaled into [-1, 1] as networkx's are."""
    positions = draw(graph, recipe, options=options).positions
    if not positions:
        return {}
    xs, ys = zip(*positions.values(), strict=True)
    middle_x, middle_y = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    radius = max(max(xs) - middle_x, max(ys) - middle_y) or 1
    floats = {
        vertex: (float((x - middle_x) / radius), float((y - middle_y) / radius))
        for vertex, (x, y) in positions.items()
    }
    if len(set(floats.values())) < len(floats):
        warn("floats are too coarse to keep this drawing's vertices apart; draw() gives exact ones")
    return floats


class TreeDecomposition(NamedTuple):
    """One tree of bags, even for a disconnected graph."""

    width: int
    bags: tuple[tuple[Hashable, ...], ...]
    """Of the caller's own vertices."""
    edges: tuple[tuple[int, int], ...]
    """Pairs of indices into `bags`."""


def tree_decomposition(graph: Any) -> TreeDecomposition:
    """A tree decomposition of a planar graph, given as for `draw`.

    Its width is at most 2 for partial 2-trees, 3 for cycle-trees and 4 for nested pseudotrees.
    Any other planar graph gets a valid one, with no promise about its width.
    """
    from ..stages.embed import embed
    from ..stages.parse import parse

    return decomposed(embed(parse(Source.of(graph))))


def decomposed(plane: PlaneGraph) -> TreeDecomposition:
    from ..stages._paper import treewidth
    from ..stages.embed import embed

    found = treewidth.tree_decomposition(plane)
    # Treewidth belongs to the graph, and the given embedding may hide its family.
    if found.width > 3 and plane.given != "nothing":
        other = treewidth.tree_decomposition(embed(plane.graph, source="free"))
        found = other if other.width < found.width else found
    ids = [vertex.id for vertex in plane.graph.vertices]
    bags = tuple(tuple(ids[v] for v in bag) for bag in found.bags)
    return TreeDecomposition(found.width, bags, found.edges)
