"""The stage `explain`."""

from __future__ import annotations

from dataclasses import replace

from ..pipeline.engine.runner import run_part
from ..pipeline.ir.drawing import Drawing
from ..pipeline.report.errors import RecipeError, RefusalError
from ..pipeline.report.messages import collected
from ._explain.layout_pages import layout_pages
from ._explain.structure_pages import Structure

MOST_VERTICES = 1000


def explain(drawing: Drawing) -> Drawing:
    """Attach a page for each step of the paper's construction, which a PDF then shows.

    Requires: a drawing from `readd-edge`, of at most 1,000 vertices.
    Ensures:  the same drawing. Frames and flags are shown on a legible drawing of its embedding.
    """
    layout = drawing.construction
    if layout is None:
        raise RecipeError(
            "'explain' needs a drawing that the paper's construction has made",
            hint="put it after 'readd-edge', as the recipe `explain` does",
        )
    if len(drawing.graph.vertices) > MOST_VERTICES:
        raise RefusalError(
            f"a page cannot explain a graph of over {MOST_VERTICES:,} vertices",
            hint="--trace DIR saves what every stage gives, at any size",
        )
    # That search is only a means here, and what it says of itself would mislead.
    with collected():
        legible = run_part("figure", replace(layout.contraction.plane, given="embedding"))
    pages = (*Structure(layout, legible).pages(), *layout_pages(drawing, layout))
    return replace(drawing, pages=pages)
