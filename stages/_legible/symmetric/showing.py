"""Meeting the demand for symmetry, component by component."""

from __future__ import annotations

from dataclasses import replace

from ....pipeline.ir.sketch import Part, Sketch
from ....pipeline.report.errors import RefusalError
from ....pipeline.report.messages import note, warn
from ..progress import budget_of
from ..relaxation.linear import numerics
from ..relaxation.tuning import TOO_FINE
from . import tuning
from .embeddings import symmetries_of
from .search import SymmetricSearch, symmetric_start


def with_symmetry_shown(sketch: Sketch) -> Sketch:
    """Each planar component that has a symmetry gets an exact draft that shows it."""
    known: dict[object, Part] = {}
    parts = []
    for part in sketch.parts:
        key = part.constraints.key, *(draft[:4] for draft in part.drafts)
        if key not in known:
            with numerics():
                known[key] = _shown(sketch, part)
        parts.append(part._replace(drafts=known[key].drafts))
    return replace(sketch, parts=tuple(parts))


def _shown(sketch: Sketch, part: Part) -> Part:
    aims, constraints, graph = sketch.aims, part.constraints, sketch.plane.graph
    degrees = {len(ring) for ring in part.drafts[0].rotation}
    if part.crossed or part.drafts[0].is_exact or len(part.vertices) < 3:
        return part
    if degrees == {1, 2} and constraints.flow is None:
        return part  # A path is drawn as a line.
    name = "the graph"
    if len(sketch.parts) > 1:
        name = f"the component of {graph.name(part.vertices[0])}"
    orders = [len(symmetries_of(d.rotation, d.outer, constraints)) for d in part.drafts if d.outer]
    if max(orders) == 1:
        hint = "; --set embed.source=free lets it go" * (sketch.plane.given != "nothing")
        where = " in the given embedding" if hint else ""
        note(f"no symmetry was found that {name} can show{where}{hint}")
        return part

    best, shown = None, 1
    with budget_of("symmetry", tuning.STEPS * aims.effort) as budget:
        for order, draft in sorted(zip(orders, part.drafts, strict=True), key=lambda p: -p[0]):
            if (
                order > shown
                and (start := symmetric_start(draft, constraints)).clearance > TOO_FINE
            ):
                search = SymmetricSearch(start, aims, budget)
                search.run()
                if search.order > shown:
                    best, shown = search.best, search.order
    if best is None:
        cause = f"no drawing that shows a symmetry of {name} was found, though one may exist"
        hint = "allow more slopes" if aims.most_slopes else "--set aim.effort=5 searches longer"
        raise RefusalError(cause, graph.place, hint)
    if shown < max(orders):
        warn(f"only {shown} of the {max(orders)} symmetries of {name} were reached within the aims")
    return part._replace(drafts=(best, *part.drafts))
