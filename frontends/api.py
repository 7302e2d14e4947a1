"""The functions that `fewslopes` offers to Python."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

from ..pipeline.drawing import Drawing
from ..pipeline.recipe.checking import check_recipe
from ..pipeline.recipe.loading import RecipeLike, load_recipe
from ..pipeline.runner import run_calls
from ..pipeline.source import Source


def draw(
    graph: Any, recipe: RecipeLike | None = None, *, options: Mapping[str, Any] | None = None
) -> Drawing:
    """Draw a planar graph with straight edges, no crossings and few slopes.

    graph:   a networkx graph, a path, or the bytes of a graph file. It is never modified.
    recipe:  a built-in recipe's name, a YAML file, or a list of stages, each a name or a
             function, alone or paired with a dict of options. None is the default recipe.
    options: values by "STAGE.OPTION", such as {"embed.source": "free"}.

    Raises NotPlanarError, or another FewslopesError that says what is wrong.
    """
    calls = check_recipe(load_recipe(recipe, options=options))
    return run_calls(calls, Source.of(graph))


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
    return {
        vertex: (float((x - middle_x) / radius), float((y - middle_y) / radius))
        for vertex, (x, y) in positions.items()
    }
