"""The seam through which a `Drawing` reaches the writers."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..io.files import PathLike, render, write
from ..ir.drawing import Drawing
from ..plugins.registry import find_stage
from ..report.errors import RecipeError
from ..report.phrases import suggestion


def write_drawing(
    drawing: Drawing, path: PathLike, format: str | None, options: Mapping[str, Any]
) -> None:
    known, options = drawing.style.options, dict(options)
    if "rules" in options:
        drawing = find_stage("style")(drawing, rules=options.pop("rules"))
    for name in options:
        if name not in known:
            hint = suggestion(name, [*known, "rules"], "the options are")
            raise RecipeError(f"there is no picture option '{name}'", hint=hint)
    write(find_stage("export")(drawing, **{**known, **options}), [path], format)


def as_svg(drawing: Drawing) -> str:
    return render(drawing, "svg").decode()
