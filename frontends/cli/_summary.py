"""The one line that says what was drawn."""

from __future__ import annotations

from ...pipeline.ir.certificate import scope_text
from ...pipeline.ir.drawing import Drawing
from ...pipeline.report.phrases import amount


def summary(drawing: Drawing) -> str:
    slopes = drawing.slopes
    parts = [drawing.family, f"Δ = {drawing.max_degree}", f"{slopes} slope{'s' * (slopes != 1)}"]
    crossed = bool(drawing.claimed_crossings)
    if crossed:
        parts[0] = "non-planar drawing"  # The graph may well be planar, under a flow or pins.
        parts.append(amount(drawing.crossings, "crossing"))
    elif drawing.bound is None:
        parts.append("no proven bound")
    elif drawing.bound <= len(drawing.graph.edges):  # Any drawing is within a higher one.
        parts.append(f"bound {drawing.bound}")
    if drawing.lower_bound is not None:
        verdict = ", optimal" if drawing.optimal else ""
        scope = scope_text(drawing.lower_bound_scope, crossed)
        parts.append(f"lower bound {drawing.lower_bound}{verdict} for {scope}")
    if drawing.flow_bound and drawing.flow_bound > (drawing.lower_bound or 0):
        verdict = ", optimal" if slopes <= drawing.flow_bound else ""
        parts.append(f"lower bound {drawing.flow_bound}{verdict} for this flow")
    return ", ".join(parts)
