"""The stage `planarise`."""

from __future__ import annotations

from collections.abc import Sequence

from ..pipeline.ir.graph import Graph
from ..pipeline.ir.planarisation import Planarisation
from ..pipeline.report.errors import RecipeError, RefusalError
from ._crossings.planariser import MAX_SIZE, Settings, planarised
from ._crossings.reinsertion import TooManyCrossings
from ._crossings.uncrossed import named_edges, require_uncrossed
from ._plane.planarity import planar_rotation


def planarise(
    graph: Graph,
    *,
    uncrossed: Sequence[str] = (),
    effort: float = 1.0,
    seed: int = 0,
    max_size: int = MAX_SIZE,
) -> Planarisation:
    """Choose which edges are to cross, as few as a search can reach.

    Requires: a planar graph, or one within `max-size`.
    Ensures:  the graph is planar once each crossing is a vertex. A planar graph has no crossing.

    Options:
        uncrossed: edges that no other may cross, each as `a--b`.
        effort: multiplies the number of steps that the search may take.
        seed: another seed gives other crossings.
        max-size: a graph that is not planar is refused if its edges and crossings together are
            more than this.
    """
    spared = named_edges(graph, uncrossed)
    if planar_rotation(graph.neighbours) is not None:
        return Planarisation.of(graph, [()] * len(graph.edges), spared)
    edges = len(graph.edges)
    try:
        found = planarised(graph, spared, Settings(effort, seed, max_size))
    except TooManyCrossings:
        cause = (
            f"the graph is not planar, and its {edges:,} edges and their crossings are more than "
            f"the {max_size:,} at which the search stops"
        )
        hint = f"--set planarise.max-size={4 * max(max_size, edges)} searches on, for minutes"
        raise RefusalError(cause, graph.place, hint) from None
    require_uncrossed(found)
    return found


def check_planarise_options(
    *, uncrossed: Sequence[str], effort: float, seed: int, max_size: int
) -> None:
    if not 0 < effort <= 1000:
        raise RecipeError(f"effort must be above 0 and at most 1000, not {effort:g}")
    if seed < 0 or max_size < 0:
        raise RecipeError(f"{'seed' if seed < 0 else 'max-size'} must not be negative")
