"""Straight-line drawings of graphs with few slopes, exactly verified."""

# Not typing's own, whose import would cost more than the rest of `fewslopes --version`.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from .frontends.api import TreeDecomposition, draw, draw_series, layout, tree_decomposition
    from .frontends.contracts import check_contracts
    from .pipeline.io.format import Format
    from .pipeline.io.source import Source
    from .pipeline.ir.drawing import Drawing
    from .pipeline.ir.frames import Contraction, Frame, FrameLayout, Frames, OpenDrawing, Placement
    from .pipeline.ir.graph import Edge, Graph, Vertex
    from .pipeline.ir.panels import panels
    from .pipeline.ir.planarisation import Planarisation
    from .pipeline.ir.plane import PlaneGraph
    from .pipeline.ir.sketch import Draft, Part, Pieces, Plan, Sketch
    from .pipeline.report.errors import (
        FewslopesError,
        InputError,
        NotPlanarError,
        RecipeError,
        RefusalError,
        VerificationError,
    )

__version__ = "0.1.0"

# The home of `fewslopes.sphinx`. At the root, that name would hide Sphinx itself in a checkout.
__path__.append(f"{__path__[0]}/frontends/aliases")

_HOMES = {
    "frontends.api": ("TreeDecomposition", "draw", "draw_series", "layout", "tree_decomposition"),
    "frontends.contracts": ("check_contracts",),
    "pipeline.ir.drawing": ("Drawing",),
    "pipeline.report.errors": (
        "FewslopesError",
        "InputError",
        "NotPlanarError",
        "RecipeError",
        "RefusalError",
        "VerificationError",
    ),
    "pipeline.io.format": ("Format",),
    "pipeline.ir.frames": (
        "Contraction",
        "Frame",
        "FrameLayout",
        "Frames",
        "OpenDrawing",
        "Placement",
    ),
    "pipeline.ir.graph": ("Edge", "Graph", "Vertex"),
    "pipeline.ir.panels": ("panels",),
    "pipeline.ir.planarisation": ("Planarisation",),
    "pipeline.ir.plane": ("PlaneGraph",),
    "pipeline.ir.sketch": ("Draft", "Part", "Pieces", "Plan", "Sketch"),
    "pipeline.io.source": ("Source",),
}

__all__ = [
    "Contraction",
    "Draft",
    "Drawing",
    "Edge",
    "FewslopesError",
    "Format",
    "Frame",
    "FrameLayout",
    "Frames",
    "Graph",
    "InputError",
    "NotPlanarError",
    "OpenDrawing",
    "Part",
    "Pieces",
    "Placement",
    "Plan",
    "Planarisation",
    "PlaneGraph",
    "RecipeError",
    "RefusalError",
    "Sketch",
    "Source",
    "TreeDecomposition",
    "VerificationError",
    "Vertex",
    "check_contracts",
    "draw",
    "draw_series",
    "layout",
    "panels",
    "tree_decomposition",
]

if not TYPE_CHECKING:  # Hidden, or type checkers would accept any name from this module.

    def __getattr__(name: str) -> object:
        """Import a public name on first use, so that `import fewslopes` loads no library."""
        from importlib import import_module

        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f".{home}", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
