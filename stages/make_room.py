"""The stage `make-room`."""

from __future__ import annotations

from ..pipeline.ir.drawing import Drawing
from ..pipeline.ir.style import Style
from ._legible.labelling.sizes import labels_of
from ._legible.labelling.tuning import TOO_FINE


def make_room(drawing: Drawing, *, style: Style = Style()) -> Drawing:  # noqa: B008 (it is frozen)
    """Change the lengths of edges, and if need be their directions, until the labels fit the page.

    Requires: any drawing.
    Ensures:  no more slopes, and the same embedding, crossings, pins and aims. Nothing changes if
              the labels fit or are mere numbers, or if every vertex is where the author put it.
              With pins, a sketch, a demanded symmetry or a rooted tree, only lengths change.

    Options:
        style: the labels, their type and the page. It is taken from the `export` that follows.
    """
    graph, constraints = drawing.graph, drawing.constraints
    given = {**constraints.places, **constraints.pins}
    fixed = drawing.construction or all(given.get(v) == p for v, p in enumerate(drawing.points))
    labels = None if fixed or not graph.edges else labels_of(graph, style)
    if labels is None or drawing.clearance < TOO_FINE:
        return drawing
    from ._legible.labelling.search import with_space_for

    return with_space_for(labels, drawing)
