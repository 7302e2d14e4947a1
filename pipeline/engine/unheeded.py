"""Says so if a drawing has ignored positions that the input insists on, or gives only in part."""

from __future__ import annotations

from collections.abc import Sequence

from ..ir.drawing import Drawing
from ..recipe.checking import Call
from ..report.messages import warn
from ..report.phrases import listing


def warn_of_unheeded_positions(drawing: Drawing, calls: Sequence[Call]) -> None:
    """Whoever has set `pin`, or turns the drawing, knows what becomes of them."""
    if any("pin" in call.arguments or call.step.name == "turn" for call in calls):
        return
    graph, known = drawing.graph, drawing.graph.known_points
    if moved := [
        graph.name(v) for v in graph.pinned if known.get(v) not in (None, drawing.points[v])
    ]:
        warn(
            f"vertices that are marked as pinned have been moved: {listing(moved)}; "
            "--set aim.pin=marked holds them, and --recipe keep or `fewslopes convert` holds all"
        )
    elif (
        graph.points is None and known.keys() - set(graph.pinned) and not drawing.constraints.places
    ):
        missing = listing(graph.name(v) for v in range(len(graph.vertices)) if v not in known)
        warn(
            f"the positions are not kept, as there is no usable one for {missing}; "
            "--recipe tidy follows those that there are, and aim.pin holds some exactly"
        )
