"""The one line that says what was drawn."""

from __future__ import annotations

from ...pipeline.ir.drawing import Drawing


def summary(drawing: Drawing) -> str:
    slopes = drawing.slopes
    parts = [drawing.family, f"Δ = {drawing.max_degree}", f"{slopes} slope{'s' * (slopes != 1)}"]
    parts.append("no proven bound" if drawing.bound is None else f"bound {drawing.bound}")
    if drawing.lower_bound is not None:
        scope = "all embeddings" if drawing.lower_bound_scope == "graph" else "this embedding"
        verdict = ", optimal" if drawing.optimal else ""
        parts.append(f"lower bound {drawing.lower_bound}{verdict} for {scope}")
    return ", ".join(parts)
