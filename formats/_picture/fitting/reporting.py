"""Leaving out the labels that have no place, and saying so."""

from __future__ import annotations

from collections.abc import Sequence

from ....pipeline.report.messages import note, warn
from ....pipeline.report.phrases import listing
from .figure import ALL_THE_SAME
from .layout import Layout
from .placing import Placed

_MORE_SPACE = "try a larger export.width or a smaller export.font-size"


def gives_up_labels(layout: Layout) -> bool:
    """Labels are worth a few collisions, but mere ids are not."""
    figure = layout.figure
    if figure.mere_ids and figure.of_vertices and layout.crowded:
        note(f"there is no room for the ids of the vertices; {ALL_THE_SAME}")
        figure.of_vertices = {}
        return True
    if (
        figure.drawing.style.labels
        or 3 * len(layout.crowded) <= 2 * len(layout.placed)
        or layout.mostly_clear
    ):
        return False
    warn(f"there is no room for the labels; {_MORE_SPACE}, or {ALL_THE_SAME}")
    figure.drop_labels()
    return True


def report(layout: Layout) -> None:
    """Say what is amiss. If many labels collide, and none were asked for, those are left out."""
    if touching := layout.squeeze.touching:
        names = listing(repr(layout.figure.graph.name(v)) for v in touching)
        warn(f"there is no room for the outline of {names}; {_MORE_SPACE}")
    if not layout.mostly_clear and not layout.figure.drawing.style.labels:
        before = layout.placed
        layout.thin()
        kept = {id(placed.label) for placed in layout.placed}
        if lost := [placed for placed in before if id(placed.label) not in kept]:
            warn(
                f"there is no room for the labels {_names(lost)}, which are left out; "
                f"{_MORE_SPACE}, or {ALL_THE_SAME}"
            )
    elif layout.crowded:
        warn(f"no clear place was found for the label of {_names(layout.crowded)}; {_MORE_SPACE}")


def _names(labels: Sequence[Placed]) -> str:
    return listing(repr(placed.label.wording.lines[0]) for placed in labels)
